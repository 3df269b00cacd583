//! Builds one file of a folder.

use std::mem;
use std::path::{Path, PathBuf};

use squiggle::{Diagnostic, Output, Severity, Target};
use squiggle_resolve::{Layout, Packages, Place};

use super::output::{OutputFolder, Pending};
use super::plan::{Outputs, Plan, Roots};
use super::stamp::{Seen, Stamp};
use crate::cli::{BuildArguments, SourceMap};
use crate::failure::Failure;
use crate::files::write::Draft;
use crate::files::{self, is_squiggle, paths};
use crate::report::{Printer, Report};
use crate::unit::{self, Exports, Links, Unit};

/// What is remembered of a source once it is built.
pub struct Entry {
    pub outputs: Outputs,
    pub report: Report,
    pub links: Links,
    /// Those of the errors in `report` that are about other modules' exports.
    pub import_errors: Vec<Diagnostic>,
    /// Outputs that wait on disk until the module's imports have been checked.
    pub pending: Vec<Pending>,
    /// Only while watching.
    pub seen: Option<Seen>,
}

/// What the files of one build share.
pub struct Context<'a> {
    pub roots: &'a Roots<'a>,
    pub plan: &'a Plan,
    pub output: &'a OutputFolder<'a>,
    pub arguments: &'a BuildArguments,
    pub printer: Printer,
    pub packages: Packages,
}

