//! Single statements, but for imports and exports.

use super::atoms::invalid;
use super::blocks::skip_statement;
use super::combinators::*;
use super::functions::{definition, is_async};
use super::modules::{export, import};
use super::operators::expression;
use super::patterns::{Fit, pattern};
use super::words::binding;
use crate::ast::{Statement, StatementKind};
use crate::errors;

/// Whether the statement that starts here is an expression.
pub fn is_expression(input: &mut Input) -> bool {
    match input.kind() {
        Kind::Let | Kind::Def | Kind::Declare | Kind::Debugger | Kind::Export => false,
        Kind::Import => matches!(input.ahead(1).kind, Kind::OpenParen | Kind::Dot),
        Kind::Name => !is_async(input, Kind::Def) && !is_foreign(input),
        _ => true,
    }
}

/// Any other statement. Gives nothing where an error left nothing worth keeping.
pub fn declaration<'s>() -> impl Rule<'s, Option<StatementKind>> {
    let declare = next().ignore_then(binding("to declare"));
    dispatch! { input;
        Kind::Let => let_binding(false).map(Some),
        Kind::Declare => declare.map(|name| name.map(StatementKind::Declare)),
        Kind::Debugger => next().map(|_| Some(StatementKind::Debugger)),
        Kind::Export => top_level(export()),
        Kind::Import => top_level(import()),
        Kind::Name if is_foreign(input) => foreign_statement(),
        _ => def(false),
    }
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
            input.parse(invalid(rule(|_| Ok(()))))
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

/// Reports and skips a `return`. What follows it is a statement as it stands.
pub fn skip_return(input: &mut Input) {
    if input.is_word(0, "return") && is_foreign(input) {
        input.report_at(input.index(), errors::foreign_word);
        input.advance();
    }
}

pub fn foreign_statement<'s>() -> impl Rule<'s, Option<StatementKind>> {
    rule(|input| {
        if input.is_word(0, "const") || input.is_word(0, "var") {
            input.report_at(input.index(), errors::foreign_word);
            return input.parse(let_binding(false).map(Some));
        }
        input.stumble(errors::foreign_word);
        input.advance();
        skip_statement(input);
        Ok(None)
    })
}
