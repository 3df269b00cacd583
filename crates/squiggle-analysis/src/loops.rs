//! Finds the functions that tail calls turn into loops.

mod cycles;
mod tail_positions;

use rustc_hash::{FxHashMap, FxHashSet};
use squiggle_syntax::ast::{Expression, ExpressionKind, Function, NodeId, Operation, PatternKind};

use crate::{BindingId, Bindings, Call};

/// One function that calls itself in tail position, or several that call each other so.
#[derive(Debug, Default)]
pub struct Loop<'a> {
    /// In source order.
    pub members: Vec<&'a Function>,
    /// In source order.
    pub calls: Vec<TailCall<'a>>,
    /// The index of each call, by the id of its expression.
    call_indexes: FxHashMap<NodeId, usize>,
    /// The `and`, `or` and `??` chains whose last operand ends in one of the calls.
    logic: FxHashSet<NodeId>,
    /// The `...rest` of patterns that a call passes on as it is.
    pub passed_rests: FxHashSet<BindingId>,
    carried: FxHashMap<(usize, usize), Carried>,
}

#[derive(Clone, Debug)]
pub struct TailCall<'a> {
    pub expression: &'a Expression,
    pub call: Call<'a>,
    /// Whether a `|>` gives it a first argument.
    pub piped: bool,
    /// An index into [`Loop::members`].
    pub callee: usize,
    /// The nearest `and` or `or` around it, which still has to check the result.
    pub checked_by: Option<&'a Operation>,
}

/// What a loop hands to a parameter, where it pays to finish making that only if it is seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carried {
    /// The rest of an array.
    Rest,
    /// A new frozen object.
    Record,
}

impl<'a> Loop<'a> {
    pub fn call_at(&self, expression: &Expression) -> Option<&TailCall<'a>> {
        self.call_indexes.get(&expression.id).map(|&index| &self.calls[index])
    }

    pub fn leads_to_call(&self, logic: &Expression) -> bool {
        self.logic.contains(&logic.id)
    }

    pub fn carried(&self, member: usize, parameter: usize) -> Option<Carried> {
        self.carried.get(&(member, parameter)).copied()
    }

    /// Whether every call passes a parameter of a lone function on unchanged.
    pub fn keeps(&self, position: usize, parameter: BindingId, bindings: &Bindings) -> bool {
        let passes_on = |call: &TailCall| {
            !call.spreads()
                && call.argument(position).and_then(|argument| bindings.named_by(argument))
                    == Some(parameter)
        };
        position < self.members[0].parameters.len() && self.calls.iter().all(passes_on)
    }

    fn note_carried(&mut self, call: &TailCall, rests: &FxHashSet<BindingId>, bindings: &Bindings) {
        if call.spreads() {
            return;
        }
        for (position, parameter) in self.members[call.callee].parameters.iter().enumerate() {
            let is_captured = matches!(&parameter.kind, PatternKind::Name(name)
                if bindings.of(name).is_some_and(|binding| bindings[binding].captured));
            let Some(argument) = call.argument(position).filter(|_| !is_captured) else { continue };
            let rest = bindings.named_by(argument).filter(|binding| rests.contains(binding));
            if let Some(rest) = rest {
                self.passed_rests.insert(rest);
                self.carried.insert((call.callee, position), Carried::Rest);
            } else if makes_record(argument) {
                self.carried.entry((call.callee, position)).or_insert(Carried::Record);
            }
        }
    }
}

impl<'a> TailCall<'a> {
    pub fn spreads(&self) -> bool {
        self.call.arguments.iter().any(|argument| argument.spread.is_some())
    }

    /// The expression that gives a parameter its value, if one does alone. Not for a spread.
    pub fn argument(&self, position: usize) -> Option<&'a Expression> {
        match (position.checked_sub(usize::from(self.piped)), &self.expression.kind) {
            (Some(index), _) => self.call.arguments.get(index).map(|argument| &argument.value),
            (None, ExpressionKind::Binary { first, rest }) if rest.len() == 1 => Some(first),
            (None, _) => None,
        }
    }
}

/// Whether the value is a frozen object that the expression itself makes.
pub fn makes_record(expression: &Expression) -> bool {
    matches!(expression.ungrouped().kind, ExpressionKind::Object { frozen: true, .. })
        || expression.is_update()
}

/// The loops among the `def`s of one block, or in one `fn`.
pub fn find_loops<'a>(functions: &[&'a Function], bindings: &Bindings) -> Vec<Loop<'a>> {
    let indexes: FxHashMap<NodeId, usize> =
        functions.iter().enumerate().map(|(index, function)| (function.id, index)).collect();
    let tails: Vec<_> = functions
        .iter()
        .map(|function| tail_positions::find(function, functions, &indexes, bindings))
        .collect();
    if tails.iter().all(|tails| tails.calls.is_empty()) {
        return Vec::new();
    }
    let edges: Vec<Vec<usize>> =
        tails.iter().map(|tails| tails.calls.iter().map(|call| call.callee).collect()).collect();

    let build = |members: Vec<usize>| {
        let mut found = Loop {
            members: members.iter().map(|&member| functions[member]).collect(),
            ..Loop::default()
        };
        for tails in members.iter().map(|&member| &tails[member]) {
            let first = found.calls.len();
            for call in &tails.calls {
                let Ok(callee) = members.binary_search(&call.callee) else { continue };
                let call = TailCall { callee, ..call.clone() };
                found.note_carried(&call, &tails.rests, bindings);
                found.call_indexes.insert(call.expression.id, found.calls.len());
                found.calls.push(call);
            }
            let kept = &found.calls[first..];
            for logic in &tails.logic {
                let next =
                    kept.partition_point(|call| call.expression.span.start < logic.span.start);
                if kept.get(next).is_some_and(|call| logic.span.contains(call.expression.span)) {
                    found.logic.insert(logic.id);
                }
            }
        }
        found
    };
    cycles::find(&edges).into_iter().map(build).collect()
}
