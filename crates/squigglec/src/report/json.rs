//! Messages for tools: one JSON object on each line.

use serde::Serialize;
use squiggle::{Diagnostic, Severity, Span};

use super::{File, severity_name};

#[derive(Default, Serialize)]
struct Message<'a> {
    file: Option<&'a str>,
    severity: &'a str,
    code: &'a str,
    message: &'a str,
    #[serde(flatten)]
    range: Option<Range>,
    label: Option<&'a str>,
    help: Option<&'a str>,
    related: Vec<Related<'a>>,
    fix: Option<Fix<'a>>,
}

/// Counted from 1, with columns in UTF-16 units.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Range {
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
}

#[derive(Serialize)]
struct Related<'a> {
    message: &'a str,
    #[serde(flatten)]
    range: Range,
}

#[derive(Serialize)]
struct Fix<'a> {
    title: &'a str,
    replacement: &'a str,
    #[serde(flatten)]
    range: Range,
}

pub fn diagnostic(file: &File, diagnostic: &Diagnostic, severity: Severity) -> String {
    let range = |span: Span| {
        let (start, end) = (file.lines.position(span.start), file.lines.position(span.end));
        let (line, column) = (start.line + 1, start.column + 1);
        Range { line, column, end_line: end.line + 1, end_column: end.column + 1 }
    };
    let related = diagnostic.related.iter();
    line(&Message {
        file: Some(file.name),
        severity: severity_name(severity),
        code: diagnostic.code,
        message: &diagnostic.message,
        range: Some(range(diagnostic.span)),
        label: diagnostic.label.as_deref(),
        help: diagnostic.help.as_deref(),
        related: related.map(|it| Related { message: &it.text, range: range(it.span) }).collect(),
        fix: diagnostic.fix.as_ref().map(|fix| Fix {
            title: &fix.title,
            replacement: &fix.replacement,
            range: range(fix.span),
        }),
    })
}

pub fn note(severity: Severity, code: &str, name: &str, message: &str) -> String {
    let file = Some(name).filter(|name| !name.is_empty());
    line(&Message { file, severity: severity_name(severity), code, message, ..Message::default() })
}

fn line(message: &Message) -> String {
    serde_json::to_string(message).expect("strings and numbers are valid JSON") + "\n"
}
