//! One version of one file's text, and what is known of it.

use std::cell::OnceCell;
use std::path::PathBuf;

use serde_json::{Value, json};
use squiggle::{LineIndex, Span};
use squiggle_analysis::{Analysis, Notation, analyze};
use squiggle_syntax::Symbol;
use squiggle_syntax::ast::Module;

use crate::index::Index;
use crate::protocol::Range;
use crate::uri;

pub struct Snapshot {
    pub uri: String,
    pub path: Option<PathBuf>,
    pub text: String,
    pub lines: LineIndex,
    code: OnceCell<Code>,
}

pub struct Code {
    pub module: Module,
    pub analysis: Analysis,
    pub index: Index,
    pub has_syntax_errors: bool,
}

impl Snapshot {
    pub fn new(uri: String, text: String) -> Self {
        let (path, lines) = (uri::to_path(&uri), LineIndex::new(&text));
        Self { uri, path, text, lines, code: OnceCell::new() }
    }

    /// The same file with other text in place of some spans, which are in order.
    pub fn edited(&self, edits: &[(Span, String)]) -> Self {
        let (mut text, mut copied) = (String::new(), 0);
        for (span, replacement) in edits {
            text.extend([&self.text[copied..span.start as usize], replacement]);
            copied = span.end as usize;
        }
        Self::new(self.uri.clone(), text + &self.text[copied..])
    }

    pub fn code(&self) -> &Code {
        self.code.get_or_init(|| {
            let parsed = squiggle_syntax::parse(&self.text);
            let has_syntax_errors = parsed.diagnostics.iter().any(|it| it.is_error());
            let module = parsed.module;
            let analysis = analyze(&self.text, &module);
            let index = Index::new(&module, &analysis.bindings);
            Code { module, analysis, index, has_syntax_errors }
        })
    }

    pub fn range(&self, span: Span) -> Range {
        Range::of(span, &self.lines)
    }

    pub fn location(&self, span: Span) -> Value {
        json!({"uri": self.uri, "range": self.range(span)})
    }

    pub fn text_edit(&self, span: Span, text: &str) -> Value {
        json!({"range": self.range(span), "newText": text})
    }
}

impl Code {
    pub fn text(&self, symbol: Symbol) -> &str {
        self.module.symbols.text(symbol)
    }

    pub fn notation(&self) -> Notation<'_> {
        Notation::for_reader(&self.analysis.types, &self.module.symbols)
    }
}
