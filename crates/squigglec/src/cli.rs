//! The command line.

mod short_forms;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum, ValueHint};
use squiggle::{Format, Options};

use crate::failure::{Failure, Status};
use crate::files;

#[derive(Parser)]
#[command(name = "squigglec", bin_name = "squigglec", version, about, after_help = EXAMPLES)]
// The last of a repeated flag wins, so that `npm run build -- -o other` can override a script.
#[command(args_override_self = true)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  squigglec build src -o dist     Compile a folder
  squigglec build --watch         The same, again at each change
  squigglec run main.sqg          Run a program
  squigglec IN.sqg OUT.js         Short for `build IN.sqg -o OUT.js`";

#[derive(Subcommand)]
pub enum Command {
    /// Compile a folder or a file to JavaScript
    Build(BuildArguments),
    /// Report errors and warnings, and write nothing
    Check(CheckArguments),
    /// Run a program under Node, and write nothing
    Run(RunArguments),
    /// Try Squiggle a line at a time (also -i)
    Repl(CodeArguments),
    /// Format files in place, in the one style
    Fmt(FormatArguments),
    /// Serve an editor, over standard input and output
    Lsp {
        /// Changes nothing. Some editors always pass it
        #[arg(long)]
        stdio: bool,
    },
    /// Print a script that completes this command in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct BuildArguments {
    /// A folder, a file, or `-` for standard input [default: src]
    pub input: Option<PathBuf>,
    /// Where to write [default: `dist` for a folder, standard output for a file]
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Build again at each change
    #[arg(short, long)]
    pub watch: bool,
    /// Watch by looking four times a second, where the file system sends no events
    #[arg(long)]
    pub poll: bool,
    /// The module system [default: as the nearest package.json above the output says, else esm]
    #[arg(long)]
    pub format: Option<ModuleSystem>,
    /// Where source maps go [default: file, or inline on standard output]
    #[arg(long, value_name = "PLACE")]
    pub source_map: Option<SourceMap>,
    /// Write TypeScript declarations beside each output
    #[arg(long)]
    pub declarations: bool,
    #[command(flatten)]
    pub code: CodeArguments,
    #[command(flatten)]
    pub messages: MessageArguments,
}

impl BuildArguments {
    pub fn is_watching(&self) -> bool {
        self.watch || self.poll
    }
}

#[derive(Args)]
pub struct CheckArguments {
    /// Folders, files, or `-` for standard input [default: src, or this folder if there is none]
    #[arg(value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    /// The module system [default: as the nearest package.json says, else esm]
    #[arg(long)]
    pub format: Option<ModuleSystem>,
    #[command(flatten)]
    pub messages: MessageArguments,
}

#[derive(Args)]
pub struct FormatArguments {
    /// Folders, files, or `-` for standard input and output
    #[arg(value_hint = ValueHint::AnyPath, default_value = ".")]
    pub paths: Vec<PathBuf>,
    /// Write nothing, and fail if a file is not formatted
    #[arg(long)]
    pub check: bool,
}

#[derive(Args)]
#[command(override_usage = "squigglec run [OPTIONS] <FILE> [ARGUMENTS]...")]
pub struct RunArguments {
    /// The program, then its own arguments
    #[arg(required = true, trailing_var_arg = true, num_args = 1.., value_name = "FILE")]
    #[arg(value_hint = ValueHint::FilePath)]
    pub words: Vec<OsString>,
    #[command(flatten)]
    pub code: CodeArguments,
}

/// How the loader that `run` and `repl` give to Node calls us back. It is no subcommand, so that it
/// stays out of help and completions.
pub const LOAD_COMMAND: &str = "--load-for-node";

#[derive(Parser)]
pub struct LoadArguments {
    pub file: PathBuf,
    /// The file is the program itself.
    #[arg(long)]
    pub entry: bool,
    /// Compile only the file, to CommonJS.
    #[arg(long)]
    pub commonjs: bool,
    #[command(flatten)]
    pub code: CodeArguments,
}

#[derive(Args, Clone, Copy, Default)]
pub struct CodeArguments {
    /// Freeze functions, as arrays and objects are
    #[arg(long)]
    pub freeze_functions: bool,
    /// Turn the optional optimisations off
    #[arg(long)]
    pub no_optimize: bool,
}

impl CodeArguments {
    pub fn options<'a>(self) -> Options<'a> {
        let mut options = Options::default();
        options.freeze_functions = self.freeze_functions;
        options.optimize = !self.no_optimize;
        options
    }
}

#[derive(Args, Clone, Copy, Default)]
pub struct MessageArguments {
    /// Treat warnings as errors
    #[arg(long)]
    pub deny_warnings: bool,
    /// How to report errors and warnings
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    #[default]
    Human,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ModuleSystem {
    Esm,
    Cjs,
}

impl From<ModuleSystem> for Format {
    fn from(system: ModuleSystem) -> Self {
        match system {
            ModuleSystem::Esm => Self::EsModule,
            ModuleSystem::Cjs => Self::CommonJs,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum SourceMap {
    File,
    Inline,
    None,
}

pub enum Request {
    Command(Command),
    Load(LoadArguments),
}

pub fn parse() -> Request {
    let words: Vec<_> = std::env::args_os().collect();
    match words.get(1) {
        Some(first) if first == LOAD_COMMAND => Request::Load(Parser::parse_from(&words[1..])),
        _ => Request::Command(Cli::parse_from(short_forms::spell_out(words)).command),
    }
}

pub fn print_completions(shell: clap_complete::Shell) -> Result<Status, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "squigglec", &mut script);
    files::write_standard_output(&script)?;
    Ok(Status::Success)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_definition_is_consistent() {
        Cli::command().debug_assert();
    }
}
