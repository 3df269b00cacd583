//! Puts a lowered module and its runtime together in one file.

use squiggle_analysis::Analysis;
use squiggle_syntax::ast::Module;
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
    let Lowered { imports, body, helpers, needs_module } = lower(source, module, analysis, options);
    let mut printer = Printer::new(source, options.source_url.is_some());
    if let Some(shebang) = module.shebang {
        // JavaScript would end the line at these, and run what follows.
        printer.lines(&source[shebang.range()].replace(['\u{2028}', '\u{2029}'], " "));
    }

    let runtime_path = options.runtime_path.filter(|_| helpers.names().next().is_some());
    let may_be_script = !needs_module && runtime_path.is_none();
    if may_be_script || options.format == Format::CommonJs {
        printer.items([use_strict()]);
    }
    // In strict mode a block keeps even functions from becoming globals.
    let is_wrapped = may_be_script && options.runtime_path.is_none() && !body.is_empty();
    if is_wrapped {
        printer.open_block();
    }
    printer.items(runtime_path.map(|path| runtime_import(path, &helpers, options)));
    printer.items(imports);
    if !body.is_empty() {
        printer.blank_line();
    }
    printer.items(body);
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
