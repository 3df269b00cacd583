//! Comments and blank lines.
//!
//! They are printed in gaps, the places where the style may end a line. A comment from anywhere
//! else waits for the next gap, so none is lost or reordered, and a second pass finds each in a gap.

use squiggle_syntax::is_space;

use crate::Printer;
use crate::document::Doc;

/// What becomes of a blank line at the start of a gap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Blank {
    Keep,
    Drop,
}

/// What stands between statements and is not printed.
fn is_filler(character: char) -> bool {
    is_space(character) || character == ';'
}

impl<'a> Printer<'a> {
    /// What separates the code so far from the token at `next`: `line`, after any comments. The
    /// caller puts `line` in no group of its own, so that a comment breaks it.
    pub fn gap(&mut self, next: u32, line: Doc<'a>, blank: Blank) -> Doc<'a> {
        let (comments, blank) = self.take_comments(next, blank);
        comments + self.line_before(next, line, blank)
    }

    /// The comments in front of a closing bracket or keyword. A line end must follow them.
    pub fn comments_before(&mut self, next: u32, blank: Blank) -> Doc<'a> {
        self.take_comments(next, blank).0
    }

    pub fn has_comment_before(&self, next: u32) -> bool {
        self.comments.first().is_some_and(|comment| comment.start < next)
    }

    fn take_comments(&mut self, next: u32, mut blank: Blank) -> (Doc<'a>, Blank) {
        let mut parts = Vec::new();
        while self.has_comment_before(next) {
            let comment = self.comments[0];
            self.comments = &self.comments[1..];
            let text = self.docs.weightless(self.source[comment.range()].trim_end());
            let lead = if parts.is_empty() && self.line_ends_before(comment.start) == 0 {
                self.docs.weightless(" ")
            } else {
                let blank = std::mem::replace(&mut blank, Blank::Keep);
                self.line_before(comment.start, self.docs.hard_line(), blank)
            };
            parts.push(lead + text + self.docs.force());
        }
        (self.docs.concat(parts), blank)
    }

    fn line_before(&self, offset: u32, line: Doc<'a>, blank: Blank) -> Doc<'a> {
        let is_blank = blank == Blank::Keep && self.line_ends_before(offset) > 1;
        if is_blank { self.docs.blank_line() } else { line }
    }

    /// Between an offset and the code before it. The start of the file counts as one.
    fn line_ends_before(&self, offset: u32) -> usize {
        let before = &self.source[..offset as usize];
        let code = before.trim_end_matches(is_filler);
        let space = &before[code.len()..];
        space.matches(['\n', '\r']).count() - space.matches("\r\n").count()
            + usize::from(code.is_empty())
    }

    /// Where the first token from `offset` on starts, semicolons aside.
    pub fn token_after(&self, offset: u32) -> u32 {
        let mut rest = &self.source[offset as usize..];
        loop {
            rest = rest.trim_start_matches(is_filler);
            if !rest.starts_with('#') {
                return (self.source.len() - rest.len()) as u32;
            }
            rest = rest.trim_start_matches(|character| !matches!(character, '\n' | '\r'));
        }
    }

    /// Where `mark` starts if only white space separates it from `offset`, or else `offset`.
    pub fn start_with(&self, mark: char, offset: u32) -> u32 {
        let before = self.source[..offset as usize].trim_end_matches(is_space);
        let start = before.strip_suffix(mark).map_or(offset, |rest| rest.len() as u32);
        let passed = self.comments.partition_point(|comment| comment.end <= start);
        let is_in_comment = self.comments.get(passed).is_some_and(|comment| comment.start < offset);
        if is_in_comment { offset } else { start }
    }
}
