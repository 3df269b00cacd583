use swc_ecma_ast::{
    AssignExpr, AssignOp, AssignPatProp, AssignTarget, BinExpr, BinaryOp, BlockStmt, BreakStmt,
    CatchClause, ContinueStmt, DebuggerStmt, Decl, ExprStmt, FnDecl, Function, IfStmt,
    KeyValuePatProp, LabeledStmt, ObjectPat, ObjectPatProp, Pat, ReturnStmt, SwitchCase,
    SwitchStmt, ThrowStmt, TryStmt, VarDecl, VarDeclKind, VarDeclarator, WhileStmt,
};

use super::precedence::{parenthesized, starts_statement};
use super::{
    Atom, Expr, Expression, Key, NOWHERE, Place, Stmt, boolean, identifier, layout, marked,
    member_node, not, parameter, property_name, unnamed, variable_at,
};

fn declaration(kind: VarDeclKind, name: Pat, init: Option<Expression>, span: Place) -> Stmt {
    let decls = vec![VarDeclarator { span: NOWHERE, name, init, definite: false }];
    Stmt::Decl(Decl::Var(Box::new(VarDecl { span, kind, decls, ..Default::default() })))
}

/// A function as the value takes the constant's name.
pub fn naming_constant(name: Atom, value: Expression, place: Place) -> Stmt {
    declaration(VarDeclKind::Const, parameter(name, place), Some(value), NOWHERE)
}

pub fn constant(name: Atom, value: Expression, place: Place) -> Stmt {
    naming_constant(name, unnamed(value), place)
}

pub fn mutable(name: Atom, value: Option<Expression>, place: Place) -> Stmt {
    declaration(VarDeclKind::Let, parameter(name, place), value.map(unnamed), NOWHERE)
}

/// `const { key: name, … } = object`.
pub fn destructure(pairs: impl IntoIterator<Item = (Atom, Atom)>, object: Expression) -> Stmt {
    let property = |(key, name): (Atom, Atom)| {
        if key == name {
            let key = identifier(name, NOWHERE).into();
            return ObjectPatProp::Assign(AssignPatProp { span: NOWHERE, key, value: None });
        }
        let (key, value) = (property_name(Key::Fixed(key)), Box::new(parameter(name, NOWHERE)));
        ObjectPatProp::KeyValue(KeyValuePatProp { key, value })
    };
    let props = pairs.into_iter().map(property).collect();
    let pattern = Pat::Object(ObjectPat { span: NOWHERE, props, optional: false, type_ann: None });
    declaration(VarDeclKind::Const, pattern, Some(object), NOWHERE)
}

pub fn function_declaration(name: Atom, place: Place, function: Box<Function>) -> Stmt {
    Stmt::Decl(Decl::Fn(FnDecl { ident: identifier(name, place), declare: false, function }))
}

pub fn evaluate(expression: Expression) -> Stmt {
    let expr = if starts_statement(&expression) { parenthesized(expression) } else { expression };
    Stmt::Expr(ExprStmt { span: NOWHERE, expr })
}

fn assignment(left: AssignTarget, op: AssignOp, right: Expression) -> Stmt {
    evaluate(Box::new(Expr::Assign(AssignExpr { span: NOWHERE, op, left, right })))
}

pub fn assign(name: &Atom, value: Expression) -> Stmt {
    let target = identifier(name.clone(), NOWHERE).into();
    match *value {
        Expr::Bin(BinExpr { op: op @ (BinaryOp::Add | BinaryOp::Sub), left, right, .. })
            if left.is_ident_ref_to(name.as_str()) =>
        {
            assignment(
                target,
                if op == BinaryOp::Add { AssignOp::AddAssign } else { AssignOp::SubAssign },
                right,
            )
        }
        _ => assignment(target, AssignOp::Assign, unnamed(value)),
    }
}

/// Engines report a failure at the `=`, which is where the target ends.
pub fn assign_member(object: Expression, key: Key, value: Expression, operator: Place) -> Stmt {
    let mut target = member_node(object, key, NOWHERE);
    target.span.hi = operator.lo;
    assignment(target.into(), AssignOp::Assign, value)
}

pub fn returning(value: Expression, span: Place) -> Stmt {
    let arg = (!value.is_ident_ref_to("undefined")).then_some(value);
    Stmt::Return(ReturnStmt { span, arg })
}

pub fn throw(arg: Expression, span: Place) -> Stmt {
    Stmt::Throw(ThrowStmt { span, arg })
}

pub fn break_out(label: Option<&Atom>) -> Stmt {
    let label = label.map(|label| identifier(label.clone(), NOWHERE));
    Stmt::Break(BreakStmt { span: NOWHERE, label })
}

pub fn continue_loop(span: Place) -> Stmt {
    Stmt::Continue(ContinueStmt { span, label: None })
}

pub fn debugger(span: Place) -> Stmt {
    Stmt::Debugger(DebuggerStmt { span })
}

