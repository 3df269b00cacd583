//! The REPL's lines: from a line editor on a terminal, and otherwise as they come.

use std::collections::VecDeque;
use std::env;
use std::io::{self, BufRead, IsTerminal, Read};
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
    /// What is left of piped input that had to be decoded all at once.
    decoded: VecDeque<u8>,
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
        let editor = io::stdin().is_terminal().then(open_editor).flatten();
        Self { editor, history, decoded: VecDeque::new() }
    }

    pub fn is_interactive(&self) -> bool {
        self.editor.is_some()
    }

    pub fn read(&mut self, prompt: &str) -> Result<Line, Failure> {
        let failure = |error| Failure::io("read", STANDARD_INPUT, &error);
        let Some(editor) = &mut self.editor else {
            let mut line = Vec::new();
            let count = self.read_piped(&mut line).map_err(failure)?;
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

    fn read_piped(&mut self, line: &mut Vec<u8>) -> io::Result<usize> {
        if self.decoded.is_empty() {
            let mut input = io::stdin().lock();
            let count = input.read_until(b'\n', line)?;
            if !matches!(line[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]) {
                return Ok(count);
            }
            // UTF-16 cannot be cut into lines at a byte.
            input.read_to_end(line)?;
            let Ok(text) = squiggle::decode(line) else { return Ok(count) };
            self.decoded = text.bytes().collect();
            line.clear();
        }
        self.decoded.read_until(b'\n', line)
    }

    /// A history that cannot be saved is no reason to stop.
    pub fn remember(&mut self, entry: &str) {
        if let Some(editor) = &mut self.editor {
            let _ = editor.add_history_entry(entry);
            self.history.iter().for_each(|path| drop(editor.append_history(path)));
        }
    }
}
