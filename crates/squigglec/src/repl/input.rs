//! The REPL's lines: from a line editor on a terminal, and otherwise as they come.

use std::env;
use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::{Config, DefaultEditor};

use crate::failure::Failure;
use crate::files::STANDARD_INPUT;

const HISTORY_LENGTH: usize = 1000;

pub enum Line {
    Text(Vec<u8>),
    Interrupted,
    End,
}

pub struct Input {
    editor: Option<DefaultEditor>,
    history: Option<PathBuf>,
}

impl Input {
    pub fn new() -> Self {
        let history = match env::var_os("SQUIGGLE_HISTORY") {
            Some(path) => (!path.is_empty()).then(|| path.into()),
            None => env::home_dir().map(|home| home.join(".squiggle_history")),
        };
        let open_editor = || {
            let config = Config::builder().max_history_size(HISTORY_LENGTH).ok()?.build();
            let mut editor = DefaultEditor::with_config(config).ok()?;
            history.iter().for_each(|path| drop(editor.load_history(path)));
            Some(editor)
        };
        Self { editor: io::stdin().is_terminal().then(open_editor).flatten(), history }
    }

    pub fn is_interactive(&self) -> bool {
        self.editor.is_some()
    }

    pub fn read(&mut self, prompt: &str) -> Result<Line, Failure> {
        let failure = |error| Failure::io("read", STANDARD_INPUT, &error);
        let Some(editor) = &mut self.editor else {
            let mut line = Vec::new();
            let count = io::stdin().lock().read_until(b'\n', &mut line).map_err(failure)?;
            line.pop_if(|last| *last == b'\n');
            line.pop_if(|last| *last == b'\r');
            return Ok(if count == 0 { Line::End } else { Line::Text(line) });
        };
        match editor.readline(prompt) {
            Ok(line) => Ok(Line::Text(line.into())),
            Err(ReadlineError::Interrupted) => Ok(Line::Interrupted),
            Err(ReadlineError::Eof) => Ok(Line::End),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Ok(Line::Interrupted)
            }
            Err(error) => Err(failure(io::Error::other(error))),
        }
    }

    /// A history that cannot be saved is no reason to stop.
    pub fn remember(&mut self, entry: &str) {
        if let Some(editor) = &mut self.editor {
            let _ = editor.add_history_entry(entry);
            self.history.iter().for_each(|path| drop(editor.append_history(path)));
        }
    }
}
