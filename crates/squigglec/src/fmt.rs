//! `squigglec fmt`.

use std::path::Path;
use std::time::Instant;

use crate::cli::FormatArguments;
use crate::failure::{Failure, Status, guard};
use crate::files::{self, walk, write};
use crate::parallel;
use crate::report::{Printer, Report, Tally, count};

enum Outcome {
    Unchanged,
    /// Under `--check`, it would be.
    Changed,
    Refused(Report),
}

pub fn run(arguments: &FormatArguments) -> Result<Status, Failure> {
    let started = Instant::now();
    let printer = Printer::human();
    let (sources, failures) = walk::find_sources(&arguments.paths);
    let outcomes = parallel::map(&sources, |source| {
        let name = files::source_name(source);
        let outcome = guard(&name, || format_file(source, &name, arguments.check, printer));
        outcome
            .flatten()
            .unwrap_or_else(|failure| Outcome::Refused(printer.failure(&name, &failure)))
    });

    let mut reports: Vec<_> = failures.iter().map(|failure| printer.failure("", failure)).collect();
    let mut changed = 0;
    for (source, outcome) in sources.iter().zip(outcomes) {
        match outcome {
            Outcome::Unchanged => {}
            Outcome::Refused(report) => reports.push(report),
            Outcome::Changed => {
                changed += 1;
                if arguments.check {
                    printer.say(&format!("{} is not formatted", files::source_name(source)));
                }
            }
        }
    }
    printer.print(&reports);
    let tally = Tally::of(&reports);
    // Editors pipe a file through, and some of them take anything on standard error for a fault.
    if arguments.check || sources != [Path::new("-")] {
        let verb = if arguments.check { "Would change" } else { "Changed" };
        printer.summarize(
            &format!("{verb} {changed} of {}", count(sources.len(), "file")),
            started,
            tally,
        );
    }
    Ok(match tally.status() {
        Status::Success if arguments.check && changed > 0 => Status::SourceErrors,
        status => status,
    })
}

fn format_file(path: &Path, name: &str, check: bool, printer: Printer) -> Result<Outcome, Failure> {
    let before = files::read_source(path)?;
    let text = match squiggle::decode(&before) {
        Ok(text) => text,
        Err(error) => {
            return Ok(Outcome::Refused(printer.diagnostics(
                name,
                &error.text,
                &[error.diagnostic],
            )));
        }
    };
    let after = match squiggle_fmt::format(&text) {
        Ok(formatted) => encode_like(&before, formatted),
        Err(errors) => return Ok(Outcome::Refused(printer.diagnostics(name, &text, &errors))),
    };
    let is_changed = after != before;
    if !check && path == "-" {
        files::write_standard_output(&after)?;
    } else if !check && is_changed {
        write::replace(path, &after).map_err(|error| Failure::io("write", name, &error))?;
    }
    Ok(if is_changed { Outcome::Changed } else { Outcome::Unchanged })
}

/// Gives the text the encoding and byte-order mark of the original.
fn encode_like(original: &[u8], text: String) -> Vec<u8> {
    let units = "\u{feff}".encode_utf16().chain(text.encode_utf16());
    match original {
        [0xff, 0xfe, ..] => units.flat_map(u16::to_le_bytes).collect(),
        [0xfe, 0xff, ..] => units.flat_map(u16::to_be_bytes).collect(),
        [0xef, 0xbb, 0xbf, ..] => format!("\u{feff}{text}").into_bytes(),
        _ => text.into_bytes(),
    }
}
