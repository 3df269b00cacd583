//! Starts Node so that it can load `.sqg` files.

use std::path::Path;
use std::process::Command;
use std::{env, io};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::json;

use crate::cli::{CodeArguments, LOAD_COMMAND};
use crate::failure::Failure;

/// `entry` is the real path of a program that is Squiggle whatever its name.
pub fn command(entry: Option<&Path>, code: CodeArguments) -> Result<Command, Failure> {
    let own_path = env::current_exe().map_err(|error| Failure::io("find", "squigglec", &error))?;
    let mut compiler = vec![text_of(&own_path)?, LOAD_COMMAND];
    compiler.extend(code.freeze_functions.then_some("--freeze-functions"));
    compiler.extend(code.no_optimize.then_some("--no-optimize"));
    let settings = json!({ "compiler": compiler, "entry": entry.map(text_of).transpose()? });
    let loader = json!(module_url(squiggle_runtime::host::LOADER));
    let preload = format!("import {{ install }} from {loader}; install({settings});");

    let mut command = Command::new("node");
    command.args(["--enable-source-maps", "--import", &module_url(&preload)]);
    Ok(command)
}

/// A URL that holds the module itself, so that no file has to be written.
pub fn module_url(code: &str) -> String {
    format!("data:text/javascript;base64,{}", STANDARD.encode(code))
}

pub fn cannot_start(error: &io::Error) -> Failure {
    if error.kind() != io::ErrorKind::NotFound {
        return Failure::io("start", "Node.js (`node`)", error);
    }
    Failure::usage(
        "Node.js is needed to run Squiggle, but `node` was not found on the PATH. \
         Install Node.js 20.19 or later",
    )
}

fn text_of(path: &Path) -> Result<&str, Failure> {
    let refuse = || format!("Node cannot open {}, as the name is not UTF-8", path.display());
    path.to_str().ok_or_else(|| Failure::usage(refuse()))
}
