//! Reading and assigning properties and items.

use squiggle_analysis::Kinds;
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Assign, Expression, ExpressionKind, Key, Link, LinkKind};

use super::checks::peek;
use super::{Lowerer, Value};
use crate::js::{self, BinaryOp, UnaryOp};
use crate::runtime::Helper;

/// The tests that fail an index, and where its item is. All parts can be repeated.
struct Indexing {
    wrong_types: Vec<js::Expression>,
    out_of_range: js::Expression,
    position: js::Expression,
}

fn indexing(array: &Value, index: &Value) -> Indexing {
    let length = || js::field(array.repeat(), "length");
    let mut wrong_types = Vec::new();
    if !array.is(Kinds::ARRAY) {
        wrong_types.push(js::not(js::is_array(array.repeat())));
    }
    let (out_of_range, position) = match js::as_number(&index.code) {
        Some(number) if number.fract() == 0.0 && number >= 0.0 => {
            (js::binary(length(), BinaryOp::LtEq, index.repeat()), index.repeat())
        }
        Some(number) if number.fract() == 0.0 => (
            js::binary(length(), BinaryOp::Lt, js::number(-number)),
            js::binary(length(), BinaryOp::Sub, js::number(-number)),
        ),
        _ => {
            wrong_types.push(js::not(js::builtin("Number", "isInteger", [index.repeat()])));
            let high = js::binary(index.repeat(), BinaryOp::GtEq, length());
            let low = js::binary(index.repeat(), BinaryOp::Lt, js::unary(UnaryOp::Minus, length()));
            let is_negative = js::binary(index.repeat(), BinaryOp::Lt, js::number(0.0));
            let from_end = js::binary(length(), BinaryOp::Add, index.repeat());
            let position = js::conditional(is_negative, from_end, index.repeat());
            (js::binary(high, BinaryOp::LogicalOr, low), position)
        }
    };
    Indexing { wrong_types, out_of_range, position }
}

impl<'a> Lowerer<'a> {
    /// A computed key is checked, and can be repeated.
    pub(super) fn object_and_key(
        &mut self,
        object: Value,
        key: &'a Key,
        span: Span,
    ) -> (Value, js::Key) {
        match key {
            Key::Fixed(key) => (object, js::Key::Fixed(self.names.atom(key.symbol))),
            Key::Computed(key) => self.after(object, |this| this.computed_key(key, span)),
        }
    }

    pub(super) fn computed_key(&mut self, key: &'a Expression, span: Span) -> js::Key {
        let mut key = self.value(key);
        self.fix(&mut key, "key");
        self.check_key(&mut key, span);
        js::Key::Computed(key.code)
    }

    /// Reads a property of a fixed object into a temporary, without a check.
    pub(super) fn look_at(&mut self, object: &Value, key: &js::Key) -> Value {
        let read = Value::effect(peek(object.code.clone(), object.kinds, key.clone()), Kinds::ANY);
        self.fixed(read, if let js::Key::Fixed(key) = key { key } else { "" })
    }

    pub(super) fn property(&mut self, mut object: Value, key: js::Key, link: &Link) -> Value {
        let kinds = self.facts.kinds(link.id);
        if self.facts.is_plain_read(link.id) {
            return Value::computed(
                js::member(object.code, key, js::at(link.span)),
                object.purity,
                kinds,
            );
        }
        let is_length = matches!(&key, js::Key::Fixed(key) if key == "length");
        if is_length && object.is(Kinds::ARRAY | Kinds::STRING) {
            return Value::effect(js::member(object.code, key, js::at(link.span)), Kinds::NUMBER);
        }
        self.fix(&mut object, "");
        let found = self.look_at(&object, &key);
        self.check_found(found.repeat(), &object, &key, link.span);
        Value::fixed(found.code, kinds & !Kinds::UNDEFINED)
    }

    /// Gives the position of the item. The operands must be fixed.
    fn check_index(&mut self, array: &Value, index: &Value, span: Span) -> js::Expression {
        let Indexing { wrong_types, out_of_range, position } = indexing(array, index);
        // Taken apart, so that the `||`s form one chain.
        let range_tests = match *out_of_range {
            js::Expr::Bin(either) if either.op == BinaryOp::LogicalOr => {
                vec![either.left, either.right]
            }
            single => vec![Box::new(single)],
        };
        if let Some(test) = js::any(wrong_types.into_iter().chain(range_tests)) {
            self.fail_if(test, Helper::BadIndex, span, [array.repeat(), index.repeat()]);
        }
        position
    }

    fn array_and_index(&mut self, array: Value, index: &'a Expression) -> (Value, Value) {
        let array = self.fixed(array, "");
        let index = self.value(index);
        (array, self.fixed(index, "index"))
    }

    pub(super) fn index(&mut self, array: Value, index: &'a Expression, span: Span) -> Value {
        let (array, index) = self.array_and_index(array, index);
        let position = self.check_index(&array, &index, span);
        Value::effect(js::item(array.code, position), Kinds::ANY)
    }

