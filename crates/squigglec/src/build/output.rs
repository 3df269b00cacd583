//! The output folder, for the length of one build. Files are named relative to it.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::plan::Roots;
use super::record::{self, Record};
use crate::failure::Failure;
use crate::files::write::{self, Draft, Staged};
use crate::files::{self, paths};

pub struct OutputFolder<'a> {
    roots: &'a Roots<'a>,
    record: Mutex<Record>,
    /// What was there at the start, in the folders that were surveyed.
    present: FxHashSet<PathBuf>,
    real_folders: FxHashMap<PathBuf, PathBuf>,
    /// The real paths of the source folder and of what its links lead to.
    inputs: FxHashSet<PathBuf>,
    /// Makes another build into this folder wait, where the system can lock a folder.
    _lock: Option<File>,
}

/// A file that is ready to take its place.
pub struct Pending {
    file: PathBuf,
    hash: u64,
    staged: Staged,
}

impl<'a> OutputFolder<'a> {
    pub fn open(roots: &'a Roots) -> Result<Self, Failure> {
        if roots.output.is_file() {
            let (source, output) = (roots.shown_source.display(), roots.shown_output.display());
            let message =
                format!("{source} is a folder, so its output cannot be the file {output}");
            return Err(Failure::usage(message));
        }
        fs::create_dir_all(&roots.output)
            .map_err(|error| Failure::io("create", roots.shown_output, &error))?;
        let lock = File::open(&roots.output).ok().filter(|folder| folder.lock().is_ok());
        Ok(Self {
            roots,
            record: Mutex::new(Record::load(&roots.output, &roots.source)),
            present: FxHashSet::default(),
            real_folders: FxHashMap::default(),
            inputs: FxHashSet::default(),
            _lock: lock,
        })
    }

    /// Looks into the folders of `files` and of earlier outputs, and clears away the temporary
    /// files of a killed build.
    pub fn survey<'b>(&mut self, files: impl Iterator<Item = &'b Path>, links: &[PathBuf]) {
        // An input folder that holds the output folder was read without it.
        let inputs = links.iter().chain([&self.roots.source]);
        self.inputs =
            inputs.filter(|input| !self.roots.output.starts_with(input)).cloned().collect();

        let mut folders: BTreeSet<_> = files.map(paths::parent).map(Path::to_owned).collect();
        folders.extend(self.record().files().map(paths::parent).map(Path::to_owned));
        folders.insert(PathBuf::new());
        for folder in folders {
            let real = paths::real(&self.roots.output.join(&folder));
            for entry in fs::read_dir(&real).into_iter().flatten().flatten() {
                let name = entry.file_name();
                if write::is_temporary(&name) && real.starts_with(&self.roots.output) {
                    let _ = fs::remove_file(entry.path());
                } else {
                    self.present.insert(folder.join(name));
                }
            }
            self.real_folders.insert(folder, real);
        }
    }

    pub fn had(&self, file: &Path) -> bool {
        self.present.contains(file)
    }

    pub fn is_ours(&self, file: &Path) -> bool {
        self.record().files().any(|listed| listed == file)
    }

    /// Gets the files of one source ready. With `at_once`, a new file takes its place right away.
    pub fn prepare(
        &self,
        drafts: &[(&Path, Draft)],
        at_once: bool,
    ) -> Result<Vec<Pending>, Failure> {
        if let Some((file, _)) = drafts.iter().find(|(file, _)| self.is_input(file)) {
            let (output, input) = (self.roots.output_name(file), self.real_path(file));
            let message =
                format!("the output {output} would land among the sources, at {}", input.display());
            return Err(Failure::usage(message));
        }
        let claims = drafts.iter().map(|(file, draft)| (*file, draft.hash));
        self.record()
            .claim(claims)
            .map_err(|error| self.failure(Path::new(record::NAME), &error))?;
        let mut pending = Vec::new();
        for (file, draft) in drafts {
            let path = self.real_path(file);
            let staged = match self.had(file) {
                true if draft.is_at(&path) => Ok(None),
                false if at_once => draft.create(&path).map(|()| None),
                is_there => {
                    // A failed write can leave an empty folder where a file now belongs.
                    let _ = is_there.then(|| fs::remove_dir(&path));
                    draft.stage(&path).map(Some)
                }
            };
            match staged.map_err(|error| self.failure(file, &error))? {
                Some(staged) => {
                    pending.push(Pending { file: file.into(), hash: draft.hash, staged })
                }
                None => self.record().settle(file, draft.hash),
            }
        }
        Ok(pending)
    }

    pub fn commit(&self, pending: Vec<Pending>) -> Result<(), Failure> {
        for Pending { file, hash, staged } in pending {
            staged.commit().map_err(|error| self.failure(&file, &error))?;
            self.record().settle(&file, hash);
        }
        Ok(())
    }

    /// Removes the files that we wrote and no longer want, with the folders that this empties.
    /// Gives their number.
    pub fn prune(&self, is_wanted: impl Fn(&Path) -> bool) -> usize {
        let mut record = self.record();
        let stale: Vec<_> =
            record.files().filter(|file| !is_wanted(file)).map(Path::to_owned).collect();
        let remove = |file: &&PathBuf| {
            let (hashes, path) = (record.release(file), self.real_path(file));
            let is_removed = path.starts_with(&self.roots.output)
                && !self.is_input(file)
                && fs::symlink_metadata(&path).is_ok_and(|metadata| metadata.is_file())
                && files::hash_file(&path).is_ok_and(|hash| hashes.contains(&hash))
                && fs::remove_file(&path).is_ok();
            if is_removed {
                let above = path.ancestors().skip(1);
                let mut folders = above.take_while(|folder| *folder != self.roots.output);
                let _ = folders.try_for_each(fs::remove_dir);
            }
            is_removed
        };
        stale.iter().filter(remove).count()
    }

    pub fn close(self) -> Result<(), Failure> {
        self.record().save().map_err(|error| self.failure(Path::new(record::NAME), &error))
    }

    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// With the links above the file followed. A link in the file's own place is replaced.
    fn real_path(&self, file: &Path) -> PathBuf {
        let (folder, name) = (paths::parent(file), file.file_name().unwrap_or_default());
        match self.real_folders.get(folder) {
            Some(real) => real.join(name),
            None => paths::real(&self.roots.output.join(folder)).join(name),
        }
    }

    fn is_input(&self, file: &Path) -> bool {
        let path = self.real_path(file);
        (path.starts_with(&self.roots.source) && !path.starts_with(&self.roots.output))
            || path.ancestors().any(|above| self.inputs.contains(above))
    }

    fn failure(&self, file: &Path, error: &std::io::Error) -> Failure {
        Failure::io("write", self.roots.output_name(file), error)
    }
}
