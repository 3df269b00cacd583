//! `++`, `~` and `..`, which share a level. The optimiser builds no operand that nothing can see.

use squiggle_analysis::Kinds;
use squiggle_syntax::ast::{BinaryOperator, Expression, ExpressionKind, Operation};
use swc_ecma_ast::ExprOrSpread;

use super::literals::into_list;
use super::{Lowerer, Value};
use crate::js;
use crate::runtime::Helper;

/// An operand, or the result so far. The items of an array that is not built yet have no effects.
enum Part {
    Items(Vec<ExprOrSpread>),
    Whole(Value),
}

impl Part {
    fn into_items(self) -> Vec<ExprOrSpread> {
        match self {
            Self::Items(items) => items,
            Self::Whole(array) => vec![js::spread(array.code)],
        }
    }
}

impl<'a> Lowerer<'a> {
    /// A value of which nothing can see, for now, whether it is frozen.
    pub(super) fn unseen(&mut self, expression: &'a Expression) -> Value {
        let inner = expression.ungrouped();
        match &inner.kind {
            _ if !self.options.optimize => self.value(expression),
            ExpressionKind::Object { entries, .. } => self.object(entries, false, inner.span),
            ExpressionKind::Binary { first, rest }
                if rest.last().is_some_and(|last| last.operator == BinaryOperator::Update) =>
            {
                self.collection_chain(first, rest, false)
            }
            _ => self.unfrozen_record(expression).unwrap_or_else(|| self.value(expression)),
        }
    }

    pub(super) fn collection_chain(
        &mut self,
        first: &'a Expression,
        rest: &'a [Operation],
        is_seen: bool,
    ) -> Value {
        let mut left = match rest[0].operator {
            BinaryOperator::Concat => self.part(first),
            BinaryOperator::Update => Part::Whole(self.unseen(first)),
            _ => Part::Whole(self.value(first)),
        };
        for (index, operation) in rest.iter().enumerate() {
            if operation.operator == BinaryOperator::Concat {
                left = self.concat(left, index > 0, operation);
                continue;
            }
            let mut value = whole(left);
            self.shorten(&mut value, index);
            let result = if operation.operator == BinaryOperator::Join {
                let (value, right) = self.after(value, |this| this.value(&operation.operand));
                self.join(value, right, operation.operator_span)
            } else {
                let next = rest.get(index + 1);
                let is_seen = next.map_or(is_seen, |next| next.operator != BinaryOperator::Update);
                self.update(value, operation, is_seen)
            };
            left = Part::Whole(result);
        }
        whole(left)
    }

    fn part(&mut self, operand: &'a Expression) -> Part {
        match &operand.ungrouped().kind {
            ExpressionKind::Array { items, .. } if self.options.optimize => {
                let mut values = self.item_values(items);
                values.iter_mut().for_each(|value| self.settle(value));
                Part::Items(into_list(items, values))
            }
            _ => {
                let mut value = self.value(operand);
                self.settle(&mut value);
                Part::Whole(value)
            }
        }
    }

    /// Spreads, as `concat` is several times slower on frozen arrays.
    fn concat(&mut self, mut left: Part, is_result: bool, operation: &'a Operation) -> Part {
        // An earlier `++` must copy its operands before this one's operand can change them.
        if is_result && !(self.options.optimize && self.is_quiet(&operation.operand)) {
            left = Part::Whole(whole(left));
        }
        if let Part::Whole(array) = &mut left {
            self.settle(array);
        }
        let mut parts = [left, self.part(&operation.operand)];

        let mut doubtful = Vec::new();
        for part in &mut parts {
            if let Part::Whole(array) = part {
                doubtful.extend(self.doubtful(std::slice::from_mut(array), Kinds::ARRAY));
            }
        }
        if let Some(test) =
            js::any(doubtful.iter().map(|value| js::not(js::is_array(value.repeat()))))
        {
            let values = doubtful.iter().map(Value::repeat);
            self.fail_if(test, Helper::NotArray, operation.operator_span, values);
        }
        let [mut items, more] = parts.map(Part::into_items);
        items.extend(more);
        Part::Items(items)
    }

    fn update(&mut self, base: Value, operation: &'a Operation, is_seen: bool) -> Value {
        let span = operation.operator_span;
        let changes = operation.operand.ungrouped();
        let code = match &changes.kind {
            ExpressionKind::Object { entries, .. } if self.options.optimize => {
                let base = self.fixed(base, "");
                let mut values = self.entry_values(entries);
                // They come before the base is read.
                values.iter_mut().for_each(|value| self.settle(value));
                let broken = self.needs_lines(&values, changes.span);
                let mut properties = self.properties(entries, values);
                properties.insert(0, js::spread_properties(base.repeat()));
                let helper = if is_seen { Helper::Update } else { Helper::Draft };
                self.helper(helper, span, [base.code, js::object(properties, broken)])
            }
            _ => {
                let (base, changes) = self.after(base, |this| this.unseen(&operation.operand));
                self.helper(Helper::Merge, span, [base.code, changes.code])
            }
        };
        Value::effect(code, Kinds::OBJECT)
    }
}

fn whole(part: Part) -> Value {
    match part {
        Part::Items(items) => Value::effect(js::array(items, false), Kinds::ARRAY),
        Part::Whole(value) => value,
    }
}
