//! The forms that have no subcommand: `-i`, `-v`, `IN.sqg OUT.js`, and a script's `#!` line.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use clap::Args;

use super::BuildArguments;
use crate::files;

/// Puts in the subcommand that the words stand for.
pub fn spell_out(mut words: Vec<OsString>) -> Vec<OsString> {
    if words.get(1).is_some_and(|first| first == "-i" || first == "--interactive") {
        words[1] = "repl".into();
    } else if words.get(1).is_some_and(|first| first == "-v") {
        words[1] = "--version".into();
    } else if let [input, ref others @ ..] = path_positions(&words)[..] {
        let input = Path::new(&words[input]);
        if is_own_script(input) {
            words.insert(1, "run".into());
        } else if input == "-" || files::is_squiggle(input) {
            if let Some(&output) = others.first() {
                words.insert(output, "--output".into());
            }
            words.insert(1, "build".into());
        }
    }
    words
}

/// Which words are neither flags of `build` nor the values of those.
fn path_positions(words: &[OsString]) -> Vec<usize> {
    let is_flag = |word: &OsString| word != "-" && word.as_encoded_bytes().starts_with(b"-");
    let takes_value = |word: &OsString| {
        let build = BuildArguments::augment_args(clap::Command::new("build"));
        build.get_arguments().filter(|flag| flag.get_action().takes_values()).any(|flag| {
            flag.get_long().is_some_and(|long| *word == *format!("--{long}"))
                || flag.get_short().is_some_and(|short| *word == *format!("-{short}"))
        })
    };
    let is_value = |index: usize| is_flag(&words[index - 1]) && takes_value(&words[index - 1]);
    (1..words.len()).filter(|&index| !is_flag(&words[index]) && !is_value(index)).collect()
}

/// Under `#!/usr/bin/env squigglec`, `./tool.sqg notes.txt` reaches us looking like `IN.sqg OUT.js`,
/// and must not overwrite the notes.
fn is_own_script(path: &Path) -> bool {
    let could_be_subcommand = path.components().count() == 1 && path.extension().is_none();
    let mut start = Vec::new();
    if !could_be_subcommand && path.is_file() {
        let _ = File::open(path).and_then(|file| file.take(256).read_to_end(&mut start));
    }
    let line = start.split(|byte| *byte == b'\n').next().unwrap_or_default();
    let mut words = line.split(u8::is_ascii_whitespace);
    let command =
        words.rfind(|word| !word.is_empty() && !word.starts_with(b"-")).unwrap_or_default();
    line.starts_with(b"#!") && (command.ends_with(b"squigglec") || command.ends_with(b"squiggle"))
}
