//! The items of an array or of an argument list.

use smallvec::SmallVec;
use squiggle_syntax::Span;
use squiggle_syntax::ast::Item;

use super::values::Value;
use super::{Operand, Walker};
use crate::Kinds;
use crate::shapes::Shape;
use crate::types::Type;
use crate::warnings::Need;

#[derive(Clone, Copy)]
pub(super) struct Argument {
    pub value: Value,
    pub span: Span,
    /// Stands for any number of values, from a spread.
    pub is_many: bool,
}

pub(super) type Arguments = SmallVec<[Argument; 4]>;

impl From<Operand> for Argument {
    fn from(Operand { value, span, .. }: Operand) -> Self {
        Self { value, span, is_many: false }
    }
}

impl<'a> Walker<'a> {
    /// `first` has been evaluated already.
    pub(super) fn items(&mut self, items: &'a [Item], first: Option<Operand>) -> Arguments {
        let mut all: Arguments = first.into_iter().map(Argument::from).collect();
        for item in items {
            let operand = self.operand(&item.value);
            match item.spread {
                None => all.push(operand.into()),
                Some(_) => self.spread(operand, &mut all),
            }
        }
        all
    }

    fn spread(&mut self, operand: Operand, all: &mut Arguments) {
        self.effects += 1;
        self.check(operand, Need::Spread);
        let (known, span) = (self.known(operand.value), operand.span);
        let rest = match self.types.only(known) {
            Some(Shape::Array(array)) if array.frozen => {
                let each = array.items.iter().map(|&item| self.values.add(item, span));
                all.extend(each.map(|value| Argument { value, span, is_many: false }));
                array.rest
            }
            _ if known.kinds == Kinds::STRING => Some(Type::of(Kinds::STRING)),
            _ => Some(self.any_item(operand.value).unwrap_or(Type::UNKNOWN)),
        };
        let rest = rest.map(|item| self.values.add(item, span));
        all.extend(rest.map(|value| Argument { value, span, is_many: true }));
    }
}
