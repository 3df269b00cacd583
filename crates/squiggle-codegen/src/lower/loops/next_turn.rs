//! A tail call: the arguments go into the callee's slots, and the loop goes round.

use squiggle_analysis::{Carried, Kinds, TailCall, makes_record};
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Expression, ExpressionKind, Function};

use super::{Looping, Slot};
use crate::js::{self, Atom};
use crate::lower::deferred::finished;
use crate::lower::functions::rest_name;
use crate::lower::literals::{into_list, purity_of};
use crate::lower::{Destination, Lowerer, Value};
use crate::runtime::Helper;

/// The value for a slot, and for its state. `None` where the slot keeps what it has.
type Filling = Option<(Value, Option<js::Expression>)>;

impl<'a> Lowerer<'a> {
    /// Lowers a returned expression if it is a tail call, or logic that ends in one.
    pub(in crate::lower) fn deliver_to_loop(
        &mut self,
        expression: &'a Expression,
        destination: &Destination<'a>,
    ) -> bool {
        let Some(looping) = self.looping.clone() else { return false };
        match (looping.plan.call_at(expression), &expression.kind) {
            (Some(call), _) => self.next_turn(&looping, call),
            (None, ExpressionKind::Binary { first, rest })
                if looping.plan.leads_to_call(expression) =>
            {
                self.return_logic(first, rest, expression.span, destination);
            }
            _ => return false,
        }
        true
    }

    fn next_turn(&mut self, looping: &Looping<'a>, call: &TailCall<'a>) {
        let function = looping.plan.members[call.callee];
        let slots = &looping.members[call.callee].slots;
        let spreads = call.spreads();
        let mut fillings = if spreads {
            self.spread_fillings(looping, call)
        } else {
            self.fillings(call, function, slots)
        };
        if function.receiver.is_some() {
            fillings.push(Some((Value::undefined(), None)));
        }

        // A slot that a later argument reads is filled after that one.
        let mut delayed: Vec<(&Atom, Value)> = Vec::new();
        for (position, (slot, filling)) in slots.iter().zip(fillings).enumerate() {
            let Some((value, state)) = filling else { continue };
            let later = call.argument(position + 1).filter(|_| !spreads);
            let later = later.map(|next| Span::new(next.span.start, call.expression.span.end));
            let is_needed = slot
                .binding
                .zip(later)
                .is_some_and(|(binding, later)| self.bindings[binding].is_read_in(later));
            let state = slot.state.as_ref().map(|(carried, variable)| {
                (variable, Value::fixed(state.unwrap_or_else(|| finished(*carried)), Kinds::ANY))
            });
            for (variable, mut value) in std::iter::once((&slot.variable, value)).chain(state) {
                if !is_needed {
                    self.emit(js::assign(variable, value.code));
                    continue;
                }
                if !value.code.is_lit()
                    && (value.has_effect() || self.reads_other_slot(call, slots, position))
                {
                    self.copy(&mut value, variable);
                }
                delayed.push((variable, value));
            }
        }
        for (variable, value) in delayed {
            self.emit(js::assign(variable, value.code));
        }

        if let Some(((variable, _), logic)) = looping.unchecked.as_ref().zip(self.owed_check(call))
        {
            self.emit(js::assign(variable, js::string(logic.operator.text().into())));
        }
        if let Some(next) = &looping.next {
            let tag = self.member_tag(function, call.callee, looping.members.len());
            self.emit(js::assign(next, tag));
        }
        self.emit(js::continue_loop(js::at(call.expression.span)));
    }

    fn reads_other_slot(&self, call: &TailCall, slots: &[Slot], position: usize) -> bool {
        // Looking at each slot for each argument must not take quadratic time.
        const MOST_SLOTS: usize = 16;
        let Some(argument) = call.argument(position).filter(|_| slots.len() <= MOST_SLOTS) else {
            return true;
        };
        let others = slots.iter().enumerate().filter(|&(index, _)| index != position);
        others
            .filter_map(|(_, slot)| slot.binding)
            .any(|other| self.bindings[other].is_read_in(argument.span))
    }

