//! TypeScript declarations for a module's exports.

use rustc_hash::FxHashSet;
use squiggle_analysis::{Analysis, Export, Notation, comment_above};
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Module, Statement, StatementKind};

use crate::names::reserved::is_keyword;

/// The text of a `.d.ts` file, which is the same for both module formats.
pub fn declarations(source: &str, module: &Module, analysis: &Analysis) -> String {
    let Analysis { bindings, types, .. } = analysis;
    let mut notation = Notation::for_typescript(types, &module.symbols, is_keyword);
    let taken: FxHashSet<&str> = bindings.exports.iter().map(|export| &*export.name).collect();
    let mut text = String::new();
    for Export { name, span, binding } in &bindings.exports {
        let statement = statement_at(module, *span);
        let defined = binding.map(|binding| bindings[binding].name);
        let node = match (defined, &statement.kind) {
            (Some(defined), _) => defined.id,
            (None, StatementKind::ExportDefault(value)) => value.id,
            (None, _) => continue,
        };
        let statements = [statement].into_iter().chain(defined.map(|it| statement_at(module, it.span)));
        let mut comments = statements.map(|it| comment_above(source, module, it.span.start));
        text += &doc_comment(&comments.find(|lines| !lines.is_empty()).unwrap_or_default());

        let mut local = name.clone();
        if is_keyword(name) || matches!(&**name, "undefined" | "globalThis") {
            while taken.contains(&*local) {
                local.push('$');
            }
        }
        let declaration = match notation.signature_of(node) {
            Some(signature) => format!("declare function {local}{signature};\n"),
            None => format!("declare const {local}: {};\n", notation.type_of(node)),
        };
        text += &match local == *name {
            true => format!("export {declaration}"),
            false => format!("{declaration}export {{ {local} as {name} }};\n"),
        };
    }
    // Without an export, TypeScript would take the file for a script.
    if text.is_empty() { "export {};\n".to_owned() } else { text }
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
            let starred = |line: &&str| format!(" * {}", escaped(line)).trim_end().to_owned() + "\n";
            format!("/**\n{} */\n", lines.iter().map(starred).collect::<String>())
        }
    }
}
