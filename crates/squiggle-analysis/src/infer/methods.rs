//! Calls of the methods of strings, numbers and arrays.

use squiggle_syntax::Span;
use squiggle_syntax::ast::{ExpressionKind, Function};

use super::arguments::{Argument, Arguments};
use super::calls::{CallSite, Method};
use super::functions::Callers;
use super::values::{Role, Value};
use super::{Operand, Walker};
use crate::flow::Variable;
use crate::types::Type;
use crate::{Kinds, builtins, warnings};

impl<'a> Walker<'a> {
    /// Walks the arguments, if the first is a function that only an array's own method can call.
    pub(super) fn with_callback(&mut self, site: CallSite<'a>) -> Option<Arguments> {
        let Method { receiver, name } = site.method.filter(|_| site.first.is_none())?;
        let (callback, others) = site.arguments.split_first()?;
        let ExpressionKind::Function(function) = &callback.value.kind else { return None };
        let arity = builtins::callback_arity(self.text(name.symbol))?;
        if callback.spread.is_some() || function.name.is_some() {
            return None;
        }
        if !ignores_last(function, arity) {
            self.values[receiver.value].is_unshared = false;
        }
        let item = self.any_item(receiver.value).filter(|item| item.kinds != Kinds::NONE)?;
        let (index, array) = (Type::of(Kinds::NUMBER), self.known(receiver.value));
        let so_far = if arity == 4 { self.types.flow.variable() } else { Variable::FREE };
        let passed: &[Type] = match arity {
            2 => &[item, item],
            3 => &[item, index, array],
            _ => &[Type::held_by(so_far), item, index, array],
        };
        let value = self.closure(function, Callers::Passing(passed));
        self.record(callback.value.id, value);
        let first = Operand { value, node: callback.value.id, span: callback.value.span };
        let arguments = self.items(others, Some(first));
        if arity == 4 {
            let reduced = self.reduced(item, &arguments);
            self.types.send(reduced, so_far);
        }
        Some(arguments)
    }

    /// What `reduce` carries from one item to the next, and gives in the end.
    fn reduced(&mut self, item: Type, arguments: &[Argument]) -> Type {
        let (callback, start) = match arguments {
            _ if arguments.iter().any(|argument| argument.is_many) => return Type::UNKNOWN,
            [] => return Type::UNKNOWN,
            [callback] => (callback, item),
            [callback, start, ..] => (callback, self.known(start.value)),
        };
        let callback = self.types.signature(self.known(callback.value));
        let step = callback.map_or(Type::UNKNOWN, |callback| self.types.returned(callback));
        self.types.join(start, step)
    }

    pub(super) fn call_method(
        &mut self,
        method: Method,
        arguments: &[Argument],
        span: Span,
    ) -> Value {
        let (receiver, name) = (method.receiver.value, self.text(method.name.symbol));
        self.check_method_callback(method, arguments);
        self.check_frozen(method);
        if matches!(name, "reduce" | "reduceRight")
            && let Some(item) = self.any_item(receiver)
        {
            let known = self.reduced(item, arguments);
            return self.values.add(known, span);
        }
        let result = builtins::method_result(Kinds::ARRAY, name);
        if result != Kinds::ANY
            && let Some(item) = self.any_item(receiver)
        {
            return match result {
                // `concat` copies the holes of its arguments.
                Kinds::ARRAY if name != "concat" => {
                    self.new_array(receiver, item, name, arguments, span)
                }
                _ => self.value_of(result, span),
            };
        }
        let known = self.known(receiver);
        let is_text = |first: &Argument| self.known(first.value).kinds == Kinds::STRING;
        let of_string = match builtins::defers_to_argument(name) {
            true if !arguments.first().is_some_and(|it| !it.is_many && is_text(it)) => Kinds::ANY,
            _ => builtins::method_result(Kinds::STRING, name),
        };
        if known.kinds == Kinds::STRING && of_string == Kinds::ARRAY {
            let pieces = self.types.list(Type::of(Kinds::STRING), false);
            return self.values.add_unshared(pieces, span);
        }
        let of_number = builtins::method_result(Kinds::NUMBER, name);
        let found = match of_string & of_number {
            Kinds::ANY => Type::UNKNOWN,
            _ => self.by_kind(known, &[(Kinds::STRING, of_string), (Kinds::NUMBER, of_number)]),
        };
        let is_likely_array = self.likely_gives_array(method, arguments);
        let role = if is_likely_array { Role::LikelyArray } else { Role::Plain };
        self.values.add_with_role(found, span, role)
    }

    fn new_array(
        &mut self,
        receiver: Value,
        item: Type,
        method: &str,
        arguments: &[Argument],
        span: Span,
    ) -> Value {
        let callback = arguments.first().filter(|first| !first.is_many);
        let callback = callback.and_then(|first| self.types.signature(self.known(first.value)));
        let is_unchanged = self.types.is_frozen(self.known(receiver))
            || callback.is_some_and(|callback| {
                let signature = &self.types[callback];
                signature.parameters.len() < 3 && signature.rest.is_none_or(|it| it.name.is_none())
            });
        let item = match (method, callback) {
            ("map", Some(callback)) if is_unchanged => self.types.returned(callback),
            ("filter", _) if is_unchanged => item,
            ("slice" | "toReversed" | "toSorted", _) => item,
            _ => Type::UNKNOWN,
        };
        let known = self.types.list(item, false);
        self.values.add_unshared(known, span)
    }

    fn check_frozen(&mut self, Method { receiver, name: key }: Method) {
        let (known, name) = (self.known(receiver.value), self.text(key.symbol));
        if known.kinds == Kinds::ARRAY
            && let Some(instead) = builtins::instead_of_changing(name)
            && self.types.is_frozen(known)
            && self.may_warn_about(receiver.value)
        {
            let is_short = self.types.tuple_length(known).is_some_and(|length| length < 2);
            if !(is_short && matches!(name, "sort" | "reverse")) {
                let cause = self.values[receiver.value].cause;
                self.warn(warnings::frozen_method(key.span, name, instead, cause));
            }
        }
    }
}

/// Whether a callback cannot get hold of the last of its arguments, which is the array.
fn ignores_last(function: &Function, arity: usize) -> bool {
    arity == 2
        || (function.parameters.len() < arity && function.rest.is_none_or(|it| it.name.is_none()))
}
