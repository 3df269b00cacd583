//! Where the value of an expression goes.

use squiggle_analysis::Kinds;
use squiggle_syntax::Span;
use squiggle_syntax::ast::Operation;
use swc_ecma_ast::{ExprStmt, IfStmt};

use super::{Lowerer, Value};
use crate::js::{self, Atom, Expr, NOWHERE, Stmt};

#[derive(Clone)]
pub enum Destination<'a> {
    /// With the `and` or `or` that must first find it to be a boolean.
    Return(Option<&'a Operation>),
    Assign(Atom),
    Discard,
}

impl<'a> Lowerer<'a> {
    pub(super) fn put(&mut self, mut value: Value, destination: &Destination, span: Span) {
        match destination {
            Destination::Return(checked_by) => {
                match checked_by {
                    Some(logic) => {
                        self.check_boolean(&mut value, logic.operator.text(), logic.operator_span);
                    }
                    None => self.check_for_earlier_turn(&mut value),
                }
                self.emit(js::returning(value.code, js::at(span)));
            }
            Destination::Assign(name) => self.emit(js::assign(name, value.code)),
            Destination::Discard if value.has_effect() => self.emit(js::evaluate(value.code)),
            Destination::Discard => {}
        }
    }

    /// The value that `deliver` gives to its destination.
    pub(super) fn delivered(&mut self, deliver: impl FnOnce(&mut Self, &Destination<'a>)) -> Value {
        let name = self.names.temporary("result");
        let mark = self.names.mark();
        match self.deliver_to(&name, NOWHERE, deliver) {
            Some(code) => {
                self.names.release(mark);
                Value::effect(code, Kinds::ANY)
            }
            None => Value::fixed(js::variable(&name), Kinds::ANY),
        }
    }

    /// Declares a variable and delivers to it, unless one expression can do the assigning. That
    /// expression is then given back, and nothing is declared.
    pub(super) fn deliver_to(
        &mut self,
        name: &Atom,
        place: js::Place,
        deliver: impl FnOnce(&mut Self, &Destination<'a>),
    ) -> Option<js::Expression> {
        let (mut statements, ()) =
            self.collect(|this| deliver(this, &Destination::Assign(name.clone())));
        let code = statements.pop_if(|last| only_assigns(last, name)).and_then(assigned_value);
        if code.is_none() {
            self.emit(js::mutable(name.clone(), None, place));
        }
        self.emit_all(statements);
        code
    }
}

fn only_assigns(statement: &Stmt, name: &Atom) -> bool {
    match statement {
        Stmt::Expr(ExprStmt { expr, .. }) => matches!(&**expr, Expr::Assign(assign)
            if assign.left.as_ident().is_some_and(|target| target.sym == *name)),
        Stmt::Block(block) => matches!(&block.stmts[..], [only] if only_assigns(only, name)),
        Stmt::If(IfStmt { cons, alt: Some(alt), .. }) => {
            only_assigns(cons, name) && only_assigns(alt, name)
        }
        _ => false,
    }
}

fn assigned_value(statement: Stmt) -> Option<js::Expression> {
    match statement {
        Stmt::Expr(ExprStmt { expr, .. }) => Some(expr.assign()?.right),
        Stmt::Block(mut block) => assigned_value(block.stmts.pop()?),
        Stmt::If(IfStmt { test, cons, alt, .. }) => {
            Some(js::conditional(test, assigned_value(*cons)?, assigned_value(*alt?)?))
        }
        _ => None,
    }
}
