//! Lowering to JavaScript, printing, source maps and declarations. Knows nothing of files.

mod declarations;
mod errors;
mod js;
mod lower;
mod names;
mod options;
mod paths;
mod print;
mod program;
mod runtime;

pub use declarations::declarations;
pub use errors::module_errors;
pub use options::{Format, Options, Resolver, Target};
pub use program::{Program, generate};
pub use runtime::runtime;