impl Context<'_> {
    /// Without `exports`, a module that imports names from others leaves its outputs pending.
    pub fn build(&self, file: &Path, exports: Option<Exports>) -> Entry {
        let mut entry = Entry {
            outputs: self.plan.outputs[file].clone(),
            report: Report::default(),
            links: Links::default(),
            import_errors: Vec::new(),
            pending: Vec::new(),
            seen: None,
        };
        let outcome = if is_squiggle(file) {
            self.compile(file, exports, &mut entry)
        } else {
            self.copy(file, &mut entry)
        };
        self.note_failure(file, outcome, &mut entry);
        entry
    }

    pub fn commit(&self, file: &Path, entry: &mut Entry) {
        let outcome = self.output.commit(mem::take(&mut entry.pending));
        self.note_failure(file, outcome, entry);
    }

    /// Whether building the file again would give the same.
    pub fn is_current(&self, file: &Path, entry: &mut Entry) -> bool {
        let source = self.roots.source.join(file);
        entry.report.tally.failures == 0
            && entry.outputs == self.plan.outputs[file]
            && (entry.report.has_errors() || entry.outputs.all().all(|it| self.output.had(it)))
            && entry.seen.as_mut().is_some_and(|seen| seen.is_current(&source))
            && self.with_place(file, |place| {
                let mut resolutions = entry.links.resolutions.iter();
                resolutions.all(|(written, resolution)| place.resolve(written) == *resolution)
            })
    }

    fn note_failure(&self, file: &Path, outcome: Result<(), Failure>, entry: &mut Entry) {
        // A file that went away after it was listed, as an editor's temporary file does, is no
        // longer a source.
        if let Err(failure) = outcome
            && self.roots.source.join(file).try_exists().unwrap_or(true)
        {
            entry.report.append(self.printer.failure(&self.roots.source_name(file), &failure));
        }
    }

    fn stamp(&self, source: &Path) -> Option<Stamp> {
        self.arguments.is_watching().then(|| Stamp::take(source)).flatten()
    }

    fn copy(&self, file: &Path, entry: &mut Entry) -> Result<(), Failure> {
        let source = self.roots.source.join(file);
        let stamp = self.stamp(&source);
        let draft = Draft::copy_of(&source)
            .map_err(|error| Failure::io("read", self.roots.source_name(file), &error))?;
        entry.seen = Some(Seen::new(stamp, draft.hash));
        self.output.commit(self.output.prepare(&[(file, draft)], true)?)
    }

    fn compile(
        &self,
        file: &Path,
        exports: Option<Exports>,
        entry: &mut Entry,
    ) -> Result<(), Failure> {
        let source = self.roots.source.join(file);
        let stamp = self.stamp(&source);
        let bytes = files::read_source(&self.roots.shown_source.join(file))?;
        entry.seen = self.arguments.is_watching().then(|| Seen::new(stamp, files::hash(&bytes)));

        let name = self.roots.source_name(file);
        let mut unit = self.with_place(file, |place| {
            let runtime = self.plan.runtime.as_ref().map(|file| self.roots.output.join(file));
            let runtime_path = runtime.map(|path| paths::module_path(place.output_folder, &path));
            let source_url = paths::to_url(&paths::relative(place.output_folder, &source));
            let has_map = self.arguments.source_map != Some(SourceMap::None);
            let mut options = self.arguments.code.options();
            options.format = self.plan.format;
            options.extension = entry.outputs.main.extension().and_then(|it| it.to_str());
            options.runtime_path = runtime_path.as_deref();
            options.source_url = has_map.then_some(&source_url);
            options.declarations = self.arguments.declarations;
            Unit::new(&name, &bytes, squiggle::compile, options, place)
        })?;
        if let Some(exports) = exports {
            entry.import_errors = unit.links.import_errors(exports);
            unit.add_errors(&entry.import_errors);
        }
        entry.report = self.printer.diagnostics(&name, &unit.text, &unit.diagnostics);
        entry.links = unit.links;
        self.warn_of_unbuilt_modules(file, entry);

        if let Some(output) = unit.output.filter(|_| !entry.report.has_errors()) {
            let is_final = exports.is_some() || !entry.links.imports_names();
            entry.pending = self.prepare(output, &entry.outputs, is_final)?;
            if is_final {
                self.output.commit(mem::take(&mut entry.pending))?;
            }
        }
        Ok(())
    }

    /// A module outside the source folder may be built by another command. If it has not been, the
    /// output would fail only when it is run.
    fn warn_of_unbuilt_modules(&self, file: &Path, entry: &mut Entry) {
        for (written, resolution) in &entry.links.resolutions {
            let (Target::Squiggle(way), Some(module)) = (&resolution.target, &resolution.module)
            else {
                continue;
            };
            let expected = || paths::normalize(&self.roots.output.join(file).with_file_name(way));
            if self.output_of(module).is_none() && !expected().exists() {
                let name = self.roots.source_name(file);
                let message = format!(
                    "{name} uses {written}, which is not part of this build, and {} does not \
                     exist; build a folder that holds both sources",
                    paths::shown(&paths::from_here(&expected())),
                );
                let note = self.printer.note(Severity::Warning, "unbuilt-module", &name, &message);
                entry.report.append(note);
            }
        }
    }

    fn output_of(&self, source: &Path) -> Option<PathBuf> {
        let file = source.strip_prefix(&self.roots.source).ok()?;
        Some(self.roots.output.join(&self.plan.outputs.get(file)?.main))
    }

    fn prepare(
        &self,
        output: Output,
        outputs: &Outputs,
        at_once: bool,
    ) -> Result<Vec<Pending>, Failure> {
        let Output { mut code, map, declarations, .. } = output;
        match (&map, &outputs.map) {
            (_, Some(map_file)) => unit::link_source_map(&mut code, map_file),
            (Some(map), None) => unit::inline_source_map(&mut code, map),
            (None, None) => {}
        }
        // The code comes last, so that whatever sees it change finds the rest in place.
        let texts = [
            outputs.map.as_ref().zip(map.as_ref()),
            outputs.declarations.as_ref().zip(declarations.as_ref()),
            Some((&outputs.main, &code)),
        ];
        let drafts = texts.into_iter().flatten();
        let drafts = drafts.map(|(file, text)| (file.as_path(), Draft::of_bytes(text.as_bytes())));
        self.output.prepare(&drafts.collect::<Vec<_>>(), at_once)
    }

    fn with_place<T>(&self, file: &Path, work: impl FnOnce(&Place) -> T) -> T {
        let Roots { source, output, .. } = self.roots;
        let output_of = |path: &Path| self.output_of(path);
        work(&Place {
            source_folder: paths::parent(&source.join(file)),
            output_folder: paths::parent(&output.join(file)),
            layout: Layout::Folder { output_of: &output_of, extension: self.plan.extension },
            packages: &self.packages,
        })
    }
}
