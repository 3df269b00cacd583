//! Diagnostics with lines and columns in place of byte offsets.

use napi_derive::napi;
use squiggle::{LineIndex, Span};

/// How many bytes of a line are shown on each side of a place.
const CONTEXT: usize = 120;

/// Lines count from 1. Columns count UTF-16 units from 0.
#[napi(object, object_from_js = false)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// The line on which a place starts, cut short if it is long.
#[napi(object, object_from_js = false)]
pub struct Excerpt {
    pub before: String,
    pub within: String,
    pub after: String,
}

#[napi(object, object_from_js = false)]
pub struct Place {
    pub start: Position,
    pub end: Position,
    pub excerpt: Excerpt,
    pub label: Option<String>,
}

#[napi(object, object_from_js = false)]
pub struct Fix {
    pub title: String,
    pub start: Position,
    pub end: Position,
    pub replacement: String,
}

#[napi(object, object_from_js = false)]
pub struct Diagnostic {
    pub severity: &'static str,
    pub code: &'static str,
    pub message: String,
    pub place: Place,
    pub related: Vec<Place>,
    pub help: Option<String>,
    pub fix: Option<Fix>,
}

pub fn locate(text: &str, diagnostics: Vec<squiggle::Diagnostic>) -> Vec<Diagnostic> {
    if diagnostics.is_empty() {
        return Vec::new();
    }
    let source = Source { text, lines: LineIndex::new(text) };
    diagnostics.into_iter().map(|diagnostic| source.diagnostic(diagnostic)).collect()
}

struct Source<'a> {
    text: &'a str,
    lines: LineIndex,
}

impl Source<'_> {
    fn diagnostic(&self, diagnostic: squiggle::Diagnostic) -> Diagnostic {
        let related = diagnostic.related.iter();
        Diagnostic {
            severity: if diagnostic.is_error() { "error" } else { "warning" },
            code: diagnostic.code,
            message: diagnostic.message,
            place: self.place(diagnostic.span, diagnostic.label),
            related: related
                .map(|other| self.place(other.span, Some(other.text.clone())))
                .collect(),
            help: diagnostic.help,
            fix: diagnostic.fix.map(|fix| Fix {
                title: fix.title,
                start: self.position(fix.span.start),
                end: self.position(fix.span.end),
                replacement: fix.replacement,
            }),
        }
    }

    fn place(&self, span: Span, label: Option<String>) -> Place {
        let (start, end) = (self.position(span.start), self.position(span.end));
        let line = self.lines.line(start.line - 1).unwrap_or(span);
        let boundary = |offset: usize| {
            self.text.floor_char_boundary(offset.clamp(line.start as usize, line.end as usize))
        };
        let from = boundary(span.start as usize);
        let to = boundary((span.end as usize).min(from + CONTEXT));
        let excerpt = Excerpt {
            before: self.text[boundary(from.saturating_sub(CONTEXT))..from].to_owned(),
            within: self.text[from..to].to_owned(),
            after: self.text[to..boundary(to + CONTEXT)].to_owned(),
        };
        Place { start, end, excerpt, label }
    }

    fn position(&self, offset: u32) -> Position {
        let position = self.lines.position(offset);
        Position { line: position.line + 1, column: position.column }
    }
}
