//! What earlier cases have taken for certain, which can leave a later test only one outcome.

use squiggle_analysis::Kinds;
use squiggle_syntax::ast::Literal;

use super::rows::{PartId, Row, Step, Test};
use crate::lower::Lowerer;

pub enum Taken {
    Nothing,
    /// All arrays shorter than this.
    ShorterThan(PartId, usize),
    Literal(PartId, Literal),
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
            Test::Equals(literal) => *self = Self::Literal(part, literal),
            _ => {}
        }
    }

    pub fn implies(&self, step: &Step, is_status: bool, lowerer: &Lowerer) -> bool {
        let (wanted, taken) = match (step.test, self) {
            (Test::Length { count, or_more: true }, _) => return count <= self.shortest(step.part),
            (Test::Equals(wanted), &Self::Literal(part, taken)) if part == step.part => {
                (wanted, taken)
            }
            _ => return false,
        };
        match (wanted, taken) {
            (Literal::Boolean(wanted), Literal::Boolean(taken)) => {
                wanted != taken && lowerer.facts.kinds(step.pattern.id).is_within(Kinds::BOOLEAN)
            }
            (Literal::String(wanted), Literal::String(taken)) if is_status => {
                matches!(
                    (lowerer.text(wanted), lowerer.text(taken)),
                    ("ok", "fail") | ("fail", "ok")
                )
            }
            _ => false,
        }
    }
}
