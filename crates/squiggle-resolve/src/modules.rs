//! Finds what a module path in the source leads to.

use std::path::{Path, PathBuf};

use squiggle::Target;

use crate::paths::{self, is_squiggle};
use crate::{MANIFEST, Packages};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resolution {
    pub target: Target,
    /// The source file, if the target is a Squiggle module that exists.
    pub module: Option<PathBuf>,
}

/// Where one module lies and where its output goes. All paths are absolute and normal.
pub struct Place<'a> {
    pub source_folder: &'a Path,
    pub output_folder: &'a Path,
    pub layout: Layout<'a>,
    pub packages: &'a Packages,
}

#[derive(Clone, Copy)]
pub enum Layout<'a> {
    /// Nothing moves, and the host loads `.sqg` files itself.
    InPlace,
    /// One file is built. Others are taken to be built beside it, with this extension.
    Single { extension: &'a str },
    /// `output_of` gives the output of each file that is part of the build.
    Folder { output_of: &'a dyn Fn(&Path) -> Option<PathBuf>, extension: &'a str },
}

impl Place<'_> {
    pub fn resolve(&self, written: &str) -> Resolution {
        let elsewhere = |target| Resolution { target, module: None };
        if !matches!(written.split('/').next(), Some("." | "..")) {
            return elsewhere(self.packages.target(self.output_folder, written));
        }
        let path = paths::normalize(&self.source_folder.join(written));
        let names_folder = matches!(written.rsplit('/').next(), Some("" | "." | ".."));
        let Some(file) = self.find(&path, names_folder) else {
            let is_ours = is_squiggle(&path) || path.extension().is_none();
            return elsewhere(match self.layout {
                _ if !is_ours || path.join(MANIFEST).is_file() => Target::Other(written.to_owned()),
                Layout::Single { .. } if names_folder => Target::Other(written.to_owned()),
                Layout::Single { .. } => Target::Squiggle(self.way_to(&path.with_extension("sqg"))),
                Layout::InPlace | Layout::Folder { .. } => Target::Missing,
            });
        };
        let way = self.way_to(&file);
        match file.extension().and_then(|extension| extension.to_str()) {
            Some("sqg") => Resolution { target: Target::Squiggle(way), module: Some(file) },
            Some("cjs") => elsewhere(Target::CommonJs(way)),
            _ => elsewhere(Target::Other(way)),
        }
    }

    fn find(&self, path: &Path, names_folder: bool) -> Option<PathBuf> {
        let with_endings = |stem: PathBuf| {
            ["sqg", "js", "json", "mjs", "cjs"].map(|ending| stem.with_added_extension(ending))
        };
        let mut candidates = Vec::new();
        if !names_folder {
            let extension = path.extension().and_then(|extension| extension.to_str());
            candidates.extend(extension.map(|_| path.to_owned()));
            if matches!(extension, Some("js" | "mjs" | "cjs")) {
                candidates.push(path.with_extension("sqg"));
            }
            candidates.extend(with_endings(path.to_owned()));
            candidates.push(path.to_owned());
        }
        candidates.extend(with_endings(path.join("index")));
        // The build's own list answers most paths without a system call.
        let in_build = candidates.iter().position(|file| self.output_of(file).is_some());
        let index = in_build.or_else(|| candidates.iter().position(|file| file.is_file()))?;
        Some(candidates.swap_remove(index))
    }

    fn output_of(&self, file: &Path) -> Option<PathBuf> {
        match self.layout {
            Layout::Folder { output_of, .. } => output_of(file),
            Layout::InPlace | Layout::Single { .. } => None,
        }
    }

    /// The path by which the output reaches `file`, or what becomes of it.
    fn way_to(&self, file: &Path) -> String {
        if let Some(output) = self.output_of(file) {
            return paths::module_path(self.output_folder, &output);
        }
        match self.layout {
            Layout::Single { extension } | Layout::Folder { extension, .. }
                if is_squiggle(file) =>
            {
                paths::module_path(self.source_folder, &file.with_extension(extension))
            }
            // A file that the build does not copy is reached where it lies.
            Layout::Folder { .. } => paths::module_path(self.output_folder, file),
            Layout::InPlace | Layout::Single { .. } => paths::module_path(self.source_folder, file),
        }
    }
}
