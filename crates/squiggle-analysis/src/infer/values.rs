//! The values of the code being walked, and what is known of each at the current point.
//!
//! A value never changes its kind, so knowledge only grows along a path. A branch is walked in
//! place and then undone from a trail, which costs what the branch learnt and no more.

use smallvec::SmallVec;
use squiggle_syntax::{Span, Symbol};

use crate::signatures::SignatureId;
use crate::types::{ShapeId, Type};
use crate::{BindingId, Kinds};

/// The most values about which knowledge survives the end of a branch.
const MAX_NARROWINGS: usize = 24;

/// The result of one evaluation. Names that are bound to it share what is learnt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Value(u32);

/// What a value says about others, or where it comes from.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Plain,
    TypeOf(Value),
    /// A boolean, with the index of its outcomes.
    Test {
        index: u32,
        negated: bool,
    },
    GlobalObject,
    Global(Symbol),
    /// An array unless JavaScript's globals were replaced: enough for a warning, and no proof.
    LikelyArray,
    /// Made by `new` from this global. Likewise no proof.
    Instance(Symbol),
    /// The result of a function that had not been walked at the call.
    Awaiting(SignatureId),
}

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub known: Type,
    /// Where `known` was learnt.
    pub cause: Span,
    pub role: Role,
    /// Just made, so nothing else can have changed it.
    pub is_unshared: bool,
    /// A condition has looked at it, perhaps in a way that inference cannot follow.
    pub is_tested: bool,
    /// A condition has looked at it, even before anything was known of it.
    pub decides: bool,
    /// For a parameter or a part of one, the depth at which a use of it is a demand. Otherwise 0.
    pub demand_depth: u32,
    pub last_use: Option<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Narrowing {
    pub value: Value,
    /// Without a shape, it leaves the value's shape alone.
    pub known: Type,
    pub cause: Span,
}

/// What holds at the end of every one of several paths. The default is that of no path.
#[derive(Clone, Default)]
pub(super) struct Outcome {
    is_possible: bool,
    narrowings: SmallVec<[Narrowing; 2]>,
}

impl Outcome {
    pub fn given(narrowings: impl IntoIterator<Item = Narrowing>) -> Self {
        Self { is_possible: true, narrowings: narrowings.into_iter().collect() }
    }
}

enum Undo {
    Narrowed(Narrowing),
    Rebound(BindingId, Option<Value>),
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    trail: usize,
    pub next_value: Value,
    was_reachable: bool,
}

pub(super) struct Values {
    cells: Vec<Cell>,
    by_binding: Vec<Option<Value>>,
    /// When false and when true.
    tests: Vec<[Outcome; 2]>,
    trail: Vec<Undo>,
    pub is_reachable: bool,
}

impl std::ops::Index<Value> for Values {
    type Output = Cell;
    fn index(&self, value: Value) -> &Cell {
        &self.cells[value.0 as usize]
    }
}

impl std::ops::IndexMut<Value> for Values {
    fn index_mut(&mut self, value: Value) -> &mut Cell {
        &mut self.cells[value.0 as usize]
    }
}

impl Values {
    pub fn new(binding_count: usize, node_count: u32) -> Self {
        Self {
            cells: Vec::with_capacity(node_count as usize / 2),
            by_binding: vec![None; binding_count],
            tests: Vec::new(),
            trail: Vec::new(),
            is_reachable: true,
        }
    }

    pub fn add(&mut self, known: Type, cause: Span) -> Value {
        self.add_with_role(known, cause, Role::Plain)
    }

    pub fn add_with_role(&mut self, known: Type, cause: Span, role: Role) -> Value {
        self.cells.push(Cell {
            known,
            cause,
            role,
            is_unshared: false,
            is_tested: false,
            decides: false,
            demand_depth: 0,
            last_use: None,
        });
        Value(self.cells.len() as u32 - 1)
    }

    pub fn add_unshared(&mut self, known: Type, cause: Span) -> Value {
        let value = self.add(known, cause);
        self[value].is_unshared = true;
        value
    }

    pub fn add_test(&mut self, when_true: Outcome, when_false: Outcome, cause: Span) -> Value {
        self.tests.push([when_false, when_true]);
        let role = Role::Test { index: self.tests.len() as u32 - 1, negated: false };
        self.add_with_role(Type::of(Kinds::BOOLEAN), cause, role)
    }

    pub fn bound_to(&self, binding: BindingId) -> Option<Value> {
        self.by_binding[binding.index()]
    }

    pub fn bind(&mut self, binding: BindingId, value: Value) {
        self[value].is_unshared = false;
        self.by_binding[binding.index()] = Some(value);
    }

    /// Binds until the current branch or function ends.
    pub fn rebind(&mut self, binding: BindingId, value: Value) {
        self.trail.push(Undo::Rebound(binding, self.bound_to(binding)));
        self.bind(binding, value);
    }

    pub fn narrow(&mut self, value: Value, to: Type, cause: Span) {
        let cell = &mut self.cells[value.0 as usize];
        let shape = if to.shape == ShapeId::UNKNOWN { cell.known.shape } else { to.shape };
        let known = Type { shape, ..cell.known.within(to.kinds) };
        if known != cell.known {
            self.trail.push(Undo::Narrowed(Narrowing {
                value,
                known: cell.known,
                cause: cell.cause,
            }));
            (cell.known, cell.cause) = (known, cause);
            self.is_reachable &= known.kinds != Kinds::NONE;
        }
    }

    /// Goes on as if the boolean had this value.
    pub fn assume(&mut self, condition: Value, truth: bool) {
        if let Role::Test { index, negated } = self[condition].role {
            let outcome = self.tests[index as usize][usize::from(truth != negated)].clone();
            self.apply(&outcome);
        }
    }

    pub fn apply(&mut self, outcome: &Outcome) {
        self.is_reachable &= outcome.is_possible;
        for &Narrowing { value, known, cause } in &outcome.narrowings {
            self.narrow(value, known, cause);
        }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            trail: self.trail.len(),
            next_value: Value(self.cells.len() as u32),
            was_reachable: self.is_reachable,
        }
    }

    pub fn undo(&mut self, mark: Mark) {
        for undo in self.trail.drain(mark.trail..).rev() {
            match undo {
                Undo::Narrowed(Narrowing { value, known, cause }) => {
                    let cell = &mut self.cells[value.0 as usize];
                    (cell.known, cell.cause) = (known, cause);
                }
                Undo::Rebound(binding, value) => self.by_binding[binding.index()] = value,
            }
        }
        self.is_reachable = mark.was_reachable;
    }

    /// Adds the path from the mark to here. Only what the first path learnt can hold on all of
    /// them, so the later ones need not read the trail.
    pub fn end_path(&self, mark: Mark, outcome: &mut Outcome) {
        if !self.is_reachable {
            return;
        }
        let Outcome { is_possible, narrowings } = outcome;
        if std::mem::replace(is_possible, true) {
            for Narrowing { value, known, .. } in narrowings {
                let here = self[*value].known;
                known.kinds = known.kinds | here.kinds;
                if known.shape != here.shape {
                    known.shape = ShapeId::UNKNOWN;
                }
            }
            return;
        }
        for undo in &self.trail[mark.trail..] {
            if let &Undo::Narrowed(Narrowing { value, .. }) = undo
                && value < mark.next_value
                && narrowings.len() < MAX_NARROWINGS
                && narrowings.iter().all(|seen| seen.value != value)
            {
                let Cell { known, cause, .. } = self[value];
                narrowings.push(Narrowing { value, known, cause });
            }
        }
    }
}
