//! The types of literals, and of the operators that build arrays and objects.

use smallvec::SmallVec;
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Entry, Key, Literal};

use super::Walker;
use super::arguments::Argument;
use super::values::Value;
use crate::Kinds;
use crate::shapes::{Field, Shape};
use crate::types::{MAX_WIDTH, Type};
use crate::warnings::Need;

pub(super) fn kind_of(literal: Literal) -> Kinds {
    match literal {
        Literal::Number(_) => Kinds::NUMBER,
        Literal::String(_) => Kinds::STRING,
        Literal::Boolean(_) => Kinds::BOOLEAN,
        Literal::Null => Kinds::NULL,
        Literal::Undefined => Kinds::UNDEFINED,
    }
}

impl<'a> Walker<'a> {
    pub(super) fn literal(&mut self, literal: Literal) -> Type {
        match literal {
            Literal::String(text) => {
                *self.texts[text.index()].get_or_insert_with(|| self.types.add(Shape::Text(text)))
            }
            _ => Type::of(kind_of(literal)),
        }
    }

    pub(super) fn array(&mut self, items: &[Argument], frozen: bool, span: Span) -> Value {
        if !frozen {
            return self.value_of(Kinds::ARRAY, span);
        }
        let types: SmallVec<[Type; 8]> = items.iter().map(|item| self.known(item.value)).collect();
        let counted = items.iter().take_while(|item| !item.is_many).count();
        let (leading, others) = types.split_at(counted);
        let rest = (!others.is_empty()).then(|| self.types.join_all(others.iter().copied()));
        let known = self.types.array(leading, rest, true);
        self.values.add(known, span)
    }

    pub(super) fn object(&mut self, entries: &'a [Entry], frozen: bool, span: Span) -> Value {
        let mut fields = Vec::with_capacity(entries.len());
        let mut exact = frozen;
        for entry in entries {
            if let Key::Computed(key) = &entry.key {
                let key = self.operand(key);
                self.require(key, Need::Key);
                // It may replace any key before it.
                fields.clear();
                exact = false;
            }
            let value = self.expression(&entry.value);
            if let Key::Fixed(key) = entry.key {
                let value = if frozen { self.known(value) } else { Type::UNKNOWN };
                fields.push(Field { key: key.symbol, span: key.span, value });
            }
        }
        let known = self.types.object(fields, exact, frozen);
        self.values.add(known, span)
    }

    /// `left ~ right`.
    pub(super) fn updated(&mut self, left: Value, right: Value, span: Span) -> Value {
        let shape = |value| {
            let record = self.types.only(self.known(value))?.record();
            record.filter(|record| record.fields.len() <= MAX_WIDTH)
        };
        let right = shape(right);
        // Unknown keys on the right may replace any on the left.
        let left = shape(left).filter(|_| right.is_some_and(|right| right.exact));
        let fields = left.iter().chain(&right).flat_map(|it| &it.fields).copied().collect();
        let exact = left.is_some_and(|left| left.exact);
        let known = self.types.object(fields, exact, true);
        self.values.add(known, span)
    }

    /// `left ++ right`.
    pub(super) fn concatenated(&mut self, left: Value, right: Value, span: Span) -> Value {
        let (Some(left), Some(right)) = (self.any_item(left), self.any_item(right)) else {
            return self.value_of(Kinds::ARRAY, span);
        };
        let item = self.types.join(left, right);
        let known = self.types.list(item, false);
        self.values.add_unshared(known, span)
    }

    /// The type of any item, if this is certainly a plain array that nothing has changed.
    pub(super) fn any_item(&mut self, array: Value) -> Option<Type> {
        self.types.any_item(self.known(array), self.values[array].is_unshared)
    }
}
