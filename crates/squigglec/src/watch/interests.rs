//! The places that watch mode listens to.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use squiggle_resolve::MANIFEST;

use crate::files::{paths, walk};

/// Each folder is listened to by itself. Listening to a whole tree would take in `node_modules`,
/// `.git` and the output, and would miss what links lead to.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Interests {
    /// Real paths of folders in which any file matters.
    folders: BTreeSet<PathBuf>,
    /// Files and folders that matter in folders where nothing else does. Each one's folder is a
    /// real path, and existed.
    entries: BTreeSet<PathBuf>,
}

impl Interests {
    pub fn add_folder(&mut self, folder: &Path) {
        self.folders.insert(paths::real(folder));
    }

    /// A file or folder that may change, go away, or not be there yet.
    pub fn add_path(&mut self, path: &Path) {
        let as_link = path.file_name().map(|name| paths::real(paths::parent(path)).join(name));
        for path in as_link.into_iter().chain([paths::real(path)]) {
            let mut ancestors = path.ancestors();
            self.entries
                .extend(ancestors.find(|it| paths::parent(it).is_dir()).map(Path::to_owned));
        }
    }

    /// The `package.json` that decides the format, and any that would take its place.
    pub fn add_manifests_above(&mut self, folder: &Path) {
        let manifests = folder.ancestors().map(|folder| folder.join(MANIFEST));
        let manifests: Vec<_> = manifests.collect();
        let nearest = manifests.iter().position(|manifest| manifest.exists()).unwrap_or(0);
        manifests.iter().take(nearest + 1).for_each(|manifest| self.add_path(manifest));
    }

    pub fn listened_folders(&self) -> BTreeSet<&Path> {
        let holders = self.entries.iter().map(|entry| paths::parent(entry));
        self.folders.iter().map(PathBuf::as_path).chain(holders).collect()
    }

    pub fn is_listened_folder(&self, path: &Path) -> bool {
        self.folders.contains(path) || self.entries.iter().any(|it| paths::parent(it) == path)
    }

    pub fn include(&self, path: &Path) -> bool {
        let is_source = path.file_name().is_some_and(|name| !walk::is_ignored(name))
            && self.folders.contains(paths::parent(path));
        is_source || self.entries.contains(path)
    }
}
