//! Patterns.

use squiggle_syntax::Span;
use squiggle_syntax::ast::{Key, Pattern, PatternEntry, PatternKind, Rest};

use crate::Printer;
use crate::document::Doc;
use crate::lists::List;

impl<'a> Printer<'a> {
    pub fn pattern(&mut self, pattern: &Pattern) -> Doc<'a> {
        let span = pattern.span;
        match &pattern.kind {
            PatternKind::Literal(_) if self.source[span.range()].starts_with('-') => {
                self.text("-")
                    + self.spelling(Span::new(self.token_after(span.start + 1), span.end))
            }
            PatternKind::Ignore | PatternKind::Name(_) | PatternKind::Literal(_) => {
                self.spelling(span)
            }
            PatternKind::Value(inner) => self.enclosed("(", inner, ")"),
            PatternKind::Array { items, rest } => {
                let mut list = List::default();
                self.add_patterns(&mut list, items, *rest);
                list.close(self, "[", span.end, "]")
            }
            PatternKind::Object(entries) => {
                let mut list = List::default();
                for PatternEntry { key, pattern } in entries {
                    list.add(self, self.key_start(key), |printer| match key {
                        Key::Fixed(text) if text.span == pattern.span => printer.key(key),
                        _ => printer.key(key) + ": " + printer.pattern(pattern),
                    });
                }
                list.close(self, "{", span.end, "}")
            }
        }
    }

    pub fn add_patterns(&mut self, list: &mut List<'a>, patterns: &[Pattern], rest: Option<Rest>) {
        for pattern in patterns {
            list.add(self, pattern.span.start, |printer| printer.pattern(pattern));
        }
        if let Some(Rest { name, span }) = rest {
            list.add(self, span.start, |printer| match name {
                Some(name) => printer.text("...") + printer.spelling(name.span),
                None if printer.source[span.range()].ends_with('_') => printer.text("..._"),
                None => printer.text("..."),
            });
        }
    }
}
