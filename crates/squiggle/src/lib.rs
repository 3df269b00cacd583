//! Compiles Squiggle to JavaScript. Every front end comes through here; nothing here does IO.

pub use squiggle_codegen::{Format, Options, Resolver, Target, runtime};
pub use squiggle_syntax::{
    DecodeError, Diagnostic, Fix, Label, LineIndex, MAX_SIZE, Position, STACK_SIZE, Severity, Span,
    decode,
};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compilation {
    /// `None` if there is an error, and from [`check`].
    pub output: Option<Output>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
    pub interface: Interface,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// Ends in a line end, and has no `sourceMappingURL` comment.
    pub code: String,
    /// The source map as JSON, with the source text in it.
    pub map: Option<String>,
    pub declarations: Option<String>,
    /// Whether the code imports [`Options::runtime_path`].
    pub imports_runtime: bool,
}

/// What a module takes from others and gives to them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interface {
    pub imports: Vec<ImportedName>,
    /// With `default` for a default export. `None` if syntax errors may hide some.
    pub exports: Option<Vec<String>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ImportedName {
    /// The module path as written.
    pub path: String,
    /// `default` for a default import.
    pub name: String,
    pub span: Span,
}

impl ImportedName {
    /// The error to report if the module at `path` has only these exports.
    pub fn check(&self, _exports: &[String]) -> Option<Diagnostic> {
        todo!()
    }
}

pub fn compile(_source: &str, _options: &Options) -> Compilation {
    todo!()
}

/// Finds the same diagnostics as [`compile`], and writes no code.
pub fn check(_source: &str, _options: &Options) -> Compilation {
    todo!()
}
