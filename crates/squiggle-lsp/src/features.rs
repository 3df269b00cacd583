//! One module for each thing that an editor can ask.

mod completion;
pub mod diagnostics;
mod hover;
mod navigation;
mod rename;
mod symbols;

use lsp_server::ErrorCode;
use serde_json::Value;
use squiggle::Span;

use crate::protocol::{AboutDocument, AtPosition, InRange, Refusal, Rename, read};
use crate::snapshot::Snapshot;
use crate::targets::Cursor;
use crate::uri;
use crate::workspace::Workspace;

pub fn answer(workspace: &Workspace, method: &str, params: &Value) -> Result<Value, Refusal> {
    let file = || {
        let uri = read::<AboutDocument>(params)?.text_document.uri;
        let file =
            workspace.open.get(&uri).cloned().or_else(|| workspace.file(&uri::to_path(&uri)?));
        file.ok_or(Refusal(ErrorCode::RequestFailed, format!("{uri} is not open.")))
    };
    let at_cursor = |feature: &dyn Fn(&Cursor) -> Result<Value, Refusal>| {
        let file = &file()?;
        let offset = read::<AtPosition>(params)?.position.offset(&file.lines);
        feature(&Cursor { workspace, file, offset })
    };
    let or_null = |feature: &dyn Fn(&Cursor) -> Option<Value>| {
        at_cursor(&|cursor| Ok(feature(cursor).unwrap_or_default()))
    };
    match method.strip_prefix("textDocument/").unwrap_or("") {
        "hover" => or_null(&hover::hover),
        "definition" => or_null(&navigation::definition),
        "references" => {
            let with_definition = params["context"]["includeDeclaration"] != false;
            or_null(&|cursor| navigation::references(cursor, with_definition))
        }
        "prepareRename" => or_null(&rename::prepare),
        "rename" => at_cursor(&|cursor| {
            let renamed = rename::rename(cursor, &read::<Rename>(params)?.new_name);
            renamed.map_err(|reason| Refusal(ErrorCode::RequestFailed, reason))
        }),
        "completion" => at_cursor(&|cursor| Ok(completion::complete(cursor))),
        "documentSymbol" => Ok(symbols::symbols(&*file()?)),
        "codeAction" => {
            let file = file()?;
            let asked = read::<InRange>(params)?.range.span(&file.lines);
            Ok(diagnostics::quick_fixes(
                &file,
                &diagnostics::check(workspace, &file).diagnostics,
                asked,
            ))
        }
        "formatting" => Ok(formatting(&*file()?)),
        _ => Err(Refusal(ErrorCode::MethodNotFound, format!("`{method}` is not supported."))),
    }
}

/// No edits for a file with a syntax error.
fn formatting(file: &Snapshot) -> Value {
    let formatted = squiggle_fmt::format(&file.text).ok().filter(|text| *text != file.text);
    let whole = Span::new(0, file.text.len() as u32);
    formatted.iter().map(|text| file.text_edit(whole, text)).collect()
}
