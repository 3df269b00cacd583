//! Reads `package.json` files as Node does.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;
use serde_json::Value;
use squiggle::Format;

pub const MANIFEST: &str = "package.json";

/// A `package.json` that is not JSON.
#[derive(Debug)]
pub struct InvalidManifest {
    pub path: PathBuf,
    pub error: serde_json::Error,
}

/// `None` if there is no such file.
fn read_manifest(path: &Path) -> Option<serde_json::Result<Value>> {
    let bytes = fs::read(path).ok()?;
    Some(serde_json::from_slice(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&bytes)))
}

/// What Node takes `.js` files for under the `package.json` at `path`, if there is one.
pub fn declared_format(path: &Path) -> Result<Option<Format>, InvalidManifest> {
    match read_manifest(path) {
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

/// Tells which installed packages are certainly CommonJS. Answers are kept, so make one per build.
#[derive(Default)]
pub struct Packages {
    answers: Mutex<FxHashMap<(PathBuf, String), Option<String>>>,
}

impl Packages {
    /// If `path`, imported in `folder`, is certainly CommonJS: a spelling of it that works in both
    /// formats. An ES module cannot leave the extension off `lodash/fp.js`.
    pub fn common_js(&self, folder: &Path, path: &str) -> Option<String> {
        let mut answers = self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        let answer = answers.entry((folder.to_owned(), path.to_owned()));
        answer.or_insert_with(|| find_common_js(folder, path)).clone()
    }
}

fn find_common_js(folder: &Path, path: &str) -> Option<String> {
    let name_end = path.match_indices('/').nth(usize::from(path.starts_with('@')));
    let (name, inner) = path.split_at(name_end.map_or(path.len(), |(index, _)| index));
    if name.is_empty() || name.contains([':', '#']) || BUILT_IN.split(' ').any(|own| own == name) {
        return None;
    }
    let mut places = folder.ancestors().map(|above| above.join("node_modules").join(name));
    let package = places.find(|place| place.is_dir())?;
    let manifest = read_manifest(&package.join(MANIFEST))?.ok()?;
    if !manifest["exports"].is_null() || !manifest["module"].is_null() {
        return None;
    }

    let entry = match inner {
        "" => manifest["main"].as_str().unwrap_or("index"),
        _ => &inner[1..],
    };
    let (ending, file) = ["", ".js", "/index.js"].into_iter().find_map(|ending| {
        let file = package.join(format!("{entry}{ending}"));
        file.is_file().then_some((ending, file))
    })?;
    let is_common_js = match file.extension()?.to_str()? {
        "cjs" => true,
        "js" => nearest_format(file.parent()?).ok()? == Some(Format::CommonJs),
        _ => false,
    };
    is_common_js.then(|| format!("{path}{}", if inner.is_empty() { "" } else { ending }))
}

/// Node's modules that need no `node:`. They win over an installed package of the same name.
const BUILT_IN: &str = "assert async_hooks buffer child_process cluster console constants crypto \
    dgram diagnostics_channel dns domain events fs http http2 https inspector module net os path \
    perf_hooks process punycode querystring readline repl stream string_decoder sys timers tls \
    trace_events tty url util v8 vm wasi worker_threads zlib";
