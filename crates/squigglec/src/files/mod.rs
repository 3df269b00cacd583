//! Finding, reading and writing files.

pub mod paths;
pub mod walk;
pub mod write;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

pub use squiggle_resolve::paths::is_squiggle;
use xxhash_rust::xxh3::{Xxh3Default, xxh3_64};

use crate::failure::Failure;

/// How messages name standard input.
pub const STANDARD_INPUT: &str = "<stdin>";

/// Reads a source file, or standard input for `-`. It stops just past the largest size that the
/// compiler takes, which is enough for the compiler to refuse it.
pub fn read_source(path: &Path) -> Result<Vec<u8>, Failure> {
    let limit = squiggle::MAX_SIZE as u64 + 1;
    let mut bytes = Vec::new();
    let outcome = if path == "-" {
        io::stdin().take(limit).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| {
            // With one byte to spare, the end of the file is found without growing the buffer.
            bytes.reserve_exact(file.metadata()?.len().min(limit) as usize + 1);
            file.take(limit).read_to_end(&mut bytes)
        })
    };
    outcome.map(|_| bytes).map_err(|error| Failure::io("read", source_name(path), &error))
}

pub fn source_name(path: &Path) -> String {
    if path == "-" { STANDARD_INPUT.to_owned() } else { paths::shown(path) }
}

/// A reader that has seen enough, such as `head`, is not a failure.
pub fn write_standard_output(bytes: &[u8]) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    match output.write_all(bytes).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::io("write", "standard output", &error))
        }
        _ => Ok(()),
    }
}

/// The record of outputs stores these, so the function cannot change within its version.
pub fn hash(bytes: &[u8]) -> u64 {
    xxh3_64(bytes)
}

/// The same as [`hash`] of the file's bytes, without holding them.
pub fn hash_file(path: &Path) -> io::Result<u64> {
    let mut file = File::open(path)?;
    let mut hasher = Xxh3Default::new();
    let mut buffer = [0; 64 << 10];
    loop {
        match file.read(&mut buffer)? {
            0 => return Ok(hasher.digest()),
            count => hasher.update(&buffer[..count]),
        }
    }
}

/// The plain files into which standard output and standard error are redirected.
pub struct Logs(Vec<same_file::Handle>);

impl Logs {
    pub fn find() -> Self {
        let streams = [same_file::Handle::stdout(), same_file::Handle::stderr()];
        let is_file = |it: &same_file::Handle| it.as_file().metadata().is_ok_and(|it| it.is_file());
        Self(streams.into_iter().flatten().filter(is_file).collect())
    }

    pub fn include(&self, path: &Path) -> bool {
        !self.0.is_empty()
            && same_file::Handle::from_path(path).is_ok_and(|it| self.0.contains(&it))
    }
}
