//! The parts of the protocol's messages that the server reads.

use lsp_server::ErrorCode;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use squiggle::{LineIndex, Span};

/// Why a message gets no result.
pub struct Refusal(pub ErrorCode, pub String);

pub fn read<T: DeserializeOwned>(params: &Value) -> Result<T, Refusal> {
    T::deserialize(params).map_err(|error| Refusal(ErrorCode::InvalidParams, error.to_string()))
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Position {
    pub line: u32,
    pub character: u32,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

impl Position {
    pub fn offset(self, lines: &LineIndex) -> u32 {
        lines.offset(squiggle::Position { line: self.line, column: self.character })
    }
}

impl Range {
    pub fn of(span: Span, lines: &LineIndex) -> Self {
        let [start, end] = [span.start, span.end].map(|offset| {
            let squiggle::Position { line, column } = lines.position(offset);
            Position { line, character: column }
        });
        Self { start, end }
    }

    pub fn span(self, lines: &LineIndex) -> Span {
        let (start, end) = (self.start.offset(lines), self.end.offset(lines));
        Span::new(start.min(end), start.max(end))
    }
}

#[derive(Deserialize)]
pub struct Named {
    pub uri: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Initialize {
    pub root_uri: Option<String>,
    pub workspace_folders: Option<Vec<Named>>,
}

#[derive(Deserialize)]
pub struct TextDocument {
    pub uri: String,
    pub version: Option<i32>,
    /// Only when it is opened.
    pub text: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct AboutDocument {
    pub text_document: TextDocument,
    #[serde(default)]
    pub content_changes: Vec<Change>,
}

#[derive(Deserialize)]
pub struct Change {
    /// Without one, the text replaces the whole document.
    pub range: Option<Range>,
    pub text: String,
}

#[derive(Deserialize)]
pub struct AtPosition {
    pub position: Position,
}

#[derive(Deserialize)]
pub struct InRange {
    pub range: Range,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Rename {
    pub new_name: String,
}
