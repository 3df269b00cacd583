//! The operators that take two operands.

use squiggle_syntax::Span;
use squiggle_syntax::ast::{BinaryOperator, Expression, Operation};

use super::values::{Narrowing, Outcome, Role, Value};
use super::{Operand, Walker};
use crate::shapes::Shape;
use crate::types::Type;
use crate::warnings::Need;
use crate::{Kinds, builtins, piped_call};

impl<'a> Walker<'a> {
    pub(super) fn binary(&mut self, first: &'a Expression, rest: &'a [Operation]) -> Value {
        let mut left = match rest.first().map(|operation| operation.operator) {
            Some(BinaryOperator::And) => return self.logical(first, rest, false),
            Some(BinaryOperator::Or) => return self.logical(first, rest, true),
            Some(BinaryOperator::Coalesce) => return self.coalesce(first, rest),
            Some(BinaryOperator::Power) => return self.power(first, rest),
            Some(BinaryOperator::Has | BinaryOperator::Instanceof) => self.tested(first),
            Some(range @ (BinaryOperator::RangeExclusive | BinaryOperator::RangeInclusive)) => {
                self.check_whole(first, Need::Operand(range));
                self.check_whole(&rest[0].operand, Need::Operand(range));
                self.operand(first)
            }
            _ => self.operand(first),
        };
        for operation in rest {
            let span = first.span.to(operation.operand.span);
            let value = if operation.operator == BinaryOperator::Pipe {
                let call = piped_call(&operation.operand);
                self.chain(call.base, call.links, Some((left, call)))
            } else {
                let right = self.operand(&operation.operand);
                self.operate(left, operation.operator, right, span)
            };
            self.record(operation.id, value);
            left = Operand { value, node: operation.id, span };
        }
        left.value
    }

    fn power(&mut self, first: &'a Expression, rest: &'a [Operation]) -> Value {
        let all = std::iter::once(first).chain(rest.iter().map(|operation| &operation.operand));
        let operands: Vec<Operand> = all.map(|operand| self.operand(operand)).collect();
        // It groups to the right, so the last two are checked first.
        let (outer, last_two) = operands.split_at(operands.len() - 2);
        for &operand in last_two.iter().chain(outer.iter().rev()) {
            self.require(operand, Need::Operand(BinaryOperator::Power));
        }
        let value = self.value_of(Kinds::NUMBER, first.span.to(last_two[1].span));
        rest.iter().for_each(|operation| self.record(operation.id, value));
        value
    }

    fn operate(
        &mut self,
        left: Operand,
        operator: BinaryOperator,
        right: Operand,
        span: Span,
    ) -> Value {
        use BinaryOperator::*;
        let (on_left, on_right) = match operator {
            Has => (Some(Need::Keyed), Some(Need::Key)),
            Instanceof => (None, Some(Need::Class)),
            Is => (None, None),
            _ => (Some(Need::Operand(operator)), Some(Need::Operand(operator))),
        };
        if matches!(operator, Equal | NotEqual) {
            self.note_null_test(left, operator, right);
        }
        let is_fine = on_left.is_none_or(|need| self.require(left, need));
        match on_right {
            Some(need) if is_fine => drop(self.require(right, need)),
            // One warning is enough for `"a" + "b"`.
            _ => self.record(right.node, right.value),
        }
        let (left, right) = (left.value, right.value);
        match operator {
            Equal | Is => {
                let (same, different) = self.comparison(left, right, span);
                self.values.add_test(same, different, span)
            }
            NotEqual => {
                let (same, different) = self.comparison(left, right, span);
                self.values.add_test(different, same, span)
            }
            Has => self.has(left, right, span),
            Less | LessOrEqual | Greater | GreaterOrEqual | Instanceof => {
                self.value_of(Kinds::BOOLEAN, span)
            }
            RangeExclusive | RangeInclusive => {
                let known = self.types.list(Type::of(Kinds::NUMBER), true);
                self.values.add(known, span)
            }
            Concat => self.concatenated(left, right, span),
            Update => self.updated(left, right, span),
            Join => self.value_of(Kinds::STRING, span),
            Add | Subtract | Multiply | Divide | Remainder | Power => {
                self.value_of(Kinds::NUMBER, span)
            }
            Pipe | Coalesce | Or | And => self.value_of(Kinds::ANY, span),
        }
    }

    /// What follows if two values are the same, and if they are not.
    fn comparison(&self, left: Value, right: Value, cause: Span) -> (Outcome, Outcome) {
        let text = |value| self.types.text(self.known(value), &self.module.symbols);
        let to = |value, kinds| Narrowing { value, known: Type::of(kinds), cause };
        match (text(left), text(right)) {
            (Some(a), Some(b)) if a == b => return (Outcome::given([]), Outcome::default()),
            (Some(_), Some(_)) => return (Outcome::default(), Outcome::given([])),
            _ => {}
        }
        for (subject, other) in [(left, right), (right, left)] {
            let other_kinds = self.known(other).kinds;
            let (subject, kinds) = match (self.values[subject].role, text(other)) {
                (Role::TypeOf(subject), Some(name)) => (subject, builtins::kinds_named(name)),
                _ if matches!(other_kinds, Kinds::NULL | Kinds::UNDEFINED) => {
                    (subject, other_kinds)
                }
                _ => continue,
            };
            return (Outcome::given([to(subject, kinds)]), Outcome::given([to(subject, !kinds)]));
        }
        let shared = self.known(left).kinds & self.known(right).kinds;
        (Outcome::given([to(left, shared), to(right, shared)]), Outcome::given([]))
    }

    fn has(&mut self, object: Value, key: Value, cause: Span) -> Value {
        let Some(&Shape::Text(key)) = self.types.only(self.known(key)) else {
            return self.value_of(Kinds::BOOLEAN, cause);
        };
        if let Role::GlobalObject = self.values[object].role {
            self.unknown_names.vouch_for(key);
        }
        let (known, name) = (self.known(object), self.text(key));
        let present = self.types.filter(known, |_, shape| shape.has(key, name) != Some(false));
        let absent = self.types.filter(known, |_, shape| shape.has(key, name) != Some(true));
        let given = |known| Outcome::given([Narrowing { value: object, known, cause }]);
        self.values.add_test(given(present), given(absent), cause)
    }
}
