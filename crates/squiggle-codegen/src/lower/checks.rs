//! The checks that stand before an operation. Only a failure calls the runtime.

use squiggle_analysis::Kinds;
use squiggle_syntax::Span;
use squiggle_syntax::ast::Expression;
use swc_common::EqIgnoreSpan;

use super::{Lowerer, Value};
use crate::js::{self, NOWHERE};
use crate::runtime::Helper;

impl<'a> Lowerer<'a> {
    pub(super) fn failure(
        &mut self,
        helper: Helper,
        span: Span,
        arguments: impl IntoIterator<Item = js::Expression>,
    ) -> js::Stmt {
        js::throw(self.helper(helper, span, arguments), js::at(span))
    }

    pub(super) fn fail_if(
        &mut self,
        test: js::Expression,
        helper: Helper,
        span: Span,
        arguments: impl IntoIterator<Item = js::Expression>,
    ) {
        let failure = self.failure(helper, span, arguments);
        self.emit(js::guard(test, failure));
    }

    /// Fails with "`operation` needs `wanted`, but got `value`".
    pub(super) fn need(
        &mut self,
        fails: js::Expression,
        [operation, wanted]: [&str; 2],
        value: &Value,
        span: Span,
    ) {
        let details = [js::string(operation.into()), js::string(wanted.into()), value.repeat()];
        self.fail_if(fails, Helper::Needs, span, details);
    }

    /// The value must be fixed.
    pub(super) fn check_present(&mut self, value: &Value, operation: &str, span: Span) {
        if value.kinds.overlaps(Kinds::NULLISH) {
            let test = js::not(js::is_present(value.repeat()));
            self.need(test, [operation, "a value with keys"], value, span);
        }
    }

    /// Gets operands ready for a check that they have `kinds`, and gives those that may not.
    pub(super) fn doubtful(&mut self, operands: &mut [Value], kinds: Kinds) -> Vec<Value> {
        let mut doubtful: Vec<Value> = Vec::new();
        if operands.iter().all(|operand| operand.is(kinds)) {
            return doubtful;
        }
        for operand in operands {
            if operand.is(kinds) {
                self.settle(operand);
                continue;
            }
            self.fix(operand, "");
            if !doubtful.last().is_some_and(|last| last.code.eq_ignore_span(&operand.code)) {
                doubtful.push(operand.clone());
            }
            operand.kinds = operand.kinds & kinds;
        }
        doubtful
    }

    pub(super) fn check_numbers(&mut self, operands: &mut [Value], operator: &str, span: Span) {
        let doubtful = self.doubtful(operands, Kinds::NUMBER);
        let tests = doubtful.iter().map(|value| js::is_not_of_type(value.repeat(), "number"));
        if let Some(test) = js::any(tests) {
            let values = doubtful.iter().map(Value::repeat);
            let arguments = std::iter::once(js::string(operator.into())).chain(values);
            self.fail_if(test, Helper::NotNumber, span, arguments);
        }
    }

    pub(super) fn check_boolean(&mut self, value: &mut Value, operator: &str, span: Span) {
        if let Some(value) = self.doubtful(std::slice::from_mut(value), Kinds::BOOLEAN).pop() {
            let test = js::is_not_of_type(value.repeat(), "boolean");
            self.fail_if(
                test,
                Helper::NotBoolean,
                span,
                [js::string(operator.into()), value.repeat()],
            );
        }
    }

    pub(super) fn condition(
        &mut self,
        condition: &'a Expression,
        operator: &str,
        span: Span,
    ) -> Value {
        let mut value = self.value(condition);
        self.check_boolean(&mut value, operator, span);
        value
    }

    pub(super) fn check_key(&mut self, key: &mut Value, span: Span) {
        if let Some(key) = self.doubtful(std::slice::from_mut(key), Kinds::STRING).pop() {
            let test = js::is_not_of_type(key.repeat(), "string");
            self.need(test, ["{key}", "a string"], &key, span);
        }
    }

    pub(super) fn check_found(
        &mut self,
        found: js::Expression,
        object: &Value,
        key: &js::Key,
        span: Span,
    ) {
        let test = js::equals(found, js::undefined());
        self.fail_if(test, Helper::Missing, span, [object.repeat(), key.to_expression()]);
    }
}

/// A read that gives `undefined` where there is no object.
pub fn peek(object: js::Expression, kinds: Kinds, key: js::Key) -> js::Expression {
    if kinds.overlaps(Kinds::NULLISH) {
        js::optional_member(object, key, NOWHERE)
    } else {
        js::member(object, key, NOWHERE)
    }
}
