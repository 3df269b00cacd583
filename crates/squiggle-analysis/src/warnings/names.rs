//! Names that are read and never bound, or bound and never read.

use rustc_hash::{FxHashMap, FxHashSet};
use squiggle_syntax::ast::{Module, Name};
use squiggle_syntax::{Diagnostic, Span, Symbol};

use super::phrases::did_you_mean;
use crate::spelling::Speller;
use crate::{Binding, BindingKind, Bindings, Types, is_known_global, known_globals};

#[derive(Default)]
pub(crate) struct UnknownNames {
    reads: Vec<Name>,
    vouched_for: FxHashSet<Symbol>,
}

impl UnknownNames {
    pub fn read(&mut self, name: &Name, text: &str) {
        if !is_known_global(text) {
            self.reads.push(*name);
        }
    }

    /// The program tests for this global or sets it, so it knows of it.
    pub fn vouch_for(&mut self, name: Symbol) {
        self.vouched_for.insert(name);
    }

    pub fn is_vouched_for(&self, name: Symbol) -> bool {
        self.vouched_for.contains(&name)
    }

    pub fn report(
        self,
        module: &Module,
        bindings: &Bindings,
        speller: &mut Speller,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let mut nearest_globals = FxHashMap::default();
        for name in self.reads.iter().filter(|name| !self.is_vouched_for(name.symbol)) {
            let text = module.symbols.text(name.symbol);
            let warning =
                Diagnostic::warning("unknown-name", name.span, format!("`{text}` is not defined"))
                    .with_label("unknown name");
            if let Some(cure) = habit(text) {
                diagnostics.push(warning.with_help(cure));
                continue;
            }
            let in_reach = bindings.iter().filter(|(_, it)| it.scope.contains(name.span));
            let in_reach = in_reach.map(|(_, binding)| module.symbols.text(binding.name.symbol));
            let near = usual_spelling(text)
                .or_else(|| {
                    speller.spend(bindings.count()).then(|| speller.closest(text, in_reach))?
                })
                .or_else(|| {
                    speller.closest(text, ["true", "false", "null", "undefined", "Infinity"])
                })
                .or_else(|| {
                    // There are so many globals that a short name is near one by chance.
                    let globals = known_globals().filter(|global| global.len() > 3);
                    *nearest_globals.entry(text).or_insert_with(|| speller.closest(text, globals))
                });
            diagnostics.push(match near {
                Some(near) => did_you_mean(warning, near),
                None => warning.with_help(format!(
                    "Define or import it. If it is a global from elsewhere, write `declare {text}`."
                )),
            });
        }
    }
}

/// A browser's `print` opens a dialog and takes no arguments.
pub(crate) fn foreign_print(span: Span) -> Diagnostic {
    let warning = Diagnostic::warning("unknown-name", span, "there is no `print` for showing text");
    did_you_mean(warning.with_label("unknown name"), "console.log")
}

fn usual_spelling(name: &str) -> Option<&'static str> {
    match name {
        "True" => Some("true"),
        "False" => Some("false"),
        "None" | "nil" | "Null" | "NULL" => Some("null"),
        "inf" => Some("Infinity"),
        "nan" => Some("NaN"),
        "str" => Some("String"),
        _ => None,
    }
}

fn habit(name: &str) -> Option<&'static str> {
    match name {
        "this" => Some("To receive `this`, make `@this` the function's first parameter."),
        "arguments" => Some("To take any number of arguments, end the parameters with `...rest`."),
        "len" => Some("The length of an array or a string is `value.length`."),
        "return" => Some("There is no `return`: a block's value is its last expression."),
        "elif" | "elsif" => Some("The keyword is `elseif`."),
        "break" | "continue" | "pass" => {
            Some("A loop is a function that calls itself. To stop, give a value instead.")
        }
        "range" => Some("A range is written `0 ..< count`."),
        _ => None,
    }
}

pub(crate) fn report_unused(
    module: &Module,
    bindings: &Bindings,
    types: &Types,
    diagnostics: &mut Vec<Diagnostic>,
) {
    // By symbol: the bindings so far whose scopes have not ended, the innermost last.
    let mut in_reach: Vec<Vec<&Binding>> = Vec::new();
    let mut unseen = bindings.iter().peekable();
    for (id, binding) in bindings.iter() {
        // The caller decides how many parameters there are, and a function's name shows in traces.
        let is_optional =
            !matches!(binding.kind, BindingKind::Parameter | BindingKind::FunctionName);
        let name = module.symbols.text(binding.name.symbol);
        if is_optional && !binding.exported && !name.starts_with('_') && !is_used(binding, types) {
            in_reach.resize(module.symbols.count(), Vec::new());
            while let Some((_, earlier)) = unseen.next_if(|&(other, _)| other < id) {
                in_reach[earlier.name.symbol.index()].push(earlier);
            }
            let (namesakes, span) = (&mut in_reach[binding.name.symbol.index()], binding.name.span);
            while namesakes.pop_if(|it| !it.scope.contains(span)).is_some() {}
            // Only the `let`'s own value can still read the binding that it hides.
            let is_update = binding.kind == BindingKind::Let
                && namesakes
                    .last()
                    .is_some_and(|it| it.is_read_in(Span::new(span.end, binding.scope.end)));
            diagnostics.push(unused(name, binding, is_update));
        }
    }
}

/// A function does not use itself.
fn is_used(binding: &Binding, types: &Types) -> bool {
    let function = binding.function.and_then(|node| types.signature(types.by_node[node.index()]));
    let own = function.map(|function| types[function].span);
    binding.references.iter().any(|&read| own.is_none_or(|own| !own.contains(read)))
}

fn unused(name: &str, binding: &Binding, is_update: bool) -> Diagnostic {
    let (verb, cure) = match binding.kind {
        BindingKind::Import => ("imported", "Remove it from the `import`."),
        BindingKind::Case => (
            "bound",
            "Write `_` to fit any value. To compare with a name's value, put it in parentheses.",
        ),
        _ if is_update => (
            "defined",
            &*format!(
                "This makes a second `{name}`, and the first stays as it was. Carry the value \
                 along with `reduce`, or keep it in a mutable `&{{…}}`."
            ),
        ),
        _ => ("defined", "Remove it, or start its name with `_` to keep it."),
    };
    let (span, message) = (binding.name.span, format!("`{name}` is {verb} but never used"));
    let warning = match binding.kind {
        BindingKind::Import => Diagnostic::warning("unused-import", span, message),
        _ => Diagnostic::warning("unused-binding", span, message),
    };
    warning.with_label("unused").with_help(cure)
}
