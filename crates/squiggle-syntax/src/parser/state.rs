//! What the rules share: ids, symbols, the context, and which errors are worth reporting.

use chumsky::input::{Checkpoint, Cursor};
use chumsky::inspector::Inspector;

use crate::ast::{Expression, ExpressionKind, NodeId, Pattern, PatternKind};
use crate::lexer::{Kind, Reading, Token, Tokens};
use crate::{Diagnostic, Span, Symbol, Symbols, errors};

/// How many errors, and how many warnings, one file shows.
const MAX_REPORTS: usize = 50;

#[derive(Default)]
pub struct State<'source> {
    pub source: &'source str,
    pub tokens: &'source [Token],
    pub symbols: Symbols,
    pub node_count: u32,
    /// The file is known to have errors, so a likely mistake may be taken for one.
    pub is_second_reading: bool,
    pub has_missing_closer: bool,

    /// Directly inside brackets, where a line end means nothing.
    pub in_brackets: bool,
    pub in_condition: bool,
    /// Open brackets and blocks.
    pub enclosures: usize,
    /// Open forms that have no closer: prefix operators, functions, `=` and the 2015 forms.
    pub prefixes: usize,
    /// The words of [`CONTEXTUAL`](super::words::CONTEXTUAL) that the program has bound so far.
    pub bound_words: Vec<&'source str>,
    /// Keywords that have been reported as variables.
    pub misused_words: Vec<&'source str>,
    /// The latest `if` with no `end`, whole.
    pub endless_if: Option<Span>,
    /// The latest `else if`.
    pub else_if: Option<Span>,

    diagnostics: Vec<Diagnostic>,
    pub error_count: usize,
    warning_count: usize,
    /// The parser has lost its way, so until the next statement its errors would only be echoes.
    pub is_lost: bool,
    /// How often it has lost its way.
    pub stumbles: usize,
    /// A `let` was read as an operand, and with it those that follow, but no `in` came.
    pub lacks_in: bool,
    pub gave_up: bool,
    pub is_unfinished: bool,
}

impl<'source> State<'source> {
    pub fn new(source: &'source str, tokens: &'source Tokens, reading: Reading) -> Self {
        Self {
            source,
            tokens: &tokens.list,
            has_missing_closer: tokens.has_missing_closer,
            is_second_reading: reading != Reading::Exact,
            symbols: Symbols::with_capacity((tokens.list.len() / 16).min(1024)),
            ..Self::default()
        }
    }

    pub fn text(&self, span: Span) -> &'source str {
        &self.source[span.range()]
    }

    pub fn intern(&mut self, span: Span) -> Symbol {
        self.symbols.intern(&self.source[span.range()])
    }

    pub fn id(&mut self) -> NodeId {
        self.node_count += 1;
        NodeId(self.node_count - 1)
    }

    pub fn expression(&mut self, kind: ExpressionKind, span: Span) -> Expression {
        Expression { id: self.id(), kind, span }
    }

    pub fn pattern(&mut self, kind: PatternKind, span: Span) -> Pattern {
        Pattern { id: self.id(), kind, span }
    }

    /// The text of the tokens from `start` up to `end`. With none, the place after the one before.
    pub fn span(&self, start: usize, end: usize) -> Span {
        let end = end.checked_sub(1).map_or(0, |last| self.tokens[last].span.end);
        Span::new(self.tokens[start].span.start.min(end), end)
    }

    /// Reports an error at the token with this index, after which the parser can only guess.
    #[cold]
    pub fn stumble(&mut self, index: usize, error: impl FnOnce(&str) -> Diagnostic) {
        if self.error_count == 0 {
            let is_filler = |token: &Token| {
                matches!(token.kind, Kind::MissingCloser | Kind::UnclosedString | Kind::EndOfFile)
            };
            self.is_unfinished = self.tokens[index..].iter().all(is_filler);
        }
        self.report(error);
        self.is_lost = true;
        self.stumbles += 1;
    }

    /// Reports an error that leaves no doubt about how to go on.
    #[cold]
    pub fn report(&mut self, error: impl FnOnce(&str) -> Diagnostic) {
        if !self.is_lost {
            self.report_alone(error);
        }
    }

    /// Reports an error that no other can have caused.
    #[cold]
    pub fn report_alone(&mut self, error: impl FnOnce(&str) -> Diagnostic) {
        if self.gave_up {
            return;
        }
        self.error_count += 1;
        let error = error(self.source);
        if self.error_count > MAX_REPORTS {
            self.gave_up = true;
            self.diagnostics.push(errors::too_many(error.span, MAX_REPORTS));
        } else {
            self.diagnostics.push(error);
        }
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        self.warning_count += 1;
        if self.warning_count <= MAX_REPORTS {
            self.diagnostics.push(warning);
        }
    }

    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut diagnostics = std::mem::take(&mut self.diagnostics);
        // In a file with errors, an `if` may only seem to have no `end`.
        diagnostics.retain(|diagnostic| diagnostic.is_error() || self.error_count == 0);
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics
    }
}

/// There is nothing to undo, because the grammar never backtracks over a rule that has begun.
impl<'source> Inspector<'source, &'source [Token]> for State<'source> {
    type Checkpoint = ();

    fn on_token(&mut self, _: &Token) {}
    fn on_save<'parse>(&self, _: &Cursor<'source, 'parse, &'source [Token]>) {}
    fn on_rewind<'parse>(&mut self, _: &Checkpoint<'source, 'parse, &'source [Token], ()>) {}
}
