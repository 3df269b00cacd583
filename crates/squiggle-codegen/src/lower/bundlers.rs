//! Spellings that bundlers look for in the text, and that a check in the middle would hide.

use squiggle_analysis::Kinds;
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Expression, ExpressionKind, Item, Key, Link, LinkKind};
use swc_ecma_ast::ExprOrSpread;

use super::{Lowerer, Purity, Value};
use crate::js;

fn is_constant(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::Literal(_) => true,
        ExpressionKind::Array { items, .. } => {
            items.iter().all(|item| item.spread.is_none() && is_constant(&item.value))
        }
        ExpressionKind::Object { entries, .. } => entries
            .iter()
            .all(|entry| matches!(entry.key, Key::Fixed(_)) && is_constant(&entry.value)),
        _ => false,
    }
}

/// Whether lowering it is certain to need no statements.
fn is_simple(item: &Item) -> bool {
    item.spread.is_none()
        && (is_constant(&item.value) || matches!(item.value.kind, ExpressionKind::Function(_)))
}

impl<'a> Lowerer<'a> {
    pub(super) fn key_of(&self, link: &Link) -> Option<&'a str> {
        match link.kind {
            LinkKind::Property(Key::Fixed(key)) => Some(self.text(key.symbol)),
            _ => None,
        }
    }

    fn is_global(&self, expression: &Expression, names: &[&str]) -> bool {
        matches!(&expression.kind, ExpressionKind::Name(name)
            if self.bindings.of(name).is_none() && names.contains(&self.text(name.symbol)))
    }

    /// Lowers the start of a chain if it must stay in one piece, and gives how many links that took.
    pub(super) fn spelled_out(
        &mut self,
        base: &'a Expression,
        links: &'a [Link],
        is_piped: bool,
    ) -> Option<(Value, usize)> {
        let is_meta = matches!(base.kind, ExpressionKind::ImportMeta);
        if !is_meta && !self.options.for_bundler {
            return None;
        }
        let first = self.key_of(links.first()?)?;
        if is_meta && first == "url" {
            let url = js::field(js::import_meta(), "url");
            return Some((Value::computed(url, Purity::Pure, Kinds::STRING), 1));
        }
        if !self.options.for_bundler
            || !(is_meta || (first == "env" && self.is_global(base, &["process"])))
        {
            return None;
        }

        // The longest is `import.meta.hot.accept(…)`. What follows `env.NAME` is the program's own.
        let keys = links.iter().take(2).take_while(|link| self.key_of(link).is_some()).count();
        let call = match links.get(keys) {
            Some(Link { kind: LinkKind::Call(items), span, .. }) if items.iter().all(is_simple) => {
                Some((items, *span))
            }
            Some(Link { kind: LinkKind::Call(_), .. }) => return None,
            None if is_piped => return None,
            _ => None,
        };
        // Links after a `?.` are skipped with it, which only the usual lowering can do.
        let taken = keys + usize::from(call.is_some());
        let is_optional = links[..keys].iter().any(|link| link.optional);
        if is_optional && links.get(taken).map_or(is_piped, |next| !next.optional) {
            return None;
        }
        let mut code = self.value(base).code;
        for (index, link) in links[..keys].iter().enumerate() {
            let (key, place) = (js::Key::Fixed(self.key_of(link)?.into()), js::at(link.span));
            // `import.meta` and `process.env` are there, and must be spelled without `?.`.
            code = if link.optional && is_meta && index > 0 {
                js::optional_member(code, key, place)
            } else {
                js::continued_member(code, key, place)
            };
        }
        if let Some((items, span)) = call {
            let arguments = items.iter().map(|item| self.readable_argument(item)).collect();
            code = js::continued_call(code, arguments, js::at(span));
        }
        let mut value = Value::effect(code, Kinds::ANY);
        if call.is_none() && !is_optional {
            let last = &links[keys - 1];
            let key = js::Key::Fixed(self.key_of(last)?.into());
            self.fix(&mut value, self.key_of(last)?);
            // The object itself may not exist in the bundle.
            self.check_found(
                value.repeat(),
                &Value::fixed(js::object(Vec::new(), false), Kinds::OBJECT),
                &key,
                last.span,
            );
        }
        Some((value, taken))
    }

    /// `new Worker(url, {type: "module"})`.
    pub(super) fn spelled_out_worker(
        &mut self,
        constructor: &'a Expression,
        items: &'a [Item],
        span: Span,
    ) -> Option<Value> {
        let [url @ Item { spread: None, .. }, options] = items else { return None };
        if !self.options.for_bundler
            || !self.is_global(constructor, &["Worker", "SharedWorker"])
            || !is_simple(options)
        {
            return None;
        }
        let constructor = self.value(constructor).code;
        let arguments =
            vec![js::plain(self.value(&url.value).code), self.readable_argument(options)];
        Some(Value::effect(js::construct(constructor, arguments, js::at(span)), Kinds::OBJECT))
    }

    fn readable_argument(&mut self, item: &'a Item) -> ExprOrSpread {
        js::plain(self.unfrozen(&item.value))
    }

    /// A bundler reads these without running them, so `Object.freeze` must not stand in the way.
    fn unfrozen(&mut self, expression: &'a Expression) -> js::Expression {
        match &expression.kind {
            ExpressionKind::Array { items, .. } => {
                js::array(items.iter().map(|item| self.readable_argument(item)).collect(), false)
            }
            ExpressionKind::Object { entries, .. } => {
                let values = entries
                    .iter()
                    .map(|entry| Value::fixed(self.unfrozen(&entry.value), Kinds::ANY));
                let values = values.collect();
                js::object(self.properties(entries, values), false)
            }
            _ => self.value(expression).code,
        }
    }
}
