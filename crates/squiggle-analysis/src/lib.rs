//! Names to bindings, types, tail calls and warnings. Knows nothing of SWC or of files.

mod bindings;
mod builtins;
mod calls;
mod comments;
mod facts;
mod flow;
mod globals;
mod infer;
mod loops;
mod notation;
mod resolve;
mod scopes;
mod shapes;
mod signatures;
mod spelling;
mod types;
mod visit;
mod warnings;

pub use bindings::{Binding, BindingId, BindingKind, Bindings, Export, Meaning};
pub use builtins::{callback_arity, is_inherited};
pub use calls::{Call, piped_call};
pub use comments::comment_above;
pub use facts::{Facts, Kinds};
pub use globals::{is_known_global, known_globals};
pub use loops::{Carried, Loop, TailCall, find_loops, makes_record};
pub use notation::{Notation, quoted};
pub use resolve::exposure::{Exposure, exposure};
pub use resolve::resolve;
pub use spelling::closest;
use squiggle_syntax::Diagnostic;
use squiggle_syntax::ast::{Module, StatementKind};
pub use types::Types;
pub use visit::{Node, visit};

#[derive(Debug)]
pub struct Analysis {
    pub bindings: Bindings,
    pub facts: Facts,
    pub types: Types,
    pub diagnostics: Vec<Diagnostic>,
}

/// Also works on the tree of a source with syntax errors.
pub fn analyze(source: &str, module: &Module) -> Analysis {
    let (bindings, mut diagnostics) = resolve(module);
    let (types, facts) = infer::infer(source, module, &bindings, &mut diagnostics);
    Analysis { bindings, facts, types, diagnostics }
}

/// The type of the expression that ends a module, in TypeScript's notation.
pub fn type_of_last(source: &str, module: &Module) -> Option<String> {
    let StatementKind::Expression(last) = &module.statements.last()?.kind else { return None };
    let types = analyze(source, module).types;
    Some(Notation::for_reader(&types, &module.symbols).type_of(last.id))
}
