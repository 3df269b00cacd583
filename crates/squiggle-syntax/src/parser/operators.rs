//! Prefix and binary operators, and assignment.

use super::atoms::{invalid, name};
use super::chains::chain;
use super::combinators::*;
use super::words::literal;
use crate::ast::{
    Assign, BinaryOperator, Expression, ExpressionKind, Link, LinkKind, Operation, UnaryOperator,
};
use crate::errors;

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    /// Looser than any operator, `=` included.
    Nothing,
    Pipe,
    Coalesce,
    Or,
    And,
    Not,
    Comparison,
    Range,
    Joining,
    Sum,
    Product,
    Sign,
    Power,
}

fn binary_operator(kind: Kind) -> Option<(BinaryOperator, Level)> {
    use BinaryOperator::*;
    Some(match kind {
        Kind::Pipe => (Pipe, Level::Pipe),
        Kind::Coalesce => (Coalesce, Level::Coalesce),
        Kind::Or | Kind::ForeignOr => (Or, Level::Or),
        Kind::And | Kind::ForeignAnd => (And, Level::And),
        Kind::Less => (Less, Level::Comparison),
        Kind::LessOrEqual => (LessOrEqual, Level::Comparison),
        Kind::Greater => (Greater, Level::Comparison),
        Kind::GreaterOrEqual => (GreaterOrEqual, Level::Comparison),
        Kind::Equal | Kind::ForeignEqual => (Equal, Level::Comparison),
        Kind::NotEqual | Kind::ForeignNotEqual => (NotEqual, Level::Comparison),
        Kind::Is => (Is, Level::Comparison),
        Kind::Has => (Has, Level::Comparison),
        Kind::Instanceof => (Instanceof, Level::Comparison),
        Kind::RangeExclusive => (RangeExclusive, Level::Range),
        Kind::RangeInclusive => (RangeInclusive, Level::Range),
        Kind::Concat => (Concat, Level::Joining),
        Kind::Update => (Update, Level::Joining),
        Kind::Join => (Join, Level::Joining),
        Kind::Plus => (Add, Level::Sum),
        Kind::Minus => (Subtract, Level::Sum),
        Kind::Star => (Multiply, Level::Product),
        Kind::Slash => (Divide, Level::Product),
        Kind::Percent => (Remainder, Level::Product),
        Kind::Power => (Power, Level::Power),
        _ => return None,
    })
}

pub fn expression<'s>() -> impl Rule<'s, Expression> {
    tighter_than(Level::Nothing)
}

/// Operands joined by operators that bind tighter than `floor`.
fn tighter_than<'s>(floor: Level) -> impl Rule<'s, Expression> {
    // Most operands are one token. The short cut saves moving them up through every rule.
    dispatch! { input;
        Kind::Name if is_alone(input, floor) => name(),
        Kind::Number | Kind::String if is_alone(input, floor) => literal().node(ExpressionKind::Literal),
        _ => operations(floor),
    }
}

/// Whether the next token is surely the whole of an expression.
fn is_alone(input: &mut Input, floor: Level) -> bool {
    let following = input.ahead(1).kind;
    following == Kind::Comma
        || following == Kind::Then
        || following.ends_block()
        || binary_operator(following).is_some_and(|(_, level)| level <= floor)
}

/// This climbs precedence by hand, because `pratt` tries each operator in turn, recurses along
/// `**`, and gives nested pairs where the tree has one list for a run of one level.
fn operations<'s>(floor: Level) -> impl Rule<'s, Expression> {
    rule(move |input| {
        let mut left = input.parse(operand())?;
        while let Some((_, level)) = upcoming_operator(input).filter(|&(_, level)| level > floor) {
            let mut rest = Vec::with_capacity(1);
            while let Some((operator, _)) = upcoming_operator(input).filter(|next| next.1 == level)
            {
                let operator_span = operator_token(input).span;
                let operand = input.parse(tighter_than(level))?;
                rest.push(Operation { id: input.state().id(), operator, operator_span, operand });
            }
            let span = left.span.to(rest[rest.len() - 1].operand.span);
            let kind = ExpressionKind::Binary { first: Box::new(left), rest };
            left = input.state().expression(kind, span);
        }
        match input.kind() {
            Kind::Assign if floor == Level::Nothing => assignment(input, left),
            Kind::Arrow if floor == Level::Nothing => input.parse(arrow_function_body()),
            _ => Ok(left),
        }
    })
}

