//! Names, keys and literals: what is read from a single token.

use super::State;
use super::combinators::*;
use super::operators::expression;
use crate::ast::{Key, Literal, Name, Text};
use crate::{Span, Symbol, errors, literals};

/// Names that read as keywords in some places, unless the program has bound them.
pub const CONTEXTUAL: [&str; 2] = ["in", "default"];

pub fn variable(token: Token, state: &mut State) -> Name {
    if token.is_unusual || token.kind != Kind::Name {
        check_spelling(token, state);
    }
    Name { id: state.id(), symbol: state.intern(token.span), span: token.span }
}

pub fn read_variable(token: Token, state: &mut State) -> Name {
    if is_underscore(token, state) {
        state.report(|_| errors::underscore_read(token.span));
    }
    variable(token, state)
}

pub fn bound_variable(token: Token, state: &mut State) -> Name {
    let text = state.text(token.span);
    if CONTEXTUAL.contains(&text) && !state.bound_words.contains(&text) {
        state.bound_words.push(text);
    }
    variable(token, state)
}

pub fn is_underscore(token: Token, state: &State) -> bool {
    token.is_unusual && state.text(token.span) == "_"
}

#[cold]
fn check_spelling(token: Token, state: &mut State) {
    let text = state.text(token.span);
    if text.contains('$') {
        state.report(|source| errors::dollar_in_name(source, token.span));
    } else if text.is_ascii() && text != "_" && !state.misused_words.contains(&text) {
        state.misused_words.push(text);
        state.report(|source| errors::keyword_as_name(source, token.span));
    }
}

/// A name that is being bound. `purpose` completes "a name …" in the error.
pub fn binding<'s>(purpose: &'static str) -> impl Rule<'s, Option<Name>> {
    dispatch! { input;
        kind if kind == Kind::Name || kind.is_value_keyword() => {
            next().build(|token, _, state| Some(bound_variable(token, state)))
        },
        _ => mistake(move |place| errors::missing_name(place, purpose)).to(None),
    }
}

fn number(token: Token, state: &mut State) -> f64 {
    literals::number(state.text(token.span)).unwrap_or_else(|| {
        state.report(|source| errors::bad_number(source, token.span));
        f64::NAN
    })
}

/// The value of a string, or of one piece of a string with interpolations.
pub fn string(token: Token, state: &mut State) -> Symbol {
    let Span { start, end } = token.span;
    let text = match token.kind {
        Kind::RawString => {
            let value = literals::raw_string(state.text(Span::new(start + 3, end - 3)));
            return state.symbols.intern(&value);
        }
        Kind::TemplateStart | Kind::TemplateMiddle => Span::new(start + 1, end - 2),
        Kind::String | Kind::TemplateEnd => Span::new(start + 1, end - 1),
        _ => Span::new(start, start),
    };
    let value = literals::string(state.source, text).unwrap_or_else(|error| {
        state.report(|_| *error);
        "".into()
    });
    state.symbols.intern(&value)
}

pub fn is_literal(kind: Kind) -> bool {
    matches!(kind, Kind::Number | Kind::String | Kind::RawString | Kind::ForeignString)
        || (kind.is_value_keyword() && kind != Kind::Global)
}

pub fn literal<'s>() -> impl Rule<'s, Literal> {
    next().build(|token, _, state| match token.kind {
        Kind::Number => Literal::Number(number(token, state)),
        Kind::NaN => Literal::Number(f64::NAN),
        Kind::Infinity => Literal::Number(f64::INFINITY),
        Kind::True | Kind::False => Literal::Boolean(token.kind == Kind::True),
        Kind::Null => Literal::Null,
        Kind::Undefined => Literal::Undefined,
        _ => Literal::String(text_of(token, state).symbol),
    })
}

/// The text that a word, a number or a string stands for.
pub fn text_of(token: Token, state: &mut State) -> Text {
    let symbol = match token.kind {
        Kind::String | Kind::RawString => string(token, state),
        Kind::Number => {
            let key = literals::number_key(number(token, state));
            state.symbols.intern(&key)
        }
        Kind::ForeignString => {
            state.report(|source| errors::foreign_string(source, token.span));
            state.intern(token.span)
        }
        _ => state.intern(token.span),
    };
    Text { symbol, span: token.span }
}

pub fn text<'s>() -> impl Rule<'s, Text> {
    next().build(|token, _, state| text_of(token, state))
}

/// Stands for text that was reported as missing.
pub fn missing_text<'s>(report: impl Rule<'s, ()>) -> impl Rule<'s, Text> {
    report.build(|(), span, state| Text { symbol: state.symbols.intern(""), span })
}

/// The key of an entry, in an object or a pattern.
pub fn key<'s>() -> impl Rule<'s, Key> {
    dispatch! { input;
        kind if kind.is_word() || is_literal(kind) => text().map(Key::Fixed),
        Kind::OpenParen => bracketed(expression()).map(|key| Key::Computed(Box::new(key))),
        _ => missing_text(mistake(errors::missing_key)).map(Key::Fixed),
    }
}

/// Whether the next token is a whole entry, as in `{a, b}`.
pub fn is_shorthand(input: &mut Input) -> bool {
    let following = input.ahead(1).kind;
    input.kind().is_word() && (following == Kind::Comma || following.closes())
}
