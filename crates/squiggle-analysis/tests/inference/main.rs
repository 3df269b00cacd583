mod facts;
mod notation;
mod warnings;

use squiggle_analysis::{Analysis, analyze};
use squiggle_syntax::ast::Module;

/// Analyses a source that has no errors.
fn analyzed(source: &str) -> (Module, Analysis) {
    let parsed = squiggle_syntax::parse(source);
    let analysis = analyze(source, &parsed.module);
    let errors = parsed.diagnostics.iter().chain(&analysis.diagnostics).filter(|it| it.is_error());
    assert_eq!(errors.collect::<Vec<_>>(), [] as [&squiggle_syntax::Diagnostic; 0], "{source}");
    (parsed.module, analysis)
}
