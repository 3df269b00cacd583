//! `squigglec lsp`.

use crate::failure::{Failure, Status};

pub fn run() -> Result<Status, Failure> {
    match squiggle_lsp::serve() {
        Ok(true) => Ok(Status::Success),
        // The protocol asks for exit code 1 if the editor leaves without a shutdown.
        Ok(false) => Ok(Status::SourceErrors),
        Err(error) => Err(Failure::io("talk to", "the editor", &error)),
    }
}
