//! Reads each part of a subject once, and tests it.

use squiggle_analysis::{BindingId, Kinds};
use squiggle_syntax::Span;
use squiggle_syntax::ast::Literal;

use super::rows::{Bound, Part, PartId, Path, Step, Test, WHOLE};
use crate::js::{self, BinaryOp, NOWHERE};
use crate::lower::subject::Subject;
use crate::lower::{Lowerer, Value};

#[derive(Clone)]
struct Read {
    subject: Subject,
    /// The binding whose variable holds it.
    owner: Option<BindingId>,
}

/// The parts that are in a variable at the point being written.
pub struct Parts<'a, 'b> {
    parts: &'b [Part<'a>],
    reads: Vec<Option<Read>>,
    undo: Vec<(PartId, Option<Read>)>,
    pub span: Span,
}

impl<'a, 'b> Parts<'a, 'b> {
    pub fn new(parts: &'b [Part<'a>], subject: Subject, span: Span) -> Self {
        let mut reads = vec![None; parts.len()];
        reads[WHOLE] = Some(Read { subject, owner: None });
        Self { parts, reads, undo: Vec::new(), span }
    }

    pub fn mark(&self) -> usize {
        self.undo.len()
    }

    pub fn forget_since(&mut self, mark: usize) {
        for (part, read) in self.undo.drain(mark..).rev() {
            self.reads[part] = read;
        }
    }

    fn remember(&mut self, part: PartId, subject: Subject, owner: Option<BindingId>) {
        self.undo.push((part, self.reads[part].replace(Read { subject, owner })));
    }
}

fn variable(name: &js::Atom) -> Subject {
    Subject::Plain(Value::fixed(js::variable(name), Kinds::ANY))
}

impl<'a> Lowerer<'a> {
    /// A part for `uses` of its uses. If it has others, it is put in a variable.
    pub(super) fn part_for(
        &mut self,
        parts: &mut Parts<'a, '_>,
        part: PartId,
        uses: usize,
    ) -> Subject {
        if let Some(read) = &parts.reads[part] {
            return read.subject.clone();
        }
        let (subject, hint) = match parts.parts[part].path {
            Path::Whole => unreachable!("the whole is always at hand"),
            Path::Item(parent, index) => (self.part_for(parts, parent, 0).item(index), "item"),
            Path::Property(parent, key) => {
                let fixed = js::Key::Fixed(self.names.atom(key));
                (self.part_property(parts, parent, fixed), self.text(key))
            }
            Path::Computed(parent, key) => {
                let key = self.computed_key(key, key.span);
                (self.part_property(parts, parent, key), "")
            }
        };
        if subject.is_fixed() || uses >= parts.parts[part].uses {
            return subject;
        }
        let (name, owner) = self.part_variable(parts, part, hint);
        self.emit(js::constant(name.clone(), subject.outline(), NOWHERE));
        parts.remember(part, variable(&name), owner);
        variable(&name)
    }

    fn part_property(
        &mut self,
        parts: &mut Parts<'a, '_>,
        parent: PartId,
        key: js::Key,
    ) -> Subject {
        let parent = self.part_for(parts, parent, 0);
        let object = self.object_of(&parent, parts.span);
        Subject::Plain(Value::effect(js::member(object.code, key, NOWHERE), Kinds::ANY))
    }

    /// The variable of a binding of the part, if one is still to be declared, or else a temporary.
    fn part_variable(
        &mut self,
        parts: &Parts,
        part: PartId,
        hint: &str,
    ) -> (js::Atom, Option<BindingId>) {
        let Part { binding, patterns, .. } = parts.parts[part];
        match binding.filter(|_| patterns == 1) {
            Some(binding) => (self.names.of(binding), Some(binding)),
            None => (self.names.temporary(hint), None),
        }
    }

