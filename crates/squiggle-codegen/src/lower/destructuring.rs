//! The patterns of `let`s and parameters, which throw where they do not fit.

use squiggle_analysis::Kinds;
use squiggle_syntax::ast::{Key, Pattern, PatternEntry, PatternKind, Rest};

use super::checks::peek;
use super::subject::Subject;
use super::{Lowerer, Value};
use crate::js::{self, BinaryOp};
use crate::runtime::Helper;

impl<'a> Lowerer<'a> {
    pub(super) fn destructure(&mut self, pattern: &'a Pattern, mut subject: Subject) {
        if let (Subject::Plain(value), PatternKind::Array { .. } | PatternKind::Object(_)) =
            (&mut subject, &pattern.kind)
        {
            self.fix(value, "item");
        }
        match &pattern.kind {
            PatternKind::Name(name) => self.bind(self.binding(name), subject),
            PatternKind::Array { items, rest } => {
                self.check_shape(pattern, &subject, items.len(), rest.is_some());
                for (index, item) in items.iter().enumerate() {
                    self.destructure(item, subject.item(index));
                }
                if let Some(Rest { name: Some(name), .. }) = rest {
                    self.bind_rest(self.binding(name), &subject, items.len());
                }
            }
            PatternKind::Object(entries) => {
                let object = self.object_of(&subject, pattern.span);
                let mut object = self.known(object, pattern.id);
                // Reading a fixed key makes this check too.
                let starts_fixed =
                    entries.first().is_some_and(|entry| matches!(entry.key, Key::Fixed(_)));
                if !starts_fixed {
                    self.fix(&mut object, "");
                    self.check_present(&object, "pattern", pattern.span);
                }
                for entry in entries {
                    self.destructure_entry(entry, &object);
                    object.kinds = object.kinds & !Kinds::NULLISH;
                }
            }
            PatternKind::Ignore | PatternKind::Literal(_) | PatternKind::Value(_) => {}
        }
    }

    fn check_shape(&mut self, pattern: &Pattern, subject: &Subject, count: usize, has_rest: bool) {
        let length = self.known_length(pattern, subject);
        if length.is_some_and(|length| length == count || (has_rest && length > count)) {
            return;
        }
        let not_array = (length.is_none() && !self.facts.kinds(pattern.id).is_within(Kinds::ARRAY))
            .then(|| js::not(js::is_array(subject.outline())));
        let operator = if has_rest { BinaryOp::Lt } else { BinaryOp::NotEqEq };
        let wrong_length = (count > 0 || !has_rest)
            .then(|| js::binary(subject.length(), operator, js::count(count)));
        let Some(test) = js::any(not_array.into_iter().chain(wrong_length)) else { return };

        let shape = format!("an array of length {count}{}", if has_rest { " or more" } else { "" });
        let (failure, ()) = self.collect(|this| {
            let value = this.object_of(subject, pattern.span).code;
            let details = [js::string("pattern".into()), js::string(shape.into()), value];
            let failure = this.failure(Helper::Needs, pattern.span, details);
            this.emit(failure);
        });
        self.emit(js::when(test, failure));
    }

    pub(super) fn known_length(&self, pattern: &Pattern, subject: &Subject) -> Option<usize> {
        match subject {
            Subject::Tuple(items) => Some(items.len()),
            _ => self.facts.tuple_length(pattern.id),
        }
    }

    fn destructure_entry(&mut self, entry: &'a PatternEntry, object: &Value) {
        let (key, span) = match &entry.key {
            Key::Fixed(key) => (js::Key::Fixed(self.names.atom(key.symbol)), key.span),
            Key::Computed(key) => (self.computed_key(key, key.span), key.span),
        };
        // A closure that reads a binding early must not find it made and undefined.
        let direct = match &entry.pattern.kind {
            PatternKind::Name(name) => {
                Some(self.binding(name)).filter(|&binding| !self.bindings[binding].read_early)
            }
            _ => None,
        };
        let found = match direct {
            Some(binding) => {
                let read = peek(object.repeat(), object.kinds, key.clone());
                self.bind(binding, Subject::Plain(Value::effect(read, Kinds::ANY)));
                Value::fixed(js::variable(&self.names.of(binding)), Kinds::ANY)
            }
            None => self.look_at(object, &key),
        };
        if !self.facts.is_plain_read(entry.pattern.id) {
            self.check_found(found.repeat(), object, &key, span);
        }
        if direct.is_none() {
            self.destructure(&entry.pattern, Subject::Plain(found));
        }
    }
}
