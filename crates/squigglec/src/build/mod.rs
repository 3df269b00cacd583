//! `squigglec build`.

mod entry;
mod file;
mod folder;
mod names;
mod output;
mod plan;
mod record;
mod stamp;

use std::fs;
use std::path::Path;
use std::time::Instant;

use crate::cli::BuildArguments;
use crate::failure::{Failure, Status};
use crate::report::{Printer, Report, Tally};
use crate::watch::{self, Interests};

/// A file or a folder to build, which remembers its last build.
pub trait Builder {
    /// Does what has changed since the last call; at first, everything.
    fn build(&mut self) -> Result<Outcome, Failure>;

    /// Whether a source has gone or become empty since the last build, as happens for a moment
    /// while some editors save.
    fn seems_half_saved(&self) -> bool;

    /// The places where a change could matter.
    fn interests(&self) -> Interests;
}

#[derive(Default)]
pub struct Outcome {
    /// What is new to say.
    pub reports: Vec<Report>,
    /// Also counts what earlier builds reported and is still so.
    pub tally: Tally,
    /// What was done, as in "Built 3 files in dist". `None` if nothing had changed.
    pub summary: Option<String>,
}

impl Outcome {
    pub fn print(&self, printer: Printer, started: Instant) {
        printer.print(&self.reports);
        if let Some(summary) = &self.summary {
            printer.summarize(summary, started, self.tally);
        }
    }
}

pub fn run(arguments: &BuildArguments) -> Result<Status, Failure> {
    let started = Instant::now();
    fail_writes_past_the_size_limit();
    let input = arguments.input.as_deref().unwrap_or(Path::new("src"));
    let mut printer = Printer::new(arguments.messages);
    let is_folder = input != "-"
        && match fs::metadata(input) {
            Ok(metadata) => metadata.is_dir(),
            Err(_) if arguments.input.is_none() => return Err(Failure::usage(NO_SOURCE)),
            Err(error) => return printer.fail(&Failure::io("read", input, &error)),
        };
    let mut builder: Box<dyn Builder> = if is_folder {
        Box::new(folder::FolderBuilder::new(input, arguments, printer)?)
    } else {
        let builder = file::FileBuilder::new(input, arguments, printer)?;
        printer = builder.printer;
        Box::new(builder)
    };
    if arguments.is_watching() {
        return watch::run(&mut *builder, input, arguments.poll, printer);
    }
    match builder.build() {
        Ok(outcome) => {
            outcome.print(printer, started);
            Ok(outcome.tally.status())
        }
        Err(failure) => printer.fail(&failure),
    }
}

const NO_SOURCE: &str =
    "there is no `src` folder here; say what to build, as in `squigglec build lib -o dist`";

/// Past `ulimit -f`, a write then fails as on a full disk, and does not kill the process.
fn fail_writes_past_the_size_limit() {
    // SAFETY: ignoring a signal installs no handler.
    #[cfg(unix)]
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN)
    };
}
