//! The JavaScript that the compiler carries with it.

pub mod host;

/// The helpers that compiled code calls, as an ES module.
pub const RUNTIME: &str = include_str!("runtime.js");
