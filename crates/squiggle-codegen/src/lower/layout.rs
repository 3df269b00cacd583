//! The blank lines and comments that go from the source into the output.

use squiggle_analysis::comment_above;
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Statement, StatementKind};

use super::Lowerer;
use crate::js::{self, Stmt};

impl Lowerer<'_> {
    /// What goes above the code at `span`, which is the statement `next` or else a block's value.
    pub(super) fn heading(
        &self,
        previous: Option<&Statement>,
        span: Span,
        next: Option<&Statement>,
    ) -> Vec<Stmt> {
        let is_def = |statement: &Statement| matches!(statement.kind, StatementKind::Def { .. });
        let stands_apart = previous.is_some_and(|previous| {
            let gap =
                self.source.get(previous.span.end as usize..span.start as usize).unwrap_or("");
            let is_blank = |line: &str| line.ends_with('\n') && line.trim().is_empty();
            is_def(previous)
                || next.is_some_and(is_def)
                || gap.split_inclusive('\n').skip(1).any(is_blank)
        });
        // A comment is kept whole or not at all.
        let lines = comment_above(self.source, self.module, span.start);
        let comment: Option<Vec<_>> = lines.into_iter().map(js::comment).collect();
        stands_apart.then(js::blank_line).into_iter().chain(comment.into_iter().flatten()).collect()
    }

    /// Puts the heading above the statements emitted from `start` on, if there are any.
    pub(super) fn lay_out(
        &mut self,
        start: usize,
        previous: Option<&Statement>,
        span: Span,
        next: Option<&Statement>,
    ) {
        if start < self.statements.len() {
            let heading = self.heading(previous.filter(|_| start > 0), span, next);
            self.statements.splice(start..start, heading);
        }
    }
}
