//! Functions whose tail calls are turns of a loop.
//!
//! `def`s that call each other share one function, which loops over a `switch` of their bodies.

mod in_place;
mod next_turn;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use squiggle_analysis::{BindingId, Carried, Kinds, Loop, find_loops};
use squiggle_syntax::ast::{Function, NodeId, Operation, PatternKind};
use squiggle_syntax::{Span, Symbol};

use super::deferred::{Deferred, finished};
use super::functions::rest_name;
use super::subject::Subject;
use super::{Destination, Lowerer, Value};
use crate::js::{self, Atom, BinaryOp, NOWHERE};
use crate::runtime::Helper;

/// Where an argument is put.
pub struct Slot {
    pub variable: Atom,
    /// The parameter whose own variable this is.
    pub binding: Option<BindingId>,
    /// The state of a value that the loop hands on unfinished.
    pub state: Option<(Carried, Atom)>,
}

impl Slot {
    pub fn subject(&self) -> Subject {
        match self.state.clone() {
            Some((carried, state)) => {
                Subject::Deferred(Deferred { carried, variable: self.variable.clone(), state })
            }
            None => Subject::Plain(Value::fixed(js::variable(&self.variable), Kinds::ANY)),
        }
    }
}

struct Member {
    slots: Vec<Slot>,
    symbol: Option<Symbol>,
}

pub struct Looping<'a> {
    plan: Loop<'a>,
    members: Vec<Member>,
    /// Says which member runs next, if there are several.
    next: Option<Atom>,
    /// Holds the `and` or `or` of an earlier turn that has yet to check the result.
    unchecked: Option<(Atom, &'a Operation)>,
}

/// The loops among the `def`s of a block.
#[derive(Default)]
pub struct Definitions<'a> {
    /// Each with the name of its shared function, if it has several members.
    loops: Vec<(Option<Loop<'a>>, Option<Atom>)>,
    /// By function: its loop, and its place among the members.
    members: FxHashMap<NodeId, (usize, usize)>,
}

fn slot_count(function: &Function) -> usize {
    function.parameters.len()
        + rest_name(function).iter().count()
        + function.receiver.iter().count()
}

