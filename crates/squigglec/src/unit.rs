//! One source file on its way through the compiler.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use squiggle::{Compilation, Diagnostic, Interface, Options, Output};
use squiggle_resolve::{Place, Resolution};

use crate::failure::{self, Failure};
use crate::files::paths;

/// [`squiggle::compile`] or [`squiggle::check`].
pub type Pass = fn(&str, &Options) -> Compilation;

pub struct Unit<'a> {
    pub text: Cow<'a, str>,
    pub diagnostics: Vec<Diagnostic>,
    pub output: Option<Output>,
    pub links: Links,
}

/// How a module is tied to others. It is small, and is kept after the rest is dropped.
#[derive(Default)]
pub struct Links {
    pub interface: Interface,
    /// By module path as written.
    pub resolutions: BTreeMap<String, Resolution>,
}

/// Gives the names that the module in a file exports, if they are known.
pub type Exports<'a> = &'a (dyn Fn(&Path) -> Option<&'a [String]> + Sync);

impl<'a> Unit<'a> {
    /// Fails only if the compiler panics.
    pub fn new(
        name: &str,
        bytes: &'a [u8],
        pass: Pass,
        options: Options,
        place: &Place,
    ) -> Result<Self, Failure> {
        let resolutions = RefCell::new(BTreeMap::new());
        let resolver = |written: &str| {
            let mut resolutions = resolutions.borrow_mut();
            let entry = resolutions.entry(written.to_owned());
            entry.or_insert_with(|| place.resolve(written)).target.clone()
        };
        let mut options = options;
        options.resolver = Some(&resolver);
        failure::guard(name, || match squiggle::decode(bytes) {
            Ok(text) => {
                let Compilation { output, diagnostics, interface, .. } = pass(&text, &options);
                let links = Links { interface, resolutions: resolutions.take() };
                Self { text, diagnostics, output, links }
            }
            Err(error) => Self {
                text: error.text.into(),
                diagnostics: vec![error.diagnostic],
                output: None,
                links: Links::default(),
            },
        })
    }

    /// Adds errors that were found by looking at other modules.
    pub fn add_errors(&mut self, errors: &[Diagnostic]) {
        if !errors.is_empty() {
            self.diagnostics.extend_from_slice(errors);
            self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
            self.output = None;
        }
    }
}

impl Links {
    /// The source files of the Squiggle modules that this one uses.
    pub fn modules(&self) -> impl Iterator<Item = &Path> {
        self.resolutions.values().filter_map(|resolution| resolution.module.as_deref())
    }

    pub fn module_at(&self, written: &str) -> Option<&Path> {
        self.resolutions.get(written)?.module.as_deref()
    }

    /// Whether [`Self::import_errors`] could find any.
    pub fn imports_names(&self) -> bool {
        self.interface.imports.iter().any(|import| self.module_at(&import.path).is_some())
    }

    /// An error for each imported name that its Squiggle module does not export.
    pub fn import_errors(&self, exports: Exports) -> Vec<Diagnostic> {
        let imports = self.interface.imports.iter();
        imports.filter_map(|import| import.check(exports(self.module_at(&import.path)?)?)).collect()
    }
}

/// The map lies beside the code.
pub fn link_source_map(code: &mut String, map: &Path) {
    let url = paths::to_url(Path::new(map.file_name().unwrap_or_default()));
    code.extend([MAP_COMMENT, &url, "\n"]);
}

pub fn inline_source_map(code: &mut String, map: &str) {
    code.extend([MAP_COMMENT, "data:application/json;base64,"]);
    STANDARD.encode_string(map, code);
    code.push('\n');
}

const MAP_COMMENT: &str = "//# sourceMappingURL=";
