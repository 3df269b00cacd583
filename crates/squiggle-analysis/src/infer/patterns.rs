//! What a pattern tells of the value that fits it, and of the value that does not.
//!
//! Knowledge grows test by test, from left to right. To look ahead at a later part would let
//! lowering drop the very test that the knowledge came from.

use squiggle_syntax::Span;
use squiggle_syntax::ast::{
    ExpressionKind, Key, Literal, Match, Pattern, PatternEntry, PatternKind, Rest, Text,
};

use super::arguments::Argument;
use super::fitting::{Fitting, kinds_for, kinds_that_always_fit};
use super::values::{Role, Value};
use super::{Operand, Walker};
use crate::shapes::Shape;
use crate::signatures::{Length, Part};
use crate::types::{ShapeId, Type};
use crate::warnings::{self, Need};
use crate::{Kinds, builtins};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OnMismatch {
    Throw,
    Skip,
}

impl<'a> Walker<'a> {
    /// Goes on as if the value fits.
    pub(super) fn pattern(&mut self, pattern: &'a Pattern, value: Value, mismatch: OnMismatch) {
        self.pattern_with_items(pattern, value, &[], mismatch);
    }

    /// `made_of` are the items of the value, if it is an array literal.
    pub(super) fn pattern_with_items(
        &mut self,
        pattern: &'a Pattern,
        value: Value,
        made_of: &[Argument],
        mismatch: OnMismatch,
    ) {
        self.record(pattern.id, value);
        self.values[value].is_unshared = false;
        let subject = Operand { value, node: pattern.id, span: pattern.span };
        match &pattern.kind {
            PatternKind::Ignore => {}
            PatternKind::Name(name) => self.bind(name, value),
            PatternKind::Value(expression) => drop(self.expression(expression)),
            PatternKind::Literal(literal) => {
                self.values.narrow(value, Type::of(kinds_for(pattern)), pattern.span);
                self.keep(subject, |fitting, shape| fitting.may_be(shape, *literal));
                self.follow_role(*literal, value, true, pattern.span);
            }
            PatternKind::Array { items, rest } => {
                self.array_outline(subject, Length::of(items, rest), mismatch);
                for (index, item) in items.iter().enumerate() {
                    match made_of.get(index) {
                        Some(made) => self.pattern(item, made.value, mismatch),
                        None => self.item_pattern(subject, index, item, mismatch),
                    }
                }
                if let Some(Rest { name: Some(name), span }) = rest {
                    let known = self.items_after(value, items.len());
                    let rest = self.values.add(known, *span);
                    self.bind(name, rest);
                }
            }
            PatternKind::Object(entries) => {
                let is_present = !self.known(value).kinds.overlaps(Kinds::NULLISH);
                self.take(subject, Need::ObjectPattern, mismatch);
                for PatternEntry { key, pattern } in entries {
                    match key {
                        Key::Fixed(key) => self.entry(subject, is_present, *key, pattern, mismatch),
                        Key::Computed(key) => {
                            let key = self.operand(key);
                            self.require(key, Need::Key);
                            let field = self.value_of(Kinds::ANY, pattern.span);
                            self.pattern(pattern, field, mismatch);
                        }
                    }
                }
            }
        }
    }

    fn take(&mut self, subject: Operand, need: Need<'a>, mismatch: OnMismatch) {
        self.effects += 1;
        match mismatch {
            OnMismatch::Throw => drop(self.require(subject, need)),
            OnMismatch::Skip => {
                self.values.narrow(subject.value, Type::of(need.kinds()), subject.span);
            }
        }
    }

    /// Narrows a value to the shapes that pass a test.
    fn keep(&mut self, subject: Operand, test: impl Fn(Fitting, &Shape) -> bool) {
        let symbols = &self.module.symbols;
        let known = self.known(subject.value);
        let kept = self.types.filter(known, |types, shape| test(Fitting { types, symbols }, shape));
        self.values.narrow(subject.value, kept, subject.span);
    }

    fn array_outline(&mut self, array: Operand, wanted: Length, mismatch: OnMismatch) {
        self.take(array, Need::ArrayPattern, mismatch);
        self.demand_length(array.value, wanted);
        match self.types.tuple_length(self.known(array.value)) {
            Some(found) if mismatch == OnMismatch::Throw && !wanted.allows(found) => {
                if self.may_warn_about(array.value) {
                    let cause = self.values[array.value].cause;
                    self.warn(warnings::wrong_length(array.span, wanted, found, cause));
                }
            }
            _ => self.keep(array, |_, shape| {
                shape.tuple().and_then(|it| it.length()).is_none_or(|found| wanted.allows(found))
            }),
        }
    }

