//! Single statements, but for imports and exports.

use super::blocks::skip_statement;
use super::combinators::*;
use super::functions::{definition, is_async};
use super::modules::{export, import};
use super::operators::expression;
use super::patterns::{Fit, pattern};
use super::words::binding;
use crate::ast::{Statement, StatementKind};
use crate::errors;

/// Gives nothing where an error left nothing worth keeping.
pub fn statement<'s>() -> impl Rule<'s, Option<Statement>> {
    let kind = dispatch! { input;
        Kind::Let => let_binding(false).map(Some),
        Kind::Def => def(false),
        Kind::Name if is_async(input, Kind::Def) => def(false),
        Kind::Name if is_foreign(input) => foreign_statement(),
        Kind::Declare => next().ignore_then(binding("to declare")).map(|name| name.map(StatementKind::Declare)),
        Kind::Debugger => next().map(|_| Some(StatementKind::Debugger)),
        Kind::Export => top_level(export()),
        Kind::Import if !matches!(input.ahead(1).kind, Kind::OpenParen | Kind::Dot) => top_level(import()),
        _ => expression().map(|value| Some(StatementKind::Expression(value))),
    };
    kind.build(|kind, span, _| Some(Statement { kind: kind?, span }))
}

pub fn expression_statement<'s>() -> impl Rule<'s, Statement> {
    expression().build(|value, span, _| Statement { kind: StatementKind::Expression(value), span })
}

pub fn let_statement<'s>() -> impl Rule<'s, Statement> {
    let_binding(false).build(|kind, span, _| Statement { kind, span })
}

pub fn let_binding<'s>(exported: bool) -> impl Rule<'s, StatementKind> {
    let value = rule(|input| {
        let equals = input.kind() == Kind::Assign;
        input.parse(required(Kind::Assign, errors::missing_equals))?;
        if equals || !input.upcoming().starts_line {
            input.parse(expression())
        } else {
            input.parse(super::atoms::invalid(rule(|_| Ok(()))))
        }
    });
    next()
        .ignore_then(pattern(Fit::Always))
        .then(value)
        .map(move |(pattern, value)| StatementKind::Let { pattern, value, exported })
}

pub fn def<'s>(exported: bool) -> impl Rule<'s, Option<StatementKind>> {
    definition().map(move |function| {
        function.name.is_some().then_some(StatementKind::Def { function, exported })
    })
}

fn top_level<'s>(
    form: impl Rule<'s, Option<StatementKind>>,
) -> impl Rule<'s, Option<StatementKind>> {
    rule(move |input| {
        let keyword = input.upcoming().span;
        let state = input.state();
        if state.enclosures + state.prefixes == 0 {
            return input.parse(form);
        }
        // Or else it was probably meant for the top level, and the missing closer is the error.
        if !state.has_missing_closer {
            state.report(|source| errors::below_top_level(source, keyword));
        }
        input.parse(form).map(|_| None)
    })
}

/// Whether a statement of another language starts here. Its first word is a usable name, so it is
/// taken for that statement only when what follows could not follow a name.
pub fn is_foreign(input: &mut Input) -> bool {
    let (first, second) = (input.upcoming(), input.ahead(1));
    let cannot_follow = match second.kind {
        Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace if second.touches => {
            input.state().is_second_reading
        }
        Kind::Minus => false,
        kind => kind.starts_expression() || kind == Kind::Colon,
    };
    cannot_follow && !second.starts_line && errors::is_foreign_word(input.state().text(first.span))
}

pub fn foreign_statement<'s>() -> impl Rule<'s, Option<StatementKind>> {
    rule(|input| {
        let first = input.upcoming();
        let word = input.state().text(first.span);
        if !matches!(word, "const" | "var" | "return") {
            input.stumble(errors::foreign_word);
            input.advance();
            // The semicolons of `for (…; …; …)` are skipped with their brackets.
            skip_statement(input);
            return Ok(None);
        }
        input.report_at(input.index(), errors::foreign_word);
        match word {
            "return" => {
                input.parse(next().ignore_then(expression()).map(StatementKind::Expression))
            }
            _ => input.parse(let_binding(false)),
        }
        .map(Some)
    })
}