    /// Reads a run of keys that need only be there, as in `{left, right}`, in one declaration.
    pub(super) fn read_together(&mut self, parts: &mut Parts<'a, '_>, steps: &[Step<'a>]) {
        let unread_key = |step: &Step| match (step.test, parts.parts[step.part].path) {
            (Test::IsDefined, Path::Property(parent, key)) if parts.reads[step.part].is_none() => {
                Some((step.part, parent, key))
            }
            _ => None,
        };
        let Some((_, parent, _)) = steps.first().and_then(unread_key) else { return };
        let run: Vec<_> =
            steps.iter().map_while(unread_key).take_while(|key| key.1 == parent).collect();
        if run.len() < 2 {
            return;
        }
        let object = self.part_for(parts, parent, 0);
        let object = self.object_of(&object, parts.span);
        let mut pairs = Vec::new();
        for (part, _, key) in run {
            if parts.reads[part].is_none() {
                let (name, owner) = self.part_variable(parts, part, self.text(key));
                parts.remember(part, variable(&name), owner);
                pairs.push((self.names.atom(key), name));
            }
        }
        self.emit(js::destructure(pairs, object.code));
    }

    /// `None` if the step is proved to pass. It stands for `uses` steps of different rows.
    pub(super) fn step_test(
        &mut self,
        parts: &mut Parts<'a, '_>,
        step: &Step<'a>,
        uses: usize,
    ) -> Option<js::Expression> {
        let kinds = self.facts.kinds(step.pattern.id);
        let is_inline = matches!(step.test, Test::Equals(_) | Test::IsDefined);
        let subject = self.part_for(parts, step.part, if is_inline { uses } else { 0 });
        let is_tuple = matches!(subject, Subject::Tuple(_));
        match step.test {
            Test::IsArray if is_tuple || kinds.is_within(Kinds::ARRAY) => None,
            Test::IsArray => Some(js::is_array(subject.outline())),
            Test::Length { count, or_more } => match self.known_length(step.pattern, &subject) {
                Some(length) if length == count || (or_more && length > count) => None,
                _ if or_more && count == 0 => None,
                _ => {
                    let operator = if or_more { BinaryOp::GtEq } else { BinaryOp::EqEqEq };
                    Some(js::binary(subject.length(), operator, js::count(count)))
                }
            },
            Test::IsPresent if !kinds.overlaps(Kinds::NULLISH) => None,
            Test::IsPresent => Some(js::is_present(subject.outline())),
            Test::IsDefined if self.facts.is_plain_read(step.pattern.id) => None,
            Test::IsDefined => Some(js::differs(subject.outline(), js::undefined())),
            Test::Equals(Literal::Number(number)) if number.is_nan() => {
                Some(js::builtin("Number", "isNaN", [subject.outline()]))
            }
            Test::Equals(Literal::Boolean(wanted)) if kinds == Kinds::BOOLEAN => {
                Some(if wanted { subject.outline() } else { js::not(subject.outline()) })
            }
            Test::Equals(literal) => {
                Some(js::equals(subject.outline(), self.literal(literal, step.pattern.span).code))
            }
            Test::EqualsValue(expression) => {
                let (actual, wanted) = (self.whole(subject, parts.span), self.value(expression));
                if !wanted.kinds.overlaps(Kinds::NUMBER) {
                    return Some(js::equals(actual.code, wanted.code));
                }
                // As `===`, but that NaN fits NaN.
                let includes = js::field(js::array_of([wanted.code]), "includes");
                Some(js::call(includes, [actual.code]))
            }
        }
    }

    pub(super) fn bind_part(&mut self, parts: &mut Parts<'a, '_>, bound: &Bound) {
        let Bound { binding, part, rest_from } = *bound;
        if let Some(start) = rest_from {
            let array = self.part_for(parts, part, 0);
            return self.bind_rest(binding, &array, start);
        }
        let symbol = |binding: BindingId| self.bindings[binding].name.symbol;
        match parts.reads[part].as_ref().and_then(|read| read.owner) {
            Some(owner) if owner == binding => {}
            Some(owner) if symbol(owner) == symbol(binding) => self.names.share(binding, owner),
            _ => {
                let subject = self.part_for(parts, part, usize::MAX);
                let is_plain = matches!(subject, Subject::Plain(_));
                self.bind(binding, subject);
                if is_plain {
                    parts.remember(part, variable(&self.names.of(binding)), Some(binding));
                }
            }
        }
    }
}
