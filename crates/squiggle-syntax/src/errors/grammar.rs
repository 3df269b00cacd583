//! Parts of a construct that are missing or out of place.

use super::habits::{braces_for_block, habit, operand_habit, space_before_bracket, trailing_habit};
use super::{Place, excerpt, keyword_as_name, telling_token};
use crate::ast::{Expression, ExpressionKind, Statement, StatementKind};
use crate::lexer::Kind;
use crate::{Diagnostic, Span};

pub fn unexpected(place: Place) -> Diagnostic {
    telling_token(place).unwrap_or_else(|| {
        let found = place.found();
        let quoted = place.quoted(found);
        let error = |message: String| Diagnostic::error("unexpected", found.span, message);
        match found.kind {
            Kind::Else | Kind::Elseif | Kind::Then => {
                error(format!("this {quoted} belongs to no `if`")).with_help(
                    "Write `if condition then … else … end`, with one `end` after the last branch.",
                )
            }
            Kind::Case => error("this `case` belongs to no `match`".into()).with_help(
                "Write `match value case pattern then … end`, with one `end` after the last case.",
            ),
            kind if kind.is_binary_operator() => {
                error(format!("{quoted} needs a value on its left"))
            }
            _ => error(format!("a statement cannot start with {quoted}")),
        }
    })
}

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

/// More follows a whole statement on its line.
pub fn run_on_statement(place: Place) -> Diagnostic {
    telling_token(place).or_else(|| trailing_habit(place)).unwrap_or_else(|| {
        let (found, previous) = (place.found(), place.previous());
        if found.kind == Kind::Then {
            return unexpected(place);
        }
        let help = match found.kind {
            Kind::Comma => "Put each statement on its own line. For several values, write an array: `[a, b]`.",
            Kind::Colon => "A colon belongs in an object, as in `{key: value}`.",
            kind if previous.kind == Kind::Name && kind.starts_expression() => {
                "A call needs parentheses, as in `f(x)`. Otherwise, put an operator or a line end between the two."
            }
            _ => "Put an operator between the two, such as `..` to join text, or start a new line.",
        };
        let message = format!("the statement is complete before {}", place.quoted(found));
        Diagnostic::error("unexpected", found.span, message).with_help(help)
    })
}

pub fn missing_comma(place: Place, items: &str) -> Diagnostic {
    let found = place.found();
    match (items, found.kind) {
        ("parameters" | "patterns", Kind::Assign) => return default_value(found.span),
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
        let end = place.previous().span.end;
        place
            .missing(
                format!("a comma is missing between these {items}"),
                format!("Add `,` after {}.", place.quoted(place.previous())),
            )
            .with_fix("Add a comma", Span::new(end, end), ",")
    })
}

fn default_value(span: Span) -> Diagnostic {
    habit(
        span,
        "Squiggle has no default values",
        "Take an object, and read it with a fallback: `options?.size ?? 10`.",
    )
}

fn type_annotation(span: Span) -> Diagnostic {
    habit(span, "Squiggle has no type annotations", "Remove it: types are inferred.")
}

pub fn missing_name(place: Place, purpose: &str) -> Diagnostic {
    if place.found().kind.is_keyword() && !place.is_cut_short() {
        return keyword_as_name(place.source, place.found().span);
    }
    place.missing(
        format!("a name {purpose} is missing"),
        format!("Write a name after {}.", place.quoted(place.previous())),
    )
}

