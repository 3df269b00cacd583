//! Operands that no operator is part of: literals, names, arrays, objects and strings.

use super::chains::construction;
use super::combinators::*;
use super::control::{conditional, do_block, endless_conditional, let_in, match_expression};
use super::functions::{is_async, lambda};
use super::modules::import_expression;
use super::operators::expression;
use super::words::{is_literal, is_shorthand, key, literal, read_variable, string, text_of};
use crate::ast::{Entry, Expression, ExpressionKind, Item, Key, TemplatePart};
use crate::errors;

pub fn atom<'s>() -> impl Rule<'s, Expression> {
    dispatch! { input;
        Kind::Name if is_async(input, Kind::Fn) => lambda(),
        Kind::Name => name(),
        kind if is_literal(kind) => literal().node(ExpressionKind::Literal),
        Kind::Global => next().node(|_| ExpressionKind::Global),
        Kind::TemplateStart => template(),
        Kind::OpenBracket => array(true),
        Kind::OpenMutableBracket => array(false),
        Kind::OpenBrace => object(true),
        Kind::OpenMutableBrace => object(false),
        // The parameters of an arrow function. The error comes at the arrow.
        Kind::OpenParen if input.upcoming().is_unusual => invalid(skipped_tree()),
        Kind::OpenParen => bracketed(expression()).map(Box::new).node(ExpressionKind::Group),
        Kind::Fn => lambda(),
        Kind::Do => do_block(),
        Kind::If => conditional(),
        Kind::EndlessIf => endless_conditional(),
        Kind::Match => match_expression(),
        Kind::Let => let_in(errors::let_without_in).node(ExpressionKind::Do),
        Kind::New => construction(),
        Kind::Import => import_expression(),
        Kind::UnclosedString => invalid(mistake(errors::unexpected).then_ignore(next())),
        _ => invalid(mistake(errors::missing_expression)),
    }
}

pub fn invalid<'s>(report: impl Rule<'s, ()>) -> impl Rule<'s, Expression> {
    report.node(|()| ExpressionKind::Invalid)
}

pub fn name<'s>() -> impl Rule<'s, Expression> {
    next().build(|token, _, state| read_variable(token, state)).node(ExpressionKind::Name)
}

fn template<'s>() -> impl Rule<'s, Expression> {
    let parts = rule(|input| {
        let mut parts = Vec::new();
        loop {
            let piece = input.upcoming();
            if matches!(piece.kind, Kind::TemplateStart | Kind::TemplateMiddle | Kind::TemplateEnd)
            {
                let text = string(piece, input.state());
                if !input.state().symbols.text(text).is_empty() {
                    parts.push(TemplatePart::Text(text));
                }
            }
            if !matches!(piece.kind, Kind::TemplateStart | Kind::TemplateMiddle) {
                return Ok(parts);
            }
            input.advance();
            parts.push(TemplatePart::Expression(input.parse(expression())?));
            if !matches!(input.kind(), Kind::TemplateMiddle | Kind::TemplateEnd) {
                return Ok(parts);
            }
        }
    });
    enclosure(parts).node(ExpressionKind::Template)
}

pub fn item<'s>() -> impl Rule<'s, Item> {
    let spread = token(Kind::Ellipsis).map(|dots| dots.span).or_not();
    spread.then(expression()).map(|(spread, value)| Item { spread, value })
}

fn array<'s>(frozen: bool) -> impl Rule<'s, Expression> {
    list("items", item()).node(move |items| ExpressionKind::Array { items, frozen })
}

fn object<'s>(frozen: bool) -> impl Rule<'s, Expression> {
    list("entries", entry()).node(move |entries| ExpressionKind::Object { entries, frozen })
}

fn entry<'s>() -> impl Rule<'s, Entry> {
    let value = dispatch! { input;
        Kind::Colon => next().ignore_then(expression()),
        _ => invalid(mistake(errors::missing_colon).then_ignore(rest_of_braces())),
    };
    dispatch! { input;
        _ if is_shorthand(input) => shorthand(),
        _ => key().then(value).map(|(key, value)| Entry { key, value }),
    }
}

/// Braces with no key may hold statements, whose commas are not between entries.
fn rest_of_braces<'s>() -> impl Rule<'s, ()> {
    rule(|input| {
        input.skip_until(|_| false);
        Ok(())
    })
}

fn shorthand<'s>() -> impl Rule<'s, Entry> {
    next().build(|token, span, state| {
        let name = read_variable(token, state);
        let value = state.expression(ExpressionKind::Name(name), span);
        Entry { key: Key::Fixed(text_of(token, state)), value }
    })
}
