//! The files of a project: as the editor has them where they are open, else as they are on disk.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::SystemTime;

use rustc_hash::FxHashMap;
use squiggle::MAX_SIZE;
use squiggle_resolve::paths::is_squiggle;
use squiggle_resolve::{Layout, MANIFEST, Packages, Place, Resolution};

use crate::snapshot::Snapshot;
use crate::uri;

/// A file's time of change and its size.
type Stamp = (Option<SystemTime>, u64);

#[derive(Default)]
pub struct Workspace {
    pub roots: Vec<PathBuf>,
    /// By URI.
    pub open: BTreeMap<String, Rc<Snapshot>>,
    on_disk: RefCell<FxHashMap<PathBuf, (Stamp, Rc<Snapshot>)>>,
}

impl Workspace {
    fn opened(&self, path: &Path) -> Option<&Rc<Snapshot>> {
        self.open.values().find(|file| file.path.as_deref() == Some(path))
    }

    pub fn file(&self, path: &Path) -> Option<Rc<Snapshot>> {
        if let Some(file) = self.opened(path) {
            return Some(file.clone());
        }
        let mut on_disk = self.on_disk.borrow_mut();
        let kept = on_disk.remove(path);
        let metadata = fs::metadata(path).ok();
        let metadata = metadata.filter(|it| it.is_file() && it.len() <= MAX_SIZE as u64)?;
        let stamp = (metadata.modified().ok(), metadata.len());
        let file = match kept {
            Some((kept_stamp, file)) if kept_stamp == stamp => file,
            _ => {
                let text = squiggle::decode(&fs::read(path).ok()?).ok()?.into_owned();
                Rc::new(Snapshot::new(uri::of_path(path)?, text))
            }
        };
        on_disk.insert(path.to_owned(), (stamp, file.clone()));
        Some(file)
    }

    /// Where a module path leads. `None` if the file that has it lies in no folder.
    pub fn resolve(&self, from: &Snapshot, written: &str) -> Option<Resolution> {
        let folder = from.path.as_deref()?.parent()?;
        // An open file counts even if it has not been saved yet.
        let output_of = |path: &Path| self.opened(path).map(|_| path.to_owned());
        let layout = Layout::Folder { output_of: &output_of, extension: "sqg" };
        let packages = &Packages::default();
        Some(
            Place { source_folder: folder, output_folder: folder, layout, packages }
                .resolve(written),
        )
    }

    pub fn module(&self, from: &Snapshot, written: &str) -> Option<Rc<Snapshot>> {
        self.file(&self.resolve(from, written)?.module?)
    }

    /// The Squiggle files that could import this one.
    pub fn files_around(&self, file: &Snapshot) -> impl Iterator<Item = Rc<Snapshot>> {
        let mut paths: BTreeSet<_> = self.open.values().filter_map(|it| it.path.clone()).collect();
        let own_root = file.path.as_deref().and_then(|path| {
            let root = self.roots.iter().map(PathBuf::as_path).find(|root| path.starts_with(root));
            let package = || path.ancestors().skip(1).find(|it| it.join(MANIFEST).is_file());
            root.or_else(package).or(path.parent())
        });
        let roots = self.roots.iter().map(PathBuf::as_path).chain(own_root);
        let mut folders: Vec<PathBuf> =
            BTreeSet::from_iter(roots).into_iter().map(Into::into).collect();
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
                let name = entry.file_name();
                if name.as_encoded_bytes().starts_with(b".") || name == "node_modules" {
                    continue;
                }
                // A link to a folder is not followed, so there are no loops.
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    folders.push(entry.path());
                } else if is_squiggle(Path::new(&name)) {
                    paths.insert(entry.path());
                }
            }
        }
        paths.into_iter().filter_map(|path| self.file(&path))
    }
}
