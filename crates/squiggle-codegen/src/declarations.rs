//! TypeScript declarations for a module's exports.

use rustc_hash::FxHashMap;
use squiggle_analysis::{Analysis, BindingId, Bindings, Export, Notation, comment_above, quoted};
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Module, Statement, StatementKind};

use crate::Options;
use crate::names::is_keyword;
use crate::paths::{ModuleKind, resolve};

/// The text of a `.d.ts` file, which is the same for both module formats.
pub fn declarations(
    source: &str,
    module: &Module,
    analysis: &Analysis,
    options: &Options,
) -> String {
    let Analysis { bindings, types, .. } = analysis;
    let mut notation = Notation::for_typescript(types, &module.symbols, is_keyword);
    let imports = squiggle_imports(module, bindings, options);
    let mut text = String::new();
    for (index, Export { name, span, binding }) in bindings.exports.iter().enumerate() {
        let statement = statement_at(module, *span);
        let defined = binding.map(|binding| bindings[binding].name);
        let node = match (defined, &statement.kind) {
            (Some(defined), _) => defined.id,
            (None, StatementKind::ExportDefault(value)) => value.id,
            (None, _) => continue,
        };
        if let Some((imported, path)) = binding.and_then(|binding| imports.get(&binding)) {
            text += &match imported {
                Some(imported) => format!("export {{ {imported} as {} }}", outer_name(name)),
                None => format!("export * as {}", outer_name(name)),
            };
            text += &format!(" from {path};\n");
            continue;
        }
        let statements =
            [statement].into_iter().chain(defined.map(|it| statement_at(module, it.span)));
        let mut comments = statements.map(|it| comment_above(source, module, it.span.start));
        text += &doc_comment(&comments.find(|lines| !lines.is_empty()).unwrap_or_default());

        let is_variable = defined.is_some_and(|it| module.symbols.text(it.symbol) == name);
        let is_plain = (is_variable || is_word(name)) && !is_keyword(name) && name != "undefined";
        let local = if is_plain { name.clone() } else { format!("$export{index}") };
        let declaration = match notation.signature_of(node) {
            Some(signature) => format!("declare function {local}{signature};\n"),
            None => format!("declare const {local}: {};\n", notation.type_of(node)),
        };
        text += &match is_plain {
            true => format!("export {declaration}"),
            false => format!("{declaration}export {{ {local} as {} }};\n", outer_name(name)),
        };
    }
    // Without an export, TypeScript would take the file for a script.
    if text.is_empty() { "export {};\n".to_owned() } else { text }
}

/// A name that is safe to write without quotes. It has no `$`, so it meets none that is made here.
fn is_word(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

fn outer_name(name: &str) -> String {
    if is_word(name) { name.to_owned() } else { quoted(name) }
}

/// The exported bindings that come from other Squiggle modules, which have declarations of their
/// own. Each has the name there, unless it is the whole module, and the path, both ready to write.
fn squiggle_imports(
    module: &Module,
    bindings: &Bindings,
    options: &Options,
) -> FxHashMap<BindingId, (Option<String>, String)> {
    let mut imports = FxHashMap::default();
    for statement in &module.statements {
        let StatementKind::Import(import) = &statement.kind else { continue };
        let target = resolve(module.symbols.text(import.path.symbol), options);
        let named = import.named.iter().flatten();
        let named = named.map(|it| (it.local, Some(module.symbols.text(it.imported.symbol))));
        let default = import.default.map(|local| (local, Some("default")));
        for (local, imported) in named.chain(default).chain(import.namespace.map(|it| (it, None))) {
            if let Some(binding) = bindings.of(&local)
                && bindings[binding].exported
                && target.kind == ModuleKind::Squiggle
            {
                imports.insert(binding, (imported.map(outer_name), quoted(&target.path)));
            }
        }
    }
    imports
}

fn statement_at(module: &Module, span: Span) -> &Statement {
    let after = module.statements.partition_point(|statement| statement.span.start <= span.start);
    &module.statements[after - 1]
}

fn doc_comment(lines: &[&str]) -> String {
    let escaped = |line: &str| line.replace("*/", "*\\/");
    match lines {
        [] => String::new(),
        [line] => format!("/** {} */\n", escaped(line)),
        _ => {
            let starred =
                |line: &&str| format!(" * {}", escaped(line)).trim_end().to_owned() + "\n";
            format!("/**\n{} */\n", lines.iter().map(starred).collect::<String>())
        }
    }
}
