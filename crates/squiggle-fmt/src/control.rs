//! `do`, `if` and `match`. Printing them from the tree is what rewrites the 2015 forms.

use squiggle_syntax::Span;
use squiggle_syntax::ast::{Block, Branch, Case, Expression, ExpressionKind, Literal, Match};

use crate::Printer;
use crate::document::Doc;
use crate::gaps::Blank;

/// A longer `if` is hard to take in on one line, even where it fits.
const ONE_LINE_IF_WIDTH: usize = 70;

/// The parts of a block that is nothing but an `if`.
fn lone_if(block: &Block) -> Option<(&[Branch], &Block)> {
    match &block.value.kind {
        ExpressionKind::If { branches, otherwise } if block.statements.is_empty() => {
            Some((branches, otherwise))
        }
        _ => None,
    }
}

impl<'a> Printer<'a> {
    /// In no group, so that the caller can say whether it may stand on one line.
    pub fn do_block(&mut self, block: &Block, span: Span) -> Doc<'a> {
        self.text("do") + self.block(block) + self.block_end(span.end) + "end"
    }

    pub fn conditional(&mut self, branches: &[Branch], otherwise: &Block, span: Span) -> Doc<'a> {
        let mut branches: Vec<_> = branches.iter().collect();
        let mut otherwise = otherwise;
        // An `if` that stops where its `else if` does has no `end`: it meant `elseif`.
        while let Some((more, last)) = lone_if(otherwise).filter(|_| otherwise.span.end == span.end)
        {
            branches.extend(more);
            otherwise = last;
        }

        let mut parts = Vec::new();
        let mut is_simple = branches.len() == 1 && lone_if(otherwise).is_none();
        for (index, branch) in branches.iter().enumerate() {
            let keyword = self.text(if index == 0 { "if " } else { "elseif " });
            let next = match branches.get(index + 1) {
                Some(next) => next.keyword_span.start,
                None => self.token_after(branch.body.span.end),
            };
            is_simple &= lone_if(&branch.body).is_none();
            parts.push(
                keyword
                    + self.condition(&branch.condition)
                    + self.block(&branch.body)
                    + self.block_end(next),
            );
        }
        // A branch that does nothing is not worth three lines.
        let does_nothing = otherwise.statements.is_empty()
            && matches!(otherwise.value.kind, ExpressionKind::Literal(Literal::Undefined))
            && !self.has_comment_before(span.end);
        parts.push(match does_nothing {
            true => self.text("else undefined end"),
            false => self.text("else") + self.block(otherwise) + self.block_end(span.end) + "end",
        });
        let whole = self.docs.concat(parts);
        if is_simple && whole.width <= ONE_LINE_IF_WIDTH {
            whole
        } else {
            self.must_break() + whole
        }
        .group()
    }

    /// With its `then`, which gets a line of its own after a broken condition.
    fn condition(&mut self, condition: &Expression) -> Doc<'a> {
        (self.expression(condition) + self.docs.line() + "then").group()
    }

    pub fn match_expression(&mut self, form: &Match, span: Span) -> Doc<'a> {
        let mut parts = vec![self.must_break() + "match " + self.expression(&form.subject)];
        let mut blank = Blank::Drop;
        for case in &form.cases {
            parts.push(self.gap(case.span.start, self.docs.line(), blank) + self.case(case));
            blank = Blank::Keep;
        }
        if let (Some(otherwise), Some(last)) = (&form.otherwise, form.cases.last()) {
            let gap = self.gap(self.token_after(last.span.end), self.docs.line(), blank);
            parts.push(gap + "else" + self.block(otherwise).group());
        }
        parts.push(self.block_end(span.end) + "end");
        self.docs.concat(parts).group()
    }

    fn case(&mut self, case: &Case) -> Doc<'a> {
        let pattern = self.text("case ") + self.pattern(&case.pattern);
        let head = match &case.guard {
            Some(guard) => pattern + " when " + self.condition(guard),
            None => pattern + " then",
        };
        head + self.block(&case.body).group()
    }
}
