//! Errors and warnings, and their quick fixes.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::PathBuf;

use serde_json::{Value, json};
use squiggle::{Diagnostic, Options, Span, Target};
use squiggle_resolve::nearest_format;

use crate::snapshot::Snapshot;
use crate::workspace::Workspace;

#[derive(Default)]
pub struct Checked {
    pub diagnostics: Vec<Diagnostic>,
    /// The Squiggle modules whose exports the diagnostics depend on.
    pub imported: Vec<PathBuf>,
}

/// Finds what `squigglec check` does.
pub fn check(workspace: &Workspace, file: &Snapshot) -> Checked {
    let modules = RefCell::new(BTreeMap::new());
    let resolver = |written: &str| match workspace.resolve(file, written) {
        Some(resolution) => {
            modules.borrow_mut().extend(resolution.module.map(|path| (written.to_owned(), path)));
            resolution.target
        }
        None => Target::Other(written.to_owned()),
    };
    let mut options = Options::default();
    options.resolver = Some(&resolver);
    let folder = file.path.as_deref().and_then(|path| path.parent());
    options.format = folder.and_then(|folder| nearest_format(folder).ok()?).unwrap_or_default();
    let compilation = squiggle::check(&file.text, &options);

    let (mut diagnostics, modules) = (compilation.diagnostics, modules.take());
    let mut exports = BTreeMap::new();
    for import in &compilation.interface.imports {
        let names = exports.entry(&import.path).or_insert_with(|| {
            let module = workspace.file(modules.get(&import.path)?)?;
            exported_names(&module)
        });
        diagnostics.extend(names.as_deref().and_then(|names| import.check(names)));
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    Checked { diagnostics, imported: modules.into_values().collect() }
}

/// `None` if syntax errors may hide some.
fn exported_names(module: &Snapshot) -> Option<Vec<String>> {
    let code = module.code();
    let names = code.analysis.bindings.exports.iter().map(|export| export.name.clone());
    (!code.has_syntax_errors).then(|| names.collect())
}

pub fn to_json(file: &Snapshot, diagnostic: &Diagnostic) -> Value {
    const UNNECESSARY: u8 = 1;
    let is_unneeded =
        matches!(diagnostic.code, "unused-binding" | "unused-import" | "unreachable-case");
    let related = diagnostic.related.iter();
    let related = related.map(|it| json!({"location": file.location(it.span), "message": it.text}));
    json!({
        "range": file.range(diagnostic.span),
        "severity": if diagnostic.is_error() { 1 } else { 2 },
        "code": diagnostic.code,
        "source": "squigglec",
        "message": match &diagnostic.help {
            Some(help) => format!("{}\n{help}", diagnostic.message),
            None => diagnostic.message.clone(),
        },
        "tags": Vec::from_iter(is_unneeded.then_some(UNNECESSARY)),
        "relatedInformation": related.collect::<Value>(),
    })
}

pub fn quick_fixes(file: &Snapshot, diagnostics: &[Diagnostic], asked: Span) -> Value {
    let near =
        diagnostics.iter().filter(|it| it.span.start <= asked.end && asked.start <= it.span.end);
    let action = |diagnostic: &Diagnostic| {
        let fix = diagnostic.fix.as_ref()?;
        Some(json!({
            "title": fix.title,
            "kind": "quickfix",
            "isPreferred": true,
            "diagnostics": [to_json(file, diagnostic)],
            "edit": {"changes": {&file.uri: [file.text_edit(fix.span, &fix.replacement)]}},
        }))
    };
    near.filter_map(action).collect()
}
