//! Patterns, in `let`, parameters and `match`.

use super::State;
use super::combinators::*;
use super::operators::expression;
use super::words::{
    bound_variable, is_literal, is_shorthand, is_underscore, key, literal, text_of,
};
use crate::ast::{Key, Literal, Name, Pattern, PatternEntry, PatternKind, Rest};
use crate::{Span, errors};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    /// In `let` and parameters, where a pattern only takes a value apart.
    Always,
    /// In `match`, where it may also compare.
    Maybe,
}

pub fn pattern<'s>(fit: Fit) -> impl Rule<'s, Pattern> {
    let kind = dispatch! { input;
        Kind::Name => next().build(|token, _, state| name(token, state)),
        Kind::OpenBracket => array(fit),
        Kind::OpenBrace => list("entries", entry(fit)).map(PatternKind::Object),
        kind if kind.is_value_keyword() && (fit == Fit::Always || kind == Kind::Global) => {
            next().build(|token, _, state| name(token, state))
        },
        kind if is_literal(kind) || kind == Kind::OpenParen => comparison(fit),
        Kind::Minus if matches!(input.ahead(1).kind, Kind::Number | Kind::Infinity) => comparison(fit),
        _ => mistake(errors::missing_pattern).map(|()| PatternKind::Ignore),
    };
    kind.build(|kind, span, state| state.pattern(kind, span))
}

fn name(token: Token, state: &mut State) -> PatternKind {
    if is_underscore(token, state) {
        PatternKind::Ignore
    } else {
        PatternKind::Name(bound_variable(token, state))
    }
}

fn comparison<'s>(fit: Fit) -> impl Rule<'s, PatternKind> {
    let negated = |literal| match literal {
        Literal::Number(number) => Literal::Number(-number),
        other => other,
    };
    let kind = dispatch! { input;
        Kind::OpenParen => bracketed(expression()).map(Box::new).map(PatternKind::Value),
        Kind::Minus => next().ignore_then(literal()).map(negated).map(PatternKind::Literal),
        _ => literal().map(PatternKind::Literal),
    };
    kind.build(move |kind, span, state| {
        if fit == Fit::Maybe {
            return kind;
        }
        state.report(|_| errors::comparison_outside_match(span));
        PatternKind::Ignore
    })
}

/// What stands between the commas of an array pattern or a parameter list.
pub enum Element {
    Pattern(Pattern),
    Rest(Rest),
    Receiver(Option<Name>, Span),
}

pub fn element<'s>(fit: Fit) -> impl Rule<'s, Element> {
    let rest = next().ignore_then(token(Kind::Name).or_not()).build(|token, span, state| {
        let token = token.filter(|&token| !is_underscore(token, state));
        Element::Rest(Rest { name: token.map(|token| bound_variable(token, state)), span })
    });
    dispatch! { input;
        Kind::Ellipsis => rest,
        _ => pattern(fit).map(Element::Pattern),
    }
}

pub fn split_rest(elements: Vec<Element>, state: &mut State) -> (Vec<Pattern>, Option<Rest>) {
    let count = elements.len();
    let mut patterns = Vec::with_capacity(count);
    let mut last_rest = None;
    for (index, element) in elements.into_iter().enumerate() {
        match element {
            Element::Pattern(pattern) => patterns.push(pattern),
            Element::Rest(rest) => {
                if index + 1 < count {
                    state.report(|_| errors::misplaced_rest(rest.span));
                }
                last_rest = Some(rest);
            }
            Element::Receiver(_, span) => state.report(|_| errors::misplaced_receiver(span)),
        }
    }
    (patterns, last_rest)
}

fn array<'s>(fit: Fit) -> impl Rule<'s, PatternKind> {
    list("patterns", element(fit)).build(|elements, _, state| {
        let (items, rest) = split_rest(elements, state);
        PatternKind::Array { items, rest }
    })
}

fn entry<'s>(fit: Fit) -> impl Rule<'s, PatternEntry> {
    let shorthand = next().build(|token, span, state| {
        let kind = name(token, state);
        PatternEntry { key: Key::Fixed(text_of(token, state)), pattern: state.pattern(kind, span) }
    });
    let colon = required(Kind::Colon, errors::missing_pattern_colon);
    let keyed = key()
        .then_ignore(colon)
        .then(pattern(fit))
        .map(|(key, pattern)| PatternEntry { key, pattern });
    dispatch! { input;
        _ if is_shorthand(input) => shorthand,
        Kind::Ellipsis => mistake(errors::rest_in_object_pattern).ignore_then(keyed),
        _ => keyed,
    }
}
