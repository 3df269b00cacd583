//! Puts a lowered module and its runtime together in one file.

use squiggle_analysis::Analysis;
use squiggle_syntax::ast::{Module, StatementKind};
use swc_ecma_ast::ModuleItem;

use crate::js::{self, ImportedName, NOWHERE};
use crate::lower::{Lowered, lower};
use crate::paths::as_url;
use crate::print::Printer;
use crate::runtime::UsedHelpers;
use crate::{Format, Options};

#[derive(Debug)]
pub struct Program {
    pub code: String,
    pub map: Option<String>,
    pub imports_runtime: bool,
}

pub fn use_strict() -> ModuleItem {
    js::evaluate(js::string("use strict".into())).into()
}

/// The module must have no errors.
pub fn generate(source: &str, module: &Module, analysis: &Analysis, options: &Options) -> Program {
    let bindings = &analysis.bindings;
    let imports = module
        .statements
        .iter()
        .any(|statement| matches!(statement.kind, StatementKind::Import(_)));
    let is_script = !(imports || bindings.has_require)
        && bindings.exports.is_empty()
        && bindings.import_metas.is_empty();
    // In strict mode a block keeps even functions from becoming globals.
    let is_wrapped = is_script && options.runtime_path.is_none() && !module.statements.is_empty();

    let mut printer = Printer::new(source, options.source_url.is_some());
    if is_wrapped {
        printer.open_block();
    }
    let Lowered { header, helpers } =
        lower(source, module, analysis, options, |items| printer.items(items));
    let runtime_path = options.runtime_path.filter(|_| helpers.names().next().is_some());
    if runtime_path.is_none() {
        // They are hoisted, so the program can come first.
        for definition in helpers.definitions() {
            printer.blank_line();
            printer.lines(definition);
        }
    }
    if is_wrapped {
        printer.close_block();
    }

    printer.prepend(|printer| {
        if let Some(shebang) = module.shebang {
            // JavaScript would end the line at these, and run what follows.
            printer.lines(&source[shebang.range()].replace(['\u{2028}', '\u{2029}'], " "));
        }
        let has_module_syntax =
            runtime_path.is_some() || !header.is_empty() || !bindings.exports.is_empty();
        if options.format == Format::CommonJs || !has_module_syntax {
            printer.items([use_strict()]);
        }
        printer.items(runtime_path.map(|path| runtime_import(path, &helpers, options)));
        printer.items(header);
    });
    let (code, map) = printer.finish(source, options.source_url);
    Program { code, map, imports_runtime: runtime_path.is_some() }
}

fn runtime_import(path: &str, helpers: &UsedHelpers, options: &Options) -> ModuleItem {
    let pairs = helpers.names().map(|name| (name.clone(), name.clone()));
    match options.format {
        Format::EsModule => {
            let names =
                pairs.map(|(exported, local)| ImportedName::Named(exported, local)).collect();
            js::import(names, as_url(path, options), false, NOWHERE)
        }
        Format::CommonJs => {
            js::destructure(pairs, js::call(js::reserved("require"), [js::string(path.into())]))
                .into()
        }
    }
}
