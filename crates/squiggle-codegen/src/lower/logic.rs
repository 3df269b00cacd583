//! `and`, `or` and `??`, whose right side runs only if it is needed.

use squiggle_analysis::Kinds;
use squiggle_syntax::Span;
use squiggle_syntax::ast::{BinaryOperator, Expression, Operation};

use super::{Destination, Lowerer, Value};
use crate::js::{self, Atom, BinaryOp, NOWHERE};

/// The test that the right side is needed.
fn goes_on(operator: BinaryOperator, left: js::Expression) -> js::Expression {
    match operator {
        BinaryOperator::And => left,
        BinaryOperator::Or => js::not(left),
        _ => js::not(js::is_present(left)),
    }
}

impl<'a> Lowerer<'a> {
    fn logic_operand(&mut self, operand: &'a Expression, operation: &Operation) -> Value {
        match operation.operator {
            BinaryOperator::Coalesce => self.value(operand),
            operator => self.condition(operand, operator.text(), operation.operator_span),
        }
    }

    pub(super) fn logic(
        &mut self,
        first: &'a Expression,
        rest: &'a [Operation],
        span: Span,
    ) -> Value {
        let left = self.logic_operand(first, &rest[0]);
        self.continue_logic(left, rest, span)
    }

    fn continue_logic(&mut self, mut left: Value, rest: &'a [Operation], span: Span) -> Value {
        if rest.is_empty() {
            return left;
        }
        // It is named first so that no operand hides it, and declared only if one needs statements.
        let result = self.names.temporary("either");
        let mark = self.names.mark();
        let mut is_declared = false;
        for (index, operation) in rest.iter().enumerate() {
            self.shorten(&mut left, index);
            let (mut statements, right) =
                self.scoped(span, |this| this.logic_operand(&operation.operand, operation));
            let (operator, kinds) = match operation.operator {
                BinaryOperator::And => (BinaryOp::LogicalAnd, Kinds::BOOLEAN),
                BinaryOperator::Or => (BinaryOp::LogicalOr, Kinds::BOOLEAN),
                _ => (BinaryOp::NullishCoalescing, Kinds::ANY),
            };
            if statements.is_empty() {
                let purity = left.purity.max(right.purity);
                left = Value::computed(js::binary(left.code, operator, right.code), purity, kinds);
                continue;
            }
            self.store(&result, left, std::mem::replace(&mut is_declared, true));
            if !js::always_leaves(&statements) {
                statements.push(js::assign(&result, right.code));
            }
            self.emit(js::when(goes_on(operation.operator, js::variable(&result)), statements));
            left = Value::fixed(js::variable(&result), kinds);
        }
        if !is_declared {
            self.names.release(mark);
        }
        left
    }

    fn store(&mut self, variable: &Atom, value: Value, is_declared: bool) {
        if !is_declared {
            self.emit(js::mutable(variable.clone(), Some(value.code), NOWHERE));
        } else if !value.code.is_ident_ref_to(variable.as_str()) {
            self.emit(js::assign(variable, value.code));
        }
    }

    /// Returns early if the last operand is not needed, which leaves that one in tail position.
    pub(super) fn return_logic(
        &mut self,
        first: &'a Expression,
        rest: &'a [Operation],
        span: Span,
        destination: &Destination<'a>,
    ) {
        let Some((last, earlier)) = rest.split_last() else { return };
        let left = self.logic_operand(first, &rest[0]);
        let mut left = self.continue_logic(left, earlier, span);
        if last.operator == BinaryOperator::Coalesce {
            self.fix(&mut left, "");
            let test = js::is_present(left.repeat());
            let (early, ()) = self.scoped(span, |this| this.put(left, destination, span));
            self.emit(js::when(test, early));
            self.deliver(&last.operand, destination);
        } else {
            let decides = last.operator == BinaryOperator::Or;
            let test = if decides { left.code } else { js::not(left.code) };
            self.emit(js::guard(test, js::returning(js::boolean(decides), js::at(span))));
            self.deliver(&last.operand, &Destination::Return(Some(last)));
        }
    }
}
