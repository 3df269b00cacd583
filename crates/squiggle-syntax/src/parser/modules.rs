//! `import` and `export`.

use super::atoms::invalid;
use super::combinators::*;
use super::functions::is_async;
use super::operators::expression;
use super::statements::{def, foreign_statement, is_foreign, let_binding};
use super::words::{binding, bound_variable, missing_text, read_variable, text, text_of};
use crate::ast::{
    Expression, ExpressionKind, Import, Name, NamedImport, StatementKind, Text, UnaryOperator,
};
use crate::errors;

fn is_string(kind: Kind) -> bool {
    matches!(kind, Kind::String | Kind::RawString | Kind::ForeignString)
}

pub fn import<'s>() -> impl Rule<'s, Option<StatementKind>> {
    let path = dispatch! { input;
        kind if is_string(kind) => text().map(Some),
        _ => mistake(errors::missing_path).to(None),
    };
    rule(move |input| {
        input.advance();
        let (mut default, mut namespace, mut named) = (None, None, None);
        if !is_string(input.kind()) {
            if input.kind() == Kind::Name {
                default = input.parse(binding("to import"))?;
            }
            if default.is_none() || input.eat(Kind::Comma).is_some() {
                match input.kind() {
                    Kind::Star => namespace = input.parse(namespace_import())?,
                    Kind::OpenBrace => named = Some(input.parse(named_imports())?),
                    _ => input.stumble(errors::malformed_import),
                }
            }
            input.parse(word("from").ignored().or(mistake(errors::malformed_import)))?;
        }
        let path = input.parse(path)?;
        Ok(path.map(|path| {
            StatementKind::Import(Box::new(Import { default, namespace, named, path }))
        }))
    })
}

fn alias<'s>() -> impl Rule<'s, Option<Name>> {
    word("as").ignore_then(binding("for the import")).or(mistake(errors::malformed_import).to(None))
}

fn namespace_import<'s>() -> impl Rule<'s, Option<Name>> {
    next().ignore_then(alias())
}

fn named_imports<'s>() -> impl Rule<'s, Vec<NamedImport>> {
    let renamed =
        text().then(alias()).map(|(imported, local)| Some(NamedImport { imported, local: local? }));
    let plain = next().build(|token, _, state| {
        Some(NamedImport { imported: text_of(token, state), local: bound_variable(token, state) })
    });
    let named = dispatch! { input;
        kind if is_string(kind) || (kind.is_word() && input.is_word(1, "as")) => renamed,
        kind if kind == Kind::Name || kind.is_value_keyword() => plain,
        _ => mistake(|place| errors::missing_name(place, "to import")).to(None),
    };
    list("names", named).map(|names| names.into_iter().flatten().collect())
}

/// `import(path)` and `import.meta`.
pub fn import_expression<'s>() -> impl Rule<'s, Expression> {
    let dynamic = next().ignore_then(bracketed(expression())).node(|path| ExpressionKind::Unary {
        operator: UnaryOperator::Import,
        operand: Box::new(path),
    });
    dispatch! { input;
        _ if input.ahead(1).kind == Kind::OpenParen && input.ahead(1).touches => dynamic,
        _ if input.ahead(1).kind == Kind::Dot && input.is_word(2, "meta") => {
            next().then(next()).then(next()).node(|_| ExpressionKind::ImportMeta)
        },
        _ => invalid(mistake(errors::malformed_import_expression).then_ignore(next())),
    }
}

pub fn export<'s>() -> impl Rule<'s, Option<StatementKind>> {
    let default = next().ignore_then(expression()).map(StatementKind::ExportDefault);
    next().ignore_then(dispatch! { input;
        Kind::Let => let_binding(true).map(Some),
        Kind::Def => def(true),
        Kind::Name if is_async(input, Kind::Def) => def(true),
        Kind::Name if is_default(input) => default.map(Some),
        Kind::Name if is_foreign(input) && !input.is_word(1, "as") => foreign_statement(),
        Kind::Name => exported_name().map(Some),
        _ => mistake(errors::malformed_export).map(|()| None),
    })
}

/// Whether `default` is the keyword, rather than a variable that is exported.
fn is_default(input: &mut Input) -> bool {
    if !input.is_word(0, "default") {
        return false;
    }
    let following = input.ahead(1);
    let alias = input.ahead(2);
    let is_renamed = input.is_word(1, "as") && alias.kind == Kind::Name && !alias.starts_line;
    let is_alone = following.starts_line || !following.kind.starts_expression();
    !(is_renamed || (is_alone && input.state().bound_words.contains(&"default")))
}

fn exported_name<'s>() -> impl Rule<'s, StatementKind> {
    let outer_name = dispatch! { input;
        kind if kind == Kind::Name || is_string(kind) => text(),
        _ => missing_text(mistake(|place| errors::missing_name(place, "to export it under"))),
    };
    let alias = dispatch! { input;
        Kind::Name if input.is_word(0, "as") && !input.upcoming().starts_line => {
            next().ignore_then(outer_name).map(Some)
        },
        _ => rule(|_| Ok(None::<Text>)),
    };
    next()
        .build(|token, _, state| read_variable(token, state))
        .then(alias)
        .map(|(name, alias)| StatementKind::Export { name, alias })
}
