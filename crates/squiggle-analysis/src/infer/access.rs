//! Chains of keys, indexes, slices and calls, and assignment.

use squiggle_syntax::ast::{
    Assign, BinaryOperator, Expression, ExpressionKind, Key, Link, LinkKind, Literal, Text,
    UnaryOperator,
};
use squiggle_syntax::{Span, Symbol};

use super::calls::{CallSite, Method};
use super::values::{Role, Value};
use super::{Operand, Walker};
use crate::flow::Variable;
use crate::shapes::Shape;
use crate::signatures::Part;
use crate::types::{ShapeId, Type};
use crate::warnings::{self, Need};
use crate::{Call, Kinds};

const SEQUENCE: Kinds = Kinds::ARRAY.or(Kinds::STRING);

impl<'a> Walker<'a> {
    /// `piped` is the value on the left of a `|>`, and the call that follows the links.
    pub(super) fn chain(
        &mut self,
        base: &'a Expression,
        links: &'a [Link],
        piped: Option<(Operand, Call<'a>)>,
    ) -> Value {
        let mut current = self.operand(base);
        let mut method = None;
        let mut skipping = None;
        for link in links {
            let span = base.span.to(link.span);
            let before = self.known(current.value);
            if link.optional {
                let mut paths = skipping.take().unwrap_or_else(|| self.fork());
                self.end_path(&mut paths, Type::of(Kinds::UNDEFINED));
                self.values.narrow(current.value, Type::of(!Kinds::NULLISH), link.span);
                skipping = Some(paths);
            }
            let receiver = method.take();
            let value = match &link.kind {
                LinkKind::Property(Key::Fixed(key)) => {
                    match self.types.field(before, key.symbol) {
                        Some(field) => self.field_reads.push((link.id, field)),
                        None => self.effects += 1,
                    }
                    if !link.optional && self.require(current, Need::Read(self.text(key.symbol))) {
                        self.check_key(current.value, *key);
                    }
                    method = Some(Method { receiver: current, name: *key });
                    self.property(current.value, key.symbol, span)
                }
                LinkKind::Property(Key::Computed(key)) => {
                    let key = self.operand(key);
                    self.effects += 1;
                    if self.require_unless_optional(link, current, Need::Keyed)
                        && let Some(&Shape::Text(symbol)) = self.types.only(self.known(key.value))
                    {
                        let earlier = self.diagnostics.len();
                        self.check_key(current.value, Text { symbol, span: key.span });
                        // A fix would put a bare word in the place of the key's expression.
                        self.diagnostics[earlier..].iter_mut().for_each(|it| it.fix = None);
                    }
                    self.require(key, Need::Key);
                    self.value_of(!Kinds::UNDEFINED, span)
                }
                LinkKind::Index(index) => self.index(current, link, index, span),
                LinkKind::Slice { from, to, .. } => self.slice(current, link, [from, to], span),
                LinkKind::Call(arguments) => self.call(CallSite {
                    callee: current,
                    method: receiver,
                    first: None,
                    arguments,
                    span,
                }),
            };
            self.record(link.id, value);
            current = Operand { value, node: link.id, span };
        }
        let mut value = current.value;
        if let Some((first, call)) = piped {
            let (arguments, span) = (call.arguments, base.span.to(call.span));
            value = self.call(CallSite {
                callee: current,
                method,
                first: Some(first),
                arguments,
                span,
            });
        }
        let Some(mut paths) = skipping else { return value };
        self.end_path(&mut paths, self.known(value));
        self.meet(paths, current.span)
    }

    fn require_unless_optional(&mut self, link: &Link, operand: Operand, need: Need<'a>) -> bool {
        !link.optional && self.require(operand, need)
    }

    /// The value of a key that is there.
    pub(super) fn property(&mut self, object: Value, key: Symbol, span: Span) -> Value {
        let known = self.known(object);
        let field = match self.types.field(known, key) {
            None if self.text(key) == "length" => Some(self.length_of(known)),
            field => field,
        };
        // A key that holds `undefined` counts as missing, which has been warned of.
        let field = field.filter(|field| field.kinds != Kinds::UNDEFINED).unwrap_or(Type::UNKNOWN);
        let value =
            self.part_of(object, Part::Key(key), Some(field.within(!Kinds::UNDEFINED)), span);
        if let Role::GlobalObject = self.values[object].role {
            self.values[value].role = Role::Global(key);
        } else if self.global_name(object) == Some("process") && self.text(key) == "argv" {
            self.values[value].role = Role::LikelyArray;
        }
        value
    }

    fn length_of(&mut self, known: Type) -> Type {
        self.by_kind(known, &[(SEQUENCE, Kinds::NUMBER)])
    }

    /// A type that depends on the kind of another, which may be known only once the flow is
    /// solved. Kinds that no rule mentions can give anything.
    pub(super) fn by_kind(&mut self, source: Type, rules: &[(Kinds, Kinds)]) -> Type {
        let others = rules.iter().fold(Kinds::ANY, |others, &(kinds, _)| others & !kinds);
        let rules = rules.iter().copied().chain([(others, Kinds::ANY)]);
        let rules = rules.filter(|&(kinds, _)| kinds.overlaps(source.kinds));
        let at_most = rules.clone().fold(Kinds::NONE, |all, (_, gives)| all | gives);
        if source.variable == Variable::FREE || at_most != Kinds::ANY {
            return Type::of(at_most);
        }
        let variable = self.types.flow.variable();
        for (kinds, gives) in rules {
            self.types.flow.convert(source.variable, kinds & source.kinds, variable, gives);
        }
        Type::held_by(variable)
    }

    fn index(&mut self, array: Operand, link: &Link, index: &'a Expression, span: Span) -> Value {
        let position = self.operand(index);
        let is_joined = matches!(&index.kind, ExpressionKind::Binary { rest, .. }
            if rest.len() == 1 && rest[0].operator == BinaryOperator::Join);
        let is_array = self.require_unless_optional(link, array, Need::Indexed);
        if is_array || is_joined {
            let need = if is_joined { Need::JoinedIndex } else { Need::Index };
            self.require_unless_optional(link, position, need);
        }
        if is_array {
            self.check_position(array.value, index, Need::Index);
        }
        let known = self.known(array.value);
        let exact = integer(index).and_then(|index| {
            self.types.project(known, |shape| {
                let array = shape.tuple()?;
                let from_start = if index < 0 { index + array.length()? as i64 } else { index };
                array.item(from_start.try_into().ok()?)
            })
        });
        let item = exact.or_else(|| self.any_item(array.value));
        let item = item.filter(|item| item.kinds != Kinds::NONE);
        self.inside(array.value, item, span)
    }

    /// Warns of an index or a bound that is written out, and is a fraction or out of range.
    fn check_position(&mut self, array: Value, position: &Expression, need: Need) {
        self.check_whole(position, need);
        // A slice may stop just past the last item.
        let slack = i64::from(need == Need::Bound);
        if let Some(index) = integer(position)
            && let Some(length) = self.types.tuple_length(self.known(array))
            && !(-(length as i64)..length as i64 + slack).contains(&index)
            // A branch may depend on the length in any number of ways.
            && !self.context.in_branch && self.may_warn()
        {
            let cause = self.values[array].cause;
            self.warn(warnings::out_of_range(position.span, index, length, cause));
        }
    }

    /// Warns of a fraction that is written out where an integer is needed.
    pub(super) fn check_whole(&mut self, operand: &Expression, need: Need) {
        if number(operand).is_some_and(|number| number.fract() != 0.0) && self.may_warn() {
            self.warn(warnings::not_an_integer(need, operand.span));
        }
    }

    fn slice(
        &mut self,
        whole: Operand,
        link: &Link,
        ends: [&'a Expression; 2],
        span: Span,
    ) -> Value {
        let bounds = ends.map(|end| self.operand(end));
        if self.require_unless_optional(link, whole, Need::Sliced) {
            ends.iter().for_each(|end| self.check_position(whole.value, end, Need::Bound));
        }
        for end in bounds {
            self.require_unless_optional(link, end, Need::Bound);
        }
        let known = self.known(whole.value).within(SEQUENCE);
        let item = self.any_item(whole.value).unwrap_or(Type::UNKNOWN);
        let shape = match known.kinds.overlaps(Kinds::ARRAY) {
            true => self.types.list(item, true).shape,
            false => ShapeId::UNKNOWN,
        };
        self.values.add(Type { shape, ..known }, span)
    }

    pub(super) fn assign(&mut self, assign: &'a Assign, span: Span) -> Value {
        self.effects += 1;
        let object = self.operand(&assign.object);
        let (place, need) = match &assign.place.kind {
            LinkKind::Index(index) => (Some((self.operand(index), Need::Index)), Need::Indexed),
            LinkKind::Property(Key::Computed(key)) => {
                (Some((self.operand(key), Need::Key)), Need::Assigned)
            }
            LinkKind::Property(Key::Fixed(key)) => {
                if let Role::GlobalObject | Role::Global(_) = self.values[object.value].role {
                    self.unknown_names.vouch_for(key.symbol);
                }
                (None, Need::Assigned)
            }
            LinkKind::Slice { .. } | LinkKind::Call(_) => (None, Need::Assigned),
        };
        self.expression(&assign.value);
        let known = self.known(object.value);
        if self.types.is_frozen(known) && self.may_warn_about(object.value) {
            let cause = self.values[object.value].cause;
            self.warn(warnings::frozen_assignment(assign.operator_span, known.kinds, cause));
        }
        if need == Need::Indexed {
            self.require(object, need);
        } else if self.check(object, need) {
            // A setter can accept a primitive, so only this much is proved.
            self.values.narrow(object.value, Type::of(!Kinds::NULLISH), object.span);
        }
        if let Some((place, need)) = place
            && self.check(place, need)
        {
            self.values.narrow(place.value, Type::of(need.kinds()), place.span);
        }
        self.value_of(Kinds::UNDEFINED, span)
    }
}

/// The value of a number that is written out.
fn number(expression: &Expression) -> Option<f64> {
    let (sign, digits) = match &expression.kind {
        ExpressionKind::Unary { operator: UnaryOperator::Negate, operand } => (-1.0, &**operand),
        _ => (1.0, expression),
    };
    match digits.kind {
        ExpressionKind::Literal(Literal::Number(number)) => Some(sign * number),
        _ => None,
    }
}

fn integer(expression: &Expression) -> Option<i64> {
    let is_whole = |number: &f64| number.abs() == f64::from(number.abs() as u32);
    number(expression).filter(is_whole).map(|number| number as i64)
}