fn upcoming_operator(input: &mut Input) -> Option<(BinaryOperator, Level)> {
    let token = input.upcoming();
    let starts_statement = token.kind == Kind::Minus
        && token.starts_line
        && input.ahead(1).touches
        && !input.state().in_brackets;
    if starts_statement { None } else { binary_operator(token.kind) }
}

fn operator_token(input: &mut Input) -> Token {
    use Kind::*;
    let token = input.advance();
    if matches!(token.kind, ForeignAnd | ForeignOr | ForeignNot | ForeignEqual | ForeignNotEqual) {
        input.state().report(|source| errors::foreign_operator(source, token));
    }
    token
}

fn operand<'s>() -> impl Rule<'s, Expression> {
    rule(|input| {
        let (operator, level) = match input.kind() {
            Kind::Minus => (UnaryOperator::Negate, Level::Sign),
            Kind::Typeof => (UnaryOperator::Typeof, Level::Sign),
            Kind::Await => (UnaryOperator::Await, Level::Sign),
            Kind::Not | Kind::ForeignNot => (UnaryOperator::Not, Level::Not),
            Kind::Try => (UnaryOperator::Try, Level::Nothing),
            Kind::Throw => (UnaryOperator::Throw, Level::Nothing),
            Kind::Error => (UnaryOperator::Error, Level::Nothing),
            Kind::Require => (UnaryOperator::Require, Level::Nothing),
            _ => return input.parse(chain()),
        };
        input.parse(unary(operator, level))
    })
}

fn unary<'s>(operator: UnaryOperator, level: Level) -> impl Rule<'s, Expression> {
    let operand = rule(move |input| {
        operator_token(input);
        input.parse(tighter_than(level))
    });
    prefixed(operand)
        .node(move |operand| ExpressionKind::Unary { operator, operand: Box::new(operand) })
}

fn assignment(input: &mut Input, target: Expression) -> Parse<Expression> {
    let operator_span = input.upcoming().span;
    let target_span = target.span;
    let place = split_place(target);
    if let Err(target) = &place {
        let in_condition = input.state().in_condition;
        input
            .state()
            .report(|source| errors::not_a_place(source, target, operator_span, in_condition));
    }
    let value = input.parse(prefixed(next().ignore_then(expression())))?;
    let span = target_span.to(value.span);
    let kind = match place {
        Ok((object, place)) => {
            ExpressionKind::Assign(Box::new(Assign { object, place, operator_span, value }))
        }
        // Keep both sides in the tree, for the editor.
        Err(first) => {
            let (id, operator) = (input.state().id(), BinaryOperator::Is);
            let rest = vec![Operation { id, operator, operator_span, operand: value }];
            ExpressionKind::Binary { first, rest }
        }
    };
    Ok(input.state().expression(kind, span))
}

/// Splits `a.b.c` into `a.b` and `.c`, or gives back an expression that cannot be assigned to.
fn split_place(mut target: Expression) -> Result<(Expression, Link), Box<Expression>> {
    let ExpressionKind::Chain { base, mut links } = target.kind else {
        return Err(Box::new(target));
    };
    let is_certain = links.iter().all(|link| !link.optional);
    let place = links.pop_if(|last| {
        is_certain && matches!(last.kind, LinkKind::Property(_) | LinkKind::Index(_))
    });
    let Some(last) = links.last() else {
        return match place {
            Some(place) => Ok((*base, place)),
            None => Err(base),
        };
    };
    target.span = target.span.to(last.span);
    target.kind = ExpressionKind::Chain { base, links };
    match place {
        Some(place) => Ok((target, place)),
        None => Err(Box::new(target)),
    }
}

fn arrow_function_body<'s>() -> impl Rule<'s, Expression> {
    let body = dispatch! { input;
        Kind::OpenBrace => skipped_tree(),
        _ => expression().map(drop),
    };
    invalid(prefixed(mistake(errors::unexpected).then_ignore(next()).then_ignore(body)))
}
