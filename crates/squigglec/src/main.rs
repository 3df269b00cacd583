//! The `squigglec` command: projects on disk, watching, running and the REPL.

mod build;
mod check;
mod cli;
mod failure;
mod files;
mod fmt;
mod parallel;
mod report;
mod unit;
mod watch;

use std::process::ExitCode;

use cli::Command;
use failure::{Failure, Status};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    failure::explain_panics();
    let command = cli::parse();
    let outcome = failure::guard("", || dispatch(command)).flatten();
    let status = outcome.unwrap_or_else(|failure| {
        report::Printer::human().print_failure(&failure);
        Status::Failure
    });
    ExitCode::from(status as u8)
}

fn dispatch(command: Command) -> Result<Status, Failure> {
    match command {
        Command::Build(arguments) => build::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Fmt(arguments) => fmt::run(&arguments),
        Command::Completions { shell } => cli::print_completions(shell),
    }
}
