//! Works out operations on literals.

use squiggle_analysis::Kinds;
use squiggle_syntax::ast::BinaryOperator;

use super::{Lowerer, Value};
use crate::js;

fn boolean(value: bool) -> Value {
    Value::fixed(js::boolean(value), Kinds::BOOLEAN)
}

/// `1 / 3` reads better than its digits, and an engine folds it anyway.
fn short_number(value: f64) -> Option<Value> {
    let is_short = value.abs() < 1e15 && (value * 1024.0).fract() == 0.0;
    is_short.then(|| Value::fixed(js::number(value), Kinds::NUMBER))
}

fn numbers(left: f64, operator: BinaryOperator, right: f64) -> Option<Value> {
    match operator {
        BinaryOperator::Add => short_number(left + right),
        BinaryOperator::Subtract => short_number(left - right),
        BinaryOperator::Multiply => short_number(left * right),
        BinaryOperator::Divide => short_number(left / right),
        BinaryOperator::Remainder => short_number(left % right),
        BinaryOperator::Less => Some(boolean(left < right)),
        BinaryOperator::LessOrEqual => Some(boolean(left <= right)),
        BinaryOperator::Greater => Some(boolean(left > right)),
        BinaryOperator::GreaterOrEqual => Some(boolean(left >= right)),
        BinaryOperator::Equal => Some(boolean(left == right)),
        BinaryOperator::NotEqual => Some(boolean(left != right)),
        // Engines may round `**` in their own way.
        _ => None,
    }
}

fn strings(left: &str, operator: BinaryOperator, right: &str) -> Option<Value> {
    // Without a limit, a long chain would copy its start again and again.
    const LONGEST: usize = 200;
    match operator {
        BinaryOperator::Join if left.len() + right.len() <= LONGEST => {
            Some(Value::fixed(js::string([left, right].concat().into()), Kinds::STRING))
        }
        BinaryOperator::Equal => Some(boolean(left == right)),
        BinaryOperator::NotEqual => Some(boolean(left != right)),
        _ => None,
    }
}

impl Lowerer<'_> {
    pub(super) fn fold(
        &self,
        left: &Value,
        operator: BinaryOperator,
        right: &Value,
    ) -> Option<Value> {
        if !self.options.optimize {
            return None;
        }
        match js::as_number(&left.code) {
            Some(left) => numbers(left, operator, js::as_number(&right.code)?),
            None => strings(js::as_string(&left.code)?, operator, js::as_string(&right.code)?),
        }
    }

    pub(super) fn fold_not(&self, value: &Value) -> Option<Value> {
        self.constant_boolean(value).map(|value| boolean(!value))
    }

    pub(super) fn constant_boolean(&self, value: &Value) -> Option<bool> {
        js::as_boolean(&value.code).filter(|_| self.options.optimize)
    }
}
