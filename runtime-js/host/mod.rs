//! The ES modules that `squigglec run` and the REPL hand to Node.

/// Teaches Node to load `.sqg` files.
pub const LOADER: &str = include_str!("loader.js");
/// Evaluates the REPL's entries.
pub const REPL: &str = include_str!("repl.js");
