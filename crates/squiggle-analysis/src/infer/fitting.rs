//! Whether the values of a type fit a pattern. It looks one level down, where tags are.

use squiggle_syntax::Symbols;
use squiggle_syntax::ast::{Key, Literal, Pattern, PatternEntry, PatternKind};

use super::literals::kind_of;
use crate::shapes::Shape;
use crate::signatures::Length;
use crate::types::Type;
use crate::{Kinds, Types};

/// The kinds of the values that may fit.
pub(super) fn kinds_for(pattern: &Pattern) -> Kinds {
    match pattern.kind {
        PatternKind::Literal(literal) => kind_of(literal),
        PatternKind::Array { .. } => Kinds::ARRAY,
        PatternKind::Object(_) => !Kinds::NULLISH,
        PatternKind::Ignore | PatternKind::Name(_) | PatternKind::Value(_) => Kinds::ANY,
    }
}

pub(super) fn kinds_that_always_fit(pattern: &Pattern) -> Kinds {
    let asks_only_for_kind = match &pattern.kind {
        PatternKind::Ignore | PatternKind::Name(_) => true,
        PatternKind::Literal(literal) => matches!(literal, Literal::Null | Literal::Undefined),
        PatternKind::Array { items, rest } => items.is_empty() && rest.is_some(),
        PatternKind::Object(entries) => entries.is_empty(),
        PatternKind::Value(_) => false,
    };
    if asks_only_for_kind { kinds_for(pattern) } else { Kinds::NONE }
}

#[derive(Clone, Copy)]
pub(super) struct Fitting<'a> {
    pub types: &'a Types,
    pub symbols: &'a Symbols,
}

impl Fitting<'_> {
    pub fn may_be(self, shape: &Shape, literal: Literal) -> bool {
        match (shape, literal) {
            (Shape::Text(text), Literal::String(wanted)) => *text == wanted,
            _ => true,
        }
    }

    /// `None` stands for a part of which nothing is known.
    pub fn may_fit(self, pattern: &Pattern, part: Option<Type>) -> bool {
        part.is_none_or(|part| {
            part.kinds.overlaps(kinds_for(pattern)) && self.same_text(pattern, part) != Some(false)
        })
    }

    fn always_fits(self, pattern: &Pattern, part: Option<Type>) -> bool {
        let part = part.unwrap_or(Type::UNKNOWN);
        part.kinds.is_within(kinds_that_always_fit(pattern))
            || self.same_text(pattern, part) == Some(true)
    }

    fn same_text(self, pattern: &Pattern, part: Type) -> Option<bool> {
        let PatternKind::Literal(Literal::String(wanted)) = pattern.kind else { return None };
        Some(self.types.text(part, self.symbols)? == self.symbols.text(wanted))
    }

    pub fn shape_always_fits(self, pattern: &Pattern, shape: &Shape) -> bool {
        match &pattern.kind {
            PatternKind::Literal(Literal::String(wanted)) => {
                matches!(shape, Shape::Text(text) if text == wanted)
            }
            PatternKind::Array { items, rest } => shape.tuple().is_some_and(|array| {
                array.length().is_some_and(|count| Length::of(items, rest).allows(count))
                    && items
                        .iter()
                        .zip(&array.items)
                        .all(|(it, &item)| self.always_fits(it, Some(item)))
            }),
            PatternKind::Object(entries) => entries.iter().all(|PatternEntry { key, pattern }| {
                let Key::Fixed(key) = key else { return false };
                shape.has(key.symbol, self.symbols.text(key.symbol)) == Some(true)
                    && self.always_fits(pattern, shape.field(key.symbol))
            }),
            _ => false,
        }
    }

    /// Looks at the kind, and at an array's length and first item.
    pub fn outline_may_fit(self, pattern: &Pattern, known: Type) -> bool {
        let PatternKind::Array { items, rest } = &pattern.kind else {
            return known.kinds.overlaps(kinds_for(pattern));
        };
        let never_fits = |shape: &Shape| {
            shape.tuple().is_some_and(|array| {
                array.length().is_some_and(|count| !Length::of(items, rest).allows(count))
                    || items.first().is_some_and(|tag| !self.may_fit(tag, array.item(0)))
            })
        };
        known.kinds.overlaps(Kinds::ARRAY) && !self.types.always(known, never_fits)
    }
}
