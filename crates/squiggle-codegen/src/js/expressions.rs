use swc_ecma_ast::{
    ArrowExpr, ArrowFunctionBody, AwaitExpr, BinExpr, CallExpr, Callee, ComputedPropName, CondExpr,
    ExprOrSpread, FnExpr, Function, FunctionBody, Ident, IdentName, Import, MemberExpr, MemberProp,
    MetaPropExpr, MetaPropKind, NewExpr, OptChainBase, OptChainExpr, Pat, RestPat, SeqExpr,
    ThisExpr, UnaryExpr,
};

use super::precedence::{self, CONDITIONAL, UNARY, accessed, at_least, leading, parenthesized};
use super::{Atom, BinaryOp, Expr, Expression, NOWHERE, Place, Stmt, UnaryOp, number, string};

pub fn identifier(name: Atom, place: Place) -> Ident {
    Ident::new_no_ctxt(name, place)
}

pub fn variable(name: &Atom) -> Expression {
    variable_at(name.clone(), NOWHERE)
}

pub fn variable_at(name: Atom, place: Place) -> Expression {
    Box::new(Expr::Ident(identifier(name, place)))
}

/// Gives a bare variable another place in the source map.
pub fn moved(mut expression: Expression, place: Place) -> Expression {
    if let Expr::Ident(name) = &mut *expression {
        name.span = place;
    }
    expression
}

/// A name that the program's own bindings never get.
pub fn reserved(name: &'static str) -> Expression {
    variable_at(name.into(), NOWHERE)
}

pub fn undefined() -> Expression {
    reserved("undefined")
}

pub fn this() -> Expression {
    Box::new(Expr::This(ThisExpr { span: NOWHERE }))
}

pub fn import_meta() -> Expression {
    Box::new(Expr::MetaProp(MetaPropExpr { span: NOWHERE, kind: MetaPropKind::ImportMeta }))
}

pub fn is_identifier_name(text: &str) -> bool {
    let mut characters = text.chars();
    characters.next().is_some_and(Ident::is_valid_start) && characters.all(Ident::is_valid_continue)
}

pub fn unary(op: UnaryOp, operand: Expression) -> Expression {
    Box::new(Expr::Unary(UnaryExpr { span: NOWHERE, op, arg: at_least(UNARY, operand) }))
}

pub fn awaited(operand: Expression, span: Place) -> Expression {
    Box::new(Expr::Await(AwaitExpr { span, arg: at_least(UNARY, operand) }))
}

pub fn binary(left: Expression, op: BinaryOp, right: Expression) -> Expression {
    let (left, right) = precedence::operands(op, left, right);
    Box::new(Expr::Bin(BinExpr { span: NOWHERE, op, left, right }))
}

pub fn equals(left: Expression, right: Expression) -> Expression {
    binary(left, BinaryOp::EqEqEq, right)
}

pub fn differs(left: Expression, right: Expression) -> Expression {
    binary(left, BinaryOp::NotEqEq, right)
}

pub fn is_present(value: Expression) -> Expression {
    binary(value, BinaryOp::NotEq, super::null())
}

pub fn is_not_of_type(value: Expression, type_name: &'static str) -> Expression {
    differs(unary(UnaryOp::TypeOf, value), string(type_name.into()))
}

pub fn is_array(value: Expression) -> Expression {
    builtin("Array", "isArray", [value])
}

/// `None` if there are no tests.
pub fn any(tests: impl IntoIterator<Item = Expression>) -> Option<Expression> {
    tests.into_iter().reduce(|left, right| binary(left, BinaryOp::LogicalOr, right))
}

/// The opposite of a boolean. `<` and its like stay under a `!`, because of NaN.
pub fn not(mut test: Expression) -> Expression {
    if let Expr::Bin(comparison) = &mut *test {
        comparison.op = match comparison.op {
            BinaryOp::EqEqEq => BinaryOp::NotEqEq,
            BinaryOp::NotEqEq => BinaryOp::EqEqEq,
            BinaryOp::NotEq => BinaryOp::EqEq,
            _ => return unary(UnaryOp::Bang, test),
        };
        return test;
    }
    unary(UnaryOp::Bang, test)
}

pub fn conditional(test: Expression, cons: Expression, alt: Expression) -> Expression {
    let test = leading(CONDITIONAL + 1, test);
    Box::new(Expr::Cond(CondExpr { span: NOWHERE, test, cons, alt }))
}

/// What follows an object to reach into it.
#[derive(Clone)]
pub enum Key {
    Fixed(Atom),
    Computed(Expression),
}

impl Key {
    pub fn to_expression(&self) -> Expression {
        match self {
            Self::Fixed(text) => string(text.clone()),
            Self::Computed(expression) => expression.clone(),
        }
    }

    fn into_property(self, span: Place) -> MemberProp {
        let expr = match self {
            Self::Fixed(sym) if is_identifier_name(&sym) => {
                return MemberProp::Ident(IdentName { span, sym });
            }
            Self::Fixed(text) => string(text),
            Self::Computed(expression) => expression,
        };
        MemberProp::Computed(ComputedPropName { span, expr })
    }
}

pub fn member_node(object: Expression, key: Key, place: Place) -> MemberExpr {
    MemberExpr { span: NOWHERE, obj: accessed(object), prop: key.into_property(place) }
}

pub fn member(object: Expression, key: Key, place: Place) -> Expression {
    Box::new(Expr::Member(member_node(object, key, place)))
}

