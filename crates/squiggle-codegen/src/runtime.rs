//! The helpers of `runtime.js`, and the ways in which they reach the output.

use std::sync::LazyLock;

use swc_ecma_ast::ModuleItem;

use crate::Format;
use crate::js::{self, Atom, NOWHERE};
use crate::print::Printer;

macro_rules! helpers {
    ($($variant:ident $name:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Helper { $($variant),* }
        const NAMES: &[&str] = &[$($name),*];
    };
}

helpers! {
    Arity "$arity" BadIndex "$badIndex" Concat "$concat" Draft "$draft" Imports "$imports"
    Merge "$merge" Missing "$missing" Namespace "$namespace" Needs "$needs" NoMatch "$noMatch"
    NotArray "$notArray" NotBoolean "$notBoolean" NotMethod "$notMethod" NotNumber "$notNumber"
    Path "$path" Primitive "$primitive" Range "$range" Rest "$rest" SetOwn "$setOwn" Show "$show"
    Slice "$slice" Text "$text" Update "$update"
}

/// The helpers that one module uses.
#[derive(Default)]
pub struct UsedHelpers([Option<Atom>; NAMES.len()]);

impl UsedHelpers {
    pub fn name(&mut self, helper: Helper) -> Atom {
        self.0[helper as usize].get_or_insert_with(|| NAMES[helper as usize].into()).clone()
    }

    pub fn names(&self) -> impl Iterator<Item = &Atom> {
        self.0.iter().flatten()
    }

    /// Their definitions, and those of the helpers that they call.
    pub fn definitions(&self) -> impl Iterator<Item = &'static str> {
        let mut needed: Vec<&str> = self.names().map(|name| name.as_str()).collect();
        let mut next = 0;
        while let Some(&name) = needed.get(next) {
            let definition = DEFINITIONS.iter().find(|definition| definition.name == name);
            for called in definition.into_iter().flat_map(|definition| names_in(definition.code)) {
                if !needed.contains(&called) {
                    needed.push(called);
                }
            }
            next += 1;
        }
        let kept = DEFINITIONS.iter().filter(move |definition| needed.contains(&definition.name));
        kept.map(|definition| definition.code)
    }
}

struct Definition {
    name: &'static str,
    /// Without `export` and the comment above.
    code: &'static str,
    exported: bool,
}

static DEFINITIONS: LazyLock<Vec<Definition>> = LazyLock::new(|| {
    let source = squiggle_runtime::RUNTIME;
    let definition = |(keyword, _): (usize, &str)| {
        let line_start = source[..keyword].rfind('\n')? + 1;
        let line = &source[line_start..];
        let code = line.strip_prefix("export ").unwrap_or(line);
        let exported = code.len() < line.len();
        let code = &code[..code.find("\n}")? + 2];
        Some(Definition { name: names_in(code).next()?, code, exported })
    };
    source.match_indices("function $").filter_map(definition).collect()
});

fn names_in(code: &str) -> impl Iterator<Item = &str> {
    code.split(|character: char| character != '$' && !character.is_ascii_alphabetic())
        .filter(|word| word.len() > 1 && word.starts_with('$'))
}

/// Whether the runtime has a function of this name, which a temporary must then not hide.
pub fn is_helper_name(name: &str) -> bool {
    DEFINITIONS.iter().any(|definition| definition.name == name)
}

/// The whole runtime as a module, for output compiled with [`Options::runtime_path`].
///
/// [`Options::runtime_path`]: crate::Options::runtime_path
pub fn runtime(format: Format) -> String {
    if format == Format::EsModule {
        return squiggle_runtime::RUNTIME.to_owned();
    }
    let mut printer = Printer::new("", false);
    printer.items([crate::program::use_strict()]);
    for definition in DEFINITIONS.iter() {
        printer.blank_line();
        printer.lines(definition.code);
        if definition.exported {
            let name = Atom::from(definition.name);
            let value = js::variable(&name);
            let export =
                js::assign_member(js::reserved("exports"), js::Key::Fixed(name), value, NOWHERE);
            printer.items([ModuleItem::Stmt(export)]);
        }
    }
    printer.finish("", None).0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_runtime_exports_each_helper() {
        for name in NAMES {
            let definition = DEFINITIONS.iter().find(|definition| definition.name == *name);
            assert!(definition.is_some_and(|definition| definition.exported), "{name}");
        }
    }

    #[test]
    fn a_helper_brings_what_it_calls_and_no_more() {
        let mut used = UsedHelpers::default();
        used.name(Helper::Missing);
        let names: Vec<_> = used.definitions().filter_map(|code| names_in(code).next()).collect();
        assert_eq!(names, ["$error", "$wanted", "$literal", "$describe", "$missing"]);
    }
}
