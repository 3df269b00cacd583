//! The values of number and string tokens.

use std::borrow::Cow;

use crate::errors::{self, BadEscape};
use crate::{Diagnostic, Span};

pub fn number(text: &str) -> Option<f64> {
    // Nearly every number is a small integer.
    if let Ok(small) = text.parse::<u32>() {
        return Some(small.into());
    }
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    let is_digit = |character: char| character.is_digit(radix);
    let is_between_digits = |(index, _)| {
        digits[..index].ends_with(is_digit) && digits[index + 1..].starts_with(is_digit)
    };
    if digits.is_empty() || !digits.match_indices('_').all(is_between_digits) {
        return None;
    }
    let digits = digits.replace('_', "");
    if radix == 10 { digits.parse().ok() } else { binary_digits(&digits, radix) }
}

/// Rounds once, however many digits there are. The radix is a power of two.
fn binary_digits(digits: &str, radix: u32) -> Option<f64> {
    let mut leading = 0_u128;
    let mut scale = 1.0;
    for digit in digits.chars() {
        let digit = u128::from(digit.to_digit(radix)?);
        if leading >> 120 == 0 {
            leading = leading * u128::from(radix) + digit;
        } else {
            leading |= u128::from(digit != 0);
            scale *= f64::from(radix);
        }
    }
    Some(leading as f64 * scale)
}

/// What JavaScript's `String` gives for a number that is not negative.
pub fn number_key(value: f64) -> String {
    if value.is_infinite() {
        "Infinity".into()
    } else if value >= 1e21 {
        format!("{value:e}").replace('e', "e+")
    } else if value != 0.0 && value < 1e-6 {
        format!("{value:e}")
    } else {
        value.to_string()
    }
}

fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

/// The value of what stands between triple quotes.
pub fn raw_string(text: &str) -> String {
    let text = with_line_feeds(text);
    let is_blank = |line: &str| line.trim_matches([' ', '\t']).is_empty();
    let start = text.find('\n').filter(|&end| is_blank(&text[..end])).map_or(0, |end| end + 1);
    let end = text.rfind('\n').filter(|&end| is_blank(&text[end + 1..])).unwrap_or(text.len());
    text[start..end.max(start)].into()
}

/// The value of the text of a string, which is at `span` in the source.
pub fn string(source: &str, span: Span) -> Result<Cow<'_, str>, Box<Diagnostic>> {
    let mut rest = &source[span.range()];
    if !rest.contains('\\') {
        return Ok(with_line_feeds(rest));
    }
    let mut value = String::with_capacity(rest.len());
    while let Some(plain) = rest.find('\\') {
        value.push_str(&with_line_feeds(&rest[..plain]));
        rest = &rest[plain..];
        let length = escape(rest, &mut value).map_err(|(problem, length)| {
            let start = span.end - rest.len() as u32;
            errors::bad_escape(source, Span::new(start, start + length as u32), problem)
        })?;
        rest = &rest[length..];
    }
    value.push_str(&with_line_feeds(rest));
    Ok(value.into())
}

/// Either way, it has the length of the escape.
type Escaped<T> = Result<T, (BadEscape, usize)>;

/// Adds the escape at the start of `text` to `value`.
fn escape(text: &str, value: &mut String) -> Escaped<usize> {
    if byte_escape(text).is_some() {
        return byte_run(text, value);
    }
    let letter = text[1..].chars().next().unwrap_or('\\');
    let (character, length) = match letter {
        'u' | 'U' => unicode_escape(text)?,
        'x' => return Err((BadEscape::Hexadecimal, 2)),
        '0'..='7' if digits(text, 1, 3, 8).is_some() => return Err((BadEscape::Octal, 4)),
        '0' => ('\0', 2),
        'a' => ('\x07', 2),
        'b' => ('\x08', 2),
        'e' => ('\x1b', 2),
        'f' => ('\x0c', 2),
        'n' => ('\n', 2),
        'r' => ('\r', 2),
        't' => ('\t', 2),
        'v' => ('\x0b', 2),
        '"' | '\\' => (letter, 2),
        '\n' | '\r' => return Err((BadEscape::LineEnd, 1)),
        _ => return Err((BadEscape::Unknown, 1 + letter.len_utf8())),
    };
    value.push(character);
    Ok(length)
}

fn digits(text: &str, start: usize, count: usize, radix: u32) -> Option<u32> {
    text.get(start..start + count)?.chars().try_fold(0_u32, |value, digit| {
        Some(value.saturating_mul(radix).saturating_add(digit.to_digit(radix)?))
    })
}

/// `\x61` or `\141`. Both are four bytes long.
fn byte_escape(text: &str) -> Option<u8> {
    let code = match text.as_bytes() {
        [b'\\', b'x', ..] => digits(text, 2, 2, 16),
        [b'\\', ..] => digits(text, 1, 3, 8),
        _ => None,
    };
    code?.try_into().ok()
}

fn byte_run(text: &str, value: &mut String) -> Escaped<usize> {
    let mut bytes = Vec::new();
    while let Some(byte) = byte_escape(&text[bytes.len() * 4..]) {
        bytes.push(byte);
    }
    let length = bytes.len() * 4;
    value.push_str(str::from_utf8(&bytes).map_err(|_| (BadEscape::NotUtf8, length))?);
    Ok(length)
}

fn unicode_escape(text: &str) -> Escaped<(char, usize)> {
    let (code, length) = code_point(text).ok_or((BadEscape::Unicode, 2))?;
    if let 0xd800..0xdc00 = code
        && let Some((low @ 0xdc00..0xe000, more)) = code_point(&text[length..])
        && let Some(pair) = char::from_u32(0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00))
    {
        return Ok((pair, length + more));
    }
    let problem = if code > 0x10ffff { BadEscape::TooLarge } else { BadEscape::Surrogate };
    char::from_u32(code).map(|character| (character, length)).ok_or((problem, length))
}

fn code_point(text: &str) -> Option<(u32, usize)> {
    match text.as_bytes() {
        [b'\\', b'u', b'{', rest @ ..] => {
            let count = rest.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
            let is_closed = count > 0 && rest.get(count) == Some(&b'}');
            Some((digits(text, 3, count, 16).filter(|_| is_closed)?, count + 4))
        }
        [b'\\', b'u', ..] => Some((digits(text, 2, 4, 16)?, 6)),
        [b'\\', b'U', ..] => Some((digits(text, 2, 8, 16)?, 10)),
        _ => None,
    }
}
