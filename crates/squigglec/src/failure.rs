//! What goes wrong outside the source text: wrong usage, IO, and faults of our own.

use std::cell::Cell;
use std::fmt;
use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use squiggle_resolve::InvalidManifest;

use crate::report::Printer;

/// The exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    SourceErrors = 1,
    Failure = 2,
}

/// A sentence for the user. It ends the command, or the work on one file, with exit code 2.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub code: &'static str,
    pub message: String,
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Self { code: "usage", message: message.into() }
    }

    /// As in "cannot read src/a.sqg: permission denied".
    pub fn io(verb: &str, path: impl AsRef<Path>, error: &io::Error) -> Self {
        let message = format!("cannot {verb} {}: {}", path.as_ref().display(), reason(error));
        Self { code: "io", message }
    }

    fn internal(file: &str, panic: &str) -> Self {
        let place = if file.is_empty() { String::new() } else { format!(" on {file}") };
        let message = format!(
            "internal error: squigglec {} failed{place}. This is a bug in squigglec, not in your \
             program; please report it with this text: {panic}",
            env!("CARGO_PKG_VERSION")
        );
        Self { code: "internal", message }
    }
}

impl From<InvalidManifest> for Failure {
    fn from(InvalidManifest { path, error }: InvalidManifest) -> Self {
        let path = path.display();
        Self::usage(format!("{path} is not valid JSON, so the module format is unknown: {error}"))
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

/// The system's words for an error, without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    let mut words = text.split(" (os error").next().unwrap_or_default().to_owned();
    if let Some(initial) = words.get_mut(..1) {
        initial.make_ascii_lowercase();
    }
    words
}

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
    static LAST_PANIC: Cell<String> = const { Cell::new(String::new()) };
}

pub fn explain_panics() {
    panic::set_hook(Box::new(|panic| {
        let place = panic.location().map(|place| format!(" at {place}")).unwrap_or_default();
        let text = format!("{}{place}", panic.payload_as_str().unwrap_or("panic"));
        if IS_GUARDED.get() {
            LAST_PANIC.set(text);
        } else {
            Printer::human().print_failure(&Failure::internal("", &text));
        }
    }));
}

/// Turns a panic in `work` into an internal error that names `file`, if that is not empty.
pub fn guard<T>(file: &str, work: impl FnOnce() -> T) -> Result<T, Failure> {
    let was_guarded = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    IS_GUARDED.set(was_guarded);
    outcome.map_err(|_| Failure::internal(file, &LAST_PANIC.take()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_internal_error_that_names_the_file() {
        explain_panics();
        let outcome = guard("src/a.sqg", || panic!("lost a binding"));
        drop(panic::take_hook());
        let message = outcome.unwrap_err().message;
        assert!(message.starts_with("internal error"), "{message}");
        assert!(message.contains("on src/a.sqg") && message.contains("lost a binding at "));
    }
}
