//! A line that counts files while a long build runs, on a terminal only.

use std::time::Duration;

use super::{Printer, count, write_standard_error};

const ERASE_LINE: &str = "\r\x1b[K";

pub struct Progress {
    total: usize,
    is_shown: bool,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        Self { total, is_shown: false }
    }

    /// How long to wait before the next [`Self::show`]. A quick build shows nothing.
    pub fn delay(&self) -> Duration {
        Duration::from_millis(if self.is_shown { 100 } else { 500 })
    }

    pub fn show(&mut self, finished: usize) {
        self.is_shown = self.is_shown || Printer::human().style.is_terminal;
        if self.is_shown {
            let total = count(self.total, "file");
            write_standard_error(&format!("{ERASE_LINE}Compiling: {finished} of {total}"));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_shown {
            erase_line();
        }
    }
}

/// Clears a terminal's current line.
pub fn erase_line() {
    if Printer::human().style.is_terminal {
        write_standard_error(ERASE_LINE);
    }
}
