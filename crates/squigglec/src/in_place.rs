//! Checks or compiles sources where they lie, and writes nothing.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use squiggle::{Diagnostic, Format};
use squiggle_resolve::{Layout, Packages, Place, nearest_format};

use crate::cli::CodeArguments;
use crate::failure::Failure;
use crate::files::{self, paths};
use crate::parallel;
use crate::report::{Printer, Report};
use crate::unit::{self, Links, Unit};

pub struct Reader {
    pub printer: Printer,
    /// `None` follows the nearest `package.json`.
    pub format: Option<Format>,
    /// `None` only checks.
    pub code: Option<CodeArguments>,
    pub packages: Packages,
}

#[derive(Default)]
pub struct Module {
    /// As it was named.
    source: PathBuf,
    pub real_path: PathBuf,
    pub report: Report,
    pub links: Links,
    /// With an inline source map.
    pub code: Option<String>,
    /// Kept if the module uses others, as standard input cannot be read again.
    pub text: Option<String>,
}

impl Reader {
    pub fn read_all(&self, sources: &[PathBuf]) -> Vec<Module> {
        parallel::map(sources, |source| self.read(source, None, &[]))
    }

    /// Reads the Squiggle modules that `importers` use and that are not among `known`.
    pub fn read_imported(&self, importers: &[Module], known: &[Module]) -> Vec<Module> {
        let imported = importers.iter().flat_map(|module| module.links.modules());
        let mut new: BTreeSet<_> = imported.collect();
        known.iter().for_each(|module| _ = new.remove(&*module.real_path));
        // Of the few that are left, some may be links to known ones.
        let mut new: BTreeSet<_> = new.into_iter().map(paths::real).collect();
        known.iter().for_each(|module| _ = new.remove(&module.real_path));
        self.read_all(&new.iter().map(|path| paths::from_here(path)).collect::<Vec<_>>())
    }

    /// The reports of the first `count` modules, with their imported names checked against all.
    pub fn reports(&self, modules: &[Module], count: usize) -> Vec<Report> {
        let by_path: FxHashMap<_, _> = modules.iter().map(|it| (&*it.real_path, it)).collect();
        let exports = |path: &Path| {
            let module = by_path.get(path).or_else(|| by_path.get(&*paths::real(path)))?;
            module.links.interface.exports.as_deref()
        };
        parallel::map(&modules[..count], |module| match &module.links.import_errors(&exports)[..] {
            [] => module.report.clone(),
            errors => self.read(&module.source, module.text.as_deref(), errors).report,
        })
    }

    fn read(&self, source: &Path, text: Option<&str>, import_errors: &[Diagnostic]) -> Module {
        // Node, too, resolves a linked file's imports from where the link leads.
        let real_path = paths::real(source);
        let mut module = Module { source: source.to_owned(), real_path, ..Module::default() };
        if let Err(failure) = self.fill(&mut module, text, import_errors) {
            module.report = self.printer.failure(&files::source_name(source), &failure);
        }
        module
    }

    fn fill(
        &self,
        module: &mut Module,
        text: Option<&str>,
        import_errors: &[Diagnostic],
    ) -> Result<(), Failure> {
        let bytes = text.map_or_else(|| files::read_source(&module.source), |it| Ok(it.into()))?;
        let name = files::source_name(&module.source);
        let folder = paths::parent(&module.real_path);
        let source_url = paths::to_url(&paths::relative(folder, &module.real_path));
        let mut options = self.code.unwrap_or_default().options();
        options.format = match self.format {
            Some(format) => format,
            None => nearest_format(folder)?.unwrap_or_default(),
        };
        options.extension = None;
        options.source_url = Some(&source_url);
        let (layout, packages) = (Layout::InPlace, &self.packages);
        let place = Place { source_folder: folder, output_folder: folder, layout, packages };
        let pass = if self.code.is_some() { squiggle::compile } else { squiggle::check };

        let mut unit = Unit::new(&name, &bytes, pass, options, &place)?;
        unit.add_errors(import_errors);
        module.report = self.printer.diagnostics(&name, &unit.text, &unit.diagnostics);
        module.code = unit.output.map(|mut output| {
            output.map.inspect(|map| unit::inline_source_map(&mut output.code, map));
            output.code
        });
        module.text = unit.links.modules().next().map(|_| unit.text.into_owned());
        module.links = unit.links;
        Ok(())
    }
}
