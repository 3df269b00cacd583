//! Walks the places whose value a function returns.

use rustc_hash::{FxHashMap, FxHashSet};
use squiggle_syntax::ast::{
    BinaryOperator, Block, Expression, ExpressionKind, Function, NodeId, Operation, Pattern,
    PatternKind, Rest, StatementKind,
};

use super::TailCall;
use crate::{BindingId, Bindings, Call, piped_call};

#[derive(Default)]
pub struct Tails<'a> {
    /// Each callee is an index into the candidates.
    pub calls: Vec<TailCall<'a>>,
    /// The `and`, `or` and `??` chains on the way.
    pub logic: Vec<&'a Expression>,
    /// Each `...rest` on the way that follows an item, and that no closure reads.
    pub rests: FxHashSet<BindingId>,
}

pub fn find<'a>(
    caller: &'a Function,
    candidates: &[&'a Function],
    indexes: &FxHashMap<NodeId, usize>,
    bindings: &Bindings,
) -> Tails<'a> {
    let mut walk = Walk { caller, candidates, indexes, bindings, tails: Tails::default() };
    caller.parameters.iter().for_each(|parameter| walk.pattern(parameter));
    walk.expression(&caller.body, None);
    walk.tails
}

struct Walk<'a, 'b> {
    caller: &'a Function,
    candidates: &'b [&'a Function],
    indexes: &'b FxHashMap<NodeId, usize>,
    bindings: &'b Bindings,
    tails: Tails<'a>,
}

impl<'a> Walk<'a, '_> {
    fn expression(&mut self, expression: &'a Expression, checked_by: Option<&'a Operation>) {
        match &expression.kind {
            ExpressionKind::Group(inner) => self.expression(inner, checked_by),
            ExpressionKind::Do(block) => self.block(block, checked_by),
            ExpressionKind::If { branches, otherwise } => {
                branches.iter().for_each(|branch| self.block(&branch.body, checked_by));
                self.block(otherwise, checked_by);
            }
            ExpressionKind::Match(matching) => {
                for case in &matching.cases {
                    self.pattern(&case.pattern);
                    self.block(&case.body, checked_by);
                }
                matching.otherwise.iter().for_each(|block| self.block(block, checked_by));
            }
            ExpressionKind::Binary { rest, .. } => {
                let Some(last) = rest.last() else { return };
                let checked_by = match last.operator {
                    BinaryOperator::Pipe => {
                        return self.call(expression, piped_call(&last.operand), true, checked_by);
                    }
                    BinaryOperator::And | BinaryOperator::Or => Some(last),
                    BinaryOperator::Coalesce => checked_by,
                    _ => return,
                };
                self.tails.logic.push(expression);
                self.expression(&last.operand, checked_by);
            }
            _ => {
                if let Some(call) = Call::ending(expression) {
                    self.call(expression, call, false, checked_by);
                }
            }
        }
    }

    fn block(&mut self, block: &'a Block, checked_by: Option<&'a Operation>) {
        for statement in &block.statements {
            if let StatementKind::Let { pattern, .. } = &statement.kind {
                self.pattern(pattern);
            }
        }
        self.expression(&block.value, checked_by);
    }

    fn pattern(&mut self, pattern: &Pattern) {
        let PatternKind::Array { items, rest } = &pattern.kind else { return };
        items.iter().for_each(|item| self.pattern(item));
        if let Some(Rest { name: Some(name), .. }) = rest
            && let Some(binding) = self.bindings.of(name)
            && !items.is_empty()
            && !self.bindings[binding].captured
        {
            self.tails.rests.insert(binding);
        }
    }

    fn call(
        &mut self,
        expression: &'a Expression,
        call: Call<'a>,
        piped: bool,
        checked_by: Option<&'a Operation>,
    ) {
        let Some(binding) = self.bindings.named_by(call.base).filter(|_| call.links.is_empty())
        else {
            return;
        };
        let Some(&callee) = self.bindings[binding].function.and_then(|id| self.indexes.get(&id))
        else {
            return;
        };
        let function = self.candidates[callee];
        // The call of an async function gives a promise, which is not what its body gives.
        let gives_same = function.is_async == self.caller.is_async
            && !(function.is_async && checked_by.is_some());
        let count = call.arguments.len() + usize::from(piped);
        let may_fit = call.arguments.iter().any(|argument| argument.spread.is_some())
            || function.accepts(count);
        if gives_same && may_fit {
            self.tails.calls.push(TailCall { expression, call, piped, callee, checked_by });
        }
    }
}
