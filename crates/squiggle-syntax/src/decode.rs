//! From the bytes of a file to its text.

use std::borrow::Cow;

use crate::{Diagnostic, LineIndex, MAX_SIZE, Span, errors};

/// Bytes that are not text in an encoding that Squiggle reads, or too many of them.
#[derive(Clone, Debug)]
pub struct DecodeError {
    /// As much as could be read, for showing the place.
    pub text: String,
    pub diagnostic: Diagnostic,
}

type Decoded<'bytes> = Result<Cow<'bytes, str>, Box<DecodeError>>;

/// Reads a file's bytes as text. The byte-order mark is dropped; line ends stay as they are.
pub fn decode(bytes: &[u8]) -> Decoded<'_> {
    if bytes.len() > MAX_SIZE {
        return Err(Box::new(DecodeError { text: String::new(), diagnostic: errors::too_large() }));
    }
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            Err(refusal(String::new(), 0, "it is saved as UTF-32"))
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => utf8(rest),
        // No program has a NUL this early, but ASCII in a wider encoding does.
        [0, _, ..] | [_, 0, ..] => Err(refusal(
            String::new(),
            0,
            "it looks like UTF-16 without a byte-order mark, or is not text",
        )),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Decoded<'_> {
    str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
        let offset = error.valid_up_to();
        let cause = format!("the byte 0x{:02X} is not valid UTF-8", bytes[offset]);
        refusal(String::from_utf8_lossy(bytes).into_owned(), offset, &cause)
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded<'static> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
    let mut text = String::with_capacity(pairs.len());
    let mut fault = None;
    for character in characters.chain(odd_byte.iter().map(|_| None)) {
        if character.is_none() {
            fault.get_or_insert(text.len());
        }
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    match fault {
        Some(offset) => Err(refusal(text, offset, "it holds half of a UTF-16 character")),
        None => Ok(Cow::Owned(text)),
    }
}

fn refusal(text: String, offset: usize, cause: &str) -> Box<DecodeError> {
    let line = LineIndex::new(&text[..offset]).position(offset as u32).line + 1;
    let width = text[offset..].chars().next().map_or(0, char::len_utf8);
    let span = Span::new(offset as u32, (offset + width) as u32);
    let message = format!("this file's encoding cannot be read at line {line}: {cause}");
    let diagnostic = Diagnostic::error("encoding", span, message)
        .with_help("Save the file again with UTF-8 as its encoding.");
    Box::new(DecodeError { text, diagnostic })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn utf16_bytes(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn each_encoding_gives_the_same_text() {
        let (text, marked) = ("\"é🚀\"\r\n", "\u{feff}\"é🚀\"\r\n");
        let (little, big) =
            (utf16_bytes(marked, u16::to_le_bytes), utf16_bytes(marked, u16::to_be_bytes));
        for bytes in [text.as_bytes(), marked.as_bytes(), &little, &big] {
            assert_eq!(decode(bytes).unwrap(), text);
        }
    }

    #[test]
    fn other_bytes_get_the_cause_and_the_line() {
        let unmarked = utf16_bytes("let a = 1", u16::to_le_bytes);
        for (bytes, words) in [
            (&b"1\r\n2\r\"caf\xe9\""[..], "line 3: the byte 0xE9 is not valid UTF-8"),
            (b"\xff\xfe\n\0\x3c\xd8a\0", "line 2: it holds half of a UTF-16 character"),
            (b"\xfe\xff\0a\0", "line 1: it holds half of a UTF-16 character"),
            (b"\xff\xfe\0\0a\0\0\0", "UTF-32"),
            (&unmarked, "UTF-16 without a byte-order mark"),
        ] {
            let DecodeError { text, diagnostic } = *decode(bytes).unwrap_err();
            assert!(diagnostic.message.contains(words), "{}", diagnostic.message);
            assert!(text.get(diagnostic.span.range()).is_some());
        }
    }
}
