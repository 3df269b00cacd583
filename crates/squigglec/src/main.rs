//! The `squigglec` command: projects on disk, watching, running and the REPL.

mod build;
mod check;
mod cli;
mod failure;
mod files;
mod fmt;
mod in_place;
mod lsp;
mod node;
mod parallel;
mod repl;
mod report;
mod run;
mod unit;
mod watch;

use std::process::ExitCode;

use cli::{Command, Request};
use failure::{Failure, Status};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    failure::explain_panics();
    let outcome = failure::guard("", || match cli::parse() {
        Request::Command(command) => dispatch(command),
        Request::Load(arguments) => run::load(&arguments),
    });
    let outcome = outcome.flatten();
    let status = outcome.unwrap_or_else(|failure| {
        report::Printer::human().print_failure(&failure);
        Status::Failure
    });
    ExitCode::from(status as u8)
}

fn dispatch(command: Command) -> Result<Status, Failure> {
    match command {
        Command::Build(arguments) => build::run(&arguments),
        Command::Check(arguments) => Ok(check::run(&arguments)),
        Command::Run(arguments) => run::run(&arguments),
        Command::Repl(code) => repl::run(code),
        Command::Fmt(arguments) => fmt::run(&arguments),
        Command::Lsp { .. } => lsp::run(),
        Command::Completions { shell } => cli::print_completions(shell),
    }
}
