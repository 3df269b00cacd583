//! Mirrors a folder, and after the first time does only what a change affects.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use squiggle::{Format, Severity};
use squiggle_resolve::Packages;

use super::entry::{Context, Entry};
use super::output::OutputFolder;
use super::plan::{Outputs, Plan, Roots};
use super::{Builder, Outcome, names};
use crate::cli::BuildArguments;
use crate::failure::Failure;
use crate::files::walk::{self, Tree};
use crate::files::write::Draft;
use crate::files::{self, is_squiggle, paths};
use crate::parallel;
use crate::report::{Printer, Report, Tally, count};
use crate::watch::Interests;

pub struct FolderBuilder<'a> {
    source: &'a Path,
    output: &'a Path,
    arguments: &'a BuildArguments,
    printer: Printer,
    /// By path from the source folder.
    entries: BTreeMap<PathBuf, Entry>,
    /// The format and the runtime's name, on which every module depends. `None` before any build.
    shape: Option<(Format, &'static str)>,
    /// What was said last about the folder's layout.
    notes: Vec<Report>,
}

impl<'a> FolderBuilder<'a> {
    pub fn new(
        source: &'a Path,
        arguments: &'a BuildArguments,
        printer: Printer,
    ) -> Result<Self, Failure> {
        let output = arguments.output.as_deref().unwrap_or(Path::new("dist"));
        if output == "-" {
            return Err(Failure::usage("a folder cannot be built to standard output"));
        }
        let (entries, notes) = (BTreeMap::new(), Vec::new());
        Ok(Self { source, output, arguments, printer, entries, shape: None, notes })
    }

    /// Builds what is not current. Gives the files about which there is something new to say.
    fn update(&mut self, context: &Context, files: &[PathBuf]) -> BTreeSet<PathBuf> {
        let stale = files.iter().filter(|file| {
            !context.plan.clashes.contains_key(*file)
                && !self.entries.get_mut(*file).is_some_and(|it| context.is_current(file, it))
        });
        let stale: Vec<_> = stale.cloned().collect();
        let built = parallel::map(&stale, |file| context.build(file, None));
        let mut changed = BTreeSet::new();
        for (file, entry) in stale.into_iter().zip(built) {
            // What failed is tried again at each build, and mentioned once.
            let last = self.entries.get(&file);
            if entry.report.tally.failures == 0 || last.is_none_or(|it| it.report != entry.report) {
                changed.insert(file.clone());
            }
            self.entries.insert(file, entry);
        }

        // Now all exports are known. The rare module whose imports went wrong or came right is
        // compiled again, which is simpler than keeping every module's text for the occasion.
        let exports = |path: &Path| {
            let entry = self.entries.get(path.strip_prefix(&context.roots.source).ok()?)?;
            entry.links.interface.exports.as_deref()
        };
        let affected = self.entries.iter();
        let affected =
            affected.filter(|(_, it)| it.links.import_errors(&exports) != it.import_errors);
        let affected: Vec<_> = affected.map(|(file, _)| file.clone()).collect();
        let rebuilt = parallel::map(&affected, |file| context.build(file, Some(&exports)));
        changed.extend(affected.iter().cloned());
        self.entries.extend(affected.into_iter().zip(rebuilt));

        for (file, entry) in &mut self.entries {
            context.commit(file, entry);
        }
        changed
    }

    /// Removes outputs that flags or the format have made obsolete, as well as those whose source
    /// is gone. A source that is not known to be built keeps all that it had.
    fn prune(&self, context: &Context, tree: &Tree, is_built: impl Fn(&Path) -> bool) -> usize {
        let planned = context.plan.outputs.values().flat_map(Outputs::all);
        let planned: FxHashSet<_> = planned.chain(context.plan.runtime.as_deref()).collect();
        let unreadable = || tree.unreadable.iter().map(|(path, _)| path);
        let unbuilt = std::cell::LazyCell::new(|| {
            let sources = tree.files.iter().filter(|file| !is_built(file)).chain(unreadable());
            let mut kept: FxHashSet<_> = sources.flat_map(|it| Outputs::ever_of(it)).collect();
            if !kept.is_empty() {
                let runtime = Path::new(names::RUNTIME);
                kept.extend(names::EXTENSIONS.map(|extension| runtime.with_extension(extension)));
            }
            kept
        });
        context.output.prune(|file| {
            planned.contains(file)
                || unbuilt.contains(file)
                || unreadable().any(|folder| file.starts_with(folder))
        })
    }

    fn layout_notes(&self, context: &Context, tree: &Tree) -> Vec<Report> {
        let (printer, name) = (self.printer, |file| context.roots.source_name(file));
        let mut notes = Vec::new();
        for (file, failure) in &tree.unreadable {
            notes.push(printer.failure(&name(file), failure));
        }
        for (link, why) in &tree.skipped {
            notes.push(printer.note(Severity::Warning, "skipped-link", &name(link), why));
        }
        for (file, message) in &context.plan.clashes {
            let note =
                |text: &String| printer.note(Severity::Error, "name-clash", &name(file), text);
            notes.extend(message.as_ref().map(note));
        }
        notes
    }

