//! What was opened and not closed, or closed and not opened.

use super::{Place, telling_token};
use crate::lexer::{Kind, Token};
use crate::{Diagnostic, Span};

fn closer_text(opener: Kind) -> &'static str {
    match opener.closer() {
        Kind::CloseParen | Kind::TemplateEnd => ")",
        Kind::CloseBracket => "]",
        Kind::CloseBrace => "}",
        _ => "end",
    }
}

/// The construct that `opener` began has been read, but its closer is not next.
pub fn not_closed(place: Place, opener: Token, else_if: Option<Span>) -> Diagnostic {
    let (found, opened) = (place.found(), place.quoted(opener));
    let closer = closer_text(opener.kind);
    if matches!(found.kind, Kind::MissingCloser | Kind::EndOfFile) {
        let error =
            Diagnostic::error("unclosed", opener.span, format!("this {opened} is never closed"))
                .with_label("opened here");
        return match else_if.filter(|else_if| closer == "end" && else_if.start > opener.span.start)
        {
            Some(else_if) => suggest_elseif(error, else_if),
            None if place.previous().span == opener.span => {
                error.with_help(format!("Close it with `{closer}`."))
            }
            None => error
                .with_related(place.previous().span, format!("`{closer}` may belong after this"))
                .with_help(format!("Close it with `{closer}`.")),
        };
    }
    let instead = place.quoted(found);
    let error = |message: String| {
        Diagnostic::error("unexpected", found.span, message)
            .with_related(opener.span, "opened here")
    };
    telling_token(place).unwrap_or_else(|| match (opener.kind, found.kind) {
        (_, kind) if kind.closes() => error(format!("{instead} cannot close {opened}"))
            .with_help(format!("Close it with `{closer}`.")),
        (Kind::If | Kind::Match, Kind::Else | Kind::Elseif | Kind::Case) => {
            error(format!("{instead} cannot come here in this {opened}")).with_help(
                "`if` has `elseif`s, `match` has `case`s, and one `else` comes last. \
                 If this belongs to an outer one, an `end` is missing before it.",
            )
        }
        (Kind::OpenParen, Kind::Comma) => error("parentheses hold a single expression".into())
            .with_help("For several values, write an array: `[a, b]`."),
        (Kind::OpenBracket, Kind::Colon) => error("a slice is written with a range".into())
            .with_help("Write `xs[1 ..< 3]`, or `xs[1 ..= 3]` to include the last index."),
        (_, Kind::Semicolon) => error(format!("this {opened} is still open at the `;`")).with_help(
            format!("Close it with `{closer}`. Several statements go inside `do … end`."),
        ),
        _ => error(format!("this {opened} needs its `{closer}` before {instead}"))
            .with_help(format!("Add `{closer}`, or whatever is missing before {instead}.")),
    })
}

fn suggest_elseif(diagnostic: Diagnostic, else_if: Span) -> Diagnostic {
    diagnostic
        .with_related(else_if, "this starts a second `if`, which needs an `end` of its own")
        .with_help("Write `elseif` as one word.")
        .with_fix("Write `elseif`", else_if, "elseif")
}

pub fn if_without_end(keyword: Span, whole: Span, else_if: Option<Span>) -> Diagnostic {
    let warning = Diagnostic::warning("if-without-end", keyword, "this `if` has no `end`");
    match else_if {
        Some(else_if) => suggest_elseif(warning, else_if),
        None => warning
            .with_help("It is read as in 2015, with one expression in each branch. Add `end`, or run `squigglec fmt`.")
            .with_fix("Add `end`", Span::new(whole.end, whole.end), " end"),
    }
}

/// `extra` is a statement that a branch of the 2015 form has no room for.
pub fn forgotten_end(keyword: Span, extra: Option<Span>, else_if: Option<Span>) -> Diagnostic {
    let mut error = Diagnostic::error("unclosed", keyword, "this `if` is missing its `end`")
        .with_label("opened here")
        .with_help("Add `end` after the last statement of its `else` branch.");
    if let Some(extra) = extra {
        error = error.with_related(extra, "this looks like part of a branch");
    }
    else_if.into_iter().fold(error, suggest_elseif)
}

pub(super) fn unclosed_string(place: Place) -> Diagnostic {
    let (text, start) = (place.text(place.found()), place.found().span.start);
    let error = |offset: usize, opener: &str, what: &str, closer: &str| {
        let start = start + offset as u32;
        let span = Span::new(start, start + opener.len() as u32);
        Diagnostic::error("unclosed", span, format!("this {what} is never closed"))
            .with_label("opened here")
            .with_help(format!("Close it with `{closer}`."))
    };
    let open_interpolation = text.rfind(r"\(").filter(|&offset| {
        // An odd quote was meant to end the string.
        let rest = &text[offset..];
        let end = rest.rfind('"').filter(|_| rest.matches('"').count() % 2 == 1);
        let inside = &rest[..end.unwrap_or(rest.len())];
        inside.matches('(').count() > inside.matches(')').count()
    });
    match open_interpolation {
        _ if text.starts_with(r#"""""#) => error(0, r#"""""#, "raw string", r#"""""#),
        Some(offset) => error(offset, r"\(", r"`\(`", ")"),
        None if text.lines().next().is_some_and(|line| line.contains(['”', '“'])) => {
            error(0, "\"", "string", "\"")
                .with_help(r#"Close it with a straight quote, `"`. A curly quote is plain text."#)
        }
        None => error(0, "\"", "string", "\""),
    }
}

pub(super) fn stray_closer(place: Place) -> Diagnostic {
    let found = place.found();
    let help = match place.text(found) {
        "end" => {
            "Only `do`, `if` and `match` take an `end`. A `fn` has none, unless its body is `do … end`."
        }
        _ => "Remove it, or add the bracket that opens it.",
    };
    Diagnostic::error(
        "unexpected",
        found.span,
        format!("this {} has nothing to close", place.quoted(found)),
    )
    .with_help(help)
}
