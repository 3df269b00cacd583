//! Prints a module in the one style, with its comments and the spelling of its literals.

mod chains;
mod control;
mod document;
mod expressions;
mod functions;
mod gaps;
mod lists;
mod patterns;
mod statements;
mod strings;

use pretty::Arena;
use squiggle_syntax::ast::Module;
use squiggle_syntax::{Diagnostic, Span, parse, with_deep_stack};

use document::{Doc, Docs};
use gaps::Blank;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Gives the formatted source, or its syntax errors. Lines end as the first line does.
///
/// ```
/// assert_eq!(squiggle_fmt::format("let a=[1,2];a").unwrap(), "let a = [1, 2]\na\n");
/// ```
pub fn format(source: &str) -> Result<String, Vec<Diagnostic>> {
    with_deep_stack(|| {
        let mut output = print(source, &read(source)?);
        let line_end = line_end(source);
        if line_end != "\n" {
            output = output.replace('\n', line_end);
        }
        if source.starts_with(BYTE_ORDER_MARK) {
            output.insert_str(0, BYTE_ORDER_MARK);
        }
        // Indentation and `end`s can take a file past a limit.
        if output != source {
            read(&output).map_err(|errors| vec![unreadable(&errors[0])])?;
        }
        Ok(output)
    })
}

fn read(source: &str) -> Result<Module, Vec<Diagnostic>> {
    let parsed = parse(source);
    if parsed.diagnostics.iter().any(Diagnostic::is_error) {
        return Err(parsed.diagnostics);
    }
    Ok(parsed.module)
}

fn unreadable(error: &Diagnostic) -> Diagnostic {
    let message = format!("once formatted, this file would have an error: {}", error.message);
    Diagnostic::error(error.code, Span::default(), message)
}

fn line_end(source: &str) -> &'static str {
    match source.find(['\n', '\r']).map(|index| &source.as_bytes()[index..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

struct Printer<'a> {
    docs: Docs<'a>,
    source: &'a str,
    /// The comments that are still to be printed.
    comments: &'a [Span],
    /// Inside `\(…)`, where everything stays on one line if it can.
    in_string: bool,
}

impl<'a> Printer<'a> {
    fn text(&self, text: &'a str) -> Doc<'a> {
        self.docs.text(text)
    }

    /// Source text, as it is written.
    fn spelling(&self, span: Span) -> Doc<'a> {
        self.docs.lines(&self.source[span.range()])
    }

    /// Breaks the groups around it, as a matter of style.
    fn must_break(&self) -> Doc<'a> {
        if self.in_string { self.docs.nothing() } else { self.docs.force() }
    }
}

fn print(source: &str, module: &Module) -> String {
    let mut output = module.shebang.map_or("", |span| &source[span.range()]).to_owned();
    let mut printed_comments = 0;
    // One statement at a time, so that memory holds the document of only one.
    for statement in module.statements.iter().map(Some).chain([None]) {
        let arena = Arena::new();
        let comments = &module.comments[printed_comments..];
        let mut printer = Printer { docs: Docs(&arena), source, comments, in_string: false };
        let line = printer.docs.hard_line();
        let doc = match statement {
            Some(next) => printer.gap(next.span.start, line, Blank::Keep) + printer.statement(next),
            None => printer.comments_before(source.len() as u32, Blank::Keep) + line,
        };
        doc.render(&mut output);
        printed_comments = module.comments.len() - printer.comments.len();
    }
    let start = output.len() - output.trim_start_matches('\n').len();
    // A comment must not become a `#!` line.
    let kept = usize::from(start > 0 && output[start..].starts_with("#!"));
    output.drain(..start - kept);
    output
}
