//! What outputs are called.

use squiggle::Format;

/// The runtime's file at the top of the output, without its extension.
pub const RUNTIME: &str = "squiggle-runtime";
pub const EXTENSIONS: [&str; 3] = ["js", "mjs", "cjs"];

/// The extension with which Node runs a file of this format, where `declared` holds.
pub fn extension(format: Format, declared: Option<Format>) -> &'static str {
    match format {
        _ if declared.is_none_or(|declared| declared == format) => "js",
        Format::EsModule => "mjs",
        Format::CommonJs => "cjs",
    }
}

/// The extension of the TypeScript declarations for a file with this one.
pub fn declarations_extension(extension: &str) -> &'static str {
    match extension {
        "mjs" => "d.mts",
        "cjs" => "d.cts",
        _ => "d.ts",
    }
}
