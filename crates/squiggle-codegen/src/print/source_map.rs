//! Encodes a source map while the code is written. SWC's own builder collects and sorts the
//! positions first, which we need not do, and drops a byte-order mark that we have dropped already.

use squiggle_syntax::{LineIndex, Position};

pub struct Mappings {
    lines: LineIndex,
    encoded: String,
    /// Of the latest segment. Each field of a segment is a difference from the one before.
    column: u32,
    source: Position,
    line_has_segment: bool,
}

impl Mappings {
    pub fn new(source: &str) -> Self {
        Self {
            lines: LineIndex::new(source),
            encoded: String::with_capacity(source.len()),
            column: 0,
            source: Position::default(),
            line_has_segment: false,
        }
    }

    /// Says that the code from `column` on comes from the source at `offset`.
    pub fn add(&mut self, column: u32, offset: u32) {
        let source = self.lines.position_near(offset, self.source.line);
        if self.line_has_segment && source == self.source {
            return;
        }
        self.add_unmapped(column);
        self.encoded.push('A');
        self.push_difference(source.line, self.source.line);
        self.push_difference(source.column, self.source.column);
        self.source = source;
    }

    pub fn add_unmapped(&mut self, column: u32) {
        if std::mem::replace(&mut self.line_has_segment, true) {
            self.encoded.push(',');
        }
        self.push_difference(column, self.column);
        self.column = column;
    }

    /// Takes out the segments of whole lines, and starts again.
    pub fn take(&mut self) -> String {
        self.source = Position::default();
        std::mem::take(&mut self.encoded)
    }

    /// Maps an empty line to the start of the source, from where taken segments count.
    pub fn rewind(&mut self) {
        self.add(0, 0);
    }

    pub fn append(&mut self, taken: &str) {
        self.encoded.push_str(taken);
    }

    pub fn next_line(&mut self) {
        self.encoded.push(';');
        self.column = 0;
        self.line_has_segment = false;
    }

    fn push_difference(&mut self, value: u32, previous: u32) {
        const DIGITS: &[u8; 64] =
            b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        const MORE: u32 = 32;
        let mut rest = value.abs_diff(previous) << 1 | u32::from(value < previous);
        while rest >= MORE {
            self.encoded.push(DIGITS[(rest % MORE + MORE) as usize].into());
            rest /= MORE;
        }
        self.encoded.push(DIGITS[rest as usize].into());
    }

    pub fn into_json(self, source: &str, url: &str) -> String {
        let quoted = |text| serde_json::to_string(text).expect("any text is a JSON string");
        let parts = [
            r#"{"version":3,"sources":["#,
            &quoted(url),
            r#"],"sourcesContent":["#,
            &quoted(source),
            r#"],"names":[],"mappings":""#,
            &self.encoded,
            r#""}"#,
        ];
        parts.concat()
    }
}
