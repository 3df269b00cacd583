//! The operators that take numbers.

use squiggle_analysis::Kinds;
use squiggle_syntax::Span;
use squiggle_syntax::ast::{BinaryOperator, Expression, Operation};

use super::{Lowerer, Value};
use crate::js::{self, BinaryOp, UnaryOp};

impl<'a> Lowerer<'a> {
    pub(super) fn negate(&mut self, mut value: Value, span: Span) -> Value {
        if let Some(number) = js::as_number(&value.code) {
            return Value::fixed(js::number(-number), Kinds::NUMBER);
        }
        self.check_numbers(std::slice::from_mut(&mut value), "-", span);
        Value::computed(js::unary(UnaryOp::Minus, value.code), value.purity, Kinds::NUMBER)
    }

    pub(super) fn arithmetic(&mut self, left: Value, operation: &Operation, right: Value) -> Value {
        if let Some(folded) = self.fold(&left, operation.operator, &right) {
            return folded;
        }
        let (operator, kinds) = match operation.operator {
            BinaryOperator::Less => (BinaryOp::Lt, Kinds::BOOLEAN),
            BinaryOperator::LessOrEqual => (BinaryOp::LtEq, Kinds::BOOLEAN),
            BinaryOperator::Greater => (BinaryOp::Gt, Kinds::BOOLEAN),
            BinaryOperator::GreaterOrEqual => (BinaryOp::GtEq, Kinds::BOOLEAN),
            BinaryOperator::Add => (BinaryOp::Add, Kinds::NUMBER),
            BinaryOperator::Subtract => (BinaryOp::Sub, Kinds::NUMBER),
            BinaryOperator::Multiply => (BinaryOp::Mul, Kinds::NUMBER),
            BinaryOperator::Divide => (BinaryOp::Div, Kinds::NUMBER),
            BinaryOperator::Remainder => (BinaryOp::Mod, Kinds::NUMBER),
            BinaryOperator::Power => (BinaryOp::Exp, Kinds::NUMBER),
            other => unreachable!("`{}` has a lowering of its own", other.text()),
        };
        let mut operands = [left, right];
        self.check_numbers(&mut operands, operation.operator.text(), operation.operator_span);
        let [left, right] = operands;
        let purity = left.purity.max(right.purity);
        Value::computed(js::binary(left.code, operator, right.code), purity, kinds)
    }

    /// `**` groups to the right, so all operands are evaluated before the last one is applied.
    pub(super) fn power(&mut self, first: &'a Expression, rest: &'a [Operation]) -> Value {
        let mut result = self.value(first);
        for operation in rest {
            self.hold(result);
            result = self.value(&operation.operand);
        }
        for (index, operation) in rest.iter().rev().enumerate() {
            self.shorten(&mut result, index);
            let base = self.take_value();
            result = self.arithmetic(base, operation, result);
        }
        result
    }
}
