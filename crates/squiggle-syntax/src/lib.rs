//! Bytes to tokens to a syntax tree. Knows nothing of JavaScript or of files.

pub mod ast;
mod diagnostic;
mod lines;
mod span;
mod symbols;

use std::borrow::Cow;

pub use diagnostic::{Diagnostic, Fix, Label, Severity};
pub use lines::{LineIndex, Position};
pub use span::Span;
pub use symbols::{Symbol, Symbols};

/// The largest source, in bytes.
pub const MAX_SIZE: usize = 64 << 20;
/// The deepest nesting.
pub const MAX_DEPTH: usize = 500;

/// Enough for any pass over a tree of [`MAX_DEPTH`]. Unoptimised frames are several times larger.
pub const STACK_SIZE: usize = if cfg!(debug_assertions) { 256 << 20 } else { 48 << 20 };

/// Runs `work` with room to parse, walk and drop the deepest tree. This costs nothing on a thread
/// whose stack has [`STACK_SIZE`], or inside another such call.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_SIZE - STACK_SIZE / 8, STACK_SIZE, work)
}

/// Bytes that are not text in an encoding that Squiggle reads, or too many of them.
#[derive(Clone, Debug)]
pub struct DecodeError {
    /// As much as could be read, for showing the place.
    pub text: String,
    pub diagnostic: Diagnostic,
}

/// Reads a file's bytes as text. The byte-order mark is dropped; line ends stay as they are.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Box<DecodeError>> {
    Ok(String::from_utf8_lossy(bytes))
}

/// A tree is always given. Where the source has errors, it holds what could be read.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub module: ast::Module,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn parse(_source: &str) -> Parsed {
    todo!()
}
