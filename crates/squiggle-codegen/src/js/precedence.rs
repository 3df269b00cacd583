//! Where JavaScript needs parentheses.

use swc_ecma_ast::{BinaryOp, Expr, Lit, ParenExpr};

use super::{Expression, NOWHERE};

pub const CONDITIONAL: u8 = 0;
pub const UNARY: u8 = 20;
const ACCESS: u8 = 21;

fn of(expression: &Expr) -> u8 {
    match expression {
        Expr::Cond(_) | Expr::Assign(_) | Expr::Arrow(_) => CONDITIONAL,
        Expr::Bin(binary) => binary.op.precedence(),
        Expr::Unary(_) | Expr::Await(_) => UNARY,
        _ => ACCESS,
    }
}

pub fn parenthesized(expr: Expression) -> Expression {
    Box::new(Expr::Paren(ParenExpr { span: NOWHERE, expr }))
}

fn parenthesized_if(needed: bool, expression: Expression) -> Expression {
    if needed { parenthesized(expression) } else { expression }
}

pub fn at_least(level: u8, expression: Expression) -> Expression {
    parenthesized_if(of(&expression) < level, expression)
}

/// For an operand that may come to start a statement, where `{` and `function` mean other things.
pub fn leading(level: u8, expression: Expression) -> Expression {
    parenthesized_if(of(&expression) < level || starts_statement(&expression), expression)
}

pub fn starts_statement(expression: &Expr) -> bool {
    matches!(expression, Expr::Object(_) | Expr::Fn(_))
}

/// What stands before `.`, `[` or `(`. A `?.` inside it must not skip those.
pub fn accessed(expression: Expression) -> Expression {
    match *expression {
        Expr::OptChain(_) | Expr::Lit(Lit::Num(_)) => parenthesized(expression),
        _ => leading(ACCESS, expression),
    }
}

pub fn operands(
    operator: BinaryOp,
    left: Expression,
    right: Expression,
) -> (Expression, Expression) {
    let level = operator.precedence();
    let (left_level, right_level) =
        if operator == BinaryOp::Exp { (ACCESS, level) } else { (level, level + 1) };
    let mixes = |operand: &Expr| {
        matches!(operand, Expr::Bin(inner) if inner.op != operator
            && inner.op.may_short_circuit()
            && (operator == BinaryOp::NullishCoalescing || inner.op == BinaryOp::NullishCoalescing))
    };
    (
        leading(left_level, parenthesized_if(mixes(&left), left)),
        at_least(right_level, parenthesized_if(mixes(&right), right)),
    )
}
