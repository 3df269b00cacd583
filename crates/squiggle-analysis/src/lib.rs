//! Names to bindings, types, tail calls and warnings. Knows nothing of SWC or of files.

mod bindings;
mod calls;
mod facts;
mod globals;
mod loops;
mod resolve;
mod scopes;
mod spelling;

pub use bindings::{Binding, BindingId, BindingKind, Bindings, Export, Meaning};
pub use calls::{Call, piped_call};
pub use facts::{Facts, Kinds};
pub use globals::is_known_global;
pub use loops::{Carried, Loop, TailCall, find_loops};
pub use resolve::resolve;
pub use spelling::closest;
use squiggle_syntax::Diagnostic;
use squiggle_syntax::ast::Module;

#[derive(Debug)]
pub struct Analysis {
    pub bindings: Bindings,
    pub facts: Facts,
    pub diagnostics: Vec<Diagnostic>,
}

/// Also works on the tree of a source with syntax errors.
pub fn analyze(_source: &str, module: &Module) -> Analysis {
    let (bindings, diagnostics) = resolve(module);
    Analysis { bindings, facts: Facts::default(), diagnostics }
}
