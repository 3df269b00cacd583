//! The walk through expressions, and the operators that take one operand.

use squiggle_syntax::Span;
use squiggle_syntax::ast::{Expression, ExpressionKind, Literal, TemplatePart, UnaryOperator};

use super::functions::Callers;
use super::values::{Role, Value};
use super::{Context, Operand, Position, Walker};
use crate::Kinds;
use crate::shapes::Shape;
use crate::types::Type;
use crate::warnings::{self, Need};

impl<'a> Walker<'a> {
    pub(super) fn operand(&mut self, expression: &'a Expression) -> Operand {
        Operand { value: self.expression(expression), node: expression.id, span: expression.span }
    }

    pub(super) fn expression(&mut self, expression: &'a Expression) -> Value {
        self.expression_at(expression, Position::Inner)
    }

    pub(super) fn expression_at(&mut self, whole: &'a Expression, position: Position) -> Value {
        let span = whole.span;
        let mut passes_position_on = false;
        let mut pass_on = || {
            passes_position_on = true;
            position
        };
        let value = match &whole.kind {
            ExpressionKind::Literal(literal) => {
                let known = self.literal(*literal);
                self.values.add(known, span)
            }
            ExpressionKind::Name(name) => {
                let value = self.read(name);
                self.record(name.id, value);
                value
            }
            ExpressionKind::Global => {
                self.values.add_with_role(Type::of(Kinds::OBJECT), span, Role::GlobalObject)
            }
            ExpressionKind::ImportMeta => self.value_of(Kinds::OBJECT, span),
            ExpressionKind::Invalid => {
                self.effects += 1;
                self.value_of(Kinds::ANY, span)
            }
            ExpressionKind::Template(parts) => {
                for part in parts {
                    if let TemplatePart::Expression(inner) = part {
                        self.expression(inner);
                    }
                }
                self.value_of(Kinds::STRING, span)
            }
            ExpressionKind::Array { items, frozen } => {
                let items = self.items(items, None);
                self.array(&items, *frozen, span)
            }
            ExpressionKind::Object { entries, frozen } => self.object(entries, *frozen, span),
            ExpressionKind::Function(function) => self.closure(function, Callers::Unknown),
            ExpressionKind::Unary { operator, operand } => self.unary(*operator, operand, span),
            ExpressionKind::Binary { first, rest } => self.binary(first, rest),
            ExpressionKind::Chain { base, links } => self.chain(base, links, None),
            ExpressionKind::New { constructor, arguments } => {
                self.construct(constructor, arguments, span)
            }
            ExpressionKind::Assign(assign) => self.assign(assign, span),
            ExpressionKind::Group(inner) => self.expression_at(inner, pass_on()),
            ExpressionKind::Do(block) => self.block(block, pass_on()),
            ExpressionKind::If { branches, otherwise } => {
                self.conditional(branches, otherwise, pass_on(), span)
            }
            ExpressionKind::Match(matching) => self.matching(matching, pass_on(), span),
        };
        if position == Position::Inner || !passes_position_on {
            self.record(whole.id, value);
        }
        // A function that returns its own result adds nothing to what it can return.
        if position == Position::Tail
            && let Role::Awaiting(callee) = self.values[value].role
            && self.context.function == Some(callee)
            && (!self.types[callee].is_async || self.values[value].is_unshared)
        {
            self.types[callee].is_loop = true;
            return self.values.add(Type::NEVER, span);
        }
        value
    }

