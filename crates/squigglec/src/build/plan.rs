//! Decides where each file of a folder goes. Files are named relative to their root.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use squiggle::Format;
use squiggle_resolve::{MANIFEST, declared_format, nearest_format};

use super::names;
use super::output::OutputFolder;
use crate::cli::{BuildArguments, SourceMap};
use crate::failure::Failure;
use crate::files::{is_squiggle, paths};

/// The source and output folders, as the user wrote them and as real paths.
pub struct Roots<'a> {
    pub shown_source: &'a Path,
    pub shown_output: &'a Path,
    pub source: PathBuf,
    pub output: PathBuf,
}

impl<'a> Roots<'a> {
    pub fn new(shown_source: &'a Path, shown_output: &'a Path) -> Self {
        let (source, output) = (paths::real(shown_source), paths::real(shown_output));
        Self { shown_source, shown_output, source, output }
    }

    pub fn source_name(&self, file: &Path) -> String {
        paths::shown(&self.shown_source.join(file))
    }

    pub fn output_name(&self, file: &Path) -> String {
        paths::shown(&self.shown_output.join(file))
    }
}

/// The files that one source becomes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outputs {
    /// The code of a module, or the copy of any other file.
    pub main: PathBuf,
    pub map: Option<PathBuf>,
    pub declarations: Option<PathBuf>,
}

impl Outputs {
    fn of_module(source: &Path, extension: &str, has_map: bool, has_declarations: bool) -> Self {
        let main = source.with_extension(extension);
        let declarations = names::declarations_extension(extension);
        Self {
            map: has_map.then(|| main.with_added_extension("map")),
            declarations: has_declarations.then(|| source.with_extension(declarations)),
            main,
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Path> {
        [Some(&*self.main), self.map.as_deref(), self.declarations.as_deref()].into_iter().flatten()
    }

    /// All that a source could have become, under any flags.
    pub fn ever_of(source: &Path) -> Vec<PathBuf> {
        if !is_squiggle(source) {
            return vec![source.to_owned()];
        }
        let variants = names::EXTENSIONS.map(|each| Self::of_module(source, each, true, true));
        variants.iter().flat_map(Self::all).map(Path::to_owned).collect()
    }
}

pub struct Plan {
    pub format: Format,
    /// That of modules at the top of the output.
    pub extension: &'static str,
    /// `None` if there is no module.
    pub runtime: Option<PathBuf>,
    pub outputs: FxHashMap<PathBuf, Outputs>,
    /// Sources that cannot be built as they want the same name. One of each pair has a sentence.
    pub clashes: BTreeMap<PathBuf, Option<String>>,
}

impl Plan {
    pub fn new(
        roots: &Roots,
        files: &[PathBuf],
        output: &OutputFolder,
        arguments: &BuildArguments,
    ) -> Result<Self, Failure> {
        // A `package.json` among the sources is copied, and is then the nearest above its folder.
        let mut scopes = FxHashMap::default();
        for manifest in files.iter().filter(|file| file.ends_with(MANIFEST)) {
            // One that is not JSON may be a template or a test's input, and is only copied.
            if let Ok(Some(format)) = declared_format(&roots.source.join(manifest)) {
                scopes.insert(paths::parent(manifest), format);
            }
        }
        let declared = match scopes.get(Path::new("")) {
            Some(format) => Some(*format),
            None if output.is_ours(Path::new(MANIFEST)) => {
                nearest_format(paths::parent(&roots.output))?
            }
            None => nearest_format(&roots.output)?,
        };
        let format = arguments.format.map(Format::from).or(declared).unwrap_or_default();
        let extension = names::extension(format, declared);

        let has_map = arguments.source_map.is_none_or(|place| place == SourceMap::File);
        let outputs_of = |file: &Path| {
            if !is_squiggle(file) {
                return Outputs { main: file.to_owned(), map: None, declarations: None };
            }
            let scope = file.ancestors().find_map(|folder| scopes.get(folder).copied());
            let extension = names::extension(format, scope.or(declared));
            Outputs::of_module(file, extension, has_map, arguments.declarations)
        };
        let outputs = files.iter().map(|file| (file.clone(), outputs_of(file))).collect();
        let runtime = Path::new(names::RUNTIME).with_extension(extension);
        let runtime = files.iter().any(|file| is_squiggle(file)).then_some(runtime);
        let mut plan = Self { format, extension, runtime, outputs, clashes: BTreeMap::new() };
        plan.find_clashes(roots, files);
        Ok(plan)
    }

    fn find_clashes(&mut self, roots: &Roots, files: &[PathBuf]) {
        // Copied files and folders keep their names.
        let copied = files.iter().filter(|file| !is_squiggle(file)).map(PathBuf::as_path);
        let folders = files.iter().flat_map(|file| file.ancestors().skip(1));
        let kept: FxHashSet<&Path> = copied.chain(folders).collect();
        for file in files {
            let outputs = &self.outputs[file];
            let name = || roots.source_name(file);
            if self.runtime.as_ref().is_some_and(|runtime| outputs.main.starts_with(runtime)) {
                let message = format!("{} takes the name of Squiggle's runtime; rename it", name());
                self.clashes.insert(file.clone(), Some(message));
            } else if is_squiggle(file) {
                let plain = file.with_extension("js");
                if let Some(taken) = outputs.all().chain([&*plain]).find(|it| kept.contains(it)) {
                    let (other, output) = (roots.source_name(taken), roots.output_name(taken));
                    let both = format!("{} and {other} would both become {output}", name());
                    self.clashes.insert(file.clone(), Some(both + "; rename or remove one"));
                    self.clashes.entry(taken.to_owned()).or_default();
                }
            }
        }
    }
}
