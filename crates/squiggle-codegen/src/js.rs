//! Constructors for SWC's tree. Its printer adds no parentheses and checks no names, so these do.

mod expressions;
mod literals;
mod modules;
mod precedence;
mod statements;

pub use expressions::*;
pub use literals::*;
pub use modules::*;
pub use statements::*;
pub use swc_atoms::Atom;
use swc_common::BytePos;
pub use swc_common::DUMMY_SP as NOWHERE;
pub use swc_ecma_ast::{BinaryOp, Expr, Stmt, UnaryOp};

pub type Expression = Box<Expr>;
pub type Place = swc_common::Span;

/// The start of a span, for the source map. SWC takes 0 for no position, so all move up by one.
pub fn at(span: squiggle_syntax::Span) -> Place {
    Place { lo: BytePos(span.start + 1), hi: BytePos::DUMMY }
}

/// SWC's tree cannot say how to lay out code, so these positions, which lie past any source, stand
/// on a node to tell our writer.
pub mod layout {
    use swc_common::BytePos;

    /// An array or object on one line.
    pub const FLAT: BytePos = BytePos(1 << 30);
    /// An array or object with one item on each line.
    pub const BROKEN: BytePos = BytePos(FLAT.0 + 1);
    pub const BLANK_LINE: BytePos = BytePos(FLAT.0 + 2);
    /// A statement whose one name is a whole line of comment.
    pub const COMMENT: BytePos = BytePos(FLAT.0 + 3);
}

fn marked(marker: BytePos) -> Place {
    Place { lo: marker, hi: BytePos::DUMMY }
}
