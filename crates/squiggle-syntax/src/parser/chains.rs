//! Accesses, calls and `new`.

use super::atoms::{atom, item};
use super::combinators::*;
use super::operators::expression;
use super::words::{missing_text, text};
use crate::ast::{BinaryOperator, Expression, ExpressionKind, Item, Key, Link, LinkKind};
use crate::errors;

pub fn chain<'s>() -> impl Rule<'s, Expression> {
    chain_while(starts_link)
}

fn starts_link(token: Token) -> bool {
    match token.kind {
        Kind::Dot | Kind::OptionalDot => true,
        Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace => token.touches,
        _ => false,
    }
}

fn chain_while<'s>(goes_on: impl Fn(Token) -> bool + Copy) -> impl Rule<'s, Expression> {
    rule(move |input| {
        let start = input.index();
        let base = input.parse(atom())?;
        if !goes_on(input.upcoming()) {
            return Ok(base);
        }
        let mut links = Vec::with_capacity(2);
        while goes_on(input.upcoming()) {
            links.push(input.parse(link())?);
        }
        let span = input.span_since_index(start);
        Ok(input.state().expression(ExpressionKind::Chain { base: Box::new(base), links }, span))
    })
}

fn link<'s>() -> impl Rule<'s, Link> {
    let optional_access = dispatch! { input;
        Kind::OpenBracket | Kind::OpenBrace => bracket_access(),
        _ => property(),
    };
    let kind = dispatch! { input;
        Kind::Dot => next().ignore_then(property()).map(|kind| (kind, false)),
        Kind::OptionalDot => next().ignore_then(optional_access).map(|kind| (kind, true)),
        Kind::OpenParen => arguments().map(|items| (LinkKind::Call(items), false)),
        _ => bracket_access().map(|kind| (kind, false)),
    };
    kind.build(|(kind, optional), span, state| Link { id: state.id(), kind, optional, span })
}

/// A half-typed `user.` has an empty key.
fn property<'s>() -> impl Rule<'s, LinkKind> {
    let key = dispatch! { input;
        Kind::Name => text(),
        _ => missing_text(mistake(errors::missing_property)),
    };
    key.map(|key| LinkKind::Property(Key::Fixed(key)))
}

fn bracket_access<'s>() -> impl Rule<'s, LinkKind> {
    let inside = bracketed(expression());
    dispatch! { input;
        Kind::OpenBracket => inside.map(index_or_slice),
        _ => inside.map(|key| LinkKind::Property(Key::Computed(Box::new(key)))),
    }
}

fn index_or_slice(mut index: Expression) -> LinkKind {
    use BinaryOperator::{RangeExclusive, RangeInclusive};
    if let ExpressionKind::Binary { first, mut rest } = index.kind {
        let is_range =
            rest.len() == 1 && matches!(rest[0].operator, RangeExclusive | RangeInclusive);
        if let Some(range) = rest.pop_if(|_| is_range) {
            let inclusive = range.operator == RangeInclusive;
            return LinkKind::Slice { from: first, to: Box::new(range.operand), inclusive };
        }
        index.kind = ExpressionKind::Binary { first, rest };
    }
    LinkKind::Index(Box::new(index))
}

fn arguments<'s>() -> impl Rule<'s, Vec<Item>> {
    list("arguments", item())
}

pub fn construction<'s>() -> impl Rule<'s, Expression> {
    let constructor = chain_while(|token| {
        starts_link(token) && !matches!(token.kind, Kind::OpenParen | Kind::OptionalDot)
    });
    let arguments = dispatch! { input;
        Kind::OpenParen if input.upcoming().touches => arguments(),
        _ => mistake(errors::new_without_arguments).map(|()| Vec::new()),
    };
    prefixed(next().ignore_then(constructor).then(arguments)).node(|(constructor, arguments)| {
        ExpressionKind::New { constructor: Box::new(constructor), arguments }
    })
}
