//! Faults in a single token.

use super::{Place, excerpt};
use crate::{Diagnostic, Span};

pub fn keyword_as_name(source: &str, span: Span) -> Diagnostic {
    let word = &source[span.range()];
    let other = match word {
        "error" => "problem".into(),
        "end" => "stop".into(),
        "match" => "found".into(),
        "fn" => "callback".into(),
        _ => format!("{word}_"),
    };
    let message = format!("`{word}` is a keyword, so it cannot be the name of a variable");
    Diagnostic::error("invalid-name", span, message).with_help(format!(
        "Choose another name, such as `{other}`. As a key it is fine: `{{{word}: {other}}}`."
    ))
}

pub fn dollar_in_name(source: &str, span: Span) -> Diagnostic {
    let name = excerpt(source, span);
    Diagnostic::error("invalid-name", span, "the name of a variable cannot contain `$`").with_help(
        format!("Choose another name. If JavaScript defines this one, write `global.{name}`."),
    )
}

pub fn underscore_read(span: Span) -> Diagnostic {
    Diagnostic::error("invalid-name", span, "`_` throws its value away, so it cannot be read")
        .with_help("Give the value a name where it is bound.")
}

pub fn bad_number(source: &str, span: Span) -> Diagnostic {
    let text = source[span.range()].to_ascii_lowercase();
    let help = match text.as_bytes() {
        [digits @ .., b'n'] if digits.iter().all(u8::is_ascii_digit) => {
            "For a big integer, write `BigInt(\"123\")`."
        }
        [.., b'_'] => "A `_` can only stand between two digits.",
        [b'0', b'x', ..] => "After `0x` come the digits 0 to 9 and a to f, as in `0xff`.",
        [b'0', b'o', ..] => "After `0o` come the digits 0 to 7, as in `0o17`.",
        [b'0', b'b', ..] => "After `0b` come the digits 0 and 1, as in `0b101`.",
        _ if text.contains('_') => "A `_` can only stand between two digits.",
        _ => "Numbers look like `12`, `3.14` or `1e-3`, and a name cannot start with a digit.",
    };
    let message = format!("`{}` is not a valid number", excerpt(source, span));
    Diagnostic::error("invalid-number", span, message).with_help(help)
}

#[derive(Clone, Copy)]
pub enum BadEscape {
    Unknown,
    LineEnd,
    Hexadecimal,
    Octal,
    Unicode,
    NotUtf8,
    Surrogate,
    TooLarge,
}

pub fn bad_escape(source: &str, span: Span, problem: BadEscape) -> Diagnostic {
    let escape = excerpt(source, span);
    let (message, help) = match problem {
        BadEscape::Unknown if matches!(&*escape, r"\'" | r"\%" | r"\$" | r"\{" | r"\}" | r"\`") => {
            (
                format!("`{escape}` is not an escape"),
                "This character is plain text in a string, so remove the backslash.",
            )
        }
        BadEscape::Unknown => (
            format!("`{escape}` is not an escape"),
            r#"For a backslash write `\\`, or use a raw string: `"""\d+"""`."#,
        ),
        BadEscape::LineEnd => (
            "a backslash cannot escape the end of a line".into(),
            "A string may span lines as it is. To leave the line end out, join two strings with `..`.",
        ),
        BadEscape::Hexadecimal => {
            (r"the escape `\x` needs two hexadecimal digits".into(), r"For example, `\x61` is `a`.")
        }
        BadEscape::Octal => (
            format!("the escape `{escape}` is too large for a byte"),
            r"Octal escapes go up to `\377`. For a character, write its code as in `\u{1ff}`.",
        ),
        BadEscape::Unicode => (
            format!("the escape `{escape}` needs the hexadecimal code of a character"),
            r"Write `\u{e9}`, `\u00e9` or `\U000000e9`. For a backslash, write `\\`.",
        ),
        BadEscape::NotUtf8 => (
            format!("the bytes `{escape}` are not valid UTF-8"),
            r"These escapes give bytes, not characters. For a character, write its code as in `\u{e9}`.",
        ),
        BadEscape::Surrogate => (
            format!("the escape `{escape}` is half of a surrogate pair"),
            r"Add the other half, or write the whole code as in `\u{1F680}`.",
        ),
        BadEscape::TooLarge => {
            (format!("the escape `{escape}` is not a character"), r"The last one is `\u{10FFFF}`.")
        }
    };
    Diagnostic::error("invalid-escape", span, message).with_help(help)
}

pub(super) fn unknown_character(place: Place) -> Diagnostic {
    let span = place.found().span;
    let character = place.text(place.found()).chars().next().unwrap_or_default();
    let code = format!("U+{:04X}", u32::from(character));
    let help = match character {
        '|' => {
            "Write `or` between booleans, and `|>` to pass a value on. There are no bitwise operators."
        }
        '&' => {
            "Write `and` between booleans. A mutable literal starts with `&[` or `&{`, with no space."
        }
        '^' => "For a power, write `**`. There are no bitwise operators.",
        '\\' => "A line goes on by itself after an operator, or inside brackets.",
        '–' | '—' | '−' => "It looks like a minus, but is not. Write `-`.",
        '…' => "Write three dots, `...`.",
        '\0' | '\u{fffd}' => "The file may be in another encoding. Save it as UTF-8.",
        _ => "Remove it, or put it in a string.",
    };
    let is_invisible = character.escape_debug().len() > 1 && !character.is_ascii_graphic();
    let message = if is_invisible {
        format!("there is an invisible character here, {code}")
    } else if character.is_ascii() {
        format!("`{character}` has no meaning here")
    } else {
        format!("the character `{character}` ({code}) has no meaning here")
    };
    Diagnostic::error("unexpected", span, message).with_help(help)
}
