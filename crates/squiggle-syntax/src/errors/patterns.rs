//! Faults where names are bound.

use super::foreign::habit;
use super::{Place, keyword_as_name};
use crate::lexer::Kind;
use crate::{Diagnostic, Span};

pub(super) fn default_value(span: Span) -> Diagnostic {
    habit(
        span,
        "Squiggle has no default values",
        "Take an object, and read it with a fallback: `options?.size ?? 10`.",
    )
}

pub(super) fn type_annotation(span: Span) -> Diagnostic {
    habit(span, "Squiggle has no type annotations", "Remove it: types are inferred.")
}

/// Whether the parser stopped at a keyword that stands where a name was meant to.
pub(super) fn is_misused_keyword(place: Place) -> bool {
    let found = place.found();
    let is_stray_end = found.kind == Kind::StrayCloser && place.text(found) == "end";
    (found.kind.is_keyword() || is_stray_end) && !place.is_cut_short()
}

pub fn missing_name(place: Place, purpose: &str) -> Diagnostic {
    if is_misused_keyword(place) {
        return keyword_as_name(place.source, place.found().span);
    }
    place.missing(
        format!("a name {purpose} is missing"),
        format!("Write a name after {}.", place.quoted(place.previous())),
    )
}

pub fn missing_pattern_colon(place: Place) -> Diagnostic {
    match place.found().kind {
        Kind::Assign => default_value(place.found().span),
        _ => place.missing(
            "this key needs a `:` and a pattern",
            "Write `{key: name}`, or `{key}` to bind it under its own name.",
        ),
    }
}

pub fn missing_pattern(place: Place) -> Diagnostic {
    let found = place.found();
    match found.kind {
        Kind::TemplateStart => Diagnostic::error(
            "invalid-pattern",
            found.span,
            "a pattern cannot interpolate",
        )
        .with_help(
            r#"To compare with a computed value, put it in parentheses: `case ("id-\(n)")`."#,
        ),
        Kind::OpenMutableBracket | Kind::OpenMutableBrace => {
            Diagnostic::error("invalid-pattern", found.span, "a pattern has no `&`")
                .with_help("Remove it: a pattern fits frozen and mutable values alike.")
        }
        Kind::Star | Kind::Power if place.following().touches => habit(
            found.span,
            format!("`...` takes what is left, not {}", place.quoted(found)),
            "Write `fn(first, ...rest)` or `[first, ...rest]`.",
        ),
        kind if kind != Kind::Then && is_misused_keyword(place) => {
            keyword_as_name(place.source, found.span)
        }
        _ => place.missing(
            format!("a name or a pattern is missing after {}", place.quoted(place.previous())),
            "Write a name, `[first, second]`, `{key}`, or `_` to ignore the value.",
        ),
    }
}

pub fn comparison_outside_match(span: Span) -> Diagnostic {
    Diagnostic::error("invalid-pattern", span, "only a `case` of `match` can compare with a value")
        .with_help("Write a name here, or `[a, b]` or `{key}` to take the value apart.")
}

pub fn rest_in_object_pattern(place: Place) -> Diagnostic {
    Diagnostic::error("invalid-pattern", place.found().span, "an object pattern has no `...`")
        .with_help("Remove it: the pattern already allows other keys.")
}

pub fn misplaced_rest(span: Span) -> Diagnostic {
    Diagnostic::error("invalid-pattern", span, "`...` takes all that is left, so it must come last")
        .with_help("Move it to the end of the list.")
}

pub fn misplaced_receiver(span: Span) -> Diagnostic {
    Diagnostic::error(
        "invalid-pattern",
        span,
        "only the first parameter can receive `this` with `@`",
    )
    .with_help("Move it to the front, as in `fn(@self, a)`.")
}

pub fn missing_equals(place: Place) -> Diagnostic {
    let found = place.found();
    let help = match found.kind {
        Kind::Colon if place.following().kind == Kind::Assign => "Remove the `:`.",
        Kind::Colon => return type_annotation(found.span),
        Kind::Name if place.text(place.previous()) == "mut" => {
            "A binding never changes. Keep what does in a mutable object: `let state = &{count: 0}`."
        }
        Kind::OpenParen if found.touches => "For a function, write `def name(a, b) do … end`.",
        Kind::Comma => "Give each name a `let` of its own, or write `let [a, b] = [1, 2]`.",
        Kind::Dot => "To change a mutable object, leave out `let`: `object.key = value`.",
        Kind::Minus if found.touches => "A name cannot contain `-`. Write `myName` or `my_name`.",
        _ => "Write `let name = value`. A binding never changes, so it needs its value at once.",
    };
    place.missing("this `let` needs `=` and a value", help)
}

pub fn missing_parameters(place: Place) -> Diagnostic {
    let is_named = place.previous().kind == Kind::Fn && place.following().kind == Kind::OpenParen;
    if is_named && is_misused_keyword(place) {
        return keyword_as_name(place.source, place.found().span);
    }
    place.missing(
        "this function needs its parameters, in parentheses",
        "Write `(a, b)`, or `()` if it has none.",
    )
}
