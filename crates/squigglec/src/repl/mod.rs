//! `squigglec repl`.

mod evaluator;
mod input;

use std::path::Path;
use std::{mem, process};

use evaluator::{Evaluator, Outcome};
use input::{Input, Line};
use squiggle::repl::{self, Session};
use squiggle::{Compilation, Diagnostic, Options};
use squiggle_resolve::{Layout, Packages, Place};

use crate::cli::CodeArguments;
use crate::failure::{self, Failure, Status};
use crate::files::{self, paths};
use crate::report::Printer;

const NAME: &str = "<repl>";
const HELP: &str = "\
Type an expression to see its value, or `let`, `def` or `import` to make bindings.
An unfinished entry goes on over more lines.

  :js [CODE]    Show the JavaScript for CODE, or for the last entry
  :type EXPR    Show the inferred type of EXPR, without running it
  :help         Show this
  :quit         Leave, as Ctrl-D does

Ctrl-C drops the entry that you are typing, or stops the one that is running.
";

pub fn run(code: CodeArguments) -> Result<Status, Failure> {
    let mut input = Input::new();
    let is_interactive = input.is_interactive();
    let mut repl = Repl {
        code,
        is_interactive,
        printer: Printer::human(),
        session: Session::default(),
        evaluator: Evaluator::start(code, is_interactive)?,
        last_entry: String::new(),
    };
    if is_interactive {
        show(&format!("Squiggle {}. Type :help for help.\n", env!("CARGO_PKG_VERSION")))?;
    }
    while let Some(entry) = repl.read_entry(&mut input)? {
        input.remember(&entry);
        let outcome = match split_command(&entry) {
            (":quit" | ":q", _) => break,
            (command, source) => failure::guard(NAME, || repl.obey(command, source)).flatten(),
        };
        outcome.unwrap_or_else(|failure| repl.printer.print_failure(&failure));
    }
    repl.evaluator.stop();
    Ok(Status::Success)
}

struct Repl {
    code: CodeArguments,
    is_interactive: bool,
    printer: Printer,
    session: Session,
    evaluator: Evaluator,
    last_entry: String,
}

impl Repl {
    /// `None` at the end of the input.
    fn read_entry(&self, input: &mut Input) -> Result<Option<String>, Failure> {
        let mut entry = String::new();
        loop {
            match input.read(if entry.is_empty() { "> " } else { ". " })? {
                Line::Text(bytes) => match squiggle::decode(&bytes) {
                    // No line of Squiggle starts like this, so it is a way out from anywhere.
                    Ok(line) if line.trim() == ":quit" => return Ok(None),
                    Ok(line) => entry += &line,
                    Err(error) => {
                        self.report(&error.text, &[error.diagnostic]);
                        entry.clear();
                    }
                },
                Line::Interrupted if mem::take(&mut entry).is_empty() => {
                    self.printer.say("(To leave, press Ctrl-D or type :quit)");
                }
                Line::Interrupted => {}
                // An entry that was cut off still gets its error.
                Line::End => return Ok(Some(entry).filter(|entry| !entry.is_empty())),
            }
            if entry.trim().is_empty() {
                entry.clear();
            } else if repl::is_unfinished(split_command(&entry).1) {
                entry.push('\n');
            } else {
                return Ok(Some(entry));
            }
        }
    }

    fn obey(&mut self, command: &str, source: &str) -> Result<(), Failure> {
        match command {
            "" => self.evaluate(source),
            ":js" => {
                self.show_javascript(if source.is_empty() { &self.last_entry } else { source })
            }
            ":type" | ":t" => self.show_type(source),
            ":help" | ":h" | ":?" => show(HELP),
            _ => Err(Failure::usage(format!("there is no command {command}; :help lists them"))),
        }
    }

    fn evaluate(&mut self, source: &str) -> Result<(), Failure> {
        self.last_entry = source.to_owned();
        let (compilation, names) =
            self.with_options(|options| self.session.compile(source, &options));
        self.report(source, &compilation.diagnostics);
        let Some(output) = compilation.output else { return Ok(()) };
        let awaited: Vec<_> = self.session.awaited(&names).collect();
        match self.evaluator.evaluate(&output.code, &awaited) {
            Outcome::Done => self.session.accept(source, names),
            Outcome::Failed => {}
            Outcome::Exited(code) => process::exit(code),
            Outcome::Lost => {
                self.printer.say("Node stopped, and was started again. The bindings are gone.");
                self.session = Session::default();
                self.evaluator = Evaluator::start(self.code, self.is_interactive)?;
            }
        }
        Ok(())
    }

    fn show_javascript(&self, source: &str) -> Result<(), Failure> {
        if source.is_empty() {
            return Err(Failure::usage("`:js` needs some code, as in `:js fn(x) x + 1`"));
        }
        let Compilation { output, diagnostics, .. } = self.with_options(|mut options| {
            options.runtime_path = Some("squigglec/runtime");
            repl::compile_alone(source, &options)
        });
        let errors: Vec<_> = diagnostics.into_iter().filter(Diagnostic::is_error).collect();
        self.report(source, &errors);
        output.map_or(Ok(()), |output| show(&output.code))
    }

    fn show_type(&self, source: &str) -> Result<(), Failure> {
        match self.session.type_of(source) {
            Ok(Some(found)) => show(&format!("{found}\n")),
            Ok(None) => Err(Failure::usage("`:type` needs an expression, as in `:type [1, 2]`")),
            Err(errors) => {
                self.report(source, &errors);
                Ok(())
            }
        }
    }

    fn with_options<T>(&self, work: impl FnOnce(Options) -> T) -> T {
        let (folder, packages) = (&paths::real(Path::new(".")), &Packages::default());
        let layout = Layout::InPlace;
        let place = Place { source_folder: folder, output_folder: folder, layout, packages };
        let resolver = |written: &str| place.resolve(written).target;
        let mut options = self.code.options();
        options.resolver = Some(&resolver);
        options.extension = None;
        work(options)
    }

    fn report(&self, source: &str, diagnostics: &[Diagnostic]) {
        self.printer.print([&self.printer.diagnostics(NAME, source, diagnostics)]);
    }
}

/// The command, which is empty for plain code, and the code.
fn split_command(entry: &str) -> (&str, &str) {
    match entry.trim_start() {
        line if line.starts_with(':') => {
            let (command, code) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
            (command, code.trim_start())
        }
        _ => ("", entry),
    }
}

fn show(text: &str) -> Result<(), Failure> {
    files::write_standard_output(text.as_bytes())
}
