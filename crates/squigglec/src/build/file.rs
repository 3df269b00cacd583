//! Builds one file into one that stands alone.

use std::path::{Path, PathBuf};

use squiggle::{Format, Output};
use squiggle_resolve::{Layout, Packages, Place, nearest_format};

use super::stamp::{Seen, Stamp};
use super::{Builder, Outcome, names};
use crate::cli::{BuildArguments, SourceMap};
use crate::failure::Failure;
use crate::files::{self, paths, write};
use crate::report::Printer;
use crate::unit::{self, Unit};
use crate::watch::Interests;

pub struct FileBuilder<'a> {
    input: &'a Path,
    /// As it was asked for. `None` is standard output.
    output: Option<PathBuf>,
    source_map: SourceMap,
    arguments: &'a BuildArguments,
    pub printer: Printer,
    last: Option<(Seen, Destination)>,
}

#[derive(PartialEq)]
struct Destination {
    path: Option<PathBuf>,
    format: Format,
    /// That of the Squiggle modules which the file imports.
    extension: &'static str,
}

impl<'a> FileBuilder<'a> {
    pub fn new(
        input: &'a Path,
        arguments: &'a BuildArguments,
        printer: Printer,
    ) -> Result<Self, Failure> {
        let refuse = |message: &str| Err(Failure::usage(message));
        let output = match arguments.output.as_deref().filter(|output| *output != "-") {
            Some(folder) if names_a_folder(folder) => match input.file_name() {
                Some(name) if input != "-" => Some(folder.join(name).with_extension("js")),
                _ => return refuse("standard input has no name, so `--output` must name a file"),
            },
            other => other.map(Path::to_owned),
        };
        // Nothing can be put beside standard output, or beside a device such as `/dev/null`.
        let is_file = output.as_ref().is_some_and(|path| path.is_file() || !path.exists());
        let default_map = if is_file { SourceMap::File } else { SourceMap::Inline };
        let source_map = arguments.source_map.unwrap_or(default_map);
        if arguments.is_watching() && (input == "-" || !is_file) {
            return refuse(
                "watching needs a file to read and one to write; add `--output FILE.js`",
            );
        }
        if !is_file && source_map == SourceMap::File {
            return refuse("`--source-map file` needs `--output FILE.js`");
        }
        if !is_file && arguments.declarations {
            return refuse("`--declarations` needs `--output FILE.js`");
        }
        let printer = if output.is_none() { printer.beside_code() } else { printer };
        Ok(Self { input, output, source_map, arguments, printer, last: None })
    }

    fn output_folder(&self) -> PathBuf {
        paths::real(self.output.as_deref().map_or(Path::new("."), paths::parent))
    }

    fn destination(&self) -> Result<Destination, Failure> {
        let asked = self.arguments.format.map(Format::from);
        let mut path = self.output.clone();
        let given = path.as_ref().and_then(|path| path.extension()?.to_str()).unwrap_or_default();
        let (format, extension) = match given {
            "mjs" => (Format::EsModule, "mjs"),
            "cjs" => (Format::CommonJs, "cjs"),
            _ => {
                let declared = nearest_format(&self.output_folder())?;
                let format = asked.or(declared).unwrap_or_default();
                (format, names::extension(format, declared))
            }
        };
        if asked.is_some_and(|asked| asked != format) {
            let message = format!("`--format` contradicts the `.{extension}` of the output's name");
            return Err(Failure::usage(message));
        }
        if given == "js" {
            path = path.map(|path| path.with_extension(extension));
        }
        Ok(Destination { path, format, extension })
    }

    fn write(&self, output: Output, destination: &Destination) -> Result<(), Failure> {
        let Output { mut code, map, declarations, .. } = output;
        if let (Some(map), SourceMap::Inline) = (&map, self.source_map) {
            unit::inline_source_map(&mut code, map);
        }
        let Some(path) = &destination.path else {
            return files::write_standard_output(code.as_bytes());
        };
        let mut outputs = Vec::new();
        if let (Some(map), SourceMap::File) = (map, self.source_map) {
            let map_path = path.with_added_extension("map");
            unit::link_source_map(&mut code, &map_path);
            outputs.push((map_path, map));
        }
        let extension = path.extension().and_then(|given| given.to_str()).unwrap_or_default();
        let declarations_path = path.with_extension(names::declarations_extension(extension));
        outputs.extend(declarations.map(|text| (declarations_path, text)));
        outputs.push((path.clone(), code));

        for (path, _) in &outputs {
            let real = paths::real(path);
            if files::is_squiggle(&real) || real == paths::real(self.input) {
                let path = path.display();
                return Err(Failure::usage(format!(
                    "the output {path} would replace a source file"
                )));
            }
        }
        outputs.iter().try_for_each(|(path, text)| {
            write::replace(path, text.as_bytes())
                .map_err(|error| Failure::io("write", path, &error))
        })
    }
}

impl Builder for FileBuilder<'_> {
    fn build(&mut self) -> Result<Outcome, Failure> {
        let destination = self.destination()?;
        if let Some((seen, last)) = &mut self.last
            && *last == destination
            && seen.is_current(self.input)
        {
            return Ok(Outcome::default());
        }
        self.last = None;
        let stamp = Stamp::take(self.input);
        let bytes = files::read_source(self.input)?;

        let name = files::source_name(self.input);
        let source_folder = &paths::real(paths::parent(self.input));
        let output_folder = &self.output_folder();
        let source_url = match self.input.file_name().filter(|_| self.input != "-") {
            Some(name) => paths::to_url(&paths::relative(output_folder, &source_folder.join(name))),
            None => "stdin.sqg".to_owned(),
        };
        let mut options = self.arguments.code.options();
        options.format = destination.format;
        options.extension = Some(destination.extension);
        options.source_url = (self.source_map != SourceMap::None).then_some(&source_url);
        options.declarations = self.arguments.declarations;
        let layout = Layout::Single { extension: destination.extension };
        let place = Place { source_folder, output_folder, layout, packages: &Packages::default() };
        let unit = Unit::new(&name, &bytes, squiggle::compile, options, &place)?;

        let mut report = self.printer.diagnostics(&name, &unit.text, &unit.diagnostics);
        if let Some(output) = unit.output.filter(|_| !report.has_errors())
            && let Err(failure) = self.write(output, &destination)
        {
            report.append(self.printer.failure(&name, &failure));
        }
        let summary = match &destination.path {
            _ if report.has_errors() => format!("Could not build {name}"),
            Some(path) => format!("Built {}", paths::shown(path)),
            None => format!("Built {name}"),
        };
        self.last = Some((Seen::new(stamp, files::hash(&bytes)), destination));
        Ok(Outcome { tally: report.tally, reports: vec![report], summary: Some(summary) })
    }

    fn seems_half_saved(&self) -> bool {
        self.last.as_ref().is_some_and(|(seen, _)| seen.seems_half_saved(self.input))
    }

    fn interests(&self) -> Interests {
        let mut interests = Interests::default();
        interests.add_path(self.input);
        interests.add_manifests_above(&self.output_folder());
        interests
    }
}

fn names_a_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
}
