use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

/// A name or a string value. Equal texts in one module have equal symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(u32);

impl Symbol {
    /// Below [`Symbols::count`], so that a table by symbol can be a vector.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, Default)]
pub struct Symbols {
    texts: Vec<Arc<str>>,
    by_text: FxHashMap<Arc<str>, Symbol>,
}

impl Symbols {
    pub(crate) fn with_capacity(count: usize) -> Self {
        let by_text = FxHashMap::with_capacity_and_hasher(count, FxBuildHasher);
        Self { texts: Vec::with_capacity(count), by_text }
    }

    pub fn intern(&mut self, text: &str) -> Symbol {
        if let Some(symbol) = self.find(text) {
            return symbol;
        }
        let symbol = Symbol(self.texts.len() as u32);
        let text: Arc<str> = text.into();
        self.texts.push(text.clone());
        self.by_text.insert(text, symbol);
        symbol
    }

    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.by_text.get(text).copied()
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        &self.texts[symbol.index()]
    }

    pub fn count(&self) -> usize {
        self.texts.len()
    }
}
