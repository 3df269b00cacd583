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
        if !self.host.bundler {
            return self.resolve(written).target;
        }
        let (path, query) = written.split_at(written.find('?').unwrap_or(written.len()));
        let Resolution { target, module } = self.resolve(path);
        match target {
            Target::Squiggle(found) => {
                if found != path {
                    self.dependencies.borrow_mut().extend(module);
                }
                Target::Squiggle(found + query)
            }
            Target::Missing if self.host.report_missing && paths::is_squiggle(Path::new(path)) => {
                let file = paths::normalize(&Path::new(&self.host.folder).join(path));
                self.dependencies.borrow_mut().insert(file);
                target
            }
            // A bundler knows more ways to find a module than we do, such as `.ts` files.
            _ => Target::Other(written.to_owned()),
        }
    }

    pub fn dependencies(&self) -> Vec<String> {
        self.dependencies.borrow().iter().map(|file| file.display().to_string()).collect()
    }

    /// Nothing for a bundler, which finds them itself and need not pay for a second parse.
    pub fn imports(&self, source: &str) -> Vec<String> {
        if self.host.bundler {
            return Vec::new();
        }
        let written = squiggle::repl::imported_paths(source);
        let files = written.iter().filter_map(|path| self.resolve(path).module);
        files.map(|file| file.display().to_string()).collect()
    }

    fn resolve(&self, path: &str) -> Resolution {
        let folder = Path::new(&self.host.folder);
        let place = Place {
            source_folder: folder,
            output_folder: folder,
            layout: Layout::InPlace,
            packages: &self.packages,
        };
        place.resolve(path)
    }
}
