//! Everything that the command says about a build.

mod excerpt;
mod human;
mod json;
mod progress;

use std::env;
use std::io::{self, IsTerminal, Write};
use std::ops::AddAssign;
use std::time::Instant;

pub use progress::{Progress, erase_line};
use squiggle::{Diagnostic, LineIndex, Severity};

use crate::cli::{MessageArguments, MessageFormat};
use crate::failure::{Failure, Status};
use crate::files;

/// How many of one file's diagnostics are shown.
const FILE_LIMIT: usize = 20;
/// After this many diagnostics, each further file gets one line.
const TOTAL_LIMIT: usize = 100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub errors: usize,
    pub warnings: usize,
    /// Those of the errors that are not the source's fault.
    pub failures: usize,
}

impl Tally {
    pub fn of<'a>(reports: impl IntoIterator<Item = &'a Report>) -> Self {
        let mut tally = Self::default();
        reports.into_iter().for_each(|report| tally += report.tally);
        tally
    }

    pub fn status(self) -> Status {
        match self {
            Self { failures: 1.., .. } => Status::Failure,
            Self { errors: 1.., .. } => Status::SourceErrors,
            _ => Status::Success,
        }
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.errors += other.errors;
        self.warnings += other.warnings;
        self.failures += other.failures;
    }
}

/// What there is to say about one file, ready to print, so that its text need not be kept.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    full: String,
    /// Stands for `full` in a flood.
    brief: String,
    pub tally: Tally,
}

impl Report {
    pub fn has_errors(&self) -> bool {
        self.tally.errors > 0
    }

    pub fn append(&mut self, other: Self) {
        self.full += &other.full;
        self.brief += &other.brief;
        self.tally += other.tally;
    }
}

#[derive(Clone, Copy)]
pub struct Printer {
    settings: MessageArguments,
    style: human::Style,
    /// Standard output holds code, so JSON goes to standard error.
    output_is_taken: bool,
}

impl Printer {
    pub fn new(settings: MessageArguments) -> Self {
        let variable = |name| env::var_os(name).filter(|value| !value.is_empty());
        let is_terminal =
            io::stderr().is_terminal() && variable("TERM").is_none_or(|term| term != "dumb");
        let is_forced = variable("FORCE_COLOR").map(|level| level != "0");
        let has_color = variable("NO_COLOR").is_none() && is_forced.unwrap_or(is_terminal);
        Self { settings, style: human::Style { is_terminal, has_color }, output_is_taken: false }
    }

    pub fn human() -> Self {
        Self::new(MessageArguments::default())
    }

    pub fn beside_code(self) -> Self {
        Self { output_is_taken: true, ..self }
    }

    fn is_json(&self) -> bool {
        self.settings.message_format == MessageFormat::Json
    }

    fn severity(&self, given: Severity) -> Severity {
        if self.settings.deny_warnings { Severity::Error } else { given }
    }

    /// `text` is the decoded source of the file called `name`.
    pub fn diagnostics(&self, name: &str, text: &str, diagnostics: &[Diagnostic]) -> Report {
        if diagnostics.is_empty() {
            return Report::default();
        }
        let file = File { name, text, lines: LineIndex::new(text) };
        let severity = |diagnostic: &Diagnostic| self.severity(diagnostic.severity);
        let errors = diagnostics.iter().filter(|each| severity(each) == Severity::Error).count();
        let tally = Tally { errors, warnings: diagnostics.len() - errors, failures: 0 };
        if self.is_json() {
            let lines =
                diagnostics.iter().map(|each| json::diagnostic(&file, each, severity(each)));
            return Report { full: lines.collect(), brief: String::new(), tally };
        }

        // Warnings must not crowd out the errors.
        let mut shown: Vec<_> = diagnostics.iter().enumerate().collect();
        shown.sort_by_key(|(_, diagnostic)| diagnostic.severity);
        shown.truncate(FILE_LIMIT);
        let first = shown[0].1;
        let brief = self.style.brief(&file, first, severity(first), diagnostics.len() - 1);
        shown.sort_by_key(|(index, _)| *index);
        let mut full: String =
            shown.iter().map(|(_, each)| self.style.full(&file, each, severity(each))).collect();
        if let hidden @ 1.. = diagnostics.len() - shown.len() {
            full += &format!("... and {hidden} more in {}\n\n", human::printable(name));
        }
        Report { full, brief, tally }
    }

    /// A message about a file as a whole.
    pub fn note(&self, severity: Severity, code: &str, name: &str, message: &str) -> Report {
        let severity = self.severity(severity);
        let full = if self.is_json() {
            json::note(severity, code, name, message)
        } else {
            self.style.note(severity, message)
        };
        let errors = usize::from(severity == Severity::Error);
        let tally = Tally { errors, warnings: 1 - errors, failures: 0 };
        Report { brief: full.clone(), full, tally }
    }

    /// `name` is the file that it befell, or empty.
    pub fn failure(&self, name: &str, failure: &Failure) -> Report {
        let mut report = self.note(Severity::Error, failure.code, name, &failure.message);
        report.tally.failures = 1;
        report
    }

    pub fn print_failure(&self, failure: &Failure) {
        self.print([&self.failure("", failure)]);
    }

    /// Ends a command with a failure, in this printer's format.
    pub fn fail(&self, failure: &Failure) -> Result<Status, Failure> {
        self.print_failure(failure);
        Ok(Status::Failure)
    }

    pub fn print<'a>(&self, reports: impl IntoIterator<Item = &'a Report>) {
        let mut text = String::new();
        let mut shown = 0;
        for report in reports {
            text +=
                if shown < TOTAL_LIMIT || self.is_json() { &report.full } else { &report.brief };
            shown += FILE_LIMIT.min(report.tally.errors + report.tally.warnings);
        }
        if self.is_json() && !self.output_is_taken {
            let _ = files::write_standard_output(text.as_bytes());
        } else {
            write_standard_error(&text);
        }
    }

    /// The line that ends a command or a rebuild.
    pub fn summarize(&self, what: &str, started: Instant, tally: Tally) {
        let counts = [(tally.errors, "error"), (tally.warnings, "warning")];
        let counts = counts.iter().filter(|(number, _)| *number > 0);
        let counts: Vec<_> = counts.map(|(number, noun)| count(*number, noun)).collect();
        let separator = if counts.is_empty() { "" } else { ": " };
        let time = started.elapsed().as_millis().max(1);
        self.say(&format!("{what} in {time} ms{separator}{}", counts.join(", ")));
    }

    /// Writes a line on standard error, unless that is where JSON goes.
    pub fn say(&self, line: &str) {
        if !(self.is_json() && self.output_is_taken) {
            write_standard_error(&(human::printable(line) + "\n"));
        }
    }
}

struct File<'a> {
    name: &'a str,
    text: &'a str,
    lines: LineIndex,
}

/// As in "1 file" and "2 files".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    }
}

/// Unlike `eprint!`, this does not panic when nobody is reading.
pub fn write_standard_error(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
