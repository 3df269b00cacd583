use crate::Span;

/// A place as editors and source maps count it: from 0, with columns in UTF-16 units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// Converts between byte offsets and positions, in logarithmic time even on a very long line.
#[derive(Clone, Debug)]
pub struct LineIndex {
    /// Each line without its line end.
    lines: Vec<Span>,
    wide: Vec<WideCharacter>,
}

/// A character that is not ASCII.
#[derive(Clone, Copy, Debug, Default)]
struct WideCharacter {
    start: u32,
    end: u32,
    /// `end`, in UTF-16 units.
    end_units: u32,
}

impl LineIndex {
    pub fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let mut lines = Vec::new();
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            if end >= start {
                lines.push(Span::new(start as u32, end as u32));
                start = end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 };
            }
        }
        lines.push(Span::new(start as u32, bytes.len() as u32));

        let mut wide = Vec::new();
        if !text.is_ascii() {
            let mut units = 0;
            for (offset, character) in text.char_indices() {
                units += character.len_utf16() as u32;
                if !character.is_ascii() {
                    let end = (offset + character.len_utf8()) as u32;
                    wide.push(WideCharacter { start: offset as u32, end, end_units: units });
                }
            }
        }
        Self { lines, wide }
    }

    pub fn position(&self, offset: u32) -> Position {
        self.position_near(offset, 0)
    }

    /// Quicker than [`Self::position`] where the offset is often on the line `guess`.
    pub fn position_near(&self, offset: u32, guess: u32) -> Position {
        let line = match self.line(guess) {
            Some(line) if line.start <= offset && offset <= line.end => guess as usize,
            _ => self.lines.partition_point(|line| line.start <= offset) - 1,
        };
        let column = self.units_before(offset) - self.units_before(self.lines[line].start);
        Position { line: line as u32, column }
    }

    /// A position past the end of its line, or of the text, means that end. One in the middle of a
    /// surrogate pair means the start of the pair.
    pub fn offset(&self, position: Position) -> u32 {
        let Some(line) = self.line(position.line) else {
            return self.lines.last().map_or(0, |line| line.end);
        };
        let wanted = self.units_before(line.start).saturating_add(position.column);
        let passed = self.wide.partition_point(|wide| wide.end_units <= wanted);
        let last = self.wide[..passed].last().copied().unwrap_or_default();
        let limit = self.wide.get(passed).map_or(line.end, |next| next.start.min(line.end));
        last.end.saturating_add(wanted - last.end_units).min(limit)
    }

    /// A line without its line end.
    pub fn line(&self, line: u32) -> Option<Span> {
        self.lines.get(line as usize).copied()
    }

    fn units_before(&self, offset: u32) -> u32 {
        let passed = self.wide.partition_point(|wide| wide.end <= offset);
        let last = self.wide[..passed].last().copied().unwrap_or_default();
        last.end_units + (offset - last.end)
    }
}
