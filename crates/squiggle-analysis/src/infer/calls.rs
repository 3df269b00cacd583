//! Calls of functions and of constructors.

use squiggle_syntax::Span;
use squiggle_syntax::ast::{Expression, Item, Text};

use super::arguments::Argument;
use super::checks::Postponed;
use super::values::{Role, Value};
use super::{Context, Operand, Walker};
use crate::Kinds;
use crate::signatures::{Length, SignatureId};
use crate::types::Type;
use crate::warnings::{self, Need};

#[derive(Clone, Copy)]
pub(super) struct CallSite<'a> {
    pub callee: Operand,
    pub method: Option<Method>,
    /// What a `|>` puts before the arguments.
    pub first: Option<Operand>,
    pub arguments: &'a [Item],
    /// With the callee.
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(super) struct Method {
    pub receiver: Operand,
    pub name: Text,
}

impl<'a> Walker<'a> {
    pub(super) fn call(&mut self, site: CallSite<'a>) -> Value {
        self.effects += 1;
        let name = self.source.get(site.callee.span.range()).unwrap_or("");
        // A test's callback that is meant to fail.
        let expects_failure = name.ends_with("throws") || name.ends_with("rejects");
        let is_muted = self.context.is_muted || expects_failure;
        let arguments = self.within(Context { is_muted, ..self.context }, |walker| {
            walker.with_callback(site).unwrap_or_else(|| walker.items(site.arguments, site.first))
        });
        let signature = self.types.signature(self.known(site.callee.value));
        self.require(site.callee, Need::Callee);
        if name == "print"
            && !arguments.is_empty()
            && self.is_undeclared(site.callee.value)
            && self.may_warn()
        {
            self.warn(warnings::foreign_print(site.callee.span));
        }
        match (signature, site.method) {
            (Some(signature), _) => self.call_known(signature, site, &arguments),
            (None, Some(method)) => self.call_method(method, &arguments, site.span),
            (None, None) => self.value_of(Kinds::ANY, site.span),
        }
    }

    fn call_known(&mut self, callee: SignatureId, site: CallSite, arguments: &[Argument]) -> Value {
        let signature = &self.types[callee];
        let (arity, is_async, is_finished) =
            (signature.arity(), signature.is_async, signature.is_finished);
        let placed = arguments.iter().take_while(|argument| !argument.is_many).count();
        let is_wrong = match placed == arguments.len() {
            true => !arity.allows(placed),
            false => !arity.or_more && placed > arity.count,
        };
        if is_wrong && self.may_warn() {
            let warning =
                warnings::wrong_arity(self.source, site.callee.span, site.span, signature, placed);
            self.warn(warning);
        }
        self.types.free_parameters(callee, placed);
        let matched = &arguments[..placed.min(arity.count)];
        for (index, &Argument { value, span, .. }) in matched.iter().enumerate() {
            let known = self.known(value);
            self.types.send(known, self.types[callee].parameters[index].variable);
            if known.kinds != Kinds::ANY && !is_wrong && self.may_warn_about(value) {
                let name = site.callee.span;
                self.postponed.push(Postponed::Argument { callee, name, index, known, span });
            }
        }
        if self.context.function == Some(callee)
            && let Some(first) = self.parameters.len().checked_sub(arity.count)
        {
            for ((parameter, looping), argument) in self.parameters[first..].iter_mut().zip(matched)
            {
                let kinds = |value: Value| self.values[value].known.kinds;
                *looping = *looping | kinds(*parameter) | kinds(argument.value);
            }
        }
        if is_finished && !is_async {
            for (index, argument) in matched.iter().enumerate() {
                self.meet_demand(callee, index, argument);
            }
        }
        let result = self.types.returned(callee);
        self.values.is_reachable &= result.kinds != Kinds::NONE;
        let value = self.values.add(result, site.span);
        self.values[value].is_unshared = is_async;
        if !is_finished {
            self.values[value].role = Role::Awaiting(callee);
        }
        value
    }

    pub(super) fn construct(
        &mut self,
        constructor: &'a Expression,
        arguments: &'a [Item],
        span: Span,
    ) -> Value {
        self.effects += 1;
        let constructor = self.operand(constructor);
        let arguments = self.items(arguments, None);
        self.require(constructor, Need::Constructor);
        self.demand_constructor(constructor.value);
        if self.global_name(constructor.value) == Some("Promise") {
            self.check_callback(arguments.first(), "new Promise", Length::exactly(2), None);
        }
        let role = match self.values[constructor.value].role {
            Role::Global(class) => Role::Instance(class),
            _ => Role::Plain,
        };
        self.values.add_with_role(Type::of(!Kinds::PRIMITIVE), span, role)
    }

    fn is_undeclared(&self, value: Value) -> bool {
        matches!(self.values[value].role, Role::Global(name) if !self.unknown_names.is_vouched_for(name))
    }

    pub(super) fn global_name(&self, value: Value) -> Option<&'a str> {
        match self.values[value].role {
            Role::Global(name) => Some(self.text(name)),
            _ => None,
        }
    }
}
