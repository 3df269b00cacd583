//! How far a piece of text reaches, in bytes.

use unicode_ident::{is_xid_continue, is_xid_start};

const TAB_WIDTH: usize = 4;

/// What separates tokens.
pub fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

pub fn starts_name(character: char) -> bool {
    matches!(character, '_' | '$') || is_xid_start(character)
}

pub fn name(text: &str) -> usize {
    text.find(|character| character != '$' && !is_xid_continue(character)).unwrap_or(text.len())
}

pub fn line(text: &str) -> usize {
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
}

/// How far from the left edge an offset appears.
pub fn column(source: &str, offset: u32) -> usize {
    let before = &source[..offset as usize];
    let start = memchr::memrchr2(b'\n', b'\r', before.as_bytes()).map_or(0, |end| end + 1);
    before[start..].chars().fold(0, |column, character| match character {
        '\t' => column + TAB_WIDTH - column % TAB_WIDTH,
        '\u{feff}' => column,
        _ => column + 1,
    })
}

/// Takes in any letters that follow, so that `12px` is one bad number rather than two tokens.
pub fn number(text: &str) -> usize {
    let mut end = name(text);
    let is_decimal = text[..end].bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
    if is_decimal
        && let Some(fraction) = text[end..].strip_prefix('.')
        && !fraction.starts_with(|next| next == '.' || starts_name(next))
    {
        end += 1 + name(fraction);
    }
    if let [b'+' | b'-', b'0'..=b'9', ..] = text.as_bytes()[end..]
        && text[..end].ends_with(['e', 'E'])
        && !text[..end].contains(['x', 'X'])
    {
        end += 1 + name(&text[end + 1..]);
    }
    end
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StringEnd {
    Quote,
    Interpolation,
    EndOfFile,
}

/// The text of a string, with the `"` or `\(` that ends it.
pub fn string(text: &str) -> (usize, StringEnd) {
    let bytes = text.as_bytes();
    let mut end = 0;
    while let Some(found) = bytes.get(end..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest)) {
        end += found;
        match bytes[end..] {
            [b'"', ..] => return (end + 1, StringEnd::Quote),
            [_, b'(', ..] => return (end + 2, StringEnd::Interpolation),
            _ => end += 2,
        }
    }
    (bytes.len(), StringEnd::EndOfFile)
}

/// The rest of a string in quotes that Squiggle does not have. Only backticks span lines.
pub fn foreign_string(opening: &str, text: &str) -> usize {
    let closers: &[char] = match opening {
        "`" => &['`'],
        "'" | "‘" | "’" => &['\'', '’', '\n', '\r'],
        _ => &['”', '“', '"', '\n', '\r'],
    };
    match text.match_indices(closers).next() {
        Some((length, "\n" | "\r")) => length,
        Some((length, closer)) => length + closer.len(),
        None => line(text),
    }
}
