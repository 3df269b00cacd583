//! Faults in statements, and in the forms that hold them.

use super::foreign::habit;
use super::habits::{braces_for_block, space_before_bracket, trailing_habit};
use super::patterns::{is_misused_keyword, type_annotation};
use super::{Place, keyword_as_name, telling_token};
use crate::ast::{Statement, StatementKind};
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
            Kind::Dot | Kind::OptionalDot => error(format!("{quoted} needs a value on its left"))
                .with_help("In the REPL, put parentheses around an entry whose next line starts with a dot."),
            kind if kind.is_binary_operator() => {
                error(format!("{quoted} needs a value on its left"))
            }
            _ => error(format!("a statement cannot start with {quoted}")),
        }
    })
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
            kind if kind.is_binary_operator() => "What comes before is a statement, so it has no value to work on.",
Kind::Let => "Start a new line, or put `;` before it.",
Kind::Colon => "A colon belongs in an object, as in `{key: value}`.",
            kind if previous.kind == Kind::Name && kind.starts_expression() => {
                "A call needs parentheses, as in `f(x)`. Otherwise, put an operator or a line end between the two."
            }
            _ => "Put an operator between the two, such as `..` to join text, or start a new line.",
        };
        let message = format!("{} cannot follow {} here", place.quoted(found), place.quoted(previous));
        Diagnostic::error("unexpected", found.span, message).with_help(help)
    })
}

pub fn missing_do(place: Place) -> Diagnostic {
    let (found, help) = (place.found(), "Write `def name(a, b) do … end`.");
    match found.kind {
        Kind::OpenBrace => braces_for_block(found.span, Kind::Def),
        Kind::Arrow if place.text(found) == "->" => type_annotation(found.span),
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
        Kind::Name if place.text(place.found()) == "when" => habit(
            place.found().span,
            "a pattern comes after `case`, not `when`",
            "Write `case pattern then …`, or with a test, `case n when n > 0 then …`.",
        ),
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

pub fn below_top_level(source: &str, keyword: Span) -> Diagnostic {
    let word = &source[keyword.range()];
    let help = match word {
        "import" => {
            r#"Move it out of the block, or load the module here with `await import("path")`."#
        }
        _ => "Move it out of the block.",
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
    if place.previous().kind == Kind::Import && is_misused_keyword(place) {
        return keyword_as_name(place.source, place.found().span);
    }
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
