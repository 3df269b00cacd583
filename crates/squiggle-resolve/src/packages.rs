//! Reads `package.json` files as Node does.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use squiggle::{Format, Target};

use crate::exports::Exports;

pub const MANIFEST: &str = "package.json";

/// A `package.json` that is not JSON.
#[derive(Debug)]
pub struct InvalidManifest {
    pub path: PathBuf,
    pub error: serde_json::Error,
}

/// `None` if there is no such file.
fn read_manifest<T: DeserializeOwned>(path: &Path) -> Option<serde_json::Result<T>> {
    let bytes = fs::read(path).ok()?;
    Some(serde_json::from_slice(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&bytes)))
}

/// What Node takes `.js` files for under the `package.json` at `path`, if there is one.
pub fn declared_format(path: &Path) -> Result<Option<Format>, InvalidManifest> {
    match read_manifest::<Value>(path) {
        None => Ok(None),
        Some(Ok(manifest)) if manifest["type"] == "module" => Ok(Some(Format::EsModule)),
        Some(Ok(_)) => Ok(Some(Format::CommonJs)),
        Some(Err(error)) => Err(InvalidManifest { path: path.to_owned(), error }),
    }
}

/// What the nearest `package.json` at or above `folder` declares.
pub fn nearest_format(folder: &Path) -> Result<Option<Format>, InvalidManifest> {
    let scopes = folder.ancestors().take_while(|scope| !scope.ends_with("node_modules"));
    scopes
        .map(|scope| declared_format(&scope.join(MANIFEST)))
        .find_map(Result::transpose)
        .transpose()
}

/// Tells what kind of module an installed package gives. Answers are kept, so make one per build.
#[derive(Default)]
pub struct Packages {
    answers: Mutex<FxHashMap<(PathBuf, String), Target>>,
}

impl Packages {
    /// What `path` is when imported in `folder`, in a spelling that works in both formats: an ES
    /// module cannot leave the extension off `lodash/fp.js`.
    pub fn target(&self, folder: &Path, path: &str) -> Target {
        let mut answers = self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        let answer = answers.entry((folder.to_owned(), path.to_owned()));
        let find = || find_target(folder, path).unwrap_or_else(|| Target::Other(path.to_owned()));
        answer.or_insert_with(find).clone()
    }
}

#[derive(Deserialize)]
struct EntryPoints {
    exports: Option<Exports>,
    main: Option<Value>,
    module: Option<Value>,
}

/// `None` unless the kind is certain, even if the output later goes through a bundler.
fn find_target(folder: &Path, path: &str) -> Option<Target> {
    let name_end = path.match_indices('/').nth(usize::from(path.starts_with('@')));
    let (name, inner) = path.split_at(name_end.map_or(path.len(), |(index, _)| index));
    if name.is_empty() || name.contains([':', '#']) || BUILT_IN.split(' ').any(|own| own == name) {
        return None;
    }
    let mut places = folder.ancestors().map(|above| above.join("node_modules").join(name));
    let package = places.find(|place| place.is_dir())?;
    let EntryPoints { exports, main, module } = read_manifest(&package.join(MANIFEST))?.ok()?;

    if let Some(exports) = exports {
        let file = |conditions| exports.file(&format!(".{inner}"), conditions);
        let imported = file(&["node", "module-sync", "import"])?;
        return match format_of(&package.join(&imported))? {
            Format::EsModule => Some(Target::EsModule(path.to_owned())),
            Format::CommonJs => (file(&["browser", "module", "import"])? == imported)
                .then(|| Target::CommonJs(path.to_owned())),
        };
    }
    if module.is_some() {
        return None;
    }
    let entry = match inner {
        "" => main.as_ref().and_then(Value::as_str).unwrap_or("index"),
        _ => &inner[1..],
    };
    let (ending, file) = ["", ".js", "/index.js"].into_iter().find_map(|ending| {
        let file = package.join(format!("{entry}{ending}"));
        file.is_file().then_some((ending, file))
    })?;
    let spelling = format!("{path}{}", if inner.is_empty() { "" } else { ending });
    Some(match format_of(&file)? {
        Format::EsModule => Target::EsModule(spelling),
        Format::CommonJs => Target::CommonJs(spelling),
    })
}

fn format_of(file: &Path) -> Option<Format> {
    match file.extension()?.to_str()? {
        "cjs" => Some(Format::CommonJs),
        "mjs" => Some(Format::EsModule),
        "js" if nearest_format(file.parent()?).ok()? == Some(Format::EsModule) => {
            Some(Format::EsModule)
        }
        "js" => guess_format(&fs::read_to_string(file).ok()?),
        _ => None,
    }
}

/// With no declared type, Node goes by the syntax. `None` if the text has signs of both kinds.
fn guess_format(text: &str) -> Option<Format> {
    let starts = ["export ", "export{", "import ", "import{"];
    let has_module_syntax = [";export{", "}export{"].iter().any(|minified| text.contains(minified))
        || text.lines().any(|line| starts.iter().any(|start| line.starts_with(start)));
    if !has_module_syntax {
        return Some(Format::CommonJs);
    }
    (!text.contains("module.exports") && !text.contains("exports.")).then_some(Format::EsModule)
}

/// Node's modules that need no `node:`. They win over an installed package of the same name.
const BUILT_IN: &str = "assert async_hooks buffer child_process cluster console constants crypto \
    dgram diagnostics_channel dns domain events fs http http2 https inspector module net os path \
    perf_hooks process punycode querystring readline repl stream string_decoder sys timers tls \
    trace_events tty url util v8 vm wasi worker_threads zlib";
