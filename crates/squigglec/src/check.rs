//! `squigglec check`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::Instant;

use rustc_hash::FxHashMap;
use squiggle::{Diagnostic, Format, Options};
use squiggle_resolve::{Layout, Packages, Place, nearest_format};

use crate::cli::CheckArguments;
use crate::failure::{Failure, Status};
use crate::files::{self, paths, walk};
use crate::parallel;
use crate::report::{Printer, Report, Tally, count};
use crate::unit::{Links, Unit};

pub fn run(arguments: &CheckArguments) -> Result<Status, Failure> {
    let started = Instant::now();
    let default = [PathBuf::from(if Path::new("src").is_dir() { "src" } else { "." })];
    let named = if arguments.paths.is_empty() { &default[..] } else { &arguments.paths };
    let (sources, failures) = walk::find_sources(named);
    let printer = Printer::new(arguments.messages);
    let checker = Checker {
        printer,
        format: arguments.format.map(Format::from),
        packages: Packages::default(),
    };

    let mut reports: Vec<_> = failures.iter().map(|failure| printer.failure("", failure)).collect();
    reports.extend(checker.check_all(&sources));
    printer.print(&reports);
    let tally = Tally::of(&reports);
    printer.summarize(&format!("Checked {}", count(sources.len(), "file")), started, tally);
    Ok(tally.status())
}

struct Checker {
    printer: Printer,
    format: Option<Format>,
    packages: Packages,
}

#[derive(Default)]
struct Checked {
    real_path: PathBuf,
    report: Report,
    links: Links,
    /// Kept if imported names may turn out wrong, as standard input cannot be read again.
    bytes: Vec<u8>,
}

impl Checker {
    fn check_all(&self, sources: &[PathBuf]) -> Vec<Report> {
        let checked = parallel::map(sources, |source| self.check(source, None, &[]));
        let mut modules: FxHashMap<&Path, &Checked> =
            checked.iter().map(|module| (&*module.real_path, module)).collect();

        // Modules that were not asked for are read only for their exports.
        let imported = checked.iter().flat_map(|module| module.links.modules());
        let others: BTreeSet<_> = imported.filter(|path| !modules.contains_key(path)).collect();
        let others: Vec<_> = others.into_iter().collect();
        let checked_others = parallel::map(&others, |source| self.check(source, None, &[]));
        modules.extend(others.into_iter().zip(&checked_others));

        let exports = |path: &Path| modules.get(path)?.links.interface.exports.as_deref();
        let pairs: Vec<_> = sources.iter().zip(&checked).collect();
        parallel::map(&pairs, |(source, module)| match &module.links.import_errors(&exports)[..] {
            [] => module.report.clone(),
            errors => self.check(source, Some(&module.bytes), errors).report,
        })
    }

    fn check(&self, source: &Path, bytes: Option<&[u8]>, import_errors: &[Diagnostic]) -> Checked {
        let name = files::source_name(source);
        let attempt = || {
            let bytes = bytes.map_or_else(|| files::read_source(source), |kept| Ok(kept.into()))?;
            let folder = paths::real(paths::parent(source));
            let mut options = Options::default();
            options.format = match self.format {
                Some(format) => format,
                None => nearest_format(&folder)?.unwrap_or_default(),
            };
            let (layout, packages) = (Layout::InPlace, &self.packages);
            let place = Place { source_folder: &folder, output_folder: &folder, layout, packages };
            let mut unit = Unit::new(&name, &bytes, &squiggle::check, options, &place)?;
            unit.add_errors(import_errors);
            let report = self.printer.diagnostics(&name, &unit.text, &unit.diagnostics);
            let links = unit.links;
            let bytes = if links.imports_names() { bytes } else { Vec::new() };
            let real_path = folder.join(source.file_name().unwrap_or_default());
            Ok(Checked { real_path, report, links, bytes })
        };
        attempt().unwrap_or_else(|failure| Checked {
            report: self.printer.failure(&name, &failure),
            ..Checked::default()
        })
    }
}
