//! Chains of accesses and calls, and the part of one that `?.` skips.

use squiggle_analysis::{Call, Exposure, Kinds, exposure};
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Expression, Key, Link, LinkKind};

use super::calls::{Arguments, Method};
use super::checks::peek;
use super::unseen::makes_array;
use super::{Destination, Lowerer, Purity, Value};
use crate::js;

/// What is left of a chain.
struct Links<'a> {
    links: &'a [Link],
    /// The call that a `|>` ends the chain with.
    piped: Option<Arguments<'a>>,
    /// The whole expression.
    span: Span,
}

impl<'a> Links<'a> {
    fn take_call(&mut self) -> Option<Arguments<'a>> {
        let Some((link, later)) = self.links.split_first() else { return self.piped.take() };
        let LinkKind::Call(items) = &link.kind else { return None };
        self.links = later;
        Some(Arguments { piped: None, items, span: link.span, result: Some(link.id) })
    }

    fn take_access(&mut self, optional: bool) -> Option<&'a Link> {
        let (link, later) =
            self.links.split_first().filter(|(link, _)| link.optional == optional)?;
        self.links = later;
        Some(link)
    }

    fn calls_at(&self, index: usize) -> bool {
        match self.links.get(index) {
            Some(link) => matches!(link.kind, LinkKind::Call(_)),
            None => index == self.links.len() && self.piped.is_some(),
        }
    }

    /// Whether nothing follows before the next `?.`.
    fn pauses(&self) -> bool {
        self.links.first().map_or(self.piped.is_none(), |link| link.optional)
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn pipe(&mut self, mut value: Value, call: Call<'a>, span: Span) -> Value {
        let callee_is_inert = match call.links {
            [] => self.stays_put(call.base),
            [Link { kind: LinkKind::Property(Key::Fixed(_)), optional: false, .. }] => {
                self.is_namespace(call.base)
            }
            _ => false,
        };
        // Otherwise its place as the first argument is early enough.
        if !callee_is_inert {
            self.settle(&mut value);
        }
        let piped =
            Arguments { piped: Some(value), items: call.arguments, span: call.span, result: None };
        self.chain(call.base, call.links, span, Some(piped))
    }

    pub(super) fn chain(
        &mut self,
        base: &'a Expression,
        links: &'a [Link],
        span: Span,
        piped: Option<Arguments<'a>>,
    ) -> Value {
        let mut links = Links { links, piped, span };
        let start = self.chain_start(base, &mut links);
        let mut value = self.until_optional(start, &mut links);
        let mut count = 0;
        // What a `?.` skips gives `undefined`, which the next one skips too. So they need not nest.
        while let Some(link) = links.take_access(true) {
            self.shorten(&mut value, count);
            value = self.optional(value, link, &mut links);
            count += 1;
        }
        value
    }

    fn chain_start(&mut self, base: &'a Expression, links: &mut Links<'a>) -> Value {
        if let Some((value, taken)) = self.spelled_out(base, links.links, links.piped.is_some()) {
            links.links = &links.links[taken..];
            return value;
        }
        if links.calls_at(0) {
            return self.callee(base);
        }
        let Some(link @ Link { kind: LinkKind::Property(key), .. }) = links.links.first() else {
            return self.value(base);
        };
        if self.is_namespace(base) && !link.optional && matches!(key, Key::Fixed(_)) {
            let mut namespace = self.value(base);
            (namespace.purity, namespace.kinds) = (Purity::Fixed, !Kinds::NULLISH);
            links.take_access(false);
            return self.property_or_method(namespace, true, key, link, links);
        }
        if links.calls_at(1) {
            let exposure = exposure(links.links, links.piped.is_some(), &self.module.symbols);
            let is_unseen = exposure == Exposure::UnlessArray && makes_array(base);
            let value = if is_unseen { self.unseen(base) } else { self.value(base) };
            self.note_callback(base, links.links);
            return value;
        }
        if let Some(length) = self.length_of_rest(base, link) {
            links.take_access(false);
            return length;
        }
        self.unfrozen_record(base).unwrap_or_else(|| self.value(base))
    }

    fn until_optional(&mut self, mut value: Value, links: &mut Links<'a>) -> Value {
        for count in 0.. {
            if links.pauses() {
                break;
            }
            self.shorten(&mut value, count);
            if let Some(arguments) = links.take_call() {
                value = self.call(value, arguments);
            } else if let Some(link) = links.take_access(false) {
                value = self.access(value, link, links);
            }
        }
        value
    }

    fn access(&mut self, object: Value, link: &'a Link, links: &mut Links<'a>) -> Value {
        match &link.kind {
            LinkKind::Property(key) => self.property_or_method(object, false, key, link, links),
            LinkKind::Index(index) => {
                let item = self.index(object, index, link.span);
                self.known(item, link.id)
            }
            LinkKind::Slice { from, to, inclusive } => {
                self.slice(object, from, to, *inclusive, link.span)
            }
            LinkKind::Call(_) => unreachable!("calls are taken first"),
        }
    }

    fn property_or_method(
        &mut self,
        object: Value,
        is_namespace: bool,
        key: &'a Key,
        link: &Link,
        links: &mut Links<'a>,
    ) -> Value {
        let (object, key) = self.object_and_key(object, key, link.span);
        match links.take_call() {
            Some(arguments) => {
                let method = Method { object, key, span: link.span, found: None };
                self.call_method(method, is_namespace, arguments)
            }
            None => self.property(object, key, link),
        }
    }

    fn optional(&mut self, object: Value, link: &'a Link, links: &mut Links<'a>) -> Value {
        if let LinkKind::Property(Key::Fixed(key)) = &link.kind {
            let key = js::Key::Fixed(self.names.atom(key.symbol));
            return self.optional_property(object, key, link, links);
        }
        let mut object = self.fixed(object, "");
        let is_present = js::is_present(object.repeat());
        object.kinds = object.kinds & !Kinds::NULLISH;
        self.only_if(is_present, links.span, |this| match &link.kind {
            LinkKind::Property(key) => {
                let (object, key) = this.object_and_key(object, key, link.span);
                this.optional_property(object, key, link, links)
            }
            LinkKind::Index(index) => {
                let (in_range, item) = this.optional_index(object, index, link.span);
                this.only_if(in_range, links.span, |this| this.until_optional(item, links))
            }
            _ => {
                let value = this.access(object, link, links);
                this.until_optional(value, links)
            }
        })
    }

    fn optional_property(
        &mut self,
        mut object: Value,
        key: js::Key,
        link: &Link,
        links: &mut Links<'a>,
    ) -> Value {
        if links.pauses() {
            return Value::effect(peek(object.code, object.kinds, key), Kinds::ANY);
        }
        self.fix(&mut object, "");
        let found = self.look_at(&object, &key);
        self.only_if(js::differs(found.repeat(), js::undefined()), links.span, |this| {
            let value = match links.take_call() {
                Some(arguments) => {
                    let mut method = Method { object, key, span: link.span, found: None };
                    this.check_method(&mut method, found);
                    this.call_method(method, false, arguments)
                }
                None => this.known(found, link.id),
            };
            this.until_optional(value, links)
        })
    }

    /// The value that `lower` gives if the test holds, and otherwise `undefined`.
    fn only_if(
        &mut self,
        test: js::Expression,
        span: Span,
        lower: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        self.delivered(|this, destination: &Destination| {
            let (body, ()) = this.scoped(span, |this| {
                let value = lower(this);
                this.put(value, destination, span);
            });
            let (otherwise, ()) =
                this.collect(|this| this.put(Value::undefined(), destination, span));
            this.emit(js::if_else(test, body, otherwise));
        })
    }
}
