//! Habits from JavaScript and Python, told from the tokens around the place where the parser stopped.

use super::foreign::{TRY, habit, respelled, word_habit};
use super::{Place, excerpt, stray_closer, unclosed_string, unknown_character};
use crate::lexer::{Kind, Token};
use crate::{Diagnostic, Span};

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