pub fn optional_member(object: Expression, key: Key, place: Place) -> Expression {
    let obj = if object.is_opt_chain() { object } else { accessed(object) };
    let member = MemberExpr { span: NOWHERE, obj, prop: key.into_property(place) };
    let base = Box::new(OptChainBase::Member(member));
    Box::new(Expr::OptChain(OptChainExpr { span: NOWHERE, optional: true, base }))
}

/// A link that a `?.` before it skips too.
pub fn continued_member(object: Expression, key: Key, place: Place) -> Expression {
    if !object.is_opt_chain() {
        return member(object, key, place);
    }
    let member = MemberExpr { span: NOWHERE, obj: object, prop: key.into_property(place) };
    let base = Box::new(OptChainBase::Member(member));
    Box::new(Expr::OptChain(OptChainExpr { span: NOWHERE, optional: false, base }))
}

/// A call that a `?.` before it skips too.
pub fn continued_call(
    callee: Expression,
    arguments: Vec<ExprOrSpread>,
    place: Place,
) -> Expression {
    if !callee.is_opt_chain() {
        return call_with(callee, arguments, place);
    }
    call_node(Callee::Expr(callee), arguments, place)
}

pub fn field(object: Expression, name: &'static str) -> Expression {
    member(object, Key::Fixed(name.into()), NOWHERE)
}

pub fn item(array: Expression, index: Expression) -> Expression {
    member(array, Key::Computed(index), NOWHERE)
}

pub fn plain(expr: Expression) -> ExprOrSpread {
    ExprOrSpread { spread: None, expr }
}

pub fn spread(expr: Expression) -> ExprOrSpread {
    ExprOrSpread { spread: Some(NOWHERE), expr }
}

fn call_node(callee: Callee, args: Vec<ExprOrSpread>, span: Place) -> Expression {
    Box::new(Expr::Call(CallExpr { span, callee, args, ctxt: Default::default(), type_args: None }))
}

/// Engines take at most 65,535 arguments written out, but more from a spread.
fn within_argument_limit(arguments: Vec<ExprOrSpread>) -> Vec<ExprOrSpread> {
    if arguments.len() > 30_000 { vec![spread(super::array(arguments, false))] } else { arguments }
}

/// A member as the callee gives its object as `this`.
pub fn call_with(callee: Expression, arguments: Vec<ExprOrSpread>, place: Place) -> Expression {
    call_node(Callee::Expr(accessed(callee)), within_argument_limit(arguments), place)
}

pub fn call(callee: Expression, arguments: impl IntoIterator<Item = Expression>) -> Expression {
    call_with(callee, arguments.into_iter().map(plain).collect(), NOWHERE)
}

pub fn builtin(
    namespace: &'static str,
    function: &'static str,
    arguments: impl IntoIterator<Item = Expression>,
) -> Expression {
    call(field(reserved(namespace), function), arguments)
}

pub fn freeze(value: Expression) -> Expression {
    builtin("Object", "freeze", [value])
}

pub fn dynamic_import(arguments: impl IntoIterator<Item = Expression>, span: Place) -> Expression {
    let callee = Callee::Import(Import { span: NOWHERE, phase: Default::default() });
    call_node(callee, arguments.into_iter().map(plain).collect(), span)
}

pub fn construct(constructor: Expression, arguments: Vec<ExprOrSpread>, span: Place) -> Expression {
    let mut head = &*constructor;
    while let Expr::Member(member) = head {
        head = &member.obj;
    }
    // `new f()()` would take the first parentheses for its own.
    let callee = if head.is_call() { parenthesized(constructor) } else { accessed(constructor) };
    let args = Some(within_argument_limit(arguments));
    Box::new(Expr::New(NewExpr { span, callee, args, ctxt: Default::default(), type_args: None }))
}

fn detached(value: Expression) -> Expression {
    parenthesized(Box::new(Expr::Seq(SeqExpr { span: NOWHERE, exprs: vec![number(0.0), value] })))
}

/// A callee that passes no `this`, even if it is a member.
pub fn unbound(callee: Expression) -> Expression {
    if callee.is_member() || callee.is_opt_chain() { detached(callee) } else { callee }
}

/// A value that takes no name from the variable that it is put in, even if it is a function.
pub fn unnamed(value: Expression) -> Expression {
    if matches!(*value, Expr::Fn(FnExpr { ident: None, .. })) { detached(value) } else { value }
}

pub fn parameter(name: Atom, place: Place) -> Pat {
    Pat::Ident(identifier(name, place).into())
}

pub fn rest_parameter(name: Atom) -> Pat {
    let arg = Box::new(parameter(name, NOWHERE));
    Pat::Rest(RestPat { span: NOWHERE, dot3_token: NOWHERE, arg, type_ann: None })
}

pub fn function(
    parameters: Vec<Pat>,
    stmts: Vec<Stmt>,
    is_async: bool,
    span: Place,
) -> Box<Function> {
    Box::new(Function {
        params: parameters.into_iter().map(Into::into).collect(),
        body: Some(FunctionBody { span: NOWHERE, stmts }),
        is_async,
        span,
        ..Default::default()
    })
}

pub fn function_value(name: Option<Atom>, function: Box<Function>) -> Expression {
    Box::new(Expr::Fn(FnExpr { ident: name.map(|name| identifier(name, NOWHERE)), function }))
}

/// The body must not be an object literal.
pub fn arrow(params: Vec<Pat>, body: Expression) -> Expression {
    let body = Box::new(ArrowFunctionBody::Expr(body));
    Box::new(Expr::Arrow(ArrowExpr { params, body, ..Default::default() }))
}
