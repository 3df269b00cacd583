//! `squigglec check`.

use std::path::{Path, PathBuf};
use std::time::Instant;

use squiggle::Format;
use squiggle_resolve::Packages;

use crate::cli::CheckArguments;
use crate::failure::Status;
use crate::files::walk;
use crate::in_place::Reader;
use crate::report::{Printer, Tally, count};

pub fn run(arguments: &CheckArguments) -> Status {
    let started = Instant::now();
    let default = [PathBuf::from(if Path::new("src").is_dir() { "src" } else { "." })];
    let named = if arguments.paths.is_empty() { &default[..] } else { &arguments.paths };
    let (sources, failures) = walk::find_sources(named);
    let printer = Printer::new(arguments.messages);
    let format = arguments.format.map(Format::from);
    let reader = Reader { printer, format, code: None, packages: Packages::default() };

    let mut modules = reader.read_all(&sources);
    // Modules that were not asked for are read only for their exports.
    modules.extend(reader.read_imported(&modules, &modules));
    let mut reports: Vec<_> = failures.iter().map(|failure| printer.failure("", failure)).collect();
    reports.extend(reader.reports(&modules, sources.len()));

    printer.print(&reports);
    let tally = Tally::of(&reports);
    printer.summarize(&format!("Checked {}", count(sources.len(), "file")), started, tally);
    tally.status()
}
