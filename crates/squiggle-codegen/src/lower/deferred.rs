//! Values that a loop hands to its next turn unfinished, and finishes only if the program looks.
//!
//! A rest is an array and a start in it. With a start of 0 the variable holds the real value;
//! otherwise it holds an array that nothing changes. A record comes with a flag that it is not
//! frozen yet.

use squiggle_analysis::{BindingId, Carried, Kinds};
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Expression, Key, Link, LinkKind};

use super::subject::Subject;
use super::{Lowerer, Value};
use crate::js::{self, Atom, NOWHERE};
use crate::runtime::Helper;

#[derive(Clone)]
pub struct Deferred {
    pub carried: Carried,
    pub variable: Atom,
    /// The start, or the flag.
    pub state: Atom,
}

/// The state of a value that is finished.
pub fn finished(carried: Carried) -> js::Expression {
    match carried {
        Carried::Rest => js::count(0),
        Carried::Record => js::boolean(false),
    }
}

impl Deferred {
    fn is_real_array(&self) -> js::Expression {
        js::equals(js::variable(&self.state), js::count(0))
    }
}

impl Lowerer<'_> {
    pub(super) fn state_variable(&mut self, carried: Carried, hint: &str) -> Atom {
        let suffix = if carried == Carried::Rest { "Start" } else { "IsDraft" };
        self.names.temporary(&[hint, suffix].concat())
    }

    pub(super) fn deferred_named(&self, expression: &Expression) -> Option<Deferred> {
        if self.deferred.is_empty() {
            return None;
        }
        self.deferred.get(&self.bindings.named_by(expression)?).cloned()
    }

    pub(super) fn finish_deferred(&mut self, deferred: &Deferred, span: Span) -> Value {
        let Deferred { carried, variable, state } = deferred;
        let (test, finish) = match carried {
            Carried::Rest => {
                let rest =
                    self.helper(Helper::Rest, span, [js::variable(variable), js::variable(state)]);
                (js::not(deferred.is_real_array()), js::assign(variable, js::freeze(rest)))
            }
            Carried::Record => {
                (js::variable(state), js::evaluate(js::freeze(js::variable(variable))))
            }
        };
        self.emit(js::when(test, vec![finish, js::assign(state, finished(*carried))]));
        Value::fixed(js::variable_at(variable.clone(), js::at(span)), Kinds::ANY)
    }

    /// The record that an expression names, for a use that cannot tell whether it is frozen.
    pub(super) fn unfrozen_record(&self, expression: &Expression) -> Option<Value> {
        let record =
            self.deferred_named(expression).filter(|found| found.carried == Carried::Record)?;
        let code = js::variable_at(record.variable, js::at(expression.span));
        Some(Value::fixed(code, self.facts.kinds(expression.id)))
    }

    /// `rest.length`, which would otherwise make each turn copy the rest.
    pub(super) fn length_of_rest(&mut self, base: &Expression, link: &Link) -> Option<Value> {
        let rest = self.deferred_named(base).filter(|found| found.carried == Carried::Rest)?;
        let LinkKind::Property(Key::Fixed(key)) = &link.kind else { return None };
        if link.optional || self.text(key.symbol) != "length" {
            return None;
        }
        let counted = Subject::Deferred(rest.clone()).length();
        if self.facts.kinds(base.id).is_within(Kinds::ARRAY) {
            return Some(Value::effect(counted, Kinds::NUMBER));
        }
        let (array, key) = (
            Value::fixed(js::variable(&rest.variable), Kinds::ANY),
            js::Key::Fixed("length".into()),
        );
        let read = js::optional_member(array.repeat(), key.clone(), NOWHERE);
        let length = js::conditional(rest.is_real_array(), read, counted);
        let length = self.fixed(Value::effect(length, self.facts.kinds(link.id)), "length");
        self.check_found(length.repeat(), &array, &key, link.span);
        Some(length)
    }

    pub(super) fn defer_rest(&mut self, binding: BindingId, subject: &Subject, start: usize) {
        let copy = js::array(vec![js::spread(subject.outline())], false);
        let mut is_safe = js::builtin("Object", "isFrozen", [subject.outline()]);
        if let Subject::Deferred(outer @ Deferred { carried: Carried::Rest, .. }) = subject {
            is_safe = js::binary(js::not(outer.is_real_array()), js::BinaryOp::LogicalOr, is_safe);
        }
        let array = js::conditional(is_safe, subject.outline(), copy);
        self.defer(binding, Carried::Rest, array, subject.position(start));
    }

    pub(super) fn defer(
        &mut self,
        binding: BindingId,
        carried: Carried,
        value: js::Expression,
        state: js::Expression,
    ) {
        let name = self.bindings[binding].name;
        let variable = self.names.of(binding);
        let deferred = Deferred {
            carried,
            variable,
            state: self.state_variable(carried, self.text(name.symbol)),
        };
        self.emit(js::mutable(deferred.variable.clone(), Some(value), js::at(name.span)));
        self.emit(js::mutable(deferred.state.clone(), Some(state), NOWHERE));
        self.deferred.insert(binding, deferred);
    }
}
