//! Lowering to JavaScript, printing, source maps and declarations. Knows nothing of files.

mod options;

pub use options::{Format, Options, Resolver, Target};

/// The whole runtime as a module, for output compiled with [`Options::runtime_path`].
pub fn runtime(_format: Format) -> String {
    todo!()
}
