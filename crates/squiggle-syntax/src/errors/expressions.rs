//! Faults in operands, lists and assignments.

use super::foreign::habit;
use super::habits::{braces_for_block, operand_habit, space_before_bracket, trailing_habit};
use super::patterns::{default_value, type_annotation};
use super::{Place, excerpt, telling_token, unexpected};
use crate::ast::{Expression, ExpressionKind};
use crate::lexer::{Kind, Token};
use crate::{Diagnostic, Span};

pub fn missing_expression(place: Place) -> Diagnostic {
    let (previous, found) = (place.previous(), place.found());
    if let Some(error) = operand_habit(place) {
        return error;
    }
    let after = place.quoted(previous);
    let wants_operand = previous.kind.is_binary_operator()
        || previous.kind.opens()
        || (previous.kind.is_keyword()
            && !previous.kind.is_value_keyword()
            && previous.kind != Kind::End)
        || matches!(previous.kind, Kind::Assign | Kind::Comma | Kind::Colon | Kind::Ellipsis)
        || matches!(previous.kind, Kind::TemplateMiddle | Kind::EndlessIf | Kind::ForeignNot);
    match (previous.kind, found.kind) {
        (Kind::Name, Kind::Def) if place.behind(2).kind == Kind::Export => Diagnostic::error(
            "misplaced",
            found.span,
            "`export default` takes a value, but `def` is a statement",
        )
        .with_help("Write `def name(…) do … end`, and then `export default name`."),
        (_, Kind::Def) if !found.starts_line => Diagnostic::error(
            "misplaced",
            found.span,
            "`def` is a statement, so it cannot be used as a value",
        )
        .with_help("Write `fn(a, b) …` for a function as a value."),
        (_, Kind::Ellipsis) => Diagnostic::error(
            "misplaced",
            found.span,
            "`...` spreads only into an array or the arguments of a call",
        )
        .with_help("Write `[...items]` or `f(...items)`."),
        (Kind::Else, Kind::Colon) => {
            habit(found.span, "`else` takes no colon", "Write `if condition then … else … end`.")
        }
        (Kind::Error, _) => place.missing(
            "the keyword `error` needs a message after it",
            r#"Write `error "what went wrong"`. It cannot be the name of a variable."#,
        ),
        _ if wants_operand => place.missing(
            format!("a value is missing after {after}"),
            format!("Write an expression after {after}."),
        ),
        (_, kind)
            if kind.ends_block()
                || place.gap() != found.span && found.span.range().is_empty()
                || kind == Kind::Comma && !found.starts_line =>
        {
            place.missing(
                format!("an expression is missing after {after}"),
                "A function needs a body, as in `fn(x) x + 1`.",
            )
        }
        _ => unexpected(place),
    }
}

pub fn missing_comma(place: Place, items: &str) -> Diagnostic {
    let found = place.found();
    match (items, found.kind) {
        ("parameters" | "patterns", Kind::Assign) => return default_value(found.span),
        ("parameters", Kind::Do) => {
            return place.missing("these parameters need their `)` before `do`", "Add `)`.");
        }
        ("parameters", Kind::Colon) => return type_annotation(found.span),
        (_, Kind::Semicolon) => {
            return Diagnostic::error(
                "unexpected",
                found.span,
                format!("commas separate {items}, not `;`"),
            )
            .with_help("Write `,` here, or close the bracket before it.");
        }
        _ => {}
    }
    telling_token(place).or_else(|| trailing_habit(place)).unwrap_or_else(|| {
        if !found.kind.starts_expression() {
            let message = format!("{} cannot stand among these {items}", place.quoted(found));
            return Diagnostic::error("unexpected", found.span, message).with_help(format!(
                "Separate the {items} with commas, and check that the bracket is closed."
            ));
        }
        if items == "arguments" && follows_function_body(place) {
 return Diagnostic::error("unexpected", found.span, "the body of a `fn` is a single expression")
   .with_help("For several statements, write `fn(…) do … end`. If this is the next argument, put a comma before it.");
}
let end = place.previous().span.end;
        place
            .missing(
                format!("a comma is missing between these {items}"),
                format!("Add `,` after {}.", place.quoted(place.previous())),
            )
            .with_fix("Add a comma", Span::new(end, end), ",")
    })
}

/// Whether the line before this one is the body of a `fn` whose parameters end the line above.
fn follows_function_body(place: Place) -> bool {
    let mut lines = place.tokens[..place.index].rsplit(|token| token.starts_line);
    let is_head = |line: &[Token]| {
        line.iter().any(|token| token.kind == Kind::Fn)
            && line.last().is_some_and(|last| last.kind == Kind::CloseParen)
    };
    place.found().starts_line && lines.nth(1).is_some_and(is_head)
}

