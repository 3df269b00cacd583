//! What the command needs to run code as it is typed. This is not a stable interface.
//!
//! Each entry is an ES module. Its tree is extended to import the bindings of earlier entries and
//! to export its own, so the language's rules of scope hold between entries with no code of ours.

use std::collections::BTreeSet;

use squiggle_analysis::{resolve, type_of_last};
use squiggle_syntax::ast::{
    Import, Module, Name, NamedImport, NodeId, Statement, StatementKind, Text,
};
use squiggle_syntax::{Diagnostic, Parsed, Span, parse, with_deep_stack};

use crate::{Compilation, Options, compile_parsed};

/// The path from which an entry imports earlier bindings.
const EARLIER: &str = "squiggle:repl";

/// Warnings about what is normal while trying things out.
const EXPECTED: [&str; 3] = ["no-effect", "unused-binding", "unused-import"];

/// The entries that have run to their end.
#[derive(Default)]
pub struct Session {
    bound: BTreeSet<String>,
    /// Names that were read with no binding, which a later entry may yet make.
    unbound: BTreeSet<String>,
    /// The entries as one program.
    text: String,
}

/// An entry's names.
pub struct Names {
    bound: BTreeSet<String>,
    unbound: BTreeSet<String>,
}

impl Session {
    /// The module exports the entry's value, if it has one, as `default`, and each of its bindings
    /// with a `$` in front. It imports earlier ones by those names.
    pub fn compile(&self, source: &str, options: &Options) -> (Compilation, Names) {
        with_deep_stack(|| {
            let mut parsed = parse(source);
            let bound = export_all(&mut parsed, source, "$");
            self.import_earlier(&mut parsed.module);
            let unbound = unbound_names(&parsed.module, source);
            let mut compilation = compile_parsed(source, parsed, options);
            compilation.diagnostics.retain(|each| !EXPECTED.contains(&each.code));
            (compilation, Names { bound, unbound })
        })
    }

    /// Those of an entry's bindings that earlier entries have mentioned ahead of time.
    pub fn awaited<'a>(&'a self, names: &'a Names) -> impl Iterator<Item = &'a String> {
        names.bound.intersection(&self.unbound)
    }

    /// Notes that an entry has run to its end.
    pub fn accept(&mut self, source: &str, mut names: Names) {
        self.bound.append(&mut names.bound);
        self.unbound.append(&mut names.unbound);
        self.text.extend([source, "\n;\n"]);
    }

    /// The type of the expression that ends `source`, if one does, or else its syntax errors.
    pub fn type_of(&self, source: &str) -> Result<Option<String>, Vec<Diagnostic>> {
        with_deep_stack(|| {
            let Parsed { module, diagnostics } = parse(source);
            if diagnostics.iter().any(Diagnostic::is_error) {
                return Err(diagnostics);
            }
            let program = format!("{}{source}", self.text);
            let program_type = |_| type_of_last(&program, &parse(&program).module);
            Ok(module.statements.last().and_then(program_type))
        })
    }

    fn import_earlier(&self, module: &mut Module) {
        let span = Span::default();
        let import = |name: &String| NamedImport {
            imported: text(module, &format!("${name}"), span),
            local: mention(module, name, span),
        };
        let named = Some(self.bound.iter().map(import).collect());
        let path = text(module, EARLIER, span);
        let import = Import { default: None, namespace: None, named, path };
        module.statements.insert(0, Statement { kind: StatementKind::Import(import.into()), span });
    }
}

/// Compiles an entry by itself, for reading.
pub fn compile_alone(source: &str, options: &Options) -> Compilation {
    with_deep_stack(|| {
        let mut parsed = parse(source);
        export_all(&mut parsed, source, "");
        compile_parsed(source, parsed, options)
    })
}

/// Whether more lines could finish the source.
pub fn is_unfinished(source: &str) -> bool {
    with_deep_stack(|| squiggle_syntax::is_unfinished(source))
}

/// The module paths of the source's `import` statements, in order.
pub fn imported_paths(source: &str) -> Vec<String> {
    with_deep_stack(|| {
        let module = parse(source).module;
        let paths = module.statements.iter().filter_map(|statement| match &statement.kind {
            StatementKind::Import(import) => Some(module.symbols.text(import.path.symbol)),
            _ => None,
        });
        paths.map(str::to_owned).collect()
    })
}

/// Replaces the entry's own exports with its value and its bindings. Gives the bindings' names.
fn export_all(parsed: &mut Parsed, source: &str, prefix: &str) -> BTreeSet<String> {
    let module = &mut parsed.module;
    let mut symbols = Vec::new();
    let mut note = |name: &Name| symbols.push(name.symbol);
    module.statements.retain(|statement| !matches!(statement.kind, StatementKind::Export { .. }));
    let count = module.statements.len();
    for (index, Statement { kind, .. }) in module.statements.iter_mut().enumerate() {
        match kind {
            StatementKind::Let { pattern, exported, .. } => {
                pattern.for_each_name(&mut note);
                *exported = false;
            }
            StatementKind::Def { function, exported } => {
                function.name.iter().for_each(&mut note);
                *exported = false;
            }
            StatementKind::Import(import) => import.names().for_each(&mut note),
            StatementKind::Expression(value) | StatementKind::ExportDefault(value) => {
                let is_last = index + 1 == count;
                let statement =
                    if is_last { StatementKind::ExportDefault } else { StatementKind::Expression };
                *kind = statement(value.clone());
            }
            _ => {}
        }
    }

    let names: BTreeSet<_> = symbols.iter().map(|it| module.symbols.text(*it).to_owned()).collect();
    let span = Span::new(source.len() as u32, source.len() as u32);
    for name in &names {
        let alias = Some(text(module, &format!("{prefix}{name}"), span));
        let kind = StatementKind::Export { name: mention(module, name, span), alias };
        module.statements.push(Statement { kind, span });
    }
    names
}

fn unbound_names(module: &Module, source: &str) -> BTreeSet<String> {
    let (bindings, _) = resolve(module);
    let is_unbound =
        |word: &&str| module.symbols.find(word).is_some_and(|it| bindings.is_read_as_global(it));
    let words = source.split(|character: char| character != '_' && !character.is_alphanumeric());
    words.filter(is_unbound).map(str::to_owned).collect()
}

fn text(module: &mut Module, text: &str, span: Span) -> Text {
    Text { symbol: module.symbols.intern(text), span }
}

fn mention(module: &mut Module, name: &str, span: Span) -> Name {
    module.node_count += 1;
    Name { id: NodeId(module.node_count - 1), symbol: module.symbols.intern(name), span }
}
