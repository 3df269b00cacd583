//! The conversation with the editor.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};
use squiggle::Span;

use crate::features::diagnostics::{self, Checked};
use crate::protocol::{AboutDocument, Initialize, Refusal, TextDocument, read};
use crate::snapshot::Snapshot;
use crate::workspace::Workspace;
use crate::{features, uri};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Starting,
    Running,
    ShutDown,
}

/// What the editor has been told of an open document.
struct Published {
    version: Option<i32>,
    checked: Checked,
    is_edited: bool,
    /// It, or a file that it may depend on, has changed.
    is_stale: bool,
}

pub struct Server<Output> {
    output: Output,
    stage: Stage,
    workspace: Workspace,
    /// By URI.
    published: BTreeMap<String, Published>,
}

impl<Output: Write> Server<Output> {
    pub fn new(output: Output) -> Self {
        let (workspace, published) = Default::default();
        Self { output, stage: Stage::Starting, workspace, published }
    }

    pub fn is_shut_down(&self) -> bool {
        self.stage == Stage::ShutDown
    }

    pub fn handle(&mut self, message: Message) -> io::Result<()> {
        match message {
            Message::Request(Request { id, method, params }) => {
                let response = match guard(|| self.answer(&method, &params)) {
                    Ok(result) => Response::new_ok(id, result),
                    Err(Refusal(code, message)) => Response::new_err(id, code as i32, message),
                };
                Message::from(response).write(&mut self.output)
            }
            Message::Notification(Notification { method, params })
                if self.stage == Stage::Running =>
            {
                match guard(|| self.take_note(&method, &params)) {
                    Ok(Some(closed)) => self.publish(json!({"uri": closed, "diagnostics": []})),
                    Ok(None) => Ok(()),
                    Err(refusal) => self.log(&method, refusal),
                }
            }
            Message::Notification(_) | Message::Response(_) => Ok(()),
        }
    }