    fn first_summary(&self) -> String {
        let (modules, others): (Vec<_>, Vec<_>) =
            self.entries.iter().partition(|(file, _)| is_squiggle(file));
        let done = |entries: &[(_, &Entry)]| {
            entries.iter().filter(|(_, entry)| !entry.report.has_errors()).count()
        };
        let part = match done(&modules) {
            built if built == modules.len() => String::new(),
            built => format!("{built} of "),
        };
        let copied = match done(&others) {
            0 => String::new(),
            copied => format!(" and copied {copied}"),
        };
        let (files, output) = (count(modules.len(), "file"), paths::shown(self.output));
        format!("Built {part}{files}{copied} to {output}")
    }

    fn later_summary(&self, roots: &Roots, changed: &BTreeSet<PathBuf>, removed: usize) -> String {
        let failed = changed.iter().filter(|file| self.entries[*file].report.has_errors()).count();
        let files = match changed.first() {
            Some(file) if changed.len() == 1 => roots.source_name(file),
            _ => count(changed.len(), "file"),
        };
        match (changed.len() - failed, failed, removed) {
            (0, 0, 0) => format!("Checked {}", paths::shown(self.source)),
            (0, 0, _) => format!("Removed {}", count(removed, "output")),
            (0, _, _) => format!("Could not rebuild {files}"),
            (_, 0, _) => format!("Rebuilt {files}"),
            (built, _, _) => format!("Rebuilt {built} of {files}"),
        }
    }

    /// Says where the errors are that a rebuild counts but does not show again.
    fn earlier_faults(&self, roots: &Roots, changed: &BTreeSet<PathBuf>) -> String {
        let earlier = self.entries.iter();
        let mut earlier =
            earlier.filter(|(file, it)| it.report.has_errors() && !changed.contains(*file));
        let Some((first, _)) = earlier.next() else { return String::new() };
        match (roots.source_name(first), earlier.count()) {
            (name, 0) => format!(" ({name} still fails)"),
            (name, more) => format!(" ({name} and {more} more still fail)"),
        }
    }
}

impl Builder for FolderBuilder<'_> {
    fn build(&mut self) -> Result<Outcome, Failure> {
        let roots = &Roots::new(self.source, self.output);
        if roots.source == roots.output {
            let folder = self.source.display();
            let message = format!("{folder} cannot be its own output folder; choose another");
            return Err(Failure::usage(message));
        }
        let mut tree = walk::walk(self.source, Some(&roots.output))?;
        if self.arguments.is_watching() {
            // Copying our own log would add a line to it, without end.
            let logs = files::Logs::find();
            tree.files.retain(|file| is_squiggle(file) || !logs.include(&roots.source.join(file)));
        }
        let mut output = OutputFolder::open(roots)?;
        output.survey(tree.files.iter().map(PathBuf::as_path), &tree.links);
        let plan = &Plan::new(roots, &tree.files, &output, self.arguments)?;
        let (arguments, printer, packages) = (self.arguments, self.printer, Packages::default());
        let context = &Context { roots, plan, output: &output, arguments, printer, packages };

        let last_shape = self.shape.replace((plan.format, plan.extension));
        let last_count = self.entries.len();
        self.entries.retain(|file, _| {
            last_shape == self.shape
                && plan.outputs.contains_key(file)
                && !plan.clashes.contains_key(file)
        });
        let has_lost_sources = self.entries.len() < last_count;

        // Stale files go first, as one may stand where a folder must be.
        let mut removed = self.prune(context, &tree, |_| false);
        if let Some(file) = &plan.runtime {
            let runtime = squiggle::runtime(plan.format);
            output.commit(output.prepare(&[(file, Draft::of_bytes(runtime.as_bytes()))], true)?)?;
        }
        let changed = self.update(context, &tree.files);
        let is_built =
            |file: &Path| self.entries.get(file).is_some_and(|it| !it.report.has_errors());
        removed += self.prune(context, &tree, is_built);

        let mut notes = self.layout_notes(context, &tree);
        notes.extend(output.close().err().map(|failure| printer.failure("", &failure)));
        let mut reports: Vec<_> =
            changed.iter().map(|it| self.entries[it].report.clone()).collect();
        reports.extend(notes.iter().filter(|note| !self.notes.contains(note)).cloned());
        let is_news = !changed.is_empty() || removed > 0 || has_lost_sources || notes != self.notes;
        self.notes = notes;
        let summary = match last_shape {
            None => Some(self.first_summary()),
            Some(_) => is_news.then(|| {
                self.later_summary(roots, &changed, removed) + &self.earlier_faults(roots, &changed)
            }),
        };
        let tally = Tally::of(self.entries.values().map(|entry| &entry.report).chain(&self.notes));
        Ok(Outcome { reports, tally, summary })
    }

    fn seems_half_saved(&self) -> bool {
        self.entries.iter().any(|(file, entry)| {
            entry.seen.as_ref().is_some_and(|seen| seen.seems_half_saved(&self.source.join(file)))
        })
    }

    fn interests(&self) -> Interests {
        let roots = Roots::new(self.source, self.output);
        let mut interests = Interests::default();
        interests.add_path(self.source);
        interests.add_manifests_above(paths::parent(&roots.output));
        if let Ok(tree) = walk::walk(self.source, Some(&roots.output)) {
            tree.folders.iter().for_each(|folder| interests.add_folder(&roots.source.join(folder)));
            tree.links.iter().for_each(|target| interests.add_path(target));
        }
        interests
    }
}
