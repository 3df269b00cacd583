//! Where module paths lead. This is not a callback into JavaScript, because the compiler runs on
//! a stack of its own, which V8 would take for an overflow.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use squiggle::Target;
use squiggle_resolve::{Layout, Packages, Place, Resolution, paths};

use crate::Host;

pub struct Targets<'a> {
    host: &'a Host,
    packages: Packages,
    dependencies: RefCell<BTreeSet<PathBuf>>,
}

impl<'a> Targets<'a> {
    pub fn new(host: &'a Host) -> Self {
        Self { host, packages: Packages::default(), dependencies: RefCell::default() }
    }

    pub fn find(&self, written: &str) -> Target {
        let (path, query) = written.split_at(written.find('?').unwrap_or(written.len()));
        let folder = Path::new(&self.host.folder);
        let place = Place {
            source_folder: folder,
            output_folder: folder,
            layout: Layout::InPlace,
            packages: &self.packages,
        };
        let Resolution { target, module } = place.resolve(path);
        match target {
            Target::Squiggle(found) => {
                if found != path {
                    self.dependencies.borrow_mut().extend(module);
                }
                Target::Squiggle(found + query)
            }
            _ if !self.host.bundler && query.is_empty() => target,
            Target::Missing if self.host.report_missing && paths::is_squiggle(Path::new(path)) => {
                self.dependencies.borrow_mut().insert(paths::normalize(&folder.join(path)));
                target
            }
            // A bundler knows more ways to find a module than we do, such as `.ts` files.
            _ => Target::Other(written.to_owned()),
        }
    }

    pub fn into_dependencies(self) -> Vec<String> {
        let files = self.dependencies.into_inner();
        files.iter().map(|file| file.to_string_lossy().into_owned()).collect()
    }
}