pub fn blank_line() -> Stmt {
    evaluate(variable_at(Atom::default(), marked(layout::BLANK_LINE)))
}

/// `None` for text that could end the comment or a `<script>`, or that tools would obey.
pub fn comment(text: &str) -> Option<Stmt> {
    let is_odd = |character: char| {
        (character.is_control() && character != '\t')
            || matches!(character, '\u{2028}' | '\u{2029}')
    };
    let lowercase = text.to_ascii_lowercase();
    let is_live = ["</script", "<script", "<!--", "url=", "@", "#__"]
        .iter()
        .any(|word| lowercase.contains(word));
    let line = format!("// {text}");
    (!is_live && !text.contains(is_odd))
        .then(|| evaluate(variable_at(line.trim_end().into(), marked(layout::COMMENT))))
}

fn block_node(mut stmts: Vec<Stmt>) -> BlockStmt {
    match (stmts.pop(), stmts.is_empty()) {
        (Some(Stmt::Block(only)), true) => return only,
        (last, _) => stmts.extend(last),
    }
    BlockStmt { stmts, ..Default::default() }
}

pub fn block(statements: Vec<Stmt>) -> Stmt {
    Stmt::Block(block_node(statements))
}

pub fn declares(statements: &[Stmt]) -> bool {
    statements.iter().any(Stmt::is_decl)
}

pub fn labeled(label: Atom, statements: Vec<Stmt>) -> Stmt {
    let body = Box::new(block(statements));
    Stmt::Labeled(LabeledStmt { span: NOWHERE, label: identifier(label, NOWHERE), body })
}

/// An `if` of one statement, without braces.
pub fn guard(test: Expression, statement: Stmt) -> Stmt {
    Stmt::If(IfStmt { span: NOWHERE, test, cons: Box::new(statement), alt: None })
}

pub fn when(test: Expression, mut body: Vec<Stmt>) -> Stmt {
    match body[..] {
        [Stmt::Return(_) | Stmt::Throw(_) | Stmt::Expr(_) | Stmt::Break(_)] => {
            guard(test, body.remove(0))
        }
        _ => guard(test, block(body)),
    }
}

pub fn if_else(test: Expression, body: Vec<Stmt>, mut otherwise: Vec<Stmt>) -> Stmt {
    let alt = match otherwise[..] {
        [] => return when(test, body),
        _ if body.is_empty() => return when(not(test), otherwise),
        [Stmt::If(_)] => otherwise.remove(0),
        _ => block(otherwise),
    };
    Stmt::If(IfStmt { span: NOWHERE, test, cons: Box::new(block(body)), alt: Some(Box::new(alt)) })
}

/// The statements of a branch of an `if`.
pub fn unbraced(statement: Stmt) -> Vec<Stmt> {
    match statement {
        Stmt::Block(block) => block.stmts,
        other => vec![other],
    }
}

pub fn switch(discriminant: Expression, cases: Vec<(Expression, Vec<Stmt>)>) -> Stmt {
    let case = |(test, mut body): (Expression, Vec<Stmt>)| {
        if !always_leaves(&body) {
            body.push(break_out(None));
        }
        let cons = if declares(&body) { vec![block(body)] } else { body };
        SwitchCase { span: NOWHERE, test: Some(test), cons }
    };
    let cases = cases.into_iter().map(case).collect();
    Stmt::Switch(SwitchStmt { span: NOWHERE, body_ctxt: Default::default(), discriminant, cases })
}

pub fn forever(body: Vec<Stmt>) -> Stmt {
    Stmt::While(WhileStmt { span: NOWHERE, test: boolean(true), body: Box::new(block(body)) })
}

pub fn try_catch(body: Vec<Stmt>, thrown: Option<Atom>, handler: Vec<Stmt>, span: Place) -> Stmt {
    let param = thrown.map(|name| parameter(name, NOWHERE));
    let handler = Some(CatchClause { span: NOWHERE, param, body: block_node(handler) });
    Stmt::Try(Box::new(TryStmt { span, block: block_node(body), handler, finalizer: None }))
}

/// Whether the end of the statements is certainly never reached.
pub fn always_leaves(statements: &[Stmt]) -> bool {
    statements.last().is_some_and(leaves)
}

fn leaves(statement: &Stmt) -> bool {
    match statement {
        Stmt::Return(_) | Stmt::Throw(_) | Stmt::Break(_) | Stmt::Continue(_) => true,
        Stmt::Block(block) => always_leaves(&block.stmts),
        Stmt::If(IfStmt { cons, alt: Some(alt), .. }) => leaves(cons) && leaves(alt),
        Stmt::Try(attempt) => {
            always_leaves(&attempt.block.stmts)
                && attempt.handler.as_ref().is_some_and(|catch| always_leaves(&catch.body.stmts))
        }
        _ => false,
    }
}
