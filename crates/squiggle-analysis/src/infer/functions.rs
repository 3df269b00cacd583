//! The walk through a function.

use squiggle_syntax::ast::{Function, Rest};

use super::patterns::OnMismatch;
use super::values::Value;
use super::{Context, Position, Walker};
use crate::Kinds;
use crate::types::Type;

/// Who can call a function.
#[derive(Clone, Copy)]
pub(super) enum Callers<'a> {
    Unknown,
    /// Only the calls written in this module.
    Seen,
    /// Only a built-in method, with arguments of these types.
    Passing(&'a [Type]),
}

impl<'a> Walker<'a> {
    pub(super) fn closure(&mut self, function: &'a Function, callers: Callers) -> Value {
        let known = self.types.function(function);
        self.function(function, known, callers);
        self.values.add(known, function.span)
    }

    pub(super) fn function(&mut self, function: &'a Function, known: Type, callers: Callers) {
        let Some(signature) = self.types.signature(known) else { return };
        self.types.record(function.id, known);
        let context = Context {
            function: Some(signature),
            depth: self.context.depth + 1,
            in_try: false,
            is_muted: self.context.is_muted || !self.values.is_reachable,
            ..self.context
        };
        let outer = std::mem::replace(&mut self.context, context);
        let (mark, effects) = (self.values.mark(), self.effects);
        self.values.is_reachable = true;

        if let Some(name) = &function.name
            && self.bindings.of(name).is_some_and(|own| self.values.bound_to(own).is_none())
        {
            let value = self.values.add(known, name.span);
            self.bind(name, value);
        }
        if let Some(name) = &function.receiver {
            let value = self.value_of(Kinds::ANY, name.span);
            self.bind(name, value);
        }
        let outer_parameters = self.parameters.len();
        for (index, pattern) in function.parameters.iter().enumerate() {
            let variable = self.types[signature].parameters[index].variable;
            let passed = match callers {
                Callers::Unknown => Some(Type::UNKNOWN),
                Callers::Seen => None,
                Callers::Passing(types) => Some(types.get(index).copied().unwrap_or(Type::UNKNOWN)),
            };
            passed.inspect(|&passed| self.types.send(passed, variable));
            let known = Type { variable, ..passed.unwrap_or(Type::UNKNOWN) };
            let value = self.values.add(known, pattern.span);
            self.values[value].demand_depth = context.depth;
            self.pattern(pattern, value, OnMismatch::Throw);
            self.parameters.push((value, Kinds::NONE));
        }
        if let Some(Rest { name: Some(name), span }) = &function.rest {
            let known = self.types.list(Type::UNKNOWN, true);
            let value = self.values.add(known, *span);
            self.bind(name, value);
        }

        let value = self.expression_at(&function.body, Position::Tail);
        let mut result = Type::NEVER;
        if self.values.is_reachable {
            result = if function.is_async { self.awaited(value) } else { self.known(value) };
            for (index, &(value, looping)) in self.parameters[outer_parameters..].iter().enumerate()
            {
                let demand = self.demand(value);
                let parameter = &mut self.types[signature].parameters[index];
                parameter.demand = demand;
                parameter.is_accumulator = looping == Kinds::NUMBER && !self.values[value].decides;
            }
        }
        self.parameters.truncate(outer_parameters);
        let while_unfinished = std::mem::replace(&mut self.types[signature].result, result);
        self.types.send(result, while_unfinished.variable);
        self.types[signature].is_finished = true;

        self.values.undo(mark);
        (self.context, self.effects) = (outer, effects);
    }
}
