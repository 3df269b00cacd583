//! What earlier cases have taken for certain, which can leave a later test only one outcome.

use squiggle_analysis::{Facts, Kinds};
use squiggle_syntax::ast::Literal;

use super::rows::{PartId, Row, Step, Test};

pub enum Taken {
    Nothing,
    /// All arrays shorter than this.
    ShorterThan(PartId, usize),
    Boolean(PartId, bool),
}

impl Taken {
    fn shortest(&self, array: PartId) -> usize {
        match *self {
            Self::ShorterThan(part, length) if part == array => length,
            _ => 0,
        }
    }

    /// Takes in a row whose first `passed` steps all rows here share.
    pub fn note(&mut self, row: &Row, passed: usize) {
        let (Some(&[Step { part, test, .. }]), None) = (row.steps.get(passed..), &row.case.guard)
        else {
            return;
        };
        match test {
            Test::Length { count, or_more: false } if count == self.shortest(part) => {
                *self = Self::ShorterThan(part, count + 1);
            }
            Test::Equals(Literal::Boolean(value)) => *self = Self::Boolean(part, value),
            _ => {}
        }
    }

    pub fn implies(&self, step: &Step, facts: &Facts) -> bool {
        match (step.test, self) {
            (Test::Length { count, or_more: true }, _) => count <= self.shortest(step.part),
            (Test::Equals(Literal::Boolean(wanted)), &Self::Boolean(part, taken)) => {
                part == step.part
                    && wanted != taken
                    && facts.kinds(step.pattern.id).is_within(Kinds::BOOLEAN)
            }
            _ => false,
        }
    }
}
