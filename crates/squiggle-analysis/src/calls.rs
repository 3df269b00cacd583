//! One view of a call, however it is written.

use squiggle_syntax::Span;
use squiggle_syntax::ast::{Expression, ExpressionKind, Item, Link, LinkKind, Name};

/// A call of `base` followed by `links`.
#[derive(Clone, Copy, Debug)]
pub struct Call<'a> {
    pub base: &'a Expression,
    pub links: &'a [Link],
    /// Without the value that a `|>` puts first.
    pub arguments: &'a [Item],
    /// The parentheses, or the callee where `|>` calls it without any.
    pub span: Span,
}

impl<'a> Call<'a> {
    /// The call that ends a chain.
    pub fn ending(expression: &'a Expression) -> Option<Self> {
        let ExpressionKind::Chain { base, links } = &expression.kind else { return None };
        let (last, links) = links.split_last()?;
        let LinkKind::Call(arguments) = &last.kind else { return None };
        Some(Self { base, links, arguments, span: last.span })
    }

    /// The callee, if it is a bare name.
    pub fn name(&self) -> Option<&'a Name> {
        match (&self.base.kind, self.links) {
            (ExpressionKind::Name(name), []) => Some(name),
            _ => None,
        }
    }
}

/// The call that `|>` makes of its right side.
pub fn piped_call(stage: &Expression) -> Call<'_> {
    Call::ending(stage).unwrap_or_else(|| {
        let (base, links) = match &stage.kind {
            ExpressionKind::Chain { base, links } => (&**base, &links[..]),
            _ => (stage, &[][..]),
        };
        Call { base, links, arguments: &[], span: stage.span }
    })
}
