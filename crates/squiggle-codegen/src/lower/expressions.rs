//! Sends each form of expression to its lowering.

use squiggle_analysis::{Kinds, Meaning};
use squiggle_syntax::Span;
use squiggle_syntax::ast::{BinaryOperator, Expression, ExpressionKind, Key, UnaryOperator};

use super::functions::Naming;
use super::{Destination, Lowerer, Value};
use crate::js::{self, UnaryOp};

/// Whether the form is lowered to statements, and so is best given its destination.
pub fn is_control(expression: &Expression) -> bool {
    matches!(
        expression.ungrouped().kind,
        ExpressionKind::If { .. }
            | ExpressionKind::Match(_)
            | ExpressionKind::Do(_)
            | ExpressionKind::Unary { operator: UnaryOperator::Try, .. }
    )
}

impl<'a> Lowerer<'a> {
    pub(super) fn deliver(&mut self, expression: &'a Expression, destination: &Destination<'a>) {
        let expression = expression.ungrouped();
        let span = expression.span;
        if let Destination::Return(_) = destination
            && self.deliver_to_loop(expression, destination)
        {
            return;
        }
        match &expression.kind {
            ExpressionKind::Do(block) => self.do_block(block, destination),
            ExpressionKind::If { branches, otherwise } => {
                self.if_chain(branches, otherwise, destination);
            }
            ExpressionKind::Match(matching) => self.matching(matching, span, destination),
            ExpressionKind::Unary { operator: UnaryOperator::Try, operand } => {
                self.attempt(operand, span, destination);
            }
            ExpressionKind::Unary {
                operator: UnaryOperator::Throw | UnaryOperator::Error, ..
            } => {
                self.value(expression);
            }
            _ => {
                let value = self.value(expression);
                self.put(value, destination, span);
            }
        }
    }

    pub(super) fn value(&mut self, expression: &'a Expression) -> Value {
        self.value_by(expression, Self::lower_value)
    }

    pub(super) fn value_by(
        &mut self,
        expression: &'a Expression,
        lower: impl FnOnce(&mut Self, &'a Expression) -> Value,
    ) -> Value {
        self.expression_depth += 1;
        let mut value = lower(self, expression);
        self.expression_depth -= 1;
        self.shorten(&mut value, self.expression_depth);
        self.known(value, expression.id)
    }

    pub(super) fn lower_value(&mut self, expression: &'a Expression) -> Value {
        let span = expression.span;
        match &expression.kind {
            ExpressionKind::Literal(literal) => self.literal(*literal, span),
            ExpressionKind::Global => Value::fixed(js::reserved("globalThis"), Kinds::OBJECT),
            ExpressionKind::ImportMeta => Value::fixed(js::import_meta(), Kinds::OBJECT),
            ExpressionKind::Name(name) => self.read(name),
            ExpressionKind::Template(parts) => self.template(parts, span),
            ExpressionKind::Array { items, frozen } => self.array(items, *frozen, span),
            ExpressionKind::Object { entries, frozen } => self.object(entries, *frozen, span),
            ExpressionKind::Function(function) => self.function_value(function, Naming::Anonymous),
            ExpressionKind::Group(inner) => self.value(inner),
            ExpressionKind::Unary { operator, operand } => self.unary(*operator, operand, span),
            ExpressionKind::Binary { first, rest } => self.binary(first, rest, span),
            ExpressionKind::Chain { base, links } => self.chain(base, links, span, None),
            ExpressionKind::New { constructor, arguments } => {
                self.construct(constructor, arguments, span)
            }
            ExpressionKind::Assign(assign) => self.assign(assign),
            ExpressionKind::Do(block) if !block.statements.iter().any(super::blocks::binds) => {
                self.block_statements(block);
                self.value(&block.value)
            }
            ExpressionKind::Do(_) | ExpressionKind::If { .. } | ExpressionKind::Match(_) => {
                self.delivered(|this, destination| this.deliver(expression, destination))
            }
            ExpressionKind::Invalid => unreachable!("a module with errors is not lowered"),
        }
    }

    fn unary(&mut self, operator: UnaryOperator, operand: &'a Expression, span: Span) -> Value {
        let place = js::at(span);
        match operator {
            UnaryOperator::Negate => {
                let value = self.value(operand);
                self.negate(value, span)
            }
            UnaryOperator::Not => {
                let value = self.condition(operand, "not", span);
                self.fold_not(&value).unwrap_or_else(|| {
                    Value::computed(js::not(value.code), value.purity, Kinds::BOOLEAN)
                })
            }
            UnaryOperator::Typeof => {
                let value = self.typeof_operand(operand);
                Value::computed(js::unary(UnaryOp::TypeOf, value.code), value.purity, Kinds::STRING)
            }
            UnaryOperator::Await => {
                Value::effect(js::awaited(self.value(operand).code, place), Kinds::ANY)
            }
            UnaryOperator::Try => {
                self.delivered(|this, destination| this.attempt(operand, span, destination))
            }
            UnaryOperator::Throw | UnaryOperator::Error => {
                let mut thrown = self.value(operand).code;
                if operator == UnaryOperator::Error {
                    thrown = js::construct(js::reserved("Error"), vec![js::plain(thrown)], place);
                }
                self.emit(js::throw(thrown, place));
                Value::fixed(js::undefined(), Kinds::NONE)
            }
            UnaryOperator::Require => self.require(operand, span),
            UnaryOperator::Import => self.dynamic_import(operand, span),
        }
    }

    /// Whether evaluating it can change nothing, although it may fail a check.
    pub(super) fn is_quiet(&self, expression: &Expression) -> bool {
        use BinaryOperator::{Concat, Has, Instanceof, Pipe, Update};
        match &expression.kind {
            ExpressionKind::Literal(_) | ExpressionKind::Function(_) => true,
            ExpressionKind::Name(name) => {
                matches!(self.bindings.meaning(name), Meaning::Binding(_))
            }
            ExpressionKind::Group(operand)
            | ExpressionKind::Unary {
                operator: UnaryOperator::Negate | UnaryOperator::Not | UnaryOperator::Typeof,
                operand,
            } => self.is_quiet(operand),
            ExpressionKind::Binary { first, rest } => {
                self.is_quiet(first)
                    && rest.iter().all(|operation| {
                        !matches!(operation.operator, Pipe | Has | Instanceof | Concat | Update)
                            && self.is_quiet(&operation.operand)
                    })
            }
            ExpressionKind::Array { items, .. } => {
                items.iter().all(|item| item.spread.is_none() && self.is_quiet(&item.value))
            }
            ExpressionKind::Object { entries, .. } => entries
                .iter()
                .all(|entry| matches!(entry.key, Key::Fixed(_)) && self.is_quiet(&entry.value)),
            _ => false,
        }
    }
}
