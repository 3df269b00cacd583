//! Leaves a new array or object unfrozen where nothing can tell. That saves the freezing, and
//! keeps an array's methods on V8's fast paths.

use squiggle_analysis::Kinds;
use squiggle_syntax::ast::{BinaryOperator, Expression, ExpressionKind};

use super::{Lowerer, Value};

/// Whether the expression makes an array itself, as a literal or a range.
pub fn makes_array(expression: &Expression) -> bool {
    match &expression.ungrouped().kind {
        ExpressionKind::Array { .. } => true,
        ExpressionKind::Binary { rest, .. } => matches!(
            rest[..],
            [ref only] if matches!(only.operator, BinaryOperator::RangeExclusive | BinaryOperator::RangeInclusive)
        ),
        _ => false,
    }
}

impl<'a> Lowerer<'a> {
    /// A value of which nothing can see, for now, whether it is frozen.
    pub(super) fn unseen(&mut self, expression: &'a Expression) -> Value {
        if !self.options.optimize {
            return self.value(expression);
        }
        let record = self.unfrozen_record(expression);
        record.unwrap_or_else(|| self.value_by(expression.ungrouped(), Self::unfrozen_value))
    }

    fn unfrozen_value(&mut self, expression: &'a Expression) -> Value {
        match &expression.kind {
            ExpressionKind::Array { items, .. } => self.array(items, false, expression.span),
            ExpressionKind::Object { entries, .. } => self.object(entries, false, expression.span),
            ExpressionKind::Binary { first, rest } if makes_array(expression) => {
                let from = self.value(first);
                let (from, to) = self.after(from, |this| this.value(&rest[0].operand));
                Value::effect(self.range(from, &rest[0], to), Kinds::ARRAY)
            }
            ExpressionKind::Binary { first, rest } if expression.is_update() => {
                self.collection_chain(first, rest, false)
            }
            _ => self.lower_value(expression),
        }
    }
}
