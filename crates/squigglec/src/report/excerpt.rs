//! The lines that a diagnostic shows, shortened and made safe to print.
//!
//! Given the whole file, miette would print a line of any length, pass control characters to the
//! terminal, count columns in bytes and take a lone CR for text.

use std::collections::BTreeSet;
use std::ops::Range;

use miette::{MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};
use squiggle::{Position, Span};

use super::File;
use super::human::{harmless, printable};

/// A line of up to this many UTF-16 units is shown whole.
const LONGEST_LINE: u32 = 160;
/// How much of a longer line is shown on each side of a span's start.
const REACH: u32 = 45;

#[derive(Debug)]
pub struct Excerpt {
    name: String,
    text: String,
    lines: Vec<Line>,
    marks: Vec<Mark>,
}

#[derive(Debug)]
struct Line {
    number: u32,
    /// In the excerpt, with the line end.
    range: Range<usize>,
}

/// A span, cut to what is shown of its first line.
#[derive(Debug)]
struct Mark {
    span: Span,
    position: Position,
    /// In the excerpt.
    range: Range<usize>,
}

impl Excerpt {
    pub fn new(file: &File, spans: &[Span]) -> Self {
        let marks: Vec<_> = spans.iter().map(|span| Mark::new(file, *span)).collect();
        let around = |mark: &Mark| mark.position.line.saturating_sub(1)..=mark.position.line + 1;
        let numbers: BTreeSet<_> = marks.iter().flat_map(around).collect();
        let name = printable(file.name);
        let mut excerpt = Self { name, text: String::new(), lines: Vec::new(), marks };
        for number in numbers {
            excerpt.add_line(file, number);
        }
        excerpt
    }

    /// Where the spans that were given lie in the excerpt.
    pub fn spans(&self) -> impl Iterator<Item = SourceSpan> {
        self.marks.iter().map(|mark| mark.range.clone().into())
    }

    fn add_line(&mut self, file: &File, number: u32) {
        let Some(line) = file.lines.line(number) else { return };
        let marked = self.marks.iter().filter(|mark| mark.position.line == number);
        let mut columns: Vec<_> = marked.map(|mark| mark.position.column).collect();
        if columns.is_empty() && line.start as usize == file.text.len() {
            return;
        }
        columns.sort_unstable();
        let windows: Vec<_> = if file.lines.position(line.end).column <= LONGEST_LINE {
            vec![(0, LONGEST_LINE)]
        } else if columns.is_empty() {
            vec![(0, 2 * REACH)]
        } else {
            columns.iter().map(|column| (column.saturating_sub(REACH), column + REACH)).collect()
        };

        let start = self.text.len();
        let mut copied = line.start;
        for (from, to) in windows {
            let offset = |column| file.lines.offset(Position { line: number, column });
            if offset(from) > copied {
                self.text.push('…');
            }
            let piece = Span::new(offset(from).max(copied), offset(to));
            self.add_piece(file, piece);
            copied = piece.end;
        }
        if copied < line.end {
            self.text.push('…');
        }
        self.text.push('\n');
        self.lines.push(Line { number, range: start..self.text.len() });
    }

    fn add_piece(&mut self, file: &File, piece: Span) {
        let base = self.text.len();
        let shown = |end: u32| file.text[Span::new(piece.start, end).range()].chars().map(harmless);
        let moved = |offset| base + shown(offset).map(char::len_utf8).sum::<usize>();
        for mark in &mut self.marks {
            if (piece.start..=piece.end).contains(&mark.span.start) {
                mark.range = moved(mark.span.start)..moved(mark.span.end.min(piece.end));
            }
        }
        self.text.extend(shown(piece.end));
    }

    fn line_at(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.range.start <= offset).saturating_sub(1)
    }
}

impl Mark {
    fn new(file: &File, span: Span) -> Self {
        let boundary = |offset: u32| file.text.floor_char_boundary(offset as usize) as u32;
        let position = file.lines.position(boundary(span.start));
        // Going through the position moves an offset inside a CRLF to the end of its line.
        let start = file.lines.offset(position);
        Self { span: Span::new(start, boundary(span.end).max(start)), position, range: 0..0 }
    }
}

impl SourceCode for Excerpt {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        lines_before: usize,
        lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        // Each marked line came with its neighbours, so those next to it in the list are they.
        let first = self.line_at(span.offset()).saturating_sub(lines_before);
        let last =
            (self.line_at(span.offset() + span.len()) + lines_after).min(self.lines.len() - 1);
        let range = self.lines[first].range.start..self.lines[last].range.end;
        let mark = self.marks.iter().find(|mark| mark.range.start == span.offset());
        let column = mark.filter(|_| lines_before == 0).map_or(0, |mark| mark.position.column);
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            self.text[range.clone()].as_bytes(),
            range.into(),
            self.lines[first].number as usize,
            column as usize,
            last - first + 1,
        )))
    }
}
