//! Callbacks that cannot take the arguments that JavaScript's own functions pass them.

use super::Walker;
use super::arguments::Argument;
use super::calls::Method;
use super::checks::Postponed;
use super::values::{Role, Value};
use crate::signatures::Length;
use crate::types::Type;
use crate::{Kinds, builtins};

impl<'a> Walker<'a> {
    pub(super) fn check_method_callback(&mut self, method: Method, arguments: &[Argument]) {
        let (receiver, name) = (method.receiver.value, self.text(method.name.symbol));
        let (known, first, second) = (self.known(receiver), arguments.first(), arguments.get(1));
        match (self.global_name(receiver), self.class_of(receiver), name) {
            (Some("Array"), _, "from") => {
                self.check_callback(second, "Array.from", Length::exactly(2), None)
            }
            (_, Some("Map" | "Set"), "forEach") => {
                self.check_callback(first, name, Length::exactly(3), None)
            }
            (_, _, "replace" | "replaceAll") => {
                let has_pattern = first.is_some_and(|it| self.class_of(it.value) == Some("RegExp"));
                if has_pattern || self.starts_with_string(arguments) {
                    // A pattern's groups are passed too.
                    let passed = Length { count: 3, or_more: has_pattern };
                    self.check_callback(
                        second,
                        name,
                        passed,
                        (!has_pattern).then_some((known, Kinds::STRING)),
                    );
                }
            }
            _ => {
                if let Some(count) = builtins::callback_arity(name) {
                    let doubt = (!self.is_likely_array(receiver)).then_some((known, Kinds::ARRAY));
                    self.check_callback(first, name, Length::exactly(count), doubt);
                }
            }
        }
    }

    pub(super) fn check_callback(
        &mut self,
        callback: Option<&Argument>,
        caller: &'a str,
        passed: Length,
        receiver: Option<(Type, Kinds)>,
    ) {
        if let Some(&Argument { value, span, is_many: false }) = callback
            && let Some(callback) = self.types.signature(self.known(value))
            && let arity = self.types[callback].arity()
            && !arity.allows(passed.count)
            && !passed.allows(arity.count)
            && self.may_warn()
        {
            self.postponed.push(Postponed::Callback { callback, span, caller, passed, receiver });
        }
    }

    pub(super) fn likely_gives_array(&self, method: Method, arguments: &[Argument]) -> bool {
        let (receiver, name) = (method.receiver.value, self.text(method.name.symbol));
        match (self.global_name(receiver), name) {
            (Some("Object"), "keys" | "values" | "entries") | (Some("Array"), "from" | "of") => {
                true
            }
            (_, "split") => {
                self.known(receiver).kinds == Kinds::STRING || self.starts_with_string(arguments)
            }
            (_, "sort" | "reverse") => self.is_likely_array(receiver),
            _ => {
                builtins::method_result(Kinds::ARRAY, name) == Kinds::ARRAY
                    && self.is_likely_array(receiver)
            }
        }
    }

    fn starts_with_string(&self, arguments: &[Argument]) -> bool {
        arguments
            .first()
            .is_some_and(|it| !it.is_many && self.known(it.value).kinds == Kinds::STRING)
    }

    fn is_likely_array(&self, value: Value) -> bool {
        self.known(value).kinds == Kinds::ARRAY
            || matches!(self.values[value].role, Role::LikelyArray)
    }

    fn class_of(&self, value: Value) -> Option<&'a str> {
        match self.values[value].role {
            Role::Instance(class) => Some(self.text(class)),
            _ => None,
        }
    }
}
