//! Habits from JavaScript and Python, each answered with the Squiggle spelling.

use super::{Place, excerpt, stray_closer, unclosed_string, unknown_character};
use crate::lexer::{Kind, Token};
use crate::{Diagnostic, Span};

pub(super) fn habit(span: Span, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
    Diagnostic::error("foreign-syntax", span, message).with_help(help)
}

fn respelled(span: Span, written: &str, spelling: &str) -> Diagnostic {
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

const TRY: (&str, &str) = (
    "`try` takes one expression, and has no `catch`",
    r#"Write `match try risky() case ["ok", value] then … case ["fail", problem] then … end`."#,
);

pub fn is_foreign_word(word: &str) -> bool {
    foreign_word_advice(word).is_some()
}

pub fn foreign_word(place: Place) -> Diagnostic {
    word_habit(place, place.found()).unwrap_or_else(|| super::unexpected(place))
}

fn word_habit(place: Place, token: Token) -> Option<Diagnostic> {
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

/// Braces where a block was meant. `before` is the token in front of them.
pub(super) fn braces_for_block(brace: Span, before: Kind) -> Diagnostic {
    let help = match before {
        Kind::Try => return habit(brace, TRY.0, TRY.1),
        Kind::If | Kind::Then | Kind::Else => {
            "Branches run from `then` to `end`: `if condition then … else … end`."
        }
        Kind::Match => "Cases run from `case` to `end`: `match value case pattern then … end`.",
        Kind::Def => "A body runs from `do` to `end`: `def name(a, b) do … end`.",
        _ => {
            "Put several statements between `do` and `end`. A single expression needs nothing: `fn(x) x + 1`."
        }
    };
    habit(brace, "braces make an object, not a block", help)
}

/// The error for a token that is wrong wherever it stands.
pub(super) fn telling_token(place: Place) -> Option<Diagnostic> {
    let found = place.found();
    Some(match found.kind {
        Kind::Unknown => unknown_character(place),
        Kind::UnclosedString => unclosed_string(place),
        Kind::StrayCloser => stray_closer(place),
        Kind::Arrow => arrow_function(found.span, &place.quoted(found)),
        Kind::Question => habit(
            found.span,
            "Squiggle has no `? :`, because `if` gives a value",
            "Write `if condition then a else b end`.",
        ),
        Kind::ForeignAssign => changed_in_place(place, found),
        _ => return None,
    })
}

fn arrow_function(span: Span, arrow: &str) -> Diagnostic {
    habit(
        span,
        format!("a function is written with `fn`, not {arrow}"),
        "Write `fn(a, b) a + b`, or `fn(a, b) do … end` for several statements.",
    )
}

fn changed_in_place(place: Place, operator: Token) -> Diagnostic {
    habit(
        operator.span,
        format!("Squiggle has no {}", place.quoted(operator)),
        "Make a new binding, `let n = n + 1`, or change a mutable object, `counter.n = counter.n + 1`.",
    )
}

/// A habit that shows where an operand should start.
pub(super) fn operand_habit(place: Place) -> Option<Diagnostic> {
    let (previous, found) = (place.previous(), place.found());
    let doubled = previous.kind == found.kind && found.touches;
    Some(match (previous.kind, found.kind) {
        (Kind::Concat, _) if previous.touches => changed_in_place(place, previous),
        (_, Kind::Concat) if place.following().touches => changed_in_place(place, found),
        (Kind::Minus, _) if previous.touches && place.behind(2).kind == Kind::Minus => {
            changed_in_place(
                place,
                Token { span: place.behind(2).span.to(previous.span), ..previous },
            )
        }
        (Kind::Less | Kind::Greater, _) if doubled => habit(
            previous.span.to(found.span),
            "Squiggle has no bitwise operators",
            "Multiply or divide by a power of two: `x * 2 ** n`.",
        ),
        (Kind::Less, Kind::Greater) if found.touches => {
            respelled(previous.span.to(found.span), "<>", "!=")
        }
        (Kind::RangeExclusive | Kind::RangeInclusive, Kind::CloseBracket) => open_slice(previous),
        (Kind::OpenBracket, Kind::RangeExclusive | Kind::RangeInclusive | Kind::Colon) => {
            open_slice(found)
        }
        (Kind::Try, Kind::Colon) => habit(found.span, TRY.0, TRY.1),
        (_, Kind::Slash) if place.following().touches => habit(
            found.span,
            "Squiggle has no literal for a regular expression",
            r#"Write `new RegExp("""\d+""")`. Backslashes are plain text between triple quotes."#,
        ),
        (_, Kind::Plus) if place.following().touches => habit(
            found.span,
            "`+` needs a number on each side",
            "To convert a value, write `Number(value)`.",
        ),
        _ => return None,
    })
}

fn open_slice(operator: Token) -> Diagnostic {
    habit(
        operator.span,
        "a slice needs both of its bounds",
        "Write `xs[0 ..< 2]` for the first two items, and `xs[2 ..< xs.length]` for the rest.",
    )
}

/// A habit that shows after a whole expression.
pub(super) fn trailing_habit(place: Place) -> Option<Diagnostic> {
    let (previous, found) = (place.previous(), place.found());
    if found.starts_line {
        return None;
    }
    let is_variable = previous.kind == Kind::Name
        && !matches!(place.behind(2).kind, Kind::Dot | Kind::OptionalDot);
    let can_be_applied = previous.kind == Kind::Name || previous.kind.closes_bracket();
    let word = place.text(found);
    if is_variable
        && found.kind != Kind::Colon
        && let Some(error) = word_habit(place, previous)
    {
        return Some(error);
    }
    Some(match found.kind {
        Kind::Ellipsis => habit(
            found.span,
            "a range is written with `..<` or `..=`",
            "`1 ..< 5` stops before 5, and `1 ..= 5` includes it.",
        ),
        Kind::OpenBrace if previous.kind == Kind::CloseParen => {
            return Some(
                function_keyword(place).unwrap_or_else(|| braces_for_block(found.span, Kind::Fn)),
            );
        }
        Kind::OpenParen if found.is_unusual => arrow_function(found.span, "`=>`"),
        Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace if can_be_applied => {
            space_before_bracket(place)
        }
        Kind::Number if found.touches && word.starts_with('.') => habit(
            found.span,
            "an item is read with brackets",
            format!("Write `items[{}]`.", &excerpt(place.source, found.span)[1..]),
        ),
        Kind::String | Kind::TemplateStart if found.touches && place.text(previous) == "f" => {
            habit(
                previous.span,
                "any string can hold values, with no `f` before it",
                r#"Write `"Hello, \(name)"`."#,
            )
        }
        Kind::If | Kind::EndlessIf => habit(
            found.span,
            "an `if` comes before its branches",
            "Write `if condition then a else b end`.",
        ),
        Kind::Name if word == "in" => habit(
            found.span,
            "`in` is not an operator",
            r#"Test for a key with `has`, as in `object has "key"`. For an item, write `items.includes(item)`."#,
        ),
        Kind::Not if place.text(place.following()) == "in" => habit(
            found.span.to(place.following().span),
            "`not in` is not an operator",
            r#"Test for a key with `has`, as in `not object has "key"`. For an item, write `not items.includes(item)`."#,
        ),
        Kind::Name if place.text(previous) == "async" && place.following().kind == Kind::Arrow => {
            arrow_function(place.following().span, "`=>`")
        }
        Kind::Colon | Kind::Then | Kind::Arrow
            if is_variable && place.text(previous) == "default" =>
        {
            habit(
                previous.span,
                "the last resort of a `match` is `else`, not `default`",
                "Write `else …`, with no `then` or `:`.",
            )
            .with_fix("Write `else`", previous.span.to(found.span), "else")
        }
        Kind::Name
            if matches!(word, "with" | "assert")
                && previous.kind == Kind::String
                && place.following().kind == Kind::OpenBrace =>
        {
            habit(
                found.span,
                "an `import` has no attributes",
                format!("Remove `{word} {{…}}`. A `.json` path needs nothing more."),
            )
        }
        Kind::Name if matches!(word, "for" | "while" | "catch" | "elif" | "elsif" | "function") => {
            return word_habit(place, found);
        }
        _ => return None,
    })
}

/// The `function` of `function(a, b) {`, which has been read as a call.
fn function_keyword(place: Place) -> Option<Diagnostic> {
    let mut before = place.tokens[..place.index].iter().rev().take(64);
    before.find(|token| token.kind == Kind::OpenParen)?;
    word_habit(place, *before.next()?)
}

pub(super) fn space_before_bracket(place: Place) -> Diagnostic {
    let found = place.found();
    let space = Span::new(place.previous().span.end, found.span.start);
    let what = if found.kind == Kind::OpenParen { "a call" } else { "an access" };
    Diagnostic::error(
        "unexpected",
        found.span,
        format!("{what} cannot have a space before its {}", place.quoted(found)),
    )
    .with_help(
        "Remove the space. If these are two values, put a comma or an operator between them.",
    )
    .with_fix("Remove the space", space, "")
}