pub fn missing_property(place: Place) -> Diagnostic {
    let dot = place.quoted(place.previous());
    let help = match (place.previous().kind, place.found().kind) {
        _ if place.is_cut_short() => "Write the name of a key, as in `user.name`.",
        (Kind::OptionalDot, Kind::OpenParen) => {
            "There is no optional call. `object?.method()` skips the call if the method is missing."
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
        kind if kind.is_keyword() && kind != Kind::Then && !place.is_cut_short() => {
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
        Kind::Colon => return type_annotation(found.span),
        Kind::OpenParen if found.touches => "For a function, write `def name(a, b) do … end`.",
        Kind::Comma => "Give each name a `let` of its own, or write `let [a, b] = [1, 2]`.",
        Kind::Dot => "To change a mutable object, leave out `let`: `object.key = value`.",
        Kind::Minus if found.touches => "A name cannot contain `-`. Write `myName` or `my_name`.",
        _ => "Write `let name = value`. A binding never changes, so it needs its value at once.",
    };
    place.missing("this `let` needs `=` and a value", help)
}

pub fn missing_parameters(place: Place) -> Diagnostic {
    place.missing(
        "this function needs its parameters, in parentheses",
        "Write `(a, b)`, or `()` if it has none.",
    )
}

pub fn missing_do(place: Place) -> Diagnostic {
    let (found, help) = (place.found(), "Write `def name(a, b) do … end`.");
    match found.kind {
        Kind::OpenBrace => braces_for_block(found.span, Kind::Def),
        Kind::Colon => habit(found.span, "the body of a `def` starts with `do`, not `:`", help),
        _ => place.missing("the body of this `def` must start with `do`", help),
    }
}

pub fn missing_then(place: Place) -> Diagnostic {
    let (found, help) = (place.found(), "Write `if condition then … else … end`.");
    match found.kind {
        Kind::OpenBrace => braces_for_block(found.span, Kind::If),
        Kind::Colon | Kind::Do => habit(
            found.span,
            format!("a condition is followed by `then`, not {}", place.quoted(found)),
            help,
        ),
        Kind::Name if place.text(found) == "in" => run_on_statement(place),
        Kind::OpenParen | Kind::OpenBracket
            if !found.starts_line && place.previous().kind == Kind::Name =>
        {
            space_before_bracket(place)
        }
        _ => place.missing("`then` is missing after this condition", help),
    }
}

pub fn missing_else(place: Place, keyword: Span) -> Diagnostic {
    if !place.found().kind.closes() && place.found().kind != Kind::TemplateMiddle {
        return unexpected(place).with_related(keyword, "this `if` is still open");
    }
    Diagnostic::error("missing-else", keyword, "this `if` has no `else`").with_help(
        "An `if` gives a value, so it needs both branches. If there is nothing to do, finish it with `else undefined end`.",
    )
}

pub fn missing_case(place: Place) -> Diagnostic {
    match place.found().kind {
        Kind::OpenBrace => braces_for_block(place.found().span, Kind::Match),
        _ => place.missing(
            "this `match` needs a `case` after its value",
            "Write `match value case pattern then … end`.",
        ),
    }
}

pub fn missing_case_then(place: Place) -> Diagnostic {
    let found = place.found();
    let help = match found.kind {
        Kind::Arrow | Kind::Colon | Kind::Do => {
            let message = format!("a pattern is followed by `then`, not {}", place.quoted(found));
            return habit(found.span, message, "Write `case pattern then …`.");
        }
        Kind::If | Kind::EndlessIf if !found.starts_line => {
            return habit(
                found.span,
                "a guard starts with `when`, not `if`",
                "Write `case n when n > 0 then …`.",
            );
        }
        Kind::Comma | Kind::Or | Kind::ForeignOr => {
            "A `case` has one pattern. For several, write `case n when n == 1 or n == 2 then …`."
        }
        kind if kind == Kind::Dot || kind.is_binary_operator() => {
            "To compare with an expression, put it in parentheses: `case (Color.red)`. For a test, write `case n when n > 0`."
        }
        _ => "Write `case pattern then …`.",
    };
    place.missing("`then` is missing after this pattern", help)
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

pub fn let_without_in(keyword: Span) -> Diagnostic {
    Diagnostic::error("misplaced", keyword, "`let` is a statement, but an expression belongs here")
        .with_help(
            "Put `do … end` around the statements, as in `fn(x) do let y = x + 1; y * 2 end`.",
        )
}

pub fn block_without_value(place: Place, last: Option<&Statement>) -> Diagnostic {
    let Some(last) = last else {
        return Diagnostic::error(
            "missing-value",
            place.previous().span,
            "this block is empty, but it must end in an expression",
        )
        .with_help("Write `undefined` if it has no value to give.");
    };
    let keyword = match last.kind {
        StatementKind::Let { .. } => "let",
        StatementKind::Def { .. } => "def",
        StatementKind::Declare(_) => "declare",
        _ => "debugger",
    };
    Diagnostic::error(
        "missing-value",
        last.span,
        format!("a block must end in an expression, but this one ends in `{keyword}`"),
    )
    .with_help("Add the block's value after it, or `undefined` if it has none.")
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

pub fn below_top_level(source: &str, keyword: Span) -> Diagnostic {
    let word = &source[keyword.range()];
    let help = match word {
        "import" => {
            r#"Move it out of the block, or load the module here with `await import("path")`."#
        }
        _ => "Move it out of the block, or check that the block above has its `end`.",
    };
    Diagnostic::error(
        "misplaced",
        keyword,
        format!("`{word}` can only stand at the top level of a file"),
    )
    .with_help(help)
}

const IMPORT_FORMS: &str = r#"Write `import name from "path"`, `import {a, b as c} from "path"` or `import * as name from "path"`."#;

pub fn malformed_import(place: Place) -> Diagnostic {
    place.missing("this `import` must say what it takes, and then `from` where", IMPORT_FORMS)
}

pub fn missing_path(place: Place) -> Diagnostic {
    place.missing("this `import` needs a path, as a plain string", IMPORT_FORMS)
}

pub fn malformed_import_expression(place: Place) -> Diagnostic {
    if place.following().kind == Kind::OpenParen {
        return space_before_bracket(Place { index: place.index + 1, ..place });
    }
    Diagnostic::error("misplaced", place.found().span, "this `import` cannot be used as a value")
        .with_help(r#"As an expression, write `import("path")` or `import.meta`."#)
}

pub fn malformed_export(place: Place) -> Diagnostic {
    match place.found().kind {
        Kind::OpenBrace | Kind::Star => habit(
            place.found().span,
            "`export` takes one name at a time",
            "Write `export a` and `export b as c` on lines of their own. To pass a name on, import it first.",
        ),
        _ => place.missing(
            "this `export` must say what it exports",
            "Write `export name`, `export let …`, `export def …` or `export default …`.",
        ),
    }
}
