//! The list of the files that squigglec wrote into an output folder.
//!
//! After a line with the version, each line holds a hash of a file's bytes, the source folder and
//! the file, both as URLs from the output folder. A line is appended before its file is written, so
//! the list is right even after a killed build. Nothing in it is trusted: lines that make no sense
//! are dropped, and a file is only ever removed if it still has the bytes that are listed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use crate::files::write::Draft;
use crate::files::{paths, walk};

pub const NAME: &str = ".squigglec-outputs";
const HEADER: &str = "squigglec outputs 1\n";

pub struct Record {
    path: PathBuf,
    source_url: String,
    /// A killed build can leave a file with two hashes.
    own: BTreeMap<PathBuf, Vec<u64>>,
    /// The lines of other source folders that are built into the same place, by file.
    foreign: BTreeSet<(PathBuf, String)>,
    /// What the file holds, if it is fit to append to.
    stored: Option<String>,
    journal: Option<File>,
}

impl Record {
    /// Both are real paths.
    pub fn load(output: &Path, source: &Path) -> Self {
        let path = output.join(NAME);
        let is_plain = fs::symlink_metadata(&path).is_ok_and(|metadata| metadata.is_file());
        let stored = is_plain.then(|| fs::read_to_string(&path).ok()).flatten();
        let stored = stored.filter(|text| text.starts_with(HEADER));
        let source_url = paths::to_url(&paths::relative(output, source));

        let mut own = BTreeMap::<_, Vec<_>>::new();
        let mut foreign = BTreeSet::new();
        for line in stored.iter().flat_map(|text| text.lines().skip(1)) {
            let Some((hash, from, file)) = parse(line) else { continue };
            // The outputs of a source folder that was renamed or removed fall to us.
            if from == source_url || !output.join(paths::from_url(from)).exists() {
                own.entry(file).or_default().push(hash);
            } else {
                foreign.insert((file, format!("{line}\n")));
            }
        }
        let stored = stored.filter(|text| text.ends_with('\n'));
        Self { path, source_url, own, foreign, stored, journal: None }
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.own.keys().map(PathBuf::as_path)
    }

    /// Notes files that are about to be written.
    pub fn claim<'a>(&mut self, files: impl Iterator<Item = (&'a Path, u64)>) -> io::Result<()> {
        let is_listed = |(file, hash): &(&Path, u64)| {
            self.own.get(*file).is_some_and(|hashes| hashes.contains(hash))
        };
        let new: Vec<_> = files.filter(|file| !is_listed(file)).collect();
        if new.is_empty() {
            return Ok(());
        }
        if self.journal.is_none() {
            if self.stored.is_none() {
                self.store()?;
            }
            self.journal = Some(File::options().append(true).open(&self.path)?);
        }
        let lines: String = new.iter().map(|(file, hash)| self.line(file, *hash)).collect();
        self.stored = None;
        self.journal.iter_mut().try_for_each(|journal| journal.write_all(lines.as_bytes()))
    }

    /// Notes that a file has these bytes now. Claims that never come to this are dropped on saving.
    pub fn settle(&mut self, file: &Path, hash: u64) {
        self.own.insert(file.to_owned(), vec![hash]);
    }

    /// Takes a file off the list, and gives the hashes with which it may be removed.
    pub fn release(&mut self, file: &Path) -> Vec<u64> {
        let hashes = self.own.remove(file).unwrap_or_default();
        let mut later = self.foreign.range((file.to_owned(), String::new())..);
        if later.next().is_some_and(|(shared, _)| shared == file) { Vec::new() } else { hashes }
    }

    /// Rewrites the list in order, with one line for each file.
    pub fn save(&mut self) -> io::Result<()> {
        let is_unused = self.own.is_empty() && self.stored.is_none() && self.journal.is_none();
        if is_unused { Ok(()) } else { self.store() }
    }

    fn store(&mut self) -> io::Result<()> {
        let own = self.own.iter();
        let own = own.flat_map(|(file, hashes)| hashes.iter().map(|hash| self.line(file, *hash)));
        let mut lines: Vec<_> =
            own.chain(self.foreign.iter().map(|(_, line)| line.clone())).collect();
        lines.sort_unstable_by(|a, b| a[HASH_LENGTH..].cmp(&b[HASH_LENGTH..]));
        let text = HEADER.to_owned() + &lines.concat();
        if self.stored.as_ref() != Some(&text) {
            self.journal = None;
            Draft::of_bytes(text.as_bytes()).stage(&self.path)?.commit()?;
            self.stored = Some(text);
        }
        Ok(())
    }

    fn line(&self, file: &Path, hash: u64) -> String {
        format!("{hash:0HASH_LENGTH$x} {} {}\n", self.source_url, paths::to_url(file))
    }
}

const HASH_LENGTH: usize = 16;

fn parse(line: &str) -> Option<(u64, &str, PathBuf)> {
    let (hash, rest) = line.split_at_checked(HASH_LENGTH)?;
    let (source_url, file) = rest.strip_prefix(' ')?.split_once(' ')?;
    let file = paths::from_url(file);
    let could_be_ours = |part| matches!(part, Component::Normal(name) if !walk::is_ignored(name));
    let stays_inside = file.file_name().is_some() && file.components().all(could_be_ours);
    stays_inside.then_some((u64::from_str_radix(hash, 16).ok()?, source_url, file))
}
