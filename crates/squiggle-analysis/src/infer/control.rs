//! The expressions that choose which code runs.

use squiggle_syntax::Span;
use squiggle_syntax::ast::{Block, Branch, Expression, ExpressionKind, Match, Operation};

use super::arguments::Arguments;
use super::patterns::OnMismatch;
use super::values::{Mark, Outcome, Value};
use super::{Context, Position, Walker};
use crate::Kinds;
use crate::types::Type;
use crate::warnings::{self, Need};

/// The paths from one point that meet again.
pub(super) struct Paths {
    start: Mark,
    outer: Context,
    outcome: Outcome,
    result: Type,
}

impl<'a> Walker<'a> {
    pub(super) fn fork(&mut self) -> Paths {
        let outer = self.context;
        self.context = Context { depth: outer.depth + 1, in_branch: true, ..outer };
        Paths { start: self.values.mark(), outer, outcome: Outcome::default(), result: Type::NEVER }
    }

    pub(super) fn end_path(&mut self, paths: &mut Paths, result: Type) {
        if self.values.is_reachable {
            paths.result = self.types.join(paths.result, result);
            self.values.end_path(paths.start, &mut paths.outcome);
        }
    }

    pub(super) fn meet(&mut self, paths: Paths, span: Span) -> Value {
        self.context = paths.outer;
        self.values.undo(paths.start);
        self.values.apply(&paths.outcome);
        self.values.add(paths.result, span)
    }

    fn end_with_block(&mut self, paths: &mut Paths, block: &'a Block, position: Position) {
        let value = self.block(block, position);
        self.end_path(paths, self.known(value));
    }

    fn condition(&mut self, condition: &'a Expression, need: Need<'a>) -> Value {
        let operand = self.tested(condition);
        self.require(operand, need);
        operand.value
    }

    pub(super) fn conditional(
        &mut self,
        branches: &'a [Branch],
        otherwise: &'a Block,
        position: Position,
        span: Span,
    ) -> Value {
        // The first condition runs on every path.
        let mut first = branches.first().map(|it| self.condition(&it.condition, Need::Condition));
        let mut paths = self.fork();
        for branch in branches {
            let condition =
                first.take().unwrap_or_else(|| self.condition(&branch.condition, Need::Condition));
            let mark = self.values.mark();
            self.values.assume(condition, true);
            self.end_with_block(&mut paths, &branch.body, position);
            self.values.undo(mark);
            self.values.assume(condition, false);
        }
        self.end_with_block(&mut paths, otherwise, position);
        self.meet(paths, span)
    }

    /// A chain of `or`, which `decisive` ends when true, or of `and`.
    pub(super) fn logical(
        &mut self,
        first: &'a Expression,
        rest: &'a [Operation],
        decisive: bool,
    ) -> Value {
        const BOOLEAN: Type = Type::of(Kinds::BOOLEAN);
        let need = Need::Operand(rest[0].operator);
        let span = first.span.to(rest[rest.len() - 1].operand.span);
        let mut condition = self.condition(first, need);
        let mut paths = self.fork();
        let (mut decided, mut undecided) = (Outcome::default(), Outcome::default());
        for next in rest.iter().map(Some).chain([None]) {
            let mark = self.values.mark();
            self.values.assume(condition, decisive);
            self.values.end_path(paths.start, &mut decided);
            self.end_path(&mut paths, BOOLEAN);
            self.values.undo(mark);
            self.values.assume(condition, !decisive);
            if let Some(operation) = next {
                condition = self.condition(&operation.operand, need);
                self.types.record(operation.id, BOOLEAN);
            }
        }
        self.values.end_path(paths.start, &mut undecided);
        self.end_path(&mut paths, BOOLEAN);
        self.meet(paths, span);
        if decisive {
            self.values.add_test(decided, undecided, span)
        } else {
            self.values.add_test(undecided, decided, span)
        }
    }

    pub(super) fn coalesce(&mut self, first: &'a Expression, rest: &'a [Operation]) -> Value {
        let mut last = self.operand(first);
        let mut paths = self.fork();
        for operation in rest {
            let mark = self.values.mark();
            self.values.narrow(last.value, Type::of(!Kinds::NULLISH), last.span);
            self.end_path(&mut paths, self.known(last.value));
            self.values.undo(mark);
            self.values.narrow(last.value, Type::of(Kinds::NULLISH), last.span);
            last = self.operand(&operation.operand);
            let so_far = self.types.join(paths.result, self.known(last.value));
            self.types.record(operation.id, so_far);
        }
        self.end_path(&mut paths, self.known(last.value));
        self.meet(paths, first.span.to(last.span))
    }

    pub(super) fn matching(&mut self, whole: &'a Match, position: Position, span: Span) -> Value {
        let context = Context { in_condition: true, ..self.context };
        let (subject, items) = self.within(context, |walker| walker.subject(&whole.subject));
        if self.may_warn() {
            warnings::report_unreachable_cases(whole, self.diagnostics);
            self.report_impossible_cases(whole, subject);
        }
        let mut paths = self.fork();
        for case in &whole.cases {
            let mark = self.values.mark();
            self.pattern_with_items(&case.pattern, subject, &items, OnMismatch::Skip);
            if let Some(guard) = &case.guard {
                let guard = self.condition(guard, Need::Condition);
                self.values.assume(guard, true);
            }
            self.end_with_block(&mut paths, &case.body, position);
            self.values.undo(mark);
            if case.guard.is_none() {
                self.exclude(&case.pattern, subject);
            }
        }
        match &whole.otherwise {
            Some(block) => self.end_with_block(&mut paths, block, position),
            None => self.effects += 1,
        }
        self.meet(paths, span)
    }

    /// For an array literal, also gives its items, so that what a case learns is learnt of them.
    fn subject(&mut self, subject: &'a Expression) -> (Value, Arguments) {
        match &subject.ungrouped().kind {
            ExpressionKind::Array { items, frozen: true }
                if items.iter().all(|item| item.spread.is_none()) =>
            {
                let items = self.items(items, None);
                let value = self.array(&items, true, subject.span);
                self.record(subject.id, value);
                self.record(subject.ungrouped().id, value);
                (value, items)
            }
            _ => (self.expression(subject), Arguments::new()),
        }
    }
}
