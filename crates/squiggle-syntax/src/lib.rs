//! Bytes to tokens to a syntax tree. Knows nothing of JavaScript or of files.

pub mod ast;
mod decode;
mod diagnostic;
mod errors;
mod lexer;
mod lines;
mod literals;
mod parser;
mod span;
mod symbols;

pub use decode::{DecodeError, decode};
pub use diagnostic::{Diagnostic, Fix, Label, Severity};
pub use lexer::is_space;
pub use lines::{LineIndex, Position};
pub use span::Span;
pub use symbols::{Symbol, Symbols};

use lexer::Reading;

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

/// A tree is always given. Where the source has errors, it holds what could be read.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub module: ast::Module,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// How many more errors the second reading may find and still be believed, where the first took the
/// rest of the file for one construct, but left fewer brackets and blocks without a partner.
const HIDDEN_ERRORS: usize = 3;

/// Reads a module. Call it inside [`with_deep_stack`].
///
/// Indentation has no meaning, but it shows what the author meant. So a file with errors is read
/// again, trusting its layout to say where a quote, a bracket or an `end` was left out.
pub fn parse(source: &str) -> Parsed {
    if source.len() > MAX_SIZE {
        return Parsed { module: ast::Module::default(), diagnostics: vec![errors::too_large()] };
    }
    let tokens = lexer::lex(source, Reading::Exact);
    let by_layout = tokens.second_reading();
    let (is_unbalanced, unpaired) = (tokens.is_unbalanced(), tokens.unpaired);
    let exact = parser::parse(source, tokens, Reading::Exact);
    if exact.error_count == 0 || exact.gave_up {
        return exact.parsed;
    }
    let tokens = lexer::lex(source, by_layout);
    let allowance = match is_unbalanced || exact.lacks_in {
        true if tokens.unpaired <= unpaired => usize::MAX,
        true => HIDDEN_ERRORS,
        false => 0,
    };
    let guess = parser::parse(source, tokens, by_layout);
    let is_better = (1..=exact.error_count.saturating_add(allowance)).contains(&guess.error_count);
    if is_better { guess.parsed } else { exact.parsed }
}

/// Whether the source stops in the middle of something that more lines could finish. An `if` with
/// no `end` counts. Call it inside [`with_deep_stack`].
pub fn is_unfinished(source: &str) -> bool {
    source.len() <= MAX_SIZE
        && parser::parse(source, lexer::lex(source, Reading::Exact), Reading::Exact).is_unfinished
}
