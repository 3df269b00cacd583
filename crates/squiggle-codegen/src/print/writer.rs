//! Takes the tokens of SWC's printer. Its own writer gives every object a line for each property
//! and has no blank lines; this one follows the markers of [`layout`].

use swc_common::{BytePos, Span};
use swc_ecma_codegen::Result;
use swc_ecma_codegen::text_writer::WriteJs;

use super::Mappings;
use crate::js::layout;

/// Deeper code is indented no further, so that output stays linear in size.
const INDENTATION: &str = "                                                                ";

#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    Flat,
    Broken,
    /// Laid out by SWC.
    Other,
}

pub struct Writer {
    code: String,
    mappings: Option<Mappings>,
    /// Where the line starts, moved so that the distance to the end counts UTF-16 units.
    column_origin: usize,
    at_line_start: bool,
    pub depth: usize,
    /// The source of the next token.
    origin: Option<u32>,
    bracket: Bracket,
    outer_brackets: Vec<Bracket>,
    next_bracket: Bracket,
    /// The statement being printed stands for a blank line or a comment.
    in_layout: bool,
}

impl Writer {
    pub fn new(capacity: usize, mappings: Option<Mappings>) -> Self {
        Self {
            code: String::with_capacity(capacity),
            mappings,
            column_origin: 0,
            at_line_start: true,
            depth: 0,
            origin: None,
            bracket: Bracket::Other,
            outer_brackets: Vec::new(),
            next_bracket: Bracket::Other,
            in_layout: false,
        }
    }

    pub fn finish(self) -> (String, Option<Mappings>) {
        (self.code, self.mappings)
    }

    /// Takes out the code and its encoded mappings, and starts again.
    pub fn take(&mut self) -> (String, String) {
        self.column_origin = 0;
        (
            std::mem::take(&mut self.code),
            self.mappings.as_mut().map(Mappings::take).unwrap_or_default(),
        )
    }

    /// Puts back what [`Self::take`] gave, after a blank line.
    pub fn append(&mut self, (code, encoded): (String, String)) {
        if !self.code.is_empty() && !code.is_empty() {
            self.mappings.iter_mut().for_each(Mappings::rewind);
            self.end_line();
        }
        self.code.push_str(&code);
        self.mappings.iter_mut().for_each(|mappings| mappings.append(&encoded));
    }

    pub fn unmapped_lines(&mut self, text: &str) {
        for line in text.lines() {
            self.mappings.iter_mut().for_each(|mappings| mappings.add_unmapped(0));
            self.origin = None;
            self.start_token();
            self.code.push_str(line);
            self.end_line();
        }
    }

    pub fn blank_line(&mut self) {
        if !(self.code.is_empty() || self.code.ends_with("\n\n") || self.code.ends_with("{\n")) {
            self.end_line();
        }
    }

    fn end_line(&mut self) {
        self.code.push('\n');
        self.column_origin = self.code.len();
        self.at_line_start = true;
        self.mappings.iter_mut().for_each(Mappings::next_line);
    }

    #[inline]
    fn ascii(&mut self, token: &str) -> Result {
        if self.at_line_start || self.origin.is_some() {
            self.start_token();
        }
        self.code.push_str(token);
        Ok(())
    }

    #[inline(never)]
    fn start_token(&mut self) {
        if std::mem::take(&mut self.at_line_start) {
            self.code.push_str(&INDENTATION[..INDENTATION.len().min(self.depth * 2)]);
        }
        if let Some((offset, mappings)) = self.origin.take().zip(self.mappings.as_mut()) {
            mappings.add((self.code.len() - self.column_origin) as u32, offset);
        }
    }

    #[inline]
    fn text(&mut self, token: &str) -> Result {
        if token.is_empty() {
            return Ok(());
        }
        self.ascii(token)?;
        if !token.is_ascii() {
            self.column_origin += token.len() - token.encode_utf16().count();
        }
        Ok(())
    }

