//! Lets the npm command become the real one. As a child of Node it would get Ctrl-C twice, from
//! the terminal and from the parent passing it on, and would outlive a parent that is killed.

use std::io;
use std::os::fd::AsFd;
use std::os::unix::process::CommandExt;
use std::process::Command;

use napi_derive::napi;

/// Replaces this process. Returns only by throwing.
#[napi]
pub fn exec(program: String, arguments: Vec<String>) -> napi::Result<()> {
    // Node marks the standard streams to close on exec. Passing copies clears the mark.
    let error = Command::new(program)
        .args(arguments)
        .stdin(io::stdin().as_fd().try_clone_to_owned()?)
        .stdout(io::stdout().as_fd().try_clone_to_owned()?)
        .stderr(io::stderr().as_fd().try_clone_to_owned()?)
        .exec();
    Err(error.into())
}
