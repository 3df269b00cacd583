//! The errors that depend on the output's format, or on the files around the source.

use squiggle_analysis::Bindings;
use squiggle_syntax::Diagnostic;
use squiggle_syntax::ast::{Module, StatementKind, Text};

use crate::paths::resolve;
use crate::{Format, Options};

pub fn module_errors(module: &Module, bindings: &Bindings, options: &Options) -> Vec<Diagnostic> {
    let text = |path: &Text| module.symbols.text(path.symbol);
    let imports = module.statements.iter().filter_map(|statement| match &statement.kind {
        StatementKind::Import(import) => Some(&import.path),
        _ => None,
    });
    let dynamic = bindings.dynamic_imports.iter().filter(|path| text(path).ends_with(".sqg"));
    let missing = imports.chain(dynamic).filter(|path| resolve(text(path), options).is_missing);
    let mut errors: Vec<_> = missing
        .map(|path| {
            let message = format!("cannot find the module {:?}", text(path));
            Diagnostic::error("missing-module", path.span, message)
                .with_label("no such file exists")
                .with_help("A path that starts with `./` or `../` is relative to this file.")
        })
        .collect();

    if options.format == Format::CommonJs {
        let awaits =
            bindings.top_level_awaits.iter().map(|&span| (span, "`await` outside a function"));
        let metas = bindings.import_metas.iter().map(|&span| (span, "`import.meta`"));
        errors.extend(awaits.chain(metas).map(|(span, form)| {
            let message = format!("{form} only works in an ES module, and this output is CommonJS");
            Diagnostic::error("needs-es-module", span, message).with_help(
                "Build with `--format esm`, or set `\"type\": \"module\"` in package.json.",
            )
        }));
    }
    errors
}
