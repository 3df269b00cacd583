//! What a module path in the source becomes in the output.

use crate::js::Atom;
use crate::{Options, Target};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModuleKind {
    Squiggle,
    CommonJs,
    Json,
    Builtin,
    /// JavaScript in either format, or whatever else a bundler loads.
    Unknown,
}

pub struct Resolved {
    pub kind: ModuleKind,
    pub path: String,
    pub is_missing: bool,
    /// What `require` gives stands for an ES module, if it is marked `__esModule`.
    pub may_be_copy: bool,
}

fn is_relative(path: &str) -> bool {
    path.starts_with("./") || path.starts_with("../")
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

fn guess(path: &str, extension: Option<&str>) -> Target {
    let is_bare = !file_name(path).is_empty() && !file_name(path).contains('.');
    let stem = path.strip_suffix(".sqg").or(is_bare.then_some(path)).filter(|_| is_relative(path));
    match (stem, extension) {
        (Some(stem), Some(extension)) => Target::Squiggle(format!("{stem}.{extension}")),
        (Some(_), None) if !is_bare => Target::Squiggle(path.to_owned()),
        _ => Target::Other(path.to_owned()),
    }
}

pub fn resolve(path: &str, options: &Options) -> Resolved {
    let mut target =
        options.resolver.map_or_else(|| guess(path, options.extension), |resolver| resolver(path));
    let is_missing = target == Target::Missing;
    if is_missing {
        target = guess(path, options.extension);
    }
    let may_be_copy = matches!(target, Target::EsModule(_));
    let (kind, path) = match target {
        Target::Squiggle(path) => (ModuleKind::Squiggle, path),
        Target::CommonJs(path) | Target::Other(path)
            if path.ends_with(".json") && !options.for_bundler =>
        {
            (ModuleKind::Json, path)
        }
        Target::CommonJs(path) => (ModuleKind::CommonJs, path),
        Target::Other(path) if path.starts_with("node:") => (ModuleKind::Builtin, path),
        Target::EsModule(path) | Target::Other(path) => (ModuleKind::Unknown, path),
        Target::Missing => (ModuleKind::Unknown, path.to_owned()),
    };
    Resolved { kind, path, is_missing, may_be_copy }
}

/// An ES module's relative path is read as a URL, in which some characters mean other things.
pub fn as_url(path: &str, options: &Options) -> Atom {
    let is_special = |character| matches!(character, '%' | '#' | '?' | '\0'..='\x1f');
    if options.for_bundler || !is_relative(path) || !path.contains(is_special) {
        return path.into();
    }
    let encode = |character: char| {
        if is_special(character) {
            format!("%{:02X}", character as u8)
        } else {
            character.to_string()
        }
    };
    path.chars().map(encode).collect::<String>().into()
}

impl Resolved {
    /// The path for `import`.
    pub fn specifier(&self, options: &Options) -> Atom {
        match self.kind {
            // Here a query may be meant.
            ModuleKind::Unknown => self.path.as_str().into(),
            _ => as_url(&self.path, options),
        }
    }

    pub fn is_relative(&self) -> bool {
        is_relative(&self.path)
    }

    /// A word to name the module's variable after.
    pub fn hint(&self) -> &str {
        let name = file_name(&self.path);
        let mut words = name.strip_prefix("node:").unwrap_or(name).split(['.', '-']);
        words.next().unwrap_or(name)
    }
}
