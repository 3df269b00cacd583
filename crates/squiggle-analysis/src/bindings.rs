//! What each name in a module means.

use squiggle_syntax::ast::{Expression, ExpressionKind, Name, NodeId, Text};
use squiggle_syntax::{Span, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BindingId(pub(crate) u32);

impl BindingId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BindingKind {
    Let,
    Def,
    /// Also a name inside a parameter's pattern, the rest parameter and `@self`.
    Parameter,
    /// The name in `fn name(…)`, which only the function itself sees.
    FunctionName,
    Case,
    Import,
}

#[derive(Clone, Debug)]
pub struct Binding {
    /// Where it is bound.
    pub name: Name,
    pub kind: BindingKind,
    /// Where it is read, in source order. `export name` counts.
    pub references: Vec<Span>,
    /// How many of the references call it on the spot: `f(…)`, `x |> f`.
    pub calls: u32,
    /// The fewest and the most arguments that those calls can pass.
    pub argument_counts: (u32, u32),
    /// How many of the references only read a key, an item or a slice.
    pub part_reads: u32,
    /// How many others would only read the items, if it held a plain array.
    pub array_reads: u32,
    /// The function that it always holds: from `def f`, `let f = fn…` or `fn f(…)`.
    pub function: Option<NodeId>,
    pub exported: bool,
    /// A function made inside the one that binds it reads it.
    pub captured: bool,
    /// A function that stands before it in the source reads it, or one in its own value does. A
    /// `let f = fn…` that sees itself does not count.
    pub forward: bool,
    /// A read may happen before the binding is made, and then throws a `ReferenceError`.
    pub read_early: bool,
    /// The part of the source in which the name can mean this binding, unless another hides it.
    pub scope: Span,
}

impl Binding {
    /// Whether anything but the calls written in this module can get hold of the value.
    pub fn escapes(&self) -> bool {
        self.exported || self.calls as usize != self.references.len()
    }

    /// Whether the program could tell if the plain array or object that it holds is frozen.
    pub fn shows_frozenness(&self, is_array: bool) -> bool {
        let blind = self.part_reads + if is_array { self.array_reads } else { 0 };
        self.exported || blind as usize != self.references.len()
    }

    pub fn is_read_in(&self, span: Span) -> bool {
        let first = self.references.partition_point(|read| read.start < span.start);
        self.references.get(first).is_some_and(|read| read.start < span.end)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Binding(BindingId),
    /// Bound nowhere, so a JavaScript global.
    Global,
    /// A global that a `declare` vouches for.
    Declared,
    /// An error was reported.
    Invalid,
}

#[derive(Clone, Debug)]
pub struct Export {
    /// `default` for the default export.
    pub name: String,
    pub span: Span,
    /// `None` for `export default expression`.
    pub binding: Option<BindingId>,
}

#[derive(Debug)]
pub struct Bindings {
    pub(crate) all: Vec<Binding>,
    /// By the id of a name.
    pub(crate) meanings: Vec<Meaning>,
    /// By symbol.
    pub(crate) read_as_global: Vec<bool>,
    pub exports: Vec<Export>,
    /// Each `await` outside any function, and each `import.meta`. Only an ES module can have them.
    pub top_level_awaits: Vec<Span>,
    pub import_metas: Vec<Span>,
    /// The path of each `import("path")`.
    pub dynamic_imports: Vec<Text>,
    pub has_require: bool,
}

impl Bindings {
    pub fn meaning(&self, name: &Name) -> Meaning {
        self.meanings[name.id.index()]
    }

    /// The binding that a name makes or reads.
    pub fn of(&self, name: &Name) -> Option<BindingId> {
        match self.meaning(name) {
            Meaning::Binding(binding) => Some(binding),
            _ => None,
        }
    }

    /// The binding that an expression reads, if the expression is a bare name.
    pub fn named_by(&self, expression: &Expression) -> Option<BindingId> {
        match &expression.ungrouped().kind {
            ExpressionKind::Name(name) => self.of(name),
            _ => None,
        }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (BindingId, &Binding)> {
        (0..).map(BindingId).zip(&self.all)
    }

    pub fn is_read_as_global(&self, symbol: Symbol) -> bool {
        self.read_as_global[symbol.index()]
    }
}

impl std::ops::Index<BindingId> for Bindings {
    type Output = Binding;
    fn index(&self, binding: BindingId) -> &Binding {
        &self.all[binding.index()]
    }
}
