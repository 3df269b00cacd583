//! Runs the first of several arms that fits, for `if` and `match`.
//!
//! Arms are written one after another, each leaving by `return` or `break`. That stays flat for any
//! number of them. Where there are few, the `break`s then become `else`s.

use std::cell::Cell;

use swc_ecma_ast::{IfStmt, SwitchCase, SwitchStmt};

use super::{Destination, Lowerer};
use crate::js::{self, Atom, NOWHERE, Stmt};

/// An `else if` nests, and engines recurse over nesting.
const MOST_ELSES: usize = 12;
const DEEPEST_ELSE: usize = 40;

pub struct Arms<'a, 'b> {
    pub destination: &'b Destination<'a>,
    /// `None` if each arm returns.
    label: Option<Atom>,
    breaks: Cell<usize>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn alternatives(
        &mut self,
        destination: &Destination<'a>,
        lower: impl FnOnce(&mut Self, &Arms<'a, '_>),
    ) {
        let breaks = Cell::new(0);
        if let Destination::Return(_) = destination {
            return lower(self, &Arms { destination, label: None, breaks });
        }
        self.label_depth += 1;
        let label: Atom = match self.label_depth {
            1 => "done".into(),
            depth => format!("done{depth}").into(),
        };
        let arms = Arms { destination, label: Some(label.clone()), breaks };
        let (mut statements, ()) = self.collect(|this| lower(this, &arms));
        self.label_depth -= 1;

        let elses = if self.names.scope_depth() < DEEPEST_ELSE { MOST_ELSES } else { 0 };
        let mut rewriter = Rewriter { label: &label, breaks: arms.breaks.get(), elses };
        if rewriter.breaks <= elses || statements.iter().any(Stmt::is_switch) {
            rewriter.at_end(&mut statements);
        }
        if rewriter.breaks == 0 {
            self.emit_all(statements);
        } else {
            self.emit(js::labeled(label, statements));
        }
    }

    /// Ends an arm, so that the later ones do not run.
    pub(super) fn leave(&mut self, arms: &Arms) {
        if let Some(label) = &arms.label
            && !js::always_leaves(&self.statements)
        {
            arms.breaks.set(arms.breaks.get() + 1);
            self.emit(js::break_out(Some(label)));
        }
    }
}

struct Rewriter<'a> {
    label: &'a Atom,
    /// How many are left.
    breaks: usize,
    /// How many more may be made.
    elses: usize,
}

impl Rewriter<'_> {
    fn ends_in_break(&self, statement: &Stmt) -> bool {
        match statement {
            Stmt::Break(exit) => exit.label.as_ref().is_some_and(|label| label.sym == *self.label),
            Stmt::Block(block) => block.stmts.last().is_some_and(|last| self.ends_in_break(last)),
            _ => false,
        }
    }

    /// Whether what follows the statement can move into an `else` or a `default` of it.
    fn can_take_rest(&self, statement: &Stmt) -> bool {
        match statement {
            Stmt::If(IfStmt { cons, alt: None, .. }) => self.ends_in_break(cons),
            Stmt::Switch(switch) => {
                let ends = || switch.cases.iter().filter_map(|case| case.cons.last());
                ends().any(|end| self.ends_in_break(end)) && !ends().any(falls_out_of_switch)
            }
            _ => false,
        }
    }

    /// Removes `break`s from statements whose end is the end of the labelled block.
    fn at_end(&mut self, statements: &mut Vec<Stmt>) {
        if statements.pop_if(|last| last.is_break_stmt() && self.ends_in_break(last)).is_some() {
            self.breaks -= 1;
        }
        if self.breaks == 0 {
            return;
        }
        let mut rest = Vec::new();
        if self.elses > 0
            && let Some(index) =
                statements.iter().position(|statement| self.can_take_rest(statement))
        {
            self.elses -= 1;
            rest = statements.split_off(index + 1);
            self.at_end(&mut rest);
        }
        match statements.pop() {
            Some(Stmt::If(IfStmt { test, cons, alt: None, .. })) => {
                let mut body = js::unbraced(*cons);
                self.at_end(&mut body);
                statements.push(js::if_else(test, body, rest));
            }
            Some(Stmt::Switch(mut switch)) => {
                self.switch_at_end(&mut switch, rest);
                statements.push(switch.into());
            }
            last => statements.extend(last),
        }
    }

    fn switch_at_end(&mut self, switch: &mut SwitchStmt, rest: Vec<Stmt>) {
        for case in &mut switch.cases {
            let body = match &mut case.cons[..] {
                [Stmt::Block(block)] => &mut block.stmts,
                _ => &mut case.cons,
            };
            if let Some(last) =
                body.last_mut().filter(|last| last.is_break_stmt() && self.ends_in_break(last))
            {
                *last = js::break_out(None);
                self.breaks -= 1;
            }
        }
        if !rest.is_empty() {
            let cons = if js::declares(&rest) { vec![js::block(rest)] } else { rest };
            switch.cases.push(SwitchCase { span: NOWHERE, test: None, cons });
        }
    }
}

fn falls_out_of_switch(end_of_case: &Stmt) -> bool {
    match end_of_case {
        Stmt::Break(exit) => exit.label.is_none(),
        Stmt::Block(block) => block.stmts.last().is_some_and(falls_out_of_switch),
        _ => false,
    }
}
