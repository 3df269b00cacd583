//! Operators, comments, quotes and words of other languages, each with its Squiggle spelling.

use super::Place;
use crate::lexer::{Kind, Token};
use crate::{Diagnostic, Span};

pub(super) fn habit(span: Span, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
    Diagnostic::error("foreign-syntax", span, message).with_help(help)
}

pub(super) fn respelled(span: Span, written: &str, spelling: &str) -> Diagnostic {
    Diagnostic::error(
        "foreign-syntax",
        span,
        format!("Squiggle writes `{spelling}` for `{written}`"),
    )
    .with_fix(format!("Write `{spelling}`"), span, spelling)
}

pub fn foreign_operator(source: &str, token: Token) -> Diagnostic {
    let error = |spelling| respelled(token.span, &source[token.span.range()], spelling);
    let mut error = match token.kind {
        Kind::ForeignAnd => error("and").with_help("Write `a and b`. Both sides must be booleans."),
        Kind::ForeignOr => {
            error("or").with_help("Write `a or b` for booleans, and `a ?? b` for a default value.")
        }
        Kind::ForeignNot => error("not").with_help("Write `not x`, where `x` is a boolean."),
        Kind::ForeignEqual => error("==")
            .with_help("`==` never converts its operands. To compare objects, write `is`."),
        _ => error("!=")
            .with_help("`!=` never converts its operands. To compare objects, write `not a is b`."),
    };
    // A word must not run into its neighbours.
    if let Some(fix) = error.fix.as_mut().filter(|fix| !fix.replacement.ends_with('=')) {
        if source[..token.span.start as usize].ends_with(char::is_alphanumeric) {
            fix.replacement.insert(0, ' ');
        }
        if !source[token.span.end as usize..].starts_with(char::is_whitespace) {
            fix.replacement.push(' ');
        }
    }
    error
}

pub fn foreign_comment(source: &str, comment: Span) -> Diagnostic {
    let span = Span::new(comment.start, comment.start + 2);
    match &source[span.range()] {
        "//" => habit(
            span,
            "a comment starts with `#`, not `//`",
            "Write `# like this`. To divide and round down, write `Math.floor(a / b)`.",
        )
        .with_fix("Write `#`", span, "#"),
        _ => habit(
            span,
            "a comment starts with `#`, not `/*`",
            "Start each line of the comment with `#`.",
        ),
    }
}

pub fn foreign_string(source: &str, span: Span) -> Diagnostic {
    let text = &source[span.range()];
    let (message, help) = match text.chars().next() {
        Some('`') => (
            "a string needs double quotes, not backticks",
            r#"Write `"Hello, \(name)"` to put a value in a string. It may span lines."#,
        ),
        Some('\'') => ("a string needs double quotes, not single quotes", r#"Write `"text"`."#),
        _ => (
            "a string needs straight double quotes, not curly quotes",
            r#"Write `"text"`. A word processor may have changed them."#,
        ),
    };
    let error = habit(span, message, help);
    let mut inside = text.chars();
    let is_closed =
        inside.next().is_some() && inside.next_back().is_some_and(|last| "'`’”“\"".contains(last));
    if is_closed && !inside.as_str().contains(['"', '\\', '$']) {
        return error.with_fix("Use double quotes", span, format!("\"{}\"", inside.as_str()));
    }
    error
}

fn foreign_word_advice(word: &str) -> Option<(&'static str, &'static str)> {
    Some(match word {
        "const" | "var" => {
            ("a name is bound with `let`", "Write `let name = value`. A binding never changes.")
        }
        "return" => (
            "Squiggle has no `return`: a function gives the value of its last expression",
            "Remove `return`. To leave early, put the rest of the function in an `else` branch.",
        ),
        "function" | "func" | "fun" => (
            "a function is written with `def` or `fn`",
            "Write `def name(a, b) do … end`, or as a value, `fn(a, b) a + b`. Either can follow `async`.",
        ),
        "lambda" => ("a function is written with `fn`", "Write `fn(a, b) a + b`."),
        "for" | "foreach" => (
            "Squiggle has no `for` loop",
            "Write `items.forEach(fn(item, ...) …)`, or `map` for a new array. To count, start from `(0 ..< n)`. For any other loop, use recursion: a `def` that calls itself last uses no stack.",
        ),
        "while" => (
            "Squiggle has no `while` loop",
            "Use recursion. A `def` that calls itself last uses no stack: `def loop(n) do if n > 0 then loop(n - 1) else n end end`.",
        ),
        "elif" | "elsif" => {
            ("a further condition starts with `elseif`", "Write `elseif condition then`.")
        }
        "switch" => (
            "Squiggle writes `match` for `switch`",
            "Write `match value case 1 then … else … end`.",
        ),
        "class" => (
            "Squiggle has no classes",
            "Write a `def` that gives an object: `def point(x, y) do {x, y} end`.",
        ),
        "catch" | "except" | "finally" => TRY,
        "raise" => {
            ("Squiggle writes `throw` for `raise`", r#"Write `throw value`, or `error "message"`."#)
        }
        "void" => ("Squiggle has no `void`", "Write `undefined`."),
        "from" => ("an import starts with `import`", r#"Write `import {name} from "module"`."#),
        "print" => ("printing is a call to `console.log`", r#"Write `console.log("text")`."#),
        "delete" => (
            "Squiggle has no `delete`",
            r#"For a mutable object, write `Reflect.deleteProperty(object, "key")`."#,
        ),
        _ => return None,
    })
}

pub(super) const TRY: (&str, &str) = (
    "`try` takes one expression, and has no `catch`",
    r#"Write `match try risky() case ["ok", value] then … case ["fail", problem] then … end`."#,
);

pub fn is_foreign_word(word: &str) -> bool {
    foreign_word_advice(word).is_some()
}

pub fn foreign_word(place: Place) -> Diagnostic {
    word_habit(place, place.found()).unwrap_or_else(|| super::unexpected(place))
}

pub(super) fn word_habit(place: Place, token: Token) -> Option<Diagnostic> {
    let word = place.text(token);
    let (message, help) = foreign_word_advice(word)?;
    Some(match word {
        "const" | "var" => respelled(token.span, word, "let").with_help(help),
        "elif" | "elsif" => respelled(token.span, word, "elseif").with_help(help),
        "for" if place.source[token.span.end as usize..].trim_start().starts_with("await") => {
            habit(
                token.span,
                message,
                "Write an `async def` that awaits `iterator.next()`, and calls itself until that is `done`.",
            )
        }
        _ => habit(token.span, message, help),
    })
}
