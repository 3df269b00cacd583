//! What inference has proved, in the form that lowering needs. A wrong fact is a miscompilation.

use std::ops::{BitAnd, BitOr, Not};

use squiggle_syntax::ast::NodeId;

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
pub struct Facts {}

impl Facts {
    /// The kinds that the value can have when whatever takes it checks it. In `n * f(n - 1)` the
    /// first `n` is a number by then.
    pub fn kinds(&self, _node: NodeId) -> Kinds {
        Kinds::ANY
    }

    /// For a `.key` link, or the pattern of an entry with a fixed key: the object is frozen, and
    /// the key is its own plain property and is not `undefined`. So the read cannot fail, runs no
    /// code, and always gives the same value.
    pub fn is_plain_read(&self, _node: NodeId) -> bool {
        false
    }

    /// The length, if the value is certainly a frozen array of that many plain items.
    pub fn tuple_length(&self, _node: NodeId) -> Option<usize> {
        None
    }
}
