//! `x == null` for an `x` that is meant to be an object. Using it as one can then never work, but
//! it is the `==` that throws, so the warning belongs there.

use squiggle_syntax::Span;
use squiggle_syntax::ast::BinaryOperator;

use super::values::{Cell, Value};
use super::{Operand, Walker};
use crate::Kinds;
use crate::types::Type;
use crate::warnings::{self, NullTest};

impl Walker<'_> {
    /// Call it before the operands are checked.
    pub(super) fn note_null_test(
        &mut self,
        left: Operand,
        operator: BinaryOperator,
        right: Operand,
    ) {
        for (subject, other) in [(left, right), (right, left)] {
            let Cell { known: Type { kinds, .. }, cause, .. } = self.values[subject.value];
            if !matches!(self.known(other.value).kinds, Kinds::NULL | Kinds::UNDEFINED)
                || kinds.is_within(Kinds::PRIMITIVE)
                || !kinds.overlaps(Kinds::PRIMITIVE)
            {
                continue;
            }
            let test = NullTest {
                subject: subject.span,
                operator,
                nothing: other.span,
                is_reported: false,
            };
            if !(kinds & Kinds::PRIMITIVE).is_within(Kinds::NULLISH) {
                self.null_tests.insert(subject.value, test);
            } else if self.may_warn_about(subject.value) {
                self.warn(warnings::null_test(self.source, test, cause, "it comes from here"));
            }
        }
    }

    /// Whether the last thing learnt of a value came from such a test, on this path.
    pub(super) fn follows_null_test(&self, value: Value) -> bool {
        let Cell { known, cause, .. } = self.values[value];
        known.kinds.is_within(Kinds::PRIMITIVE)
            && !known.kinds.is_within(Kinds::NULLISH)
            && self.null_tests.get(&value).is_some_and(|test| test.span().contains(cause))
    }

    /// For a use that needs an object. Tells whether such a test explains why it gets none.
    pub(super) fn blame_null_test(&mut self, value: Value, used_at: Span) -> bool {
        let is_cause = self.follows_null_test(value);
        if is_cause
            && self.may_warn()
            && let Some(test) = self.null_tests.get_mut(&value)
            && !std::mem::replace(&mut test.is_reported, true)
        {
            let warning =
                warnings::null_test(self.source, *test, used_at, "used as an object here");
            self.warn(warning);
        }
        is_cause
    }
}
