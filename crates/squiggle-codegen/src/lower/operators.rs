//! Chains of binary operators.

use squiggle_analysis::{Kinds, piped_call};
use squiggle_syntax::Span;
use squiggle_syntax::ast::{BinaryOperator, Expression, Operation};

use super::{Lowerer, Value};
use crate::js::{self, BinaryOp, Key, NOWHERE};
use crate::runtime::Helper;

impl<'a> Lowerer<'a> {
    /// `span` covers at least the operations.
    pub(super) fn binary(
        &mut self,
        first: &'a Expression,
        rest: &'a [Operation],
        span: Span,
    ) -> Value {
        use BinaryOperator::{And, Coalesce, Concat, Join, Or, Pipe, Power, Update};
        let mut value = match rest.first().map(|operation| operation.operator) {
            Some(And | Or | Coalesce) => return self.logic(first, rest, span),
            Some(Power) => return self.power(first, rest),
            Some(Concat | Update | Join) => return self.collection_chain(first, rest, true),
            _ => self.value(first),
        };
        for (index, operation) in rest.iter().enumerate() {
            self.shorten(&mut value, index);
            value = if operation.operator == Pipe {
                self.pipe(value, piped_call(&operation.operand), span)
            } else {
                let (left, right) = self.after(value, |this| this.value(&operation.operand));
                self.operate(left, operation, right)
            };
            value = self.known(value, operation.id);
        }
        value
    }

    fn operate(&mut self, left: Value, operation: &Operation, right: Value) -> Value {
        let span = operation.operator_span;
        let purity = left.purity.max(right.purity);
        match operation.operator {
            BinaryOperator::Equal => self.equality(left, BinaryOp::EqEqEq, right, operation),
            BinaryOperator::NotEqual => self.equality(left, BinaryOp::NotEqEq, right, operation),
            BinaryOperator::Is => {
                // They differ only for NaN and -0.
                let same = if (left.kinds & right.kinds).overlaps(Kinds::NUMBER) {
                    js::builtin("Object", "is", [left.code, right.code])
                } else {
                    js::equals(left.code, right.code)
                };
                Value::computed(same, purity, Kinds::BOOLEAN)
            }
            BinaryOperator::Has => self.has(left, right, span),
            BinaryOperator::Instanceof => {
                // V8 reports a failure at the last place that it noted, which can be in either side.
                let [left, right] =
                    [left, right].map(|operand| js::moved(operand.code, js::at(span)));
                Value::effect(js::binary(left, BinaryOp::InstanceOf, right), Kinds::BOOLEAN)
            }
            BinaryOperator::RangeExclusive | BinaryOperator::RangeInclusive => {
                Value::effect(js::freeze(self.range(left, operation, right)), Kinds::ARRAY)
            }
            _ => self.arithmetic(left, operation, right),
        }
    }

    /// Not frozen yet.
    pub(super) fn range(
        &mut self,
        from: Value,
        operation: &Operation,
        to: Value,
    ) -> js::Expression {
        let inclusive =
            (operation.operator == BinaryOperator::RangeInclusive).then(|| js::boolean(true));
        self.helper(
            Helper::Range,
            operation.operator_span,
            [from.code, to.code].into_iter().chain(inclusive),
        )
    }

    fn equality(
        &mut self,
        mut left: Value,
        operator: BinaryOp,
        mut right: Value,
        operation: &Operation,
    ) -> Value {
        if let Some(folded) = self.fold(&left, operation.operator, &right) {
            return folded;
        }
        if !left.is(Kinds::PRIMITIVE) && right.has_effect() {
            self.settle(&mut left);
            self.settle(&mut right);
        }
        let [left, right] = [left, right].map(|operand| {
            if operand.is(Kinds::PRIMITIVE) {
                return operand;
            }
            let name = (operator == BinaryOp::NotEqEq).then(|| js::string("!=".into()));
            let arguments = std::iter::once(operand.code).chain(name);
            let checked = self.helper(Helper::Primitive, operation.operator_span, arguments);
            Value::effect(checked, Kinds::PRIMITIVE)
        });
        let purity = left.purity.max(right.purity);
        Value::computed(js::binary(left.code, operator, right.code), purity, Kinds::BOOLEAN)
    }

    pub(super) fn join(&mut self, mut left: Value, mut right: Value, span: Span) -> Value {
        if let Some(folded) = self.fold(&left, BinaryOperator::Join, &right) {
            return folded;
        }
        // The left one must not be checked or converted before the right one is evaluated.
        if !left.is(Kinds::STRING) && right.has_effect() {
            self.settle(&mut left);
            self.settle(&mut right);
        }
        let [mut left, right] = [left, right].map(|operand| {
            if operand.is(Kinds::JOINABLE) {
                return operand;
            }
            Value::effect(self.helper(Helper::Text, span, [operand.code]), Kinds::STRING)
        });
        if !left.is(Kinds::STRING) && !right.is(Kinds::STRING) {
            left.code = js::binary(js::string("".into()), BinaryOp::Add, left.code);
        }
        let purity = left.purity.max(right.purity);
        Value::computed(js::binary(left.code, BinaryOp::Add, right.code), purity, Kinds::STRING)
    }

    fn has(&mut self, mut object: Value, mut key: Value, span: Span) -> Value {
        if object.kinds.overlaps(Kinds::NULLISH) || !key.is(Kinds::STRING) {
            self.fix(&mut object, "");
            self.fix(&mut key, "");
        }
        self.check_present(&object, "has", span);
        if !key.is(Kinds::STRING) {
            self.need(js::is_not_of_type(key.repeat(), "string"), ["has", "a string"], &key, span);
        }
        let key = match js::as_string(&key.code) {
            Some(text) => Key::Fixed(text.into()),
            None => Key::Computed(key.code),
        };
        let found = js::member(object.code, key, NOWHERE);
        Value::effect(js::differs(found, js::undefined()), Kinds::BOOLEAN)
    }
}
