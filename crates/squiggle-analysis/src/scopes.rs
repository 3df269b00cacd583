//! The bindings in reach at one point of a walk through the source.

use squiggle_syntax::Symbol;

use crate::BindingId;

/// How deep a point is, in blocks and in functions.
#[derive(Clone, Copy, Default)]
pub(crate) struct Depth {
    pub blocks: u32,
    pub functions: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub binding: BindingId,
    pub depth: Depth,
}

#[derive(Clone, Copy)]
struct Announced {
    entry: Entry,
    is_def: bool,
    /// How many announcements of this symbol belong to outer blocks.
    outer_count: usize,
}

#[derive(Clone, Default)]
struct Candidates {
    /// The latest last.
    made: Vec<Entry>,
    /// Those that enclosing blocks make later, the next one last.
    announced: Vec<Announced>,
    declarations: u32,
}

pub(crate) enum Lookup {
    Made(Entry),
    /// An enclosing block makes it later, outside the current function.
    Later(Entry),
    /// It is made later, and no function stands between.
    TooEarly(Entry),
    Unbound,
}

enum Undo {
    Made(Symbol),
    Declared(Symbol),
}

pub(crate) struct Scopes {
    by_symbol: Vec<Candidates>,
    undo: Vec<Undo>,
    pub depth: Depth,
}

impl Scopes {
    pub fn new(symbol_count: usize) -> Self {
        let by_symbol = vec![Candidates::default(); symbol_count];
        Self { by_symbol, undo: Vec::new(), depth: Depth::default() }
    }

    /// Gives the mark to pass to [`Self::leave`].
    pub fn enter(&mut self) -> usize {
        self.depth.blocks += 1;
        self.undo.len()
    }

    pub fn leave(&mut self, mark: usize) {
        self.depth.blocks -= 1;
        for undo in self.undo.drain(mark..) {
            match undo {
                Undo::Made(symbol) => drop(self.by_symbol[symbol.index()].made.pop()),
                Undo::Declared(symbol) => self.by_symbol[symbol.index()].declarations -= 1,
            }
        }
    }

    /// Says that the current block will make a binding. A block announces its last one first.
    pub fn announce(&mut self, symbol: Symbol, binding: BindingId, is_def: bool) {
        let announced = &mut self.by_symbol[symbol.index()].announced;
        let outer_count = match announced.last() {
            Some(next) if next.entry.depth.blocks == self.depth.blocks => next.outer_count,
            _ => announced.len(),
        };
        let entry = Entry { binding, depth: self.depth };
        announced.push(Announced { entry, is_def, outer_count });
    }

    pub fn make(&mut self, symbol: Symbol, binding: BindingId) {
        let candidates = &mut self.by_symbol[symbol.index()];
        candidates.announced.pop_if(|next| next.entry.binding == binding);
        candidates.made.push(Entry { binding, depth: self.depth });
        self.undo.push(Undo::Made(symbol));
    }

    pub fn declare(&mut self, symbol: Symbol) {
        self.by_symbol[symbol.index()].declarations += 1;
        self.undo.push(Undo::Declared(symbol));
    }

    pub fn is_declared(&self, symbol: Symbol) -> bool {
        self.by_symbol[symbol.index()].declarations > 0
    }

    pub fn look_up(&self, symbol: Symbol) -> Lookup {
        let Candidates { made, announced, .. } = &self.by_symbol[symbol.index()];
        let made = made.last().copied();
        let mut remaining = &announced[..];
        while let Some(next) = remaining.last() {
            if made.is_some_and(|made| made.depth.blocks >= next.entry.depth.blocks) {
                break;
            }
            // A nearer `def` wins over an outer binding, so that the functions of a block can
            // call each other whatever surrounds them. A later `let` never takes a name over.
            if next.entry.depth.functions < self.depth.functions && (next.is_def || made.is_none())
            {
                return Lookup::Later(next.entry);
            }
            remaining = &announced[..next.outer_count];
        }
        match (made, announced.last()) {
            (Some(made), _) => Lookup::Made(made),
            (None, Some(next)) => Lookup::TooEarly(next.entry),
            (None, None) => Lookup::Unbound,
        }
    }
}