impl<'a> Lowerer<'a> {
    pub(super) fn plan_definitions(&mut self, functions: &[&'a Function]) -> Definitions<'a> {
        let mut definitions = Definitions::default();
        if functions.is_empty() {
            return definitions;
        }
        for (index, plan) in find_loops(functions, self.bindings).into_iter().enumerate() {
            let members = plan.members.iter().enumerate();
            definitions.members.extend(members.map(|(place, member)| (member.id, (index, place))));
            let names = plan.members.iter().take(2).filter_map(|member| member.name);
            let hint = names.map(|name| self.text(name.symbol)).collect::<Vec<_>>().join("_");
            let shared = (plan.members.len() > 1).then(|| self.names.shared(&hint));
            definitions.loops.push((Some(plan), shared));
        }
        definitions
    }

    pub(super) fn definition(&mut self, function: &'a Function, definitions: &mut Definitions<'a>) {
        let Some(name) = &function.name else { return };
        let (symbol, holder) = (Some(name.symbol), Some(self.binding(name)));
        let found = definitions.members.get(&function.id);
        let mut finished_group = None;
        let lowered = match found.map(|&(index, place)| (&mut definitions.loops[index], place)) {
            Some(((slot @ Some(_), Some(shared)), place)) => {
                let size = slot.as_ref().map_or(0, |plan| plan.members.len());
                finished_group =
                    slot.take_if(|_| place + 1 == size).map(|plan| (plan, shared.clone()));
                let tag = self.member_tag(function, place, size);
                self.entry(function, shared, tag)
            }
            own => {
                self.function(function, symbol, holder, own.and_then(|((plan, _), _)| plan.take()))
            }
        };
        let variable = self.name_of(name);
        self.emit(js::function_declaration(variable, js::at(name.span), lowered));
        if let Some((plan, shared)) = finished_group {
            let lowered = self.shared_loop(plan);
            self.emit(js::blank_line());
            self.emit(js::function_declaration(shared, NOWHERE, lowered));
        }
    }

    /// Names read better, but only numbers get a jump table.
    fn member_tag(&mut self, member: &Function, place: usize, size: usize) -> js::Expression {
        match member.name {
            Some(name) if size <= 4 => js::string(self.names.atom(name.symbol)),
            _ => js::count(place),
        }
    }

    /// What the rest of the program calls, for a member of a shared loop.
    fn entry(
        &mut self,
        function: &Function,
        shared: &Atom,
        tag: js::Expression,
    ) -> Box<swc_ecma_ast::Function> {
        self.function_scope(function.span, function.is_async, |this| {
            let variables: Vec<_> =
                (0..slot_count(function)).map(|_| this.names.temporary("")).collect();
            let (symbol, holder) =
                function.name.map(|name| (name.symbol, this.binding(&name))).unzip();
            let parameters = this.enter(function, symbol, holder, &variables, false);
            let arguments = std::iter::once(tag).chain(variables.iter().map(js::variable));
            this.emit(js::returning(
                js::call(js::variable(shared), arguments),
                js::at(function.span),
            ));
            parameters
        })
    }

    fn shared_loop(&mut self, plan: Loop<'a>) -> Box<swc_ecma_ast::Function> {
        let functions = plan.members.clone();
        let span = functions[0].span.to(functions[functions.len() - 1].span);
        self.function_scope(span, functions[0].is_async, |this| {
            let next = this.names.temporary("next");
            let width = functions.iter().map(|member| slot_count(member)).max().unwrap_or(0);
            let variables: Vec<_> = (0..width).map(|_| this.names.temporary("")).collect();
            let slot =
                |variable: &Atom| Slot { variable: variable.clone(), binding: None, state: None };
            let member = |function: &&Function| Member {
                slots: variables[..slot_count(function)].iter().map(slot).collect(),
                symbol: function.name.map(|name| name.symbol),
            };
            let looping =
                this.begin_loop(plan, functions.iter().map(member).collect(), Some(next.clone()));

            let case = |(place, function): (usize, &&'a Function)| {
                let slots = &looping.members[place].slots;
                let (body, ()) = this.scoped(function.span, |this| this.body(function, slots));
                (this.member_tag(function, place, functions.len()), body)
            };
            let cases = functions.iter().enumerate().map(case).collect();
            this.emit(js::forever(vec![js::switch(js::variable(&next), cases)]));
            std::iter::once(next)
                .chain(variables)
                .map(|name| js::parameter(name, NOWHERE))
                .collect()
        })
    }

    pub(super) fn self_loop(&mut self, plan: Loop<'a>, slots: Vec<Slot>, symbol: Option<Symbol>) {
        let function = plan.members[0];
        // Tail calls assign to them, wherever those stand.
        slots.iter().filter_map(|slot| slot.binding).for_each(|binding| self.names.pin(binding));
        let looping = self.begin_loop(plan, vec![Member { slots, symbol }], None);
        let (mut body, ()) = self.collect(|this| this.body(function, &looping.members[0].slots));
        body.pop_if(|last| last.is_continue_stmt());
        self.emit(js::forever(body));
    }

    /// Declares what lasts from one turn to the next.
    fn begin_loop(
        &mut self,
        plan: Loop<'a>,
        mut members: Vec<Member>,
        next: Option<Atom>,
    ) -> Rc<Looping<'a>> {
        for (place, (member, function)) in members.iter_mut().zip(&plan.members).enumerate() {
            for (position, (slot, parameter)) in
                member.slots.iter_mut().zip(&function.parameters).enumerate()
            {
                let Some(carried) = plan.carried(place, position).filter(|_| self.options.optimize)
                else {
                    continue;
                };
                let hint = match &parameter.kind {
                    PatternKind::Name(name) => self.text(name.symbol),
                    _ => "argument",
                };
                let state = self.state_variable(carried, hint);
                self.emit(js::mutable(state.clone(), Some(finished(carried)), NOWHERE));
                slot.state = Some((carried, state));
            }
        }
        let doubtful = plan.calls.iter().find_map(|call| self.owed_check(call));
        let unchecked = doubtful.map(|logic| (self.names.temporary("operator"), logic));
        if let Some((variable, _)) = &unchecked {
            self.emit(js::mutable(variable.clone(), None, NOWHERE));
        }
        let looping = Rc::new(Looping { plan, members, next, unchecked });
        self.looping = Some(looping.clone());
        looping
    }

    fn owed_check(&self, call: &squiggle_analysis::TailCall<'a>) -> Option<&'a Operation> {
        call.checked_by.filter(|_| !self.facts.kinds(call.expression.id).is_within(Kinds::BOOLEAN))
    }

    pub(super) fn bind_slot(&mut self, binding: BindingId, slot: &Slot) {
        match slot.subject() {
            Subject::Deferred(deferred) if slot.binding.is_some() => {
                self.deferred.insert(binding, deferred);
            }
            Subject::Deferred(Deferred { carried, variable, state }) => {
                self.defer(binding, carried, js::variable(&variable), js::variable(&state));
            }
            _ if slot.binding.is_some() => {}
            subject => self.bind(binding, subject),
        }
    }

    /// Whether a tail call hands on this `...rest`, which is then not copied.
    pub(super) fn is_passed_on(&self, rest: BindingId) -> bool {
        self.options.optimize
            && self
                .looping
                .as_ref()
                .is_some_and(|looping| looping.plan.passed_rests.contains(&rest))
    }

    fn unchecked(&self) -> Option<(Atom, Span)> {
        let (variable, logic) = self.looping.as_ref()?.unchecked.as_ref()?;
        Some((variable.clone(), logic.operator_span))
    }

    pub(super) fn checks_on_return(&self, destination: &Destination) -> bool {
        matches!(destination, Destination::Return(logic) if logic.is_some() || self.unchecked().is_some())
    }

    pub(super) fn check_for_earlier_turn(&mut self, result: &mut Value) {
        let Some((operator, span)) = self.unchecked().filter(|_| !result.is(Kinds::BOOLEAN)) else {
            return;
        };
        self.fix(result, "");
        let is_other = js::is_not_of_type(result.repeat(), "boolean");
        let test = js::binary(js::variable(&operator), BinaryOp::LogicalAnd, is_other);
        self.fail_if(test, Helper::NotBoolean, span, [js::variable(&operator), result.repeat()]);
    }
}