    fn open(&mut self, token: &str) -> Result {
        // SWC writes `while(true){`.
        if token == "{" && self.code.ends_with(')') {
            self.code.push(' ');
        }
        self.ascii(token)?;
        self.outer_brackets.push(self.bracket);
        self.bracket = std::mem::replace(&mut self.next_bracket, Bracket::Other);
        if self.bracket == Bracket::Broken {
            self.depth += 1;
            self.end_line();
        }
        Ok(())
    }

    fn close(&mut self, token: &str) -> Result {
        match self.bracket {
            Bracket::Broken => {
                self.code.push(',');
                self.depth -= 1;
                self.end_line();
            }
            Bracket::Flat if token == "}" && !self.code.ends_with('{') => self.write_space()?,
            _ => {}
        }
        self.bracket = self.outer_brackets.pop().unwrap_or(Bracket::Other);
        self.ascii(token)
    }
}

impl WriteJs for Writer {
    fn increase_indent(&mut self) -> Result {
        self.depth += usize::from(self.bracket == Bracket::Other);
        Ok(())
    }

    fn decrease_indent(&mut self) -> Result {
        self.depth -= usize::from(self.bracket == Bracket::Other);
        Ok(())
    }

    fn write_semi(&mut self, _: Option<Span>) -> Result {
        if std::mem::take(&mut self.in_layout) { Ok(()) } else { self.ascii(";") }
    }

    #[inline]
    fn write_space(&mut self) -> Result {
        if !self.at_line_start && !self.code.ends_with(' ') {
            self.code.push(' ');
        }
        Ok(())
    }

    fn write_line(&mut self) -> Result {
        match self.bracket {
            Bracket::Other if !self.at_line_start => self.end_line(),
            Bracket::Flat if self.code.ends_with(['{', ',']) => self.code.push(' '),
            _ => {}
        }
        Ok(())
    }

    #[inline]
    fn write_keyword(&mut self, _: Option<Span>, keyword: &'static str) -> Result {
        self.ascii(keyword)?;
        if matches!(keyword, "while" | "switch") {
            self.code.push(' ');
        }
        Ok(())
    }

    #[inline]
    fn write_punct(&mut self, _: Option<Span>, token: &'static str, _: bool) -> Result {
        match token {
            "(" | "[" | "{" | "${" => self.open(token),
            ")" | "]" | "}" => self.close(token),
            "," if self.bracket == Bracket::Broken => {
                self.code.push(',');
                self.end_line();
                Ok(())
            }
            _ => self.ascii(token),
        }
    }

    #[inline]
    fn write_operator(&mut self, _: Option<Span>, operator: &str) -> Result {
        self.ascii(operator)
    }

    fn write_param(&mut self, name: &str) -> Result {
        self.text(name)
    }

    fn write_property(&mut self, name: &str) -> Result {
        self.text(name)
    }

    fn write_lit(&mut self, _: Span, literal: &str) -> Result {
        self.text(literal)
    }

    fn write_comment(&mut self, comment: &str) -> Result {
        self.text(comment)
    }

    fn write_str_lit(&mut self, _: Span, literal: &str) -> Result {
        self.text(literal)
    }

    #[inline]
    fn write_str(&mut self, text: &str) -> Result {
        self.text(text)
    }

    #[inline]
    fn write_symbol(&mut self, _: Span, name: &str) -> Result {
        self.text(name)
    }

    fn care_about_srcmap(&self) -> bool {
        // Only decides whether SWC works out where a closing brace maps to.
        false
    }

    #[inline]
    fn add_srcmap(&mut self, position: BytePos) -> Result {
        match position {
            layout::FLAT => self.next_bracket = Bracket::Flat,
            layout::BROKEN => self.next_bracket = Bracket::Broken,
            layout::BLANK_LINE => {
                self.blank_line();
                self.in_layout = true;
            }
            layout::COMMENT => self.in_layout = true,
            _ => self.origin = position.0.checked_sub(1),
        }
        Ok(())
    }

    fn commit_pending_semi(&mut self) -> Result {
        Ok(())
    }

    fn can_ignore_invalid_unicodes(&mut self) -> bool {
        true
    }
}
