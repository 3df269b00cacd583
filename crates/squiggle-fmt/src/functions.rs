//! `fn` and `def`.

use squiggle_syntax::ast::{ExpressionKind, Function};

use crate::Printer;
use crate::document::Doc;
use crate::expressions::{opening_width, opens_in_place};
use crate::lists::List;

pub struct Lambda<'a> {
    pub alone: Doc<'a>,
    /// As the last argument: if the body moves down, the call's `)` goes below it.
    pub before_parenthesis: Doc<'a>,
    /// The width up to where the body can first break.
    pub opening: usize,
}

impl<'a> Printer<'a> {
    pub fn definition(&mut self, function: &Function) -> Doc<'a> {
        let head = self.signature("def", function);
        let body = match &function.body.kind {
            ExpressionKind::Do(block) => self.do_block(block, function.body.span),
            _ => self.expression(&function.body),
        };
        head + " " + (self.must_break() + body).group()
    }

    pub fn lambda(&mut self, function: &Function) -> Lambda<'a> {
        let head = self.signature("fn", function);
        let body = &function.body;
        // The body of a curried function may itself move down.
        let is_curried = matches!(body.kind, ExpressionKind::Function(_));
        if opens_in_place(body) && !is_curried && !self.has_comment_before(body.span.start) {
            let opening = head.width.saturating_add(1 + opening_width(body));
            let alone = head + " " + self.expression(body);
            return Lambda { alone, before_parenthesis: alone, opening };
        }
        let body = self.hanging(body);
        let before_parenthesis = head + (body + self.docs.soft_line()).group();
        Lambda { alone: head + body.group(), before_parenthesis, opening: head.width }
    }

    fn signature(&mut self, keyword: &'a str, function: &Function) -> Doc<'a> {
        let mut head = self.text(if function.is_async { "async " } else { "" }) + keyword;
        if let Some(name) = function.name {
            head = head + " " + self.spelling(name.span);
        }
        let mut list = List::default();
        if let Some(receiver) = function.receiver {
            list.add(self, self.start_with('@', receiver.span.start), |printer| {
                printer.text("@") + printer.spelling(receiver.span)
            });
        }
        self.add_patterns(&mut list, &function.parameters, function.rest);
        head + list.close(self, "(", function.parameters_span.end, ")")
    }
}