    /// The test that the index is in range, and the item if it is.
    pub(super) fn optional_index(
        &mut self,
        array: Value,
        index: &'a Expression,
        span: Span,
    ) -> (js::Expression, Value) {
        let (array, index) = self.array_and_index(array, index);
        let Indexing { wrong_types, out_of_range, position } = indexing(&array, &index);
        if let Some(test) = js::any(wrong_types) {
            self.fail_if(test, Helper::BadIndex, span, [array.repeat(), index.repeat()]);
        }
        (js::not(out_of_range), Value::effect(js::item(array.code, position), Kinds::ANY))
    }

    pub(super) fn slice(
        &mut self,
        value: Value,
        from: &'a Expression,
        to: &'a Expression,
        inclusive: bool,
        span: Span,
    ) -> Value {
        let (value, (from, to)) = self.after(value, |this| {
            let from = this.value(from);
            this.after(from, |this| this.value(to))
        });
        let flag = inclusive.then(|| js::boolean(true));
        let arguments = [value.code, from.code, to.code].into_iter().chain(flag);
        Value::effect(self.helper(Helper::Slice, span, arguments), Kinds::ARRAY | Kinds::STRING)
    }

    /// Strict mode itself makes an assignment to a frozen value fail.
    pub(super) fn assign(&mut self, assign: &'a Assign) -> Value {
        let object = self.value(&assign.object);
        let (span, operator) = (assign.place.span, js::at(assign.operator_span));
        match &assign.place.kind {
            LinkKind::Index(index) => {
                let (array, index) = self.array_and_index(object, index);
                let mut value = self.value(&assign.value);
                self.settle(&mut value);
                let position = js::Key::Computed(self.check_index(&array, &index, span));
                self.emit(js::assign_member(array.code, position, value.code, operator));
            }
            LinkKind::Property(Key::Fixed(key))
                if self.text(key.symbol) != "__proto__" && !has_computed_key(&assign.object) =>
            {
                let (object, value) = self.after(object, |this| this.value(&assign.value));
                let key = js::Key::Fixed(self.names.atom(key.symbol));
                self.emit(js::assign_member(object.code, key, value.code, operator));
            }
            LinkKind::Property(key) => self.assign_guarded(object, key, assign),
            _ => unreachable!("the parser lets nothing else be assigned to"),
        }
        Value::undefined()
    }

    /// A key from data must neither set an object's prototype nor write into a prototype.
    fn assign_guarded(&mut self, object: Value, key: &'a Key, assign: &'a Assign) {
        let object = self.fixed(object, "");
        let mut name = match key {
            Key::Fixed(key) => Value::fixed(js::string(self.names.atom(key.symbol)), Kinds::STRING),
            Key::Computed(key) => self.value(key),
        };
        self.fix(&mut name, "key");
        let mut value = self.value(&assign.value);
        self.fix(&mut value, "");
        self.check_key(&mut name, assign.place.span);

        let operands = [object.repeat(), name.repeat(), value.repeat()];
        let careful = |this: &mut Self| {
            js::evaluate(this.helper(Helper::SetOwn, assign.operator_span, operands))
        };
        let literal = js::as_string(&name.code);
        if literal == Some("__proto__") {
            let careful = careful(self);
            return self.emit(careful);
        }
        let is_special =
            literal.is_none().then(|| js::equals(name.repeat(), js::string("__proto__".into())));
        let may_stray = has_computed_key(&assign.object)
            || (literal.is_none() && !self.names_prototype(&assign.object));
        let may_be_prototype = may_stray.then(|| {
            let mut holder = object.repeat();
            if object.kinds.overlaps(Kinds::NULLISH) {
                holder =
                    js::binary(holder, BinaryOp::NullishCoalescing, js::object(Vec::new(), false));
            }
            js::builtin("Object", "hasOwn", [holder, js::string("constructor".into())])
        });
        let key = js::Key::Computed(name.code);
        let plain = js::assign_member(object.code, key, value.code, js::at(assign.operator_span));
        let statement = match js::any(is_special.into_iter().chain(may_be_prototype)) {
            Some(test) => js::if_else(test, vec![careful(self)], vec![plain]),
            None => plain,
        };
        self.emit(statement);
    }

    /// Whether it ends in `.prototype`, so that the program means to change one.
    fn names_prototype(&self, object: &Expression) -> bool {
        matches!(&object.ungrouped().kind, ExpressionKind::Chain { links, .. }
            if links.last().and_then(|link| self.key_of(link)) == Some("prototype"))
    }
}

fn has_computed_key(object: &Expression) -> bool {
    matches!(&object.ungrouped().kind, ExpressionKind::Chain { links, .. }
        if links.iter().any(|link| matches!(link.kind, LinkKind::Property(Key::Computed(_)))))
}
