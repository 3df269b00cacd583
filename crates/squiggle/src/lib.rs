//! Compiles Squiggle to JavaScript. Every front end comes through here; nothing here does IO.

mod interface;
#[doc(hidden)]
pub mod repl;

pub use interface::{ImportedName, Interface};
use squiggle_analysis::{Analysis, analyze};
pub use squiggle_codegen::{Format, Options, Resolver, Target, runtime};
use squiggle_codegen::{Program, declarations, generate, module_errors};
pub use squiggle_syntax::{
    DecodeError, Diagnostic, Fix, Label, LineIndex, MAX_SIZE, Position, STACK_SIZE, Severity, Span,
    decode,
};
use squiggle_syntax::{Parsed, parse, with_deep_stack};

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

pub fn compile(source: &str, options: &Options) -> Compilation {
    with_deep_stack(|| compile_parsed(source, parse(source), options))
}

/// Finds the same diagnostics as [`compile`], and writes no code.
pub fn check(source: &str, options: &Options) -> Compilation {
    with_deep_stack(|| examine(source, &parse(source), options).0)
}

pub(crate) fn compile_parsed(source: &str, parsed: Parsed, options: &Options) -> Compilation {
    let (mut compilation, analysis) = examine(source, &parsed, options);
    if !compilation.diagnostics.iter().any(Diagnostic::is_error) {
        let Program { code, map, imports_runtime } =
            generate(source, &parsed.module, &analysis, options);
        let declarations =
            options.declarations.then(|| declarations(source, &parsed.module, &analysis, options));
        compilation.output = Some(Output { code, map, declarations, imports_runtime });
    }
    compilation
}

fn examine(source: &str, parsed: &Parsed, options: &Options) -> (Compilation, Analysis) {
    let Parsed { module, diagnostics } = parsed;
    let is_complete = !diagnostics.iter().any(Diagnostic::is_error);
    let mut analysis = analyze(source, module);
    let mut diagnostics = diagnostics.clone();
    // Where part of the tree is missing, these would mostly be wrong.
    if is_complete {
        diagnostics.append(&mut analysis.diagnostics);
    }
    diagnostics.extend(module_errors(module, &analysis.bindings, options));
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    let interface = Interface::new(module, &analysis.bindings, is_complete);
    (Compilation { output: None, diagnostics, interface }, analysis)
}
