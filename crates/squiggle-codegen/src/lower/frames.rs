//! Keeps a function with very many variables from overflowing the stack as it starts.
//!
//! V8 gives each variable a place in the stack frame, unless a closure mentions it. So each block
//! of such a function gets a closure that mentions all of its own.

use swc_ecma_ast::{Decl, ObjectPatProp, Pat};

use crate::js::{self, Stmt};

/// A frame of this many takes about a tenth of Node's stack.
pub const MOST_VARIABLES: usize = 10_000;

pub fn capture_within(statements: &mut Vec<Stmt>) {
    let mut names = Vec::new();
    gather(statements.iter_mut(), &mut names);
    statements.splice(..0, closure(names));
}

/// Adds the names that these statements declare, and gives the blocks inside them their closures.
pub fn gather<'a>(statements: impl Iterator<Item = &'a mut Stmt>, names: &mut Vec<js::Expression>) {
    statements.for_each(|statement| visit(statement, names));
}

pub fn closure(names: Vec<js::Expression>) -> Option<Stmt> {
    (!names.is_empty()).then(|| js::evaluate(js::arrow(Vec::new(), js::array_of(names))))
}

fn visit(statement: &mut Stmt, names: &mut Vec<js::Expression>) {
    match statement {
        Stmt::Decl(Decl::Var(variables)) => {
            variables.decls.iter().for_each(|variable| add_names(&variable.name, names));
        }
        Stmt::Decl(Decl::Fn(function)) => names.push(js::variable(&function.ident.sym)),
        Stmt::Block(block) => capture_within(&mut block.stmts),
        Stmt::Labeled(labeled) => visit(&mut labeled.body, names),
        Stmt::While(looped) => visit(&mut looped.body, names),
        Stmt::If(branches) => {
            visit(&mut branches.cons, names);
            branches.alt.iter_mut().for_each(|otherwise| visit(otherwise, names));
        }
        Stmt::Switch(switch) => {
            switch.cases.iter_mut().for_each(|case| capture_within(&mut case.cons));
        }
        Stmt::Try(attempt) => capture_within(&mut attempt.block.stmts),
        _ => {}
    }
}

fn add_names(pattern: &Pat, names: &mut Vec<js::Expression>) {
    match pattern {
        Pat::Ident(name) => names.push(js::variable(&name.sym)),
        Pat::Object(object) => object.props.iter().for_each(|property| match property {
            ObjectPatProp::Assign(shorthand) => names.push(js::variable(&shorthand.key.sym)),
            ObjectPatProp::KeyValue(renamed) => add_names(&renamed.value, names),
            ObjectPatProp::Rest(rest) => add_names(&rest.arg, names),
        }),
        _ => {}
    }
}