    fn unary(&mut self, operator: UnaryOperator, operand: &'a Expression, span: Span) -> Value {
        match operator {
            UnaryOperator::Negate => {
                let operand = self.operand(operand);
                self.require(operand, Need::Negate);
                self.value_of(Kinds::NUMBER, span)
            }
            UnaryOperator::Not => {
                let operand = self.operand(operand);
                self.require(operand, Need::Not);
                let role = match self.values[operand.value].role {
                    Role::Test { index, negated } => Role::Test { index, negated: !negated },
                    _ => Role::Plain,
                };
                self.values.add_with_role(Type::of(Kinds::BOOLEAN), span, role)
            }
            UnaryOperator::Typeof => {
                let subject = self.tested(operand).value;
                if let Role::Global(name) = self.values[subject].role {
                    self.unknown_names.vouch_for(name);
                }
                self.values.add_with_role(Type::of(Kinds::STRING), span, Role::TypeOf(subject))
            }
            UnaryOperator::Await => {
                let promise = self.effectful(operand);
                let known = self.awaited(promise);
                self.values.add(known, span)
            }
            UnaryOperator::Try => self.attempt(operand, span),
            UnaryOperator::Throw | UnaryOperator::Error => {
                self.effectful(operand);
                self.values.is_reachable = false;
                self.values.add(Type::NEVER, span)
            }
            UnaryOperator::Require => {
                self.required_path(operand, span);
                self.value_of(Kinds::ANY, span)
            }
            UnaryOperator::Import => {
                self.effectful(operand);
                let known = self.types.add(Shape::Promise(Type::UNKNOWN));
                self.values.add(known, span)
            }
        }
    }

    fn required_path(&mut self, path: &'a Expression, span: Span) {
        let mut context = self.context;
        // `require("fs").x` and `require("debug")("x")`, as JavaScript writes them.
        if let ExpressionKind::Chain { base, links } = &path.kind
            && let ExpressionKind::Group(inner) = &base.kind
            && let ExpressionKind::Literal(Literal::String(_)) = inner.kind
            && self.may_warn()
        {
            let text = &self.source[inner.span.range()];
            self.warn(warnings::loose_require(span.to(base.span), text, links[0].span));
            context.in_try = true;
        }
        self.within(context, |walker| walker.effectful(path));
    }

    fn effectful(&mut self, operand: &'a Expression) -> Value {
        self.effects += 1;
        self.expression(operand)
    }

    /// Walks an expression that may decide which code runs.
    pub(super) fn tested(&mut self, expression: &'a Expression) -> Operand {
        let context = Context { in_condition: true, ..self.context };
        self.within(context, |walker| walker.operand(expression))
    }

    fn attempt(&mut self, operand: &'a Expression, span: Span) -> Value {
        let mark = self.values.mark();
        let context = Context { in_try: true, depth: self.context.depth + 1, ..self.context };
        let value = self.within(context, |walker| walker.effectful(operand));
        let result = self.known(value);
        self.values.undo(mark);
        let outcomes = [("ok", result), ("fail", Type::UNKNOWN)].map(|(tag, content)| {
            let tag = self.types.add(Shape::Tag(tag));
            self.types.array(&[tag, content], None, true)
        });
        let known = self.types.join_all(outcomes);
        self.values.add(known, span)
    }

    /// What `await` makes of a value.
    pub(super) fn awaited(&mut self, value: Value) -> Type {
        let (known, is_unshared) = (self.known(value), self.values[value].is_unshared);
        if let Some(&Shape::Promise(result)) = self.types.only(known) {
            return if is_unshared { result } else { Type::UNKNOWN };
        }
        let objects = known.within(!Kinds::PRIMITIVE);
        let then = self.module.symbols.find("then");
        let has_no_then = |shape: &Shape| match shape {
            Shape::Array(array) => array.frozen || is_unshared,
            Shape::Object(it) => {
                it.frozen && it.exact && then.and_then(|key| it.field(key)).is_none()
            }
            _ => false,
        };
        if objects.kinds == Kinds::NONE || self.types.always(objects, has_no_then) {
            return known;
        }
        let variable = self.types.flow.variable();
        self.types.send(known, variable);
        self.types.flow.convert(known.variable, objects.kinds, variable, Kinds::ANY);
        Type::held_by(variable)
    }
}
