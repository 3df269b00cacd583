//! Checks that the fuzz targets share.

use squiggle_syntax::{Diagnostic, Span};

/// Every place that a diagnostic names must be a piece of the source, or showing it would panic.
pub fn check_places(source: &str, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        let related = diagnostic.related.iter().map(|label| label.span);
        let fixed = diagnostic.fix.iter().map(|fix| fix.span);
        for Span { start, end } in related.chain(fixed).chain([diagnostic.span]) {
            assert!(source.get(start as usize..end as usize).is_some(), "{diagnostic:?}");
        }
    }
}
