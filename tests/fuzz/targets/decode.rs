//! Any bytes give text or an error, and text comes back from each encoding as it went in.
#![no_main]

use squiggle_syntax::decode;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = match decode(bytes) {
        Ok(text) => text,
        Err(error) => return squiggle_fuzz::check_places(&error.text, &[error.diagnostic]),
    };
    // Zero bytes are how the decoder knows UTF-32, and UTF-16 that has no mark.
    if text.contains('\0') {
        return;
    }
    let marked = format!("\u{feff}{text}");
    let little_endian: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big_endian: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for encoded in [marked.as_bytes(), &little_endian, &big_endian] {
        assert_eq!(decode(encoded).expect("the text is valid"), text);
    }
});