pub fn missing_property(place: Place) -> Diagnostic {
    let dot = place.quoted(place.previous());
    let help = match (place.previous().kind, place.found().kind) {
        _ if place.is_cut_short() => "Write the name of a key, as in `user.name`.",
        (Kind::OptionalDot, Kind::OpenParen) => {
            return habit(
                place.previous().span.to(place.found().span),
                "Squiggle has no optional call",
                "`object?.method()` gives `undefined` if the object or the method is missing. For a function, test it with `if`.",
            );
        }
        (_, Kind::OpenBracket | Kind::OpenBrace | Kind::String | Kind::Number) => {
            "Write `items[index]` for an item and `object{key}` for a computed key, with no dot."
        }
        _ => "Write the name of a key, as in `user.name`.",
    };
    place.missing(format!("a key is missing after {dot}"), help)
}

pub fn missing_key(place: Place) -> Diagnostic {
    let span = place.found().span;
    match place.found().kind {
        Kind::Ellipsis => habit(
            span,
            "an object cannot be spread",
            "Combine objects with `~`: `defaults ~ {size: 2}`.",
        ),
        Kind::OpenBracket | Kind::TemplateStart => {
            habit(span, "a computed key goes in parentheses", "Write `{(key): value}`.")
        }
        _ => block_in_braces(place, 1).unwrap_or_else(|| {
            place.missing("a key is missing here", "An object looks like `{name: value}`.")
        }),
    }
}

/// Whether the token at this distance behind is a brace that stands where a block would.
fn block_in_braces(place: Place, distance: usize) -> Option<Diagnostic> {
    let (brace, before) = (place.behind(distance), place.behind(distance + 1).kind);
    let wants_block =
        matches!(before, Kind::CloseParen | Kind::Then | Kind::Else | Kind::Do | Kind::Try);
    (brace.kind == Kind::OpenBrace && wants_block).then(|| braces_for_block(brace.span, before))
}

pub fn missing_colon(place: Place) -> Diagnostic {
    let found = place.found();
    block_in_braces(place, 2).unwrap_or_else(|| match found.kind {
        Kind::Assign => habit(
            found.span,
            "a key and its value are separated by `:`, not `=`",
            "Write `{name: value}`.",
        )
        .with_fix("Write `:`", found.span, ":"),
        Kind::OpenParen => habit(
            found.span,
            "a method is a key with a function as its value",
            "Write `{name: fn(a, b) …}`, and `fn(@self)` to receive `this`.",
        ),
        _ => place.missing(
            "this key needs a `:` and a value",
            "Write `{name: value}`, with commas between the entries.",
        ),
    })
}

pub fn new_without_arguments(place: Place) -> Diagnostic {
    if place.found().kind == Kind::OpenParen && !place.found().starts_line {
        return space_before_bracket(place);
    }
    Diagnostic::error(
        "incomplete",
        place.previous().span,
        "`new` needs parentheses after the constructor",
    )
    .with_help("Write `new Map()`, even with no arguments.")
}

pub fn not_a_place(
    source: &str,
    target: &Expression,
    equals: Span,
    in_condition: bool,
) -> Diagnostic {
    let error =
        |message: String| Diagnostic::error("invalid-assignment", target.span.to(equals), message);
    match &target.kind {
        _ if in_condition => error("`=` does not compare".into())
            .with_help("Write `==`.")
            .with_fix("Write `==`", equals, "=="),
        ExpressionKind::Name(_) => {
            let name = excerpt(source, target.span);
            error(format!("`{name}` cannot be assigned to, because a binding never changes")).with_help(format!(
                "Write `let {name} = …` for a new binding. For state that changes, keep it in a mutable object: `let state = &{{{name}: …}}`."
            ))
        }
        ExpressionKind::Chain { links, .. } if links.iter().any(|link| link.optional) => {
            error("a chain with `?.` cannot be assigned to".into())
                .with_help("Test for the object with `if`, then assign with a plain `.`.")
        }
        ExpressionKind::Array { .. } | ExpressionKind::Object { .. } => {
            error("a pattern needs `let` before it".into()).with_help("Write `let [a, b] = value`.")
        }
        _ => error("only a key or an item can be assigned to".into()).with_help(
            "Write `object.key = value` or `items[index] = value`. To compare, write `==`.",
        ),
    }
}
