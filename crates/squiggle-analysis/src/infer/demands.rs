//! What a function demands of its parameters.
//!
//! The kinds are those that a parameter has been narrowed to when the function returns. Keys and
//! items count only where they are read on every path.

use squiggle_syntax::Span;

use super::Walker;
use super::arguments::Argument;
use super::values::{Cell, Value};
use crate::Kinds;
use crate::signatures::{Demand, Length, Part, SignatureId};
use crate::types::Type;

/// The most keys and items in one parameter's demand.
const MAX_PARTS: usize = 32;

/// One of the uses of a value, which form a list from the last to the first.
#[derive(Clone, Copy)]
pub(super) struct Use {
    previous: Option<u32>,
    kind: UseKind,
}

#[derive(Clone, Copy)]
enum UseKind {
    Read(Part, Value),
    Length(Length),
    Constructed,
    Passed(SignatureId, usize),
}

impl Walker<'_> {
    /// Tells whether the use is a demand.
    fn note_use(&mut self, value: Value, kind: UseKind) -> bool {
        let depth = self.values[value].demand_depth;
        let is_demand = depth != 0 && depth == self.context.depth;
        if is_demand {
            self.add_use(value, kind);
        }
        is_demand
    }

    fn add_use(&mut self, value: Value, kind: UseKind) {
        let previous = self.values[value].last_use.replace(self.uses.len() as u32);
        self.uses.push(Use { previous, kind });
    }

    /// A value that was read from inside another.
    pub(super) fn inside(&mut self, whole: Value, known: Option<Type>, span: Span) -> Value {
        let value = self.values.add(known.unwrap_or(Type::UNKNOWN), span);
        self.values[value].is_tested = known.is_some() && self.values[whole].is_tested;
        value
    }

    pub(super) fn part_of(
        &mut self,
        whole: Value,
        part: Part,
        known: Option<Type>,
        span: Span,
    ) -> Value {
        let value = self.inside(whole, known, span);
        if self.note_use(whole, UseKind::Read(part, value)) {
            self.values[value].demand_depth = self.context.depth;
        }
        value
    }

    pub(super) fn demand_length(&mut self, array: Value, length: Length) {
        self.note_use(array, UseKind::Length(length));
    }

    pub(super) fn demand_constructor(&mut self, value: Value) {
        self.add_use(value, UseKind::Constructed);
    }

    /// Goes on as if a call has returned, so that its argument was what the callee demands.
    pub(super) fn meet_demand(&mut self, callee: SignatureId, index: usize, argument: &Argument) {
        let demand = &self.types[callee].parameters[index].demand;
        let kinds = demand.kinds;
        let has_more = !demand.parts.is_empty() || demand.length.is_some() || demand.is_constructor;
        if self.known(argument.value).kinds.overlaps(kinds) {
            self.values.narrow(argument.value, Type::of(kinds), argument.span);
        }
        if has_more {
            self.note_use(argument.value, UseKind::Passed(callee, index));
        }
    }

    pub(super) fn demand(&self, parameter: Value) -> Demand {
        self.demand_within(parameter, &mut { MAX_PARTS })
    }

    fn demand_within(&self, value: Value, budget: &mut usize) -> Demand {
        let Cell { known, cause, last_use, .. } = self.values[value];
        let kinds = if known.kinds == Kinds::NONE { Kinds::ANY } else { known.kinds };
        let mut demand = Demand::of(kinds, cause);
        let use_at = |index: Option<u32>| index.map(|index| self.uses[index as usize]);
        let uses: Vec<Use> =
            std::iter::successors(use_at(last_use), |last| use_at(last.previous)).collect();
        for Use { kind, .. } in uses.into_iter().rev() {
            match kind {
                UseKind::Length(length) => demand.length = Some(length),
                UseKind::Constructed => demand.is_constructor = true,
                UseKind::Read(part, inner) if *budget > 0 => {
                    *budget -= 1;
                    let inner = self.demand_within(inner, budget);
                    demand.add(part, inner);
                }
                UseKind::Passed(callee, index) => {
                    let passed = &self.types[callee].parameters[index].demand;
                    if let Some(left) = budget.checked_sub(passed.size()) {
                        *budget = left;
                        demand.merge(passed.clone());
                    }
                }
                UseKind::Read(..) => {}
            }
        }
        demand
    }
}

impl Demand {
    fn size(&self) -> usize {
        self.parts.iter().map(|(_, inner)| 1 + inner.size()).sum()
    }

    fn add(&mut self, part: Part, inner: Demand) {
        match self.parts.iter_mut().find(|(seen, _)| *seen == part) {
            Some((_, seen)) => seen.merge(inner),
            None => self.parts.push((part, inner)),
        }
    }

    fn merge(&mut self, other: Demand) {
        if self.kinds.overlaps(other.kinds) && !self.kinds.is_within(other.kinds) {
            (self.kinds, self.cause) = (self.kinds & other.kinds, other.cause);
        }
        self.is_constructor |= other.is_constructor;
        self.length = self.length.or(other.length);
        other.parts.into_iter().for_each(|(part, inner)| self.add(part, inner));
    }
}
