//! `again(state ~ {key: value})` changes the record itself, while only the loop has seen it.

use squiggle_analysis::{Carried, TailCall, is_inherited};
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Entry, ExpressionKind, Key};

use super::Slot;
use crate::js::{self, Atom, NOWHERE};
use crate::lower::Lowerer;
use crate::runtime::Helper;

impl<'a> Lowerer<'a> {
    /// Fills the slot, if the argument is such an update and no other one reads the record.
    pub(super) fn update_in_place(
        &mut self,
        call: &TailCall<'a>,
        position: usize,
        slot: &Slot,
    ) -> bool {
        let Some((Carried::Record, is_draft)) = &slot.state else { return false };
        let Some((entries, span)) = self.changes_to_slot(call, position, slot) else {
            return false;
        };
        let Some(keys) =
            entries.iter().map(|entry| self.assignable_key(entry)).collect::<Option<Vec<_>>>()
        else {
            return false;
        };
        let mut values = self.entry_values(entries);
        values.iter_mut().zip(&keys).for_each(|(value, key)| self.fix(value, key));

        let record = || js::variable(&slot.variable);
        let assignments = keys.into_iter().zip(&values);
        let assignments = assignments.map(|(key, value)| {
            js::assign_member(record(), js::Key::Fixed(key), value.repeat(), NOWHERE)
        });
        let assignments = assignments.collect();

        let mut properties = self.properties(entries, values);
        properties.insert(0, js::spread_properties(record()));
        let copy = self.helper(Helper::Draft, span, [record(), js::object(properties, false)]);
        let is_open = js::not(js::builtin("Object", "isFrozen", [record()]));
        let first_time = vec![js::assign(&slot.variable, copy), js::assign(is_draft, is_open)];
        self.emit(js::if_else(js::variable(is_draft), assignments, first_time));
        true
    }

    /// The entries on the right of the `~`, and the operator.
    fn changes_to_slot(
        &self,
        call: &TailCall<'a>,
        position: usize,
        slot: &Slot,
    ) -> Option<(&'a [Entry], Span)> {
        let argument = call.argument(position).filter(|argument| argument.is_update())?;
        let ExpressionKind::Binary { first, rest } = &argument.ungrouped().kind else {
            return None;
        };
        let [operation] = &rest[..] else { return None };
        let ExpressionKind::Object { entries, .. } = &operation.operand.ungrouped().kind else {
            return None;
        };
        let record = &self.bindings
            [self.bindings.named_by(first).filter(|&named| Some(named) == slot.binding)?];
        let whole = call.expression.span;
        let others =
            [Span::new(whole.start, argument.span.start), Span::new(argument.span.end, whole.end)];
        (!others.into_iter().any(|span| record.is_read_in(span)))
            .then_some((entries, operation.operator_span))
    }

    fn assignable_key(&mut self, entry: &Entry) -> Option<Atom> {
        // A function takes its name from a literal's key, but not from an assignment.
        let is_function = matches!(entry.value.ungrouped().kind, ExpressionKind::Function(_));
        // Assigning to an inherited key could reach a setter, or a frozen `Object.prototype`.
        match entry.key {
            Key::Fixed(key) if !is_function && !is_inherited(self.text(key.symbol)) => {
                Some(self.names.atom(key.symbol))
            }
            _ => None,
        }
    }
}