    /// A message that cannot be read has no id, which a [`Response`] must have.
    pub fn refuse_garbled(&mut self) -> io::Result<()> {
        let error =
            json!({"code": ErrorCode::ParseError as i32, "message": "This is not a message."});
        let body = json!({"jsonrpc": "2.0", "id": null, "error": error}).to_string();
        write!(self.output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        self.output.flush()
    }

    fn notify(&mut self, method: &str, params: Value) -> io::Result<()> {
        Message::from(Notification { method: method.to_owned(), params }).write(&mut self.output)
    }

    fn publish(&mut self, params: Value) -> io::Result<()> {
        self.notify("textDocument/publishDiagnostics", params)
    }

    fn log(&mut self, subject: &str, Refusal(_, message): Refusal) -> io::Result<()> {
        self.notify(
            "window/logMessage",
            json!({"type": 1, "message": format!("{subject}: {message}")}),
        )
    }

    fn answer(&mut self, method: &str, params: &Value) -> Result<Value, Refusal> {
        let refuse = |code, message: &str| Err(Refusal(code, message.to_owned()));
        match (self.stage, method) {
            (Stage::Starting, "initialize") => Ok(self.initialize(read(params)?)),
            (Stage::Starting, _) => {
                refuse(ErrorCode::ServerNotInitialized, "Send `initialize` first.")
            }
            (Stage::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "The server has shut down."),
            (Stage::Running, "initialize") => {
                refuse(ErrorCode::InvalidRequest, "Already initialized.")
            }
            (Stage::Running, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (Stage::Running, _) => features::answer(&self.workspace, method, params),
        }
    }

    fn initialize(&mut self, Initialize { root_uri, workspace_folders }: Initialize) -> Value {
        self.stage = Stage::Running;
        let folders = workspace_folders.into_iter().flatten().map(|folder| folder.uri);
        self.workspace.roots = folders.chain(root_uri).filter_map(|it| uri::to_path(&it)).collect();
        const INCREMENTAL: u8 = 2;
        json!({
            "serverInfo": {"name": "squigglec", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": "utf-16",
                "textDocumentSync": {"openClose": true, "change": INCREMENTAL, "save": true},
                "codeActionProvider": {"codeActionKinds": ["quickfix"]},
                "completionProvider": {"triggerCharacters": ["."]},
                "definitionProvider": true,
                "documentFormattingProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "renameProvider": {"prepareProvider": true},
            },
        })
    }

    /// Gives the URI of a document that was closed.
    fn take_note(&mut self, method: &str, params: &Value) -> Result<Option<String>, Refusal> {
        let mut closed = None;
        match method {
            "textDocument/didChange" => return self.change(read(params)?).map(|()| None),
            "textDocument/didOpen" => {
                let TextDocument { uri, version, text } =
                    read::<AboutDocument>(params)?.text_document;
                let text = text.ok_or(Refusal(ErrorCode::InvalidParams, "No text.".to_owned()))?;
                self.store(Snapshot::new(uri, text), version);
            }
            "textDocument/didClose" => {
                let uri = read::<AboutDocument>(params)?.text_document.uri;
                self.workspace.open.remove(&uri);
                closed = self.published.remove(&uri).map(|_| uri);
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {}
            _ => return Ok(None),
        }
        // A file may have come or gone, and with it an error at any import.
        self.published.values_mut().for_each(|published| published.is_stale = true);
        Ok(closed)
    }

    fn change(&mut self, params: AboutDocument) -> Result<(), Refusal> {
        let TextDocument { uri, version, .. } = params.text_document;
        let opened = self.workspace.open.get(&uri).cloned();
        let opened =
            opened.ok_or(Refusal(ErrorCode::InvalidParams, format!("{uri} is not open.")))?;
        let mut changed = None;
        for change in params.content_changes {
            let file = changed.as_ref().unwrap_or(&*opened);
            let whole = Span::new(0, file.text.len() as u32);
            let span = change.range.map_or(whole, |range| range.span(&file.lines));
            changed = Some(file.edited(&[(span, change.text)]));
        }
        for published in self.published.values_mut() {
            let imported = &published.checked.imported;
            published.is_stale |= opened.path.as_ref().is_some_and(|path| imported.contains(path));
        }
        changed.into_iter().for_each(|file| self.store(file, version));
        Ok(())
    }

    fn store(&mut self, file: Snapshot, version: Option<i32>) {
        let published =
            Published { version, checked: Checked::default(), is_edited: true, is_stale: true };
        self.published.insert(file.uri.clone(), published);
        self.workspace.open.insert(file.uri.clone(), Rc::new(file));
    }

    pub fn publish_diagnostics(&mut self) -> io::Result<()> {
        let stale = self.published.iter().filter(|(_, published)| published.is_stale);
        let mut stale: Vec<_> = stale.map(|(uri, it)| (!it.is_edited, uri.clone())).collect();
        // The document being typed in comes first.
        stale.sort();
        for (_, uri) in stale {
            let file = self.workspace.open[&uri].clone();
            let checked = match guard(|| Ok(diagnostics::check(&self.workspace, &file))) {
                Ok(checked) => checked,
                Err(refusal) => self.log(&uri, refusal).map(|()| Checked::default())?,
            };
            let Some(published) = self.published.get_mut(&uri) else { continue };
            let is_news =
                published.is_edited || published.checked.diagnostics != checked.diagnostics;
            *published = Published { checked, is_edited: false, is_stale: false, ..*published };
            if is_news {
                let list = published.checked.diagnostics.iter();
                let list: Value = list.map(|it| diagnostics::to_json(&file, it)).collect();
                let params = json!({"uri": uri, "version": published.version, "diagnostics": list});
                self.publish(params)?;
            }
        }
        Ok(())
    }
}

/// A fault of ours fails one request, and the editor keeps its server.
fn guard<T>(work: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("panic");
        Err(Refusal(ErrorCode::InternalError, format!("This is a bug in squigglec: {text}")))
    })
}