    /// All that stands before the last `|>`.
    fn piped_value(&mut self, call: &TailCall<'a>) -> Option<Value> {
        match &call.expression.kind {
            ExpressionKind::Binary { first, rest } if call.piped => {
                Some(self.binary(first, &rest[..rest.len() - 1], call.expression.span))
            }
            _ => None,
        }
    }

    fn fillings(
        &mut self,
        call: &TailCall<'a>,
        function: &Function,
        slots: &[Slot],
    ) -> Vec<Filling> {
        let (plain, has_rest) = (function.parameters.len(), rest_name(function).is_some());
        let count = call.call.arguments.len() + usize::from(call.piped);
        let start = self.held.len();
        let mut states = Vec::new();
        let mut handed_on = Vec::new();
        for position in 0..count {
            let slot = slots.get(position).filter(|_| position < plain);
            let is_done = slot.is_some_and(|slot| self.update_in_place(call, position, slot));
            let own = slot.and_then(|slot| slot.binding);
            let passed =
                call.argument(position).and_then(|argument| self.bindings.named_by(argument));
            let is_kept = is_done || (own.is_some() && own == passed);
            let (value, state) = match call.argument(position) {
                _ if is_done => (Value::undefined(), None),
                Some(argument) => self.argument(argument, slot, &mut handed_on),
                None => (self.piped_value(call).unwrap_or_else(Value::undefined), None),
            };
            self.hold(value);
            states.push((!is_kept).then_some(state));
        }
        let mut values = self.take_values(start);
        let mut extra = values.split_off(plain);
        if !has_rest && extra.iter().any(Value::has_effect) {
            values.iter_mut().chain(&mut extra).for_each(|value| self.settle(value));
        }

        let filling = |(value, state): (Value, Option<_>)| Some((value, state?));
        let mut fillings: Vec<Filling> = values.into_iter().zip(states).map(filling).collect();
        if has_rest {
            let purity = purity_of(&extra);
            let rest = js::freeze(js::array_of(extra.into_iter().map(|value| value.code)));
            fillings.push(Some((Value::computed(rest, purity, Kinds::ARRAY), None)));
        }
        fillings
    }

    /// Leaves a value unfinished if its slot can take it so.
    fn argument(
        &mut self,
        argument: &'a Expression,
        slot: Option<&Slot>,
        handed_on: &mut Vec<Atom>,
    ) -> (Value, Option<js::Expression>) {
        let Some(&(carried, _)) = slot.and_then(|slot| slot.state.as_ref()) else {
            return (self.value(argument), None);
        };
        match self.deferred_named(argument) {
            // Two slots would each finish it, and get two arrays.
            Some(deferred)
                if deferred.carried == carried && !handed_on.contains(&deferred.variable) =>
            {
                handed_on.push(deferred.variable.clone());
                let value = Value::fixed(js::variable(&deferred.variable), Kinds::ANY);
                (value, Some(js::variable(&deferred.state)))
            }
            None if carried == Carried::Record
                && makes_record(argument)
                && !argument.is_update() =>
            {
                (self.unseen(argument), Some(js::boolean(true)))
            }
            _ => (self.value(argument), None),
        }
    }

    /// With a spread, the number of arguments is known only at run time.
    fn spread_fillings(&mut self, looping: &Looping<'a>, call: &TailCall<'a>) -> Vec<Filling> {
        let function = looping.plan.members[call.callee];
        let mut piped = self.piped_value(call);
        piped.iter_mut().for_each(|value| self.settle(value));
        let values = self.item_values(call.call.arguments);
        let mut list = into_list(call.call.arguments, values);
        list.splice(..0, piped.map(|value| js::plain(value.code)));
        let all = self.fixed(Value::effect(js::array(list, false), Kinds::ARRAY), "arguments");

        let (symbol, span) = (looping.members[call.callee].symbol, call.call.span);
        self.check_arity(function, symbol, all.repeat(), span);
        let plain = function.parameters.len();
        let rest = rest_name(function)
            .map(|_| js::freeze(self.helper(Helper::Rest, span, [all.repeat(), js::count(plain)])));
        let items = (0..plain).map(|index| js::item(all.repeat(), js::count(index)));
        items.chain(rest).map(|code| Some((Value::effect(code, Kinds::ANY), None))).collect()
    }
}
