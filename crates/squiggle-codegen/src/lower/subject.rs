//! The value that a pattern is tested against. It need not exist as one JavaScript value.

use squiggle_analysis::{BindingId, Carried, Kinds};
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Expression, ExpressionKind, UnaryOperator};

use super::deferred::Deferred;
use super::{Lowerer, Purity, Value};
use crate::js::{self, BinaryOp};
use crate::runtime::Helper;

#[derive(Clone)]
pub enum Subject {
    Plain(Value),
    Deferred(Deferred),
    /// An array literal that is not built.
    Tuple(Vec<Subject>),
}

impl Subject {
    /// Enough of the value for a test of its type, or for reading a property.
    pub fn outline(&self) -> js::Expression {
        match self {
            Self::Plain(value) => value.code.clone(),
            Self::Deferred(deferred) => js::variable(&deferred.variable),
            Self::Tuple(items) => js::array_of(items.iter().map(Self::outline)),
        }
    }

    /// Where a deferred rest starts in its array.
    fn start(&self) -> Option<js::Expression> {
        match self {
            Self::Deferred(Deferred { carried: Carried::Rest, state, .. }) => {
                Some(js::variable(state))
            }
            _ => None,
        }
    }

    pub fn length(&self) -> js::Expression {
        if let Self::Tuple(items) = self {
            return js::count(items.len());
        }
        let length = js::field(self.outline(), "length");
        self.start()
            .into_iter()
            .fold(length, |length, start| js::binary(length, BinaryOp::Sub, start))
    }

    /// The index, in the array that [`Self::outline`] gives, of the item at `index`.
    pub fn position(&self, index: usize) -> js::Expression {
        match self.start() {
            Some(start) if index == 0 => start,
            Some(start) => js::binary(start, BinaryOp::Add, js::count(index)),
            None => js::count(index),
        }
    }

    pub fn item(&self, index: usize) -> Subject {
        match self {
            Self::Tuple(items) => {
                items.get(index).cloned().unwrap_or(Self::Plain(Value::undefined()))
            }
            _ => Self::Plain(Value::effect(
                js::item(self.outline(), self.position(index)),
                Kinds::ANY,
            )),
        }
    }

    pub fn is_fixed(&self) -> bool {
        !matches!(self, Self::Plain(value) if value.purity != Purity::Fixed)
    }
}

impl<'a> Lowerer<'a> {
    /// `taken_apart` says that no pattern needs an array as a whole.
    pub(super) fn subject(&mut self, expression: &'a Expression, taken_apart: bool) -> Subject {
        let inner = expression.ungrouped();
        let unbuilt = taken_apart && self.options.optimize;
        match &inner.kind {
            ExpressionKind::Array { items, frozen: true }
                if unbuilt && items.iter().all(|item| item.spread.is_none()) =>
            {
                Subject::Tuple(items.iter().map(|item| self.subject(&item.value, false)).collect())
            }
            ExpressionKind::Unary { operator: UnaryOperator::Try, operand } if unbuilt => {
                Subject::Tuple(self.attempt_apart(operand, inner.span).map(Subject::Plain).into())
            }
            _ => match self.deferred_named(inner) {
                Some(deferred) => Subject::Deferred(deferred),
                None => {
                    let value = self.value(expression);
                    Subject::Plain(self.fixed(value, "subject"))
                }
            },
        }
    }

    pub(super) fn whole(&mut self, subject: Subject, span: Span) -> Value {
        match subject {
            Subject::Plain(value) => value,
            Subject::Deferred(deferred) => self.finish_deferred(&deferred, span),
            Subject::Tuple(items) => {
                let items: Vec<_> =
                    items.into_iter().map(|item| self.whole(item, span).code).collect();
                Value::computed(js::freeze(js::array_of(items)), Purity::Pure, Kinds::ARRAY)
            }
        }
    }

    /// Like [`Subject::outline`], but right also for the properties of an array, and for messages.
    pub(super) fn object_of(&mut self, subject: &Subject, span: Span) -> Value {
        match subject {
            Subject::Deferred(Deferred { carried: Carried::Record, .. }) => {
                Value::fixed(subject.outline(), Kinds::ANY)
            }
            _ => self.whole(subject.clone(), span),
        }
    }

    pub(super) fn bind(&mut self, binding: BindingId, subject: Subject) {
        let span = self.bindings[binding].name.span;
        let value = self.whole(subject, span);
        let name = self.names.of(binding);
        self.emit(js::constant(name, value.code, js::at(span)));
    }

    /// Binds the items from `start` on.
    pub(super) fn bind_rest(&mut self, binding: BindingId, subject: &Subject, start: usize) {
        if let Subject::Tuple(items) = subject {
            return self.bind(binding, Subject::Tuple(items.iter().skip(start).cloned().collect()));
        }
        if self.is_passed_on(binding) {
            return self.defer_rest(binding, subject, start);
        }
        let span = self.bindings[binding].name.span;
        let mut rest =
            self.helper(Helper::Rest, span, [subject.outline(), subject.position(start)]);
        if !self.options.optimize || self.bindings[binding].shows_frozenness(true) {
            rest = js::freeze(rest);
        }
        self.bind(binding, Subject::Plain(Value::effect(rest, Kinds::ARRAY)));
    }
}
