//! `++`, `~` and `..`, which share a level. The optimiser builds no operand that nothing can see.

use squiggle_analysis::Kinds;
use squiggle_syntax::Span;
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
    pub(super) fn collection_chain(
        &mut self,
        first: &'a Expression,
        rest: &'a [Operation],
        is_seen: bool,
    ) -> Value {
        let span = rest[0].operator_span;
        let mut left = match rest[0].operator {
            BinaryOperator::Concat => self.part(first),
            // Node 20 takes several times as long to copy a copy if that is not frozen.
            BinaryOperator::Update if !first.is_update() => Part::Whole(self.unseen(first)),
            _ => Part::Whole(self.value(first)),
        };
        for (index, operation) in rest.iter().enumerate() {
            if operation.operator == BinaryOperator::Concat {
                left = self.concat(left, index > 0, operation);
                continue;
            }
            let mut value = self.built(left, span);
            self.shorten(&mut value, index);
            let result = if operation.operator == BinaryOperator::Join {
                let (value, right) = self.after(value, |this| this.value(&operation.operand));
                self.join(value, right, operation.operator_span)
            } else {
                self.update(value, operation, is_seen || index + 1 < rest.len())
            };
            left = Part::Whole(result);
        }
        self.built(left, span)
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

    fn concat(&mut self, mut left: Part, is_result: bool, operation: &'a Operation) -> Part {
        // An earlier `++` must copy its operands before this one's operand can change them.
        if is_result && !(self.options.optimize && self.is_quiet(&operation.operand)) {
            left = Part::Whole(self.built(left, operation.operator_span));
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

    /// Not as one literal with spreads: V8 copies all but the first item by item, and holes are lost.
    fn built(&mut self, part: Part, span: Span) -> Value {
        let items = match part {
            Part::Whole(value) => return value,
            Part::Items(items) => items,
        };
        if items.iter().all(|item| item.spread.is_none()) {
            return Value::effect(js::array(items, false), Kinds::ARRAY);
        }
        let mut arrays = Vec::new();
        let mut items = items.into_iter().peekable();
        while let Some(first) = items.next() {
            if first.spread.is_some() {
                arrays.push(first.expr);
            } else {
                let more = std::iter::from_fn(|| items.next_if(|item| item.spread.is_none()));
                arrays.push(js::array(std::iter::once(first).chain(more).collect(), false));
            }
        }
        Value::effect(self.helper(Helper::Concat, span, arrays), Kinds::ARRAY)
    }
}