    fn item_pattern(
        &mut self,
        array: Operand,
        index: usize,
        pattern: &'a Pattern,
        mismatch: OnMismatch,
    ) {
        let item_of = |shape: &Shape| shape.tuple()?.item(index);
        let known = self.types.project(self.known(array.value), item_of);
        let item = self.part_of(array.value, Part::Item(index), known, pattern.span);
        self.pattern(pattern, item, mismatch);
        if mismatch == OnMismatch::Skip {
            self.keep(array, |fitting, shape| fitting.may_fit(pattern, item_of(shape)));
        }
    }

    fn entry(
        &mut self,
        object: Operand,
        is_present: bool,
        key: Text,
        pattern: &'a Pattern,
        mismatch: OnMismatch,
    ) {
        let own = self.types.field(self.known(object.value), key.symbol);
        if is_present {
            self.field_reads.extend(own.map(|field| (pattern.id, field)));
        }
        let name = self.text(key.symbol);
        if mismatch == OnMismatch::Skip || self.check_key(object.value, key) {
            self.keep(object, |_, shape| shape.has(key.symbol, name) != Some(false));
        }
        let field = self.property(object.value, key.symbol, pattern.span);
        // The test for the key is still to come, so the fact allows for its absence.
        let tested = own.unwrap_or(Type::of(self.known(field).kinds | Kinds::UNDEFINED));
        self.pattern(pattern, field, mismatch);
        self.types.record(pattern.id, tested);
        if mismatch == OnMismatch::Skip {
            self.keep(object, |fitting, shape| fitting.may_fit(pattern, shape.field(key.symbol)));
        }
    }

    fn items_after(&mut self, array: Value, skipped: usize) -> Type {
        if let Some(array) = self.types.only(self.known(array)).and_then(Shape::tuple) {
            let (items, rest) = (array.items.get(skipped..).unwrap_or(&[]).to_vec(), array.rest);
            return self.types.array(&items, rest, true);
        }
        let item = self.any_item(array).unwrap_or(Type::UNKNOWN);
        self.types.list(item, true)
    }

    /// Goes on as if the value does not fit.
    pub(super) fn exclude(&mut self, pattern: &Pattern, value: Value) {
        if let PatternKind::Literal(literal) = pattern.kind {
            self.follow_role(literal, value, false, pattern.span);
        }
        self.values.narrow(value, Type::of(!kinds_that_always_fit(pattern)), pattern.span);
        let subject = Operand { value, node: pattern.id, span: pattern.span };
        self.keep(subject, |fitting, shape| !fitting.shape_always_fits(pattern, shape));
    }

    /// Learns from `match typeof x` and from a `match` on a condition.
    fn follow_role(&mut self, literal: Literal, value: Value, fits: bool, cause: Span) {
        match (literal, self.values[value].role) {
            (Literal::String(name), Role::TypeOf(subject)) => {
                let kinds = builtins::kinds_named(self.text(name));
                self.values.narrow(subject, Type::of(if fits { kinds } else { !kinds }), cause);
            }
            (Literal::Boolean(truth), _) => self.values.assume(value, truth == fits),
            _ => {}
        }
    }

    /// A name or a literal may be a setting that is edited now and then, so only what an operator
    /// gives can rule a case out.
    pub(super) fn report_impossible_cases(&mut self, whole: &Match, subject: Value) {
        let known = self.known(subject);
        let is_operation = match &whole.subject.ungrouped().kind {
            ExpressionKind::Binary { .. } => known.shape == ShapeId::UNKNOWN,
            kind => matches!(kind, ExpressionKind::Unary { .. } | ExpressionKind::Template(_)),
        };
        if !is_operation || known.kinds == Kinds::NONE {
            return;
        }
        let is_type_name = matches!(self.values[subject].role, Role::TypeOf(_));
        for pattern in whole.cases.iter().map(|case| &case.pattern) {
            let fitting = Fitting { types: &self.types, symbols: &self.module.symbols };
            let is_possible = match &pattern.kind {
                PatternKind::Literal(Literal::String(name)) if is_type_name => {
                    builtins::kinds_named(self.text(*name)) != Kinds::NONE
                }
                _ => fitting.outline_may_fit(pattern, known),
            };
            if !is_possible {
                self.warn(warnings::impossible_case(pattern.span, &whole.subject, known.kinds));
            }
        }
    }
}
