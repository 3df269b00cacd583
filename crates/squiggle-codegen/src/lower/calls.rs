//! Calls of functions, methods and constructors.

use squiggle_analysis::{Kinds, callback_arity};
use squiggle_syntax::Span;
use squiggle_syntax::ast::{self, Expression, ExpressionKind, Item, Link, LinkKind, NodeId};
use swc_ecma_ast::ExprOrSpread;

use super::literals::{into_list, purity_of};
use super::{Held, Lowerer, Purity, Value};
use crate::js::{self, Key};
use crate::runtime::Helper;

pub struct Arguments<'a> {
    /// The first one, from a `|>`.
    pub piped: Option<Value>,
    pub items: &'a [Item],
    pub span: Span,
    pub result: Option<NodeId>,
}

pub struct Method {
    pub object: Value,
    pub key: Key,
    pub span: Span,
    /// The function, once it has been read and checked.
    pub found: Option<js::Expression>,
}

/// Whether every value of these kinds has the method.
#[rustfmt::skip]
fn is_standard(kinds: Kinds, method: &str) -> bool {
    let of_both = matches!(method,
        "at" | "concat" | "includes" | "indexOf" | "lastIndexOf" | "slice" | "toString");
    let of_array = matches!(method,
        "every" | "fill" | "filter" | "find" | "findIndex" | "findLast" | "flat" | "flatMap"
        | "forEach" | "join" | "map" | "push" | "reduce" | "reduceRight" | "some" | "sort" | "splice"
        | "toSorted" | "toSpliced" | "unshift" | "with");
    let of_string = matches!(method,
        "charAt" | "charCodeAt" | "codePointAt" | "endsWith" | "localeCompare" | "match" | "matchAll"
        | "padEnd" | "padStart" | "repeat" | "replace" | "replaceAll" | "split" | "startsWith"
        | "substring");
    (of_both && kinds.is_within(Kinds::ARRAY | Kinds::STRING))
        || (of_array && kinds.is_within(Kinds::ARRAY))
        || (of_string && kinds.is_within(Kinds::STRING))
}

impl<'a> Lowerer<'a> {
    fn arguments(
        &mut self,
        piped: Option<Value>,
        items: &'a [Item],
    ) -> (Vec<ExprOrSpread>, Purity) {
        let Some(piped) = piped else {
            let values = self.item_values(items);
            let purity = purity_of(&values);
            return (into_list(items, values), purity);
        };
        let (piped, (mut list, purity)) = self.after(piped, |this| this.arguments(None, items));
        list.insert(0, js::plain(piped.code));
        (list, purity.max(piped.purity))
    }

    fn result(&self, code: js::Expression, node: Option<NodeId>) -> Value {
        Value::effect(code, node.map_or(Kinds::ANY, |node| self.facts.kinds(node)))
    }

    pub(super) fn call(&mut self, callee: Value, arguments: Arguments<'a>) -> Value {
        let Arguments { piped, items, span, result } = arguments;
        let (callee, (list, _)) = self.after(callee, |this| this.arguments(piped, items));
        self.result(js::call_with(js::unbound(callee.code), list, js::at(span)), result)
    }

    /// A method is read once, and checked before its arguments are evaluated. A plain `o.m(a)`
    /// checks after them, so it serves only where that cannot be told apart.
    pub(super) fn call_method(
        &mut self,
        method: Method,
        is_namespace: bool,
        arguments: Arguments<'a>,
    ) -> Value {
        let Arguments { piped, items, span, result } = arguments;
        let is_certain = method.found.is_none()
            && (is_namespace
                || matches!(&method.key, Key::Fixed(key) if is_standard(method.object.kinds, key)));
        let (method, mut list) = if is_certain {
            let (object, (list, _)) =
                self.after(method.object, |this| this.arguments(piped, items));
            (Method { object, ..method }, list)
        } else {
            self.held.push(Held::Method(method));
            let (list, purity) = self.arguments(piped, items);
            let Some(Held::Method(mut method)) = self.take_held() else {
                unreachable!("a method was held")
            };
            // The engine's own error would not name a computed key.
            if purity == Purity::Effect || matches!(method.key, Key::Computed(_)) {
                self.look_up(&mut method);
            }
            (method, list)
        };
        let callee = match method.found {
            Some(found) => {
                list.insert(0, js::plain(method.object.code));
                js::member(found, Key::Fixed("call".into()), js::at(method.span))
            }
            None => js::member(method.object.code, method.key, js::at(method.span)),
        };
        self.result(js::call_with(callee, list, js::at(span)), result)
    }

    /// Notes the `fn` in `array.map(fn…)` if the method's own calls are all that it can get.
    pub(super) fn note_callback(&mut self, array: &Expression, links: &[Link]) {
        if let [method, call, ..] = links
            && let (LinkKind::Property(ast::Key::Fixed(key)), LinkKind::Call(items)) =
                (&method.kind, &call.kind)
            && let Some(Item { spread: None, value }) = items.first()
            && let ExpressionKind::Function(callback) = &value.kind
            && callback.name.is_none()
            && self.facts.is_plain_array(array.id)
            && callback_arity(self.text(key.symbol)).is_some_and(|count| callback.accepts(count))
        {
            self.trusted_callback = Some(callback.id);
        }
    }

    pub(super) fn look_up(&mut self, method: &mut Method) {
        if method.found.is_none() {
            self.fix(&mut method.object, "");
            let found = self.look_at(&method.object, &method.key);
            self.check_method(method, found);
        }
    }

    pub(super) fn check_method(&mut self, method: &mut Method, found: Value) {
        let test = js::is_not_of_type(found.repeat(), "function");
        let details = [method.object.repeat(), method.key.to_expression()];
        self.fail_if(test, Helper::NotMethod, method.span, details);
        method.found = Some(found.code);
    }

    pub(super) fn construct(
        &mut self,
        constructor: &'a Expression,
        items: &'a [Item],
        span: Span,
    ) -> Value {
        if let Some(worker) = self.spelled_out_worker(constructor, items, span) {
            return worker;
        }
        let constructor = self.callee(constructor);
        let (constructor, (list, _)) = self.after(constructor, |this| this.arguments(None, items));
        Value::effect(js::construct(constructor.code, list, js::at(span)), !Kinds::PRIMITIVE)
    }
}
