//! Gives every variable of the output its name.
//!
//! A binding keeps its own name where it can, and is otherwise `name$1`. A temporary is `$hint`,
//! and what several functions share is `hint$`. Squiggle names have no `$`, so none of these meet.

mod reserved;

pub use reserved::is_keyword;
use rustc_hash::FxHashMap;
use squiggle_analysis::{BindingId, Bindings};
use squiggle_syntax::{Span, Symbol, Symbols};

use crate::js::{self, Atom};
use crate::runtime::is_helper_name;

/// The binding that has a symbol's plain name.
#[derive(Clone, Copy)]
struct Holder {
    binding: BindingId,
    scope_depth: usize,
}

#[derive(Clone, Default)]
struct SymbolState {
    atom: Option<Atom>,
    is_reserved: Option<bool>,
    holder: Option<Holder>,
    suffixes: u32,
}

/// What the temporaries that share a hint, in one function, are counted by.
type TemporaryKey = (Atom, u32);

enum Undo {
    Holder(Symbol, Option<Holder>),
    Suffix(Symbol),
    Temporary(TemporaryKey),
}

pub struct Names<'a> {
    bindings: &'a Bindings,
    symbols: &'a Symbols,
    by_binding: Vec<Option<Atom>>,
    pinned: Vec<bool>,
    by_symbol: Vec<SymbolState>,
    temporaries: FxHashMap<TemporaryKey, u32>,
    shared: FxHashMap<String, u32>,
    undo: Vec<Undo>,
    /// For each open JavaScript scope: its start in `undo`, and all source that is lowered in it.
    scopes: Vec<(usize, Span)>,
    pub function_depth: u32,
    /// How many names were given, in any scope.
    pub given: usize,
}

impl<'a> Names<'a> {
    pub fn new(bindings: &'a Bindings, symbols: &'a Symbols) -> Self {
        Self {
            bindings,
            symbols,
            by_binding: vec![None; bindings.count()],
            pinned: vec![false; bindings.count()],
            by_symbol: vec![SymbolState::default(); symbols.count()],
            temporaries: FxHashMap::default(),
            shared: FxHashMap::default(),
            undo: Vec::new(),
            scopes: vec![(0, Span::new(0, u32::MAX))],
            function_depth: 0,
            given: 0,
        }
    }

    pub fn atom(&mut self, symbol: Symbol) -> Atom {
        let cached = &mut self.by_symbol[symbol.index()].atom;
        cached.get_or_insert_with(|| self.symbols.text(symbol).into()).clone()
    }

    pub fn open_scope(&mut self, span: Span) {
        self.scopes.push((self.undo.len(), span));
    }

    pub fn close_scope(&mut self) {
        let Some((mark, _)) = self.scopes.pop() else { return };
        while self.undo.len() > mark {
            self.release_latest();
        }
    }

    pub fn scope_depth(&self) -> usize {
        self.scopes.len()
    }

    fn release_latest(&mut self) {
        match self.undo.pop() {
            Some(Undo::Holder(symbol, holder)) => self.by_symbol[symbol.index()].holder = holder,
            Some(Undo::Suffix(symbol)) => self.by_symbol[symbol.index()].suffixes -= 1,
            Some(Undo::Temporary(key)) => *self.temporaries.entry(key).or_insert(1) -= 1,
            None => {}
        }
    }

    /// The name of a binding. The first call gives it one, in the innermost scope.
    pub fn of(&mut self, binding: BindingId) -> Atom {
        if let Some(name) = &self.by_binding[binding.index()] {
            return name.clone();
        }
        self.given += 1;
        let symbol = self.bindings[binding].name.symbol;
        let name = if self.is_free(symbol) {
            let holder = Holder { binding, scope_depth: self.scopes.len() };
            let hidden = self.by_symbol[symbol.index()].holder.replace(holder);
            self.undo.push(Undo::Holder(symbol, hidden));
            self.atom(symbol)
        } else {
            let state = &mut self.by_symbol[symbol.index()];
            state.suffixes += 1;
            self.undo.push(Undo::Suffix(symbol));
            format!("{}${}", self.symbols.text(symbol), state.suffixes).into()
        };
        self.by_binding[binding.index()] = Some(name.clone());
        name
    }

    fn is_free(&mut self, symbol: Symbol) -> bool {
        let state = &mut self.by_symbol[symbol.index()];
        let is_reserved = *state.is_reserved.get_or_insert_with(|| {
            self.bindings.is_read_as_global(symbol)
                || reserved::is_reserved(self.symbols.text(symbol))
        });
        let can_hide = |holder: Holder| {
            holder.scope_depth < self.scopes.len()
                && !self.pinned[holder.binding.index()]
                && !self.bindings[holder.binding].is_read_in(self.scopes[self.scopes.len() - 1].1)
        };
        !is_reserved && state.holder.is_none_or(can_hide)
    }

    /// Keeps inner bindings from hiding one that the output uses where the source does not.
    pub fn pin(&mut self, binding: BindingId) {
        self.pinned[binding.index()] = true;
    }

    pub fn unpin(&mut self, binding: BindingId) {
        self.pinned[binding.index()] = false;
    }

    /// Lets a binding use the variable of another that holds the same value.
    pub fn share(&mut self, binding: BindingId, owner: BindingId) {
        self.pin(owner);
        let name = self.of(owner);
        self.replace(binding, name);
    }

    pub fn replace(&mut self, binding: BindingId, name: Atom) {
        self.by_binding[binding.index()] = Some(name);
    }

    /// A variable that only the current function uses. An empty hint gives `$1`, `$2` and so on.
    pub fn temporary(&mut self, hint: &str) -> Atom {
        self.given += 1;
        let hint = usable(hint);
        let mut name = String::with_capacity(hint.len() + 8);
        name.extend(["$", hint]);
        let key = (Atom::from(&*name), self.function_depth);
        let count = self.temporaries.entry(key.clone()).or_default();
        *count += 1;
        let count = *count;
        let plain = key.0.clone();
        self.undo.push(Undo::Temporary(key));
        if !hint.is_empty() {
            if count == 1 && !is_helper_name(&name) {
                return plain;
            }
            name.push('$');
        }
        name.push_str(&count.to_string());
        name.into()
    }

    /// A name for a parameter `_`. No binding has that name, and this one is never read.
    pub fn ignored(&mut self) -> Atom {
        self.temporary("_")[1..].into()
    }

    /// Notes the latest name given, for [`Self::release`].
    pub fn mark(&self) -> usize {
        self.undo.len()
    }

    /// Frees a temporary that proved needless, unless others came after it.
    pub fn release(&mut self, mark: usize) {
        if self.undo.len() == mark {
            self.release_latest();
        }
    }

    /// A name that nothing else in the module has.
    pub fn shared(&mut self, hint: &str) -> Atom {
        let hint = Some(usable(hint)).filter(|hint| !hint.is_empty()).unwrap_or("shared");
        let count = self.shared.entry(hint.to_owned()).or_default();
        *count += 1;
        if *count == 1 { format!("{hint}$").into() } else { format!("{hint}${count}$").into() }
    }
}

fn usable(hint: &str) -> &str {
    if hint.len() < 40 && js::is_identifier_name(hint) && !hint.contains('$') { hint } else { "" }
}
