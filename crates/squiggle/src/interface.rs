//! What a module takes from others and gives to them.

use squiggle_analysis::{Bindings, closest};
use squiggle_syntax::ast::{Module, StatementKind};
use squiggle_syntax::{Diagnostic, Span};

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

impl Interface {
    pub(crate) fn new(module: &Module, bindings: &Bindings, is_complete: bool) -> Self {
        let text = |symbol| module.symbols.text(symbol);
        let mut imports = Vec::new();
        for statement in &module.statements {
            let StatementKind::Import(import) = &statement.kind else { continue };
            let default = import.default.map(|name| ("default", name.span));
            let named = import.named.iter().flatten();
            let named = named.map(|named| (text(named.imported.symbol), named.imported.span));
            imports.extend(default.into_iter().chain(named).map(|(name, span)| ImportedName {
                path: text(import.path.symbol).to_owned(),
                name: name.to_owned(),
                span,
            }));
        }
        let names = bindings.exports.iter().map(|export| export.name.clone());
        Self { imports, exports: is_complete.then(|| names.collect()) }
    }
}

impl ImportedName {
    /// The error to report if the module at `path` has only these exports.
    pub fn check(&self, exports: &[String]) -> Option<Diagnostic> {
        let Self { path, name, span } = self;
        if exports.contains(name) {
            return None;
        }
        let message = match name.as_str() {
            "default" => format!("{path:?} has no default export"),
            _ => format!("{path:?} does not export `{name}`"),
        };
        let error = Diagnostic::error("missing-export", *span, message).with_label("not exported");
        let near = closest(name, exports.iter().map(String::as_str)).filter(|_| name != "default");
        Some(match near {
            Some(near) => error.with_help(format!("Did you mean `{near}`?")).with_fix(
                format!("Change to `{near}`"),
                *span,
                near,
            ),
            None => error.with_help(what_is_exported(exports)),
        })
    }
}

fn what_is_exported(exports: &[String]) -> String {
    const MOST_LISTED: usize = 8;
    let named: Vec<_> =
        exports.iter().filter(|name| *name != "default").take(MOST_LISTED + 1).collect();
    let listed: Vec<_> = named.iter().take(MOST_LISTED).map(|name| name.as_str()).collect();
    let more = if named.len() > MOST_LISTED { ", …" } else { "" };
    match (exports.is_empty(), named.is_empty()) {
        (true, _) => "It exports nothing. Put `export` before a `let` or a `def` there.".to_owned(),
        (_, true) => "It has only a default export. Import that without braces.".to_owned(),
        _ => format!("It exports `{{{}{more}}}`. Import those in braces.", listed.join(", ")),
    }
}
