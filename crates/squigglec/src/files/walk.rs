//! Lists the files of a folder.

use std::ffi::OsStr;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::{is_squiggle, paths};
use crate::failure::{Failure, reason};

/// All but `links` are relative to the root, and in order.
#[derive(Default)]
pub struct Tree {
    pub files: Vec<PathBuf>,
    /// With the root, which is the empty path.
    pub folders: Vec<PathBuf>,
    /// The real paths to which links lead.
    pub links: Vec<PathBuf>,
    /// Folders and sources that are there but cannot be read.
    pub unreadable: Vec<(PathBuf, Failure)>,
    /// Links that were left out, each with a sentence that says why.
    pub skipped: Vec<(PathBuf, String)>,
}

pub fn is_ignored(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || name == "node_modules"
}

/// Follows links, and leaves out dotfiles, `node_modules` and the folder at the real path
/// `excluded`.
pub fn walk(root: &Path, excluded: Option<&Path>) -> Result<Tree, Failure> {
    let mut walker = Walker { root, excluded, tree: Tree::default(), open: Vec::new() };
    match walker.enter(Path::new(""), paths::real(root)) {
        Ok(()) => Ok(walker.tree),
        Err(error) => Err(Failure::io("read", root, &error)),
    }
}

/// The sources that `check` and `fmt` are asked for: each file that is named, and the `.sqg` files
/// in each folder, once each. What cannot be read comes second.
pub fn find_sources(named: &[PathBuf]) -> (Vec<PathBuf>, Vec<Failure>) {
    let mut sources = Vec::new();
    let mut failures = Vec::new();
    for path in named {
        if !path.is_dir() {
            // Much JSON is valid Squiggle, and `squigglec fmt *` must not rewrite it. A script
            // may have no extension.
            if path.extension().is_none() || is_squiggle(path) {
                sources.push(path.clone());
            } else {
                let name = path.display();
                failures.push(Failure::usage(format!(
                    "{name} is not a Squiggle file: those end in `.sqg`"
                )));
            }
            continue;
        }
        match walk(path, None) {
            Ok(tree) => {
                let found = tree.files.iter().filter(|file| is_squiggle(file));
                sources.extend(found.map(|file| path.join(file)));
                failures.extend(tree.unreadable.into_iter().map(|(_, failure)| failure));
            }
            Err(failure) => failures.push(failure),
        }
    }
    if named.len() > 1 {
        let mut seen = rustc_hash::FxHashSet::default();
        sources.retain(|source| seen.insert(paths::real(source)));
    }
    (sources, failures)
}

struct Walker<'a> {
    root: &'a Path,
    excluded: Option<&'a Path>,
    tree: Tree,
    /// The real paths of the folders that the walk is inside.
    open: Vec<PathBuf>,
}

impl Walker<'_> {
    fn enter(&mut self, folder: &Path, real: PathBuf) -> io::Result<()> {
        let mut entries = Vec::new();
        for entry in fs::read_dir(&real)? {
            let entry = entry?;
            if !is_ignored(&entry.file_name()) {
                entries.push((entry.file_name(), entry.file_type()?));
            }
        }
        entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        self.tree.folders.push(folder.to_owned());
        self.open.push(real.clone());
        for (name, kind) in entries {
            let path = folder.join(&name);
            if kind.is_symlink() {
                self.follow(path, &real.join(&name));
            } else if kind.is_dir() {
                self.descend(path, real.join(&name));
            } else if kind.is_file() {
                self.tree.files.push(path);
            }
        }
        self.open.pop();
        Ok(())
    }

    fn descend(&mut self, folder: PathBuf, real: PathBuf) {
        if self.excluded == Some(&real) {
            return;
        }
        match self.enter(&folder, real) {
            // A folder that went away during the walk is simply not there.
            Err(error) if error.kind() != io::ErrorKind::NotFound => self.give_up(folder, &error),
            _ => {}
        }
    }

    fn follow(&mut self, path: PathBuf, link: &Path) {
        let target = match fs::metadata(link) {
            Ok(target) => target,
            Err(error) if is_squiggle(&path) => return self.give_up(path, &error),
            Err(error) => return self.skip(path, &format!("leads nowhere ({})", reason(&error))),
        };
        let real = paths::real(link);
        if target.is_file() {
            self.tree.links.push(real);
            self.tree.files.push(path);
        } else if self.open.iter().any(|open| open.starts_with(&real)) {
            self.skip(path, "loops back to a folder that holds it");
        } else if target.is_dir() && self.excluded != Some(&real) {
            self.tree.links.push(real.clone());
            self.descend(path, real);
        }
    }

    fn give_up(&mut self, path: PathBuf, error: &io::Error) {
        let failure = Failure::io("read", paths::shown(&self.root.join(&path)), error);
        self.tree.unreadable.push((path, failure));
    }

    fn skip(&mut self, path: PathBuf, why: &str) {
        let link = paths::shown(&self.root.join(&path));
        self.tree.skipped.push((path, format!("skipped the link {link}, which {why}")));
    }
}
