//! Every message of the parser, as a named constructor.

mod expressions;
mod foreign;
mod habits;
mod nesting;
mod patterns;
mod statements;
mod words;

pub use expressions::*;
pub use foreign::*;
use habits::telling_token;
pub use nesting::*;
pub use patterns::*;
pub use statements::*;
pub use words::*;

use crate::lexer::{Kind, Token};
use crate::{Diagnostic, MAX_DEPTH, MAX_SIZE, Span};

/// The token at which the parser stopped, among its neighbours.
#[derive(Clone, Copy)]
pub struct Place<'source> {
    pub source: &'source str,
    pub tokens: &'source [Token],
    pub index: usize,
}

impl<'source> Place<'source> {
    fn found(self) -> Token {
        self.tokens[self.index]
    }

    /// Before the first token, a semicolon.
    fn behind(self, distance: usize) -> Token {
        let start = Token { kind: Kind::Semicolon, span: Span::default(), ..self.found() };
        self.index.checked_sub(distance).map_or(start, |index| self.tokens[index])
    }

    fn previous(self) -> Token {
        self.behind(1)
    }

    fn following(self) -> Token {
        *self.tokens.get(self.index + 1).unwrap_or(&self.found())
    }

    fn text(self, token: Token) -> &'source str {
        &self.source[token.span.range()]
    }

    fn quoted(self, token: Token) -> String {
        match token.kind {
            Kind::TemplateStart | Kind::TemplateMiddle => r"`\(`".into(),
            Kind::TemplateEnd => "`)`".into(),
            _ => format!("`{}`", excerpt(self.source, token.span)),
        }
    }

    /// Whether the line or the construct is over, so that the fault is what was left out.
    fn is_cut_short(self) -> bool {
        self.found().starts_line || self.found().span.range().is_empty()
    }

    /// Where to point when something is missing: at what came instead, if that is on the same line.
    fn gap(self) -> Span {
        if self.is_cut_short() && self.index > 0 { self.previous().span } else { self.found().span }
    }

    /// An error for something missing, unless what came instead tells more.
    fn missing(self, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
        telling_token(self)
            .unwrap_or_else(|| Diagnostic::error("incomplete", self.gap(), message).with_help(help))
    }
}

/// Source text that is short enough to stand in a sentence.
fn excerpt(source: &str, span: Span) -> String {
    let text = &source[span.range()];
    let shown: String = text.chars().take(40).take_while(|next| !next.is_control()).collect();
    if shown.len() < text.len() { shown + "…" } else { shown }
}

pub fn too_large() -> Diagnostic {
    let message = format!("this file is too large: the limit is {} MB", MAX_SIZE >> 20);
    Diagnostic::error("too-large", Span::default(), message)
        .with_help("Split it into modules, or keep its data in a `.json` file.")
}

pub fn too_deep(span: Span) -> Diagnostic {
    let message = format!("this is nested too deeply: the limit is {MAX_DEPTH} levels");
    Diagnostic::error("too-deep", span, message)
        .with_help("Give the inner parts names of their own with `let` or `def`.")
}

pub fn too_many(span: Span, shown: usize) -> Diagnostic {
    let message = format!("this file has too many errors, so only {shown} are shown");
    Diagnostic::error("too-many-errors", span, message)
}
