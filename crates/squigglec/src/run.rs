//! `squigglec run`.
//!
//! We become Node, so arguments, streams, signals and the exit code need no passing on. Node's
//! loader then calls this binary back for the code, and no file is ever written.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde::Serialize;
use squiggle::Format;
use squiggle_resolve::Packages;

use crate::cli::{LoadArguments, RunArguments};
use crate::failure::{Failure, Status};
use crate::files::{self, paths};
use crate::in_place::{Module, Reader};
use crate::node;
use crate::report::{Printer, Tally};

pub fn run(arguments: &RunArguments) -> Result<Status, Failure> {
    let (file, rest) = arguments.words.split_first().expect("clap requires the file");
    let file = Path::new(file);
    let metadata = fs::metadata(file).map_err(|error| Failure::io("read", file, &error))?;
    if !metadata.is_file() {
        return Err(Failure::usage(format!(
            "{} is not a file; name the program to run",
            file.display()
        )));
    }
    let program = paths::real(file);
    // A built program keeps its `#!` line, and so comes here too.
    let is_javascript =
        ["js", "mjs", "cjs"].iter().any(|it| program.extension() == Some(it.as_ref()));
    let mut command = node::command((!is_javascript).then_some(&program), arguments.code)?;
    Err(node::cannot_start(&become_process(command.arg(&program).args(rest))))
}

#[cfg(unix)]
fn become_process(command: &mut Command) -> io::Error {
    std::os::unix::process::CommandExt::exec(command)
}

#[cfg(not(unix))]
fn become_process(command: &mut Command) -> io::Error {
    // The console gives Ctrl-C to both of us, and it is for the program to decide.
    let _ = ctrlc::set_handler(|| {});
    match command.status() {
        Ok(status) => std::process::exit(status.code().unwrap_or(1)),
        Err(error) => error,
    }
}

#[derive(Serialize)]
struct Compiled<'a> {
    code: &'a str,
    imports: Vec<PathBuf>,
}

/// Answers Node's loader: prints a file and all the Squiggle that it reaches, compiled, as JSON.
pub fn load(arguments: &LoadArguments) -> Result<Status, Failure> {
    let printer = Printer::human();
    let format = Some(if arguments.commonjs { Format::CommonJs } else { Format::EsModule });
    let reader =
        Reader { printer, format, code: Some(arguments.code), packages: Packages::default() };
    let mut modules = reader.read_all(&[paths::from_here(&arguments.file)]);
    let mut followed = 0;
    while followed < modules.len() && !arguments.commonjs {
        let imported = reader.read_imported(&modules[followed..], &modules);
        followed = modules.len();
        modules.extend(imported);
    }

    let reports = reader.reports(&modules, modules.len());
    let status = Tally::of(&reports).status();
    // Standard error belongs to the program, so warnings are only for a person who is watching.
    if status != Status::Success || (arguments.entry && io::stderr().is_terminal()) {
        printer.print(&reports);
    }
    if status == Status::Success {
        let mut answer: BTreeMap<_, _> =
            modules.iter().map(|it| (&it.real_path, compiled(it))).collect();
        // Under `--preserve-symlinks`, Node asks by a path that is not the real one.
        answer.entry(&arguments.file).or_insert_with(|| compiled(&modules[0]));
        let json =
            serde_json::to_vec(&answer).map_err(|error| Failure::usage(error.to_string()))?;
        files::write_standard_output(&json)?;
    }
    Ok(status)
}

fn compiled(module: &Module) -> Compiled<'_> {
    let written = module.text.as_deref().map(squiggle::repl::imported_paths).unwrap_or_default();
    let imports = written.iter().filter_map(|path| module.links.module_at(path)).map(paths::real);
    Compiled { code: module.code.as_deref().unwrap_or_default(), imports: imports.collect() }
}
