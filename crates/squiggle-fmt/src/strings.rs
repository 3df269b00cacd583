//! Strings with interpolations.

use std::mem::replace;

use squiggle_syntax::Span;
use squiggle_syntax::ast::TemplatePart;

use crate::Printer;
use crate::document::Doc;

impl<'a> Printer<'a> {
    pub fn template(&mut self, parts: &[TemplatePart], span: Span) -> Doc<'a> {
        let outer = replace(&mut self.in_string, true);
        let mut docs = Vec::new();
        let mut start = span.start;
        for part in parts {
            if let TemplatePart::Expression(value) = part {
                docs.push(self.spelling(self.text_until_interpolation(start)));
                docs.push(self.expression(value).unbreakable());
                start = self.token_after(value.span.end);
            }
        }
        docs.push(self.spelling(Span::new(start, span.end)));
        self.in_string = outer;
        self.docs.concat(docs)
    }

    /// From `start` up to and with the next `\(`.
    fn text_until_interpolation(&self, start: u32) -> Span {
        let mut is_escaped = false;
        let length = self.source[start as usize..].bytes().position(|byte| {
            let is_interpolation = is_escaped && byte == b'(';
            is_escaped = !is_escaped && byte == b'\\';
            is_interpolation
        });
        Span::new(start, start + length.map_or(0, |length| length as u32 + 1))
    }
}
