//! Numbers, strings, arrays and objects as they are written.

use squiggle_analysis::Kinds;
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Entry, ExpressionKind, Item, Key, Literal, TemplatePart};
use swc_ecma_ast::{ExprOrSpread, PropOrSpread};

use super::functions::Naming;
use super::unseen::makes_array;
use super::{Lowerer, Purity, Value};
use crate::js::{self, Expr};
use crate::runtime::Helper;

/// A literal that is longer than this in the source gets a line for each item.
const WIDEST: usize = 72;

pub fn purity_of(values: &[Value]) -> Purity {
    values.iter().map(|value| value.purity).max().unwrap_or(Purity::Fixed)
}

/// Takes the values that [`Lowerer::item_values`] gave for `items`.
pub fn into_list(items: &[Item], values: Vec<Value>) -> Vec<ExprOrSpread> {
    let element = |(item, mut value): (&Item, Value)| match (item.spread, &mut *value.code) {
        (None, _) => js::plain(value.code),
        (Some(_), Expr::Array(copy)) => copy.elems.pop().flatten().expect("it holds one spread"),
        (Some(_), _) => js::spread(value.code),
    };
    items.iter().zip(values).map(element).collect()
}

fn frozen_if(frozen: bool, code: js::Expression) -> js::Expression {
    if frozen { js::freeze(code) } else { code }
}

impl<'a> Lowerer<'a> {
    pub(super) fn literal(&mut self, literal: Literal, span: Span) -> Value {
        match literal {
            Literal::Number(number) => Value::fixed(js::number(number), Kinds::NUMBER),
            Literal::String(text) => {
                Value::fixed(js::string_at(self.names.atom(text), js::at(span)), Kinds::STRING)
            }
            Literal::Boolean(boolean) => Value::fixed(js::boolean(boolean), Kinds::BOOLEAN),
            Literal::Null => Value::fixed(js::null(), Kinds::NULL),
            Literal::Undefined => Value::undefined(),
        }
    }

    pub(super) fn template(&mut self, parts: &'a [TemplatePart], span: Span) -> Value {
        let start = self.held.len();
        let mut texts = vec![String::new()];
        for part in parts {
            match part {
                TemplatePart::Text(text) => {
                    texts.last_mut().into_iter().for_each(|last| last.push_str(self.text(*text)));
                }
                TemplatePart::Expression(expression) => {
                    let mut value = self.value(expression);
                    if !value.is(Kinds::JOINABLE) {
                        let shown = self.helper(Helper::Show, expression.span, [value.code]);
                        value = Value::effect(shown, Kinds::STRING);
                    }
                    self.hold(value);
                    texts.push(String::new());
                }
            }
        }
        let values = self.take_values(start);
        let purity = purity_of(&values);
        let expressions = values.into_iter().map(|value| value.code).collect();
        Value::computed(js::template(&texts, expressions, js::at(span)), purity, Kinds::STRING)
    }

    /// The value of a spread is `[...iterable]`, so that saving it runs the iterator in its turn.
    pub(super) fn item_values(&mut self, items: &'a [Item]) -> Vec<Value> {
        let start = self.held.len();
        for item in items {
            let is_unseen = item.spread.is_some() && makes_array(&item.value);
            let mut value =
                if is_unseen { self.unseen(&item.value) } else { self.value(&item.value) };
            if item.spread.is_some() {
                value = Value::effect(js::array(vec![js::spread(value.code)], false), Kinds::ARRAY);
            }
            self.hold(value);
        }
        self.take_values(start)
    }

    pub(super) fn array(&mut self, items: &'a [Item], frozen: bool, span: Span) -> Value {
        let values = self.item_values(items);
        let purity = purity_of(&values);
        let broken = self.needs_lines(&values, span);
        let array = js::array(into_list(items, values), broken);
        Value::computed(frozen_if(frozen, array), purity, Kinds::ARRAY)
    }

    pub(super) fn object(&mut self, entries: &'a [Entry], frozen: bool, span: Span) -> Value {
        let values = self.entry_values(entries);
        let purity = purity_of(&values);
        let broken = self.needs_lines(&values, span);
        let object = js::object(self.properties(entries, values), broken);
        Value::computed(frozen_if(frozen, object), purity, Kinds::OBJECT)
    }

    /// The computed keys and the values, in order.
    pub(super) fn entry_values(&mut self, entries: &'a [Entry]) -> Vec<Value> {
        let start = self.held.len();
        for entry in entries {
            let naming = match &entry.key {
                Key::Fixed(key) => Naming::Key(key.symbol),
                Key::Computed(expression) => {
                    let mut key = self.value(expression);
                    self.check_key(&mut key, expression.span);
                    let mut naming = Naming::Anonymous;
                    if self.options.freeze_functions {
                        self.fix(&mut key, "key");
                        naming = Naming::Computed(key.repeat());
                    }
                    self.hold(key);
                    naming
                }
            };
            let value = match &entry.value.ungrouped().kind {
                ExpressionKind::Function(function) => self.function_value(function, naming),
                _ => {
                    let value = self.value(&entry.value);
                    Value { code: js::unnamed(value.code), ..value }
                }
            };
            self.hold(value);
        }
        self.take_values(start)
    }

    /// Takes the values that [`Self::entry_values`] gave for `entries`.
    pub(super) fn properties(
        &mut self,
        entries: &[Entry],
        values: Vec<Value>,
    ) -> Vec<PropOrSpread> {
        let mut codes = values.into_iter().map(|value| value.code);
        let property = |entry: &Entry| {
            let key = match &entry.key {
                Key::Fixed(key) => {
                    let literal = Some(entries[0].value.id);
                    let is_repeated =
                        std::mem::replace(&mut self.key_owners[key.symbol.index()], literal)
                            == literal;
                    let text = self.names.atom(key.symbol);
                    // After a spread or a computed key, V8 moves a plainly repeated key to the end.
                    if is_repeated {
                        js::Key::Computed(js::string(text))
                    } else {
                        js::Key::Fixed(text)
                    }
                }
                Key::Computed(_) => js::Key::Computed(codes.next()?),
            };
            Some(js::property(key, codes.next()?))
        };
        entries.iter().filter_map(property).collect()
    }

    pub(super) fn needs_lines(&self, values: &[Value], span: Span) -> bool {
        !values.is_empty()
            && (span.range().len() > WIDEST
                || self.source[span.range()].contains('\n')
                || values.iter().any(|value| value.code.is_fn_expr()))
    }
}
