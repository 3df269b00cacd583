//! What inference has proved, in the form that lowering needs. A wrong fact is a miscompilation.

use std::ops::{BitAnd, BitOr, Not};

use squiggle_syntax::ast::NodeId;

use crate::Types;
use crate::types::Type;

/// A set of the kinds of value that run-time checks tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kinds(u16);

impl Kinds {
    pub const NONE: Self = Self(0);
    pub const NUMBER: Self = Self(1);
    pub const STRING: Self = Self(1 << 1);
    pub const BOOLEAN: Self = Self(1 << 2);
    pub const NULL: Self = Self(1 << 3);
    pub const UNDEFINED: Self = Self(1 << 4);
    pub const BIGINT: Self = Self(1 << 5);
    pub const SYMBOL: Self = Self(1 << 6);
    pub const FUNCTION: Self = Self(1 << 7);
    pub const ARRAY: Self = Self(1 << 8);
    /// Neither an array nor a function.
    pub const OBJECT: Self = Self(1 << 9);
    pub const ANY: Self = Self((1 << 10) - 1);

    pub const NULLISH: Self = Self(Self::NULL.0 | Self::UNDEFINED.0);
    /// What `==` takes.
    pub const PRIMITIVE: Self = Self(Self::FUNCTION.0 - 1);
    /// What `..` takes.
    pub const JOINABLE: Self = Self(Self::SYMBOL.0 - 1);

    /// `|`, for constants.
    pub(crate) const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn is_single(self) -> bool {
        self.0.is_power_of_two()
    }

    pub fn is_within(self, allowed: Self) -> bool {
        self.0 & !allowed.0 == 0
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Kinds {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Kinds {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for Kinds {
    type Output = Self;
    fn not(self) -> Self {
        Self(!self.0 & Self::ANY.0)
    }
}

/// Facts by node. The default knows nothing, which is always right.
///
/// A node is an expression, an operation or a link (its result), or a pattern (the value that it
/// is tested against).
#[derive(Debug, Default)]
pub struct Facts {
    by_node: Vec<Fact>,
}

#[derive(Clone, Copy, Debug)]
struct Fact {
    kinds: Kinds,
    is_plain_read: bool,
    is_plain_array: bool,
    tuple_length: Option<u8>,
}

impl Facts {
    /// `field_reads` are the reads of a frozen object's own property, with the property's type.
    pub(crate) fn new(types: &Types, field_reads: &[(NodeId, Type)]) -> Self {
        let fact = |&found: &Type| Fact {
            kinds: types.solved(found),
            is_plain_read: false,
            is_plain_array: false,
            tuple_length: None,
        };
        let mut by_node: Vec<Fact> = types.by_node.iter().map(fact).collect();
        let all = by_node.iter_mut().zip(&types.by_node);
        for (fact, &found) in all.filter(|(_, found)| found.kinds == Kinds::ARRAY) {
            fact.is_plain_array = types.always(found, |shape| shape.tuple().is_some());
            fact.tuple_length = types.tuple_length(found).and_then(|length| length.try_into().ok());
        }
        for &(node, field) in field_reads {
            by_node[node.index()].is_plain_read = !types.solved(field).overlaps(Kinds::UNDEFINED);
        }
        Self { by_node }
    }

    /// The kinds that the value can have when whatever takes it checks it. In `n * f(n - 1)` the
    /// first `n` is a number by then. Of two operands, the left one counts as checked first. There
    /// may be no kinds at all in code that never runs.
    pub fn kinds(&self, node: NodeId) -> Kinds {
        self.by_node.get(node.index()).map_or(Kinds::ANY, |fact| fact.kinds)
    }

    /// For a `.key` link, or the pattern of an entry with a fixed key: the object is frozen, and
    /// the key is its own plain property and is not `undefined`. So the read cannot fail, runs no
    /// code, and always gives the same value.
    pub fn is_plain_read(&self, node: NodeId) -> bool {
        self.by_node.get(node.index()).is_some_and(|fact| fact.is_plain_read)
    }

    /// Whether the value is certainly a frozen array whose methods are the standard ones.
    pub fn is_plain_array(&self, node: NodeId) -> bool {
        self.by_node.get(node.index()).is_some_and(|fact| fact.is_plain_array)
    }

    /// The length, if the value is certainly a frozen array of that many plain items.
    pub fn tuple_length(&self, node: NodeId) -> Option<usize> {
        self.by_node.get(node.index())?.tuple_length.map(usize::from)
    }
}
