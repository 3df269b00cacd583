//! `file:` URIs.

use std::path::{Path, PathBuf};

use url::Url;

/// `None` for a document that is not a local file, such as one that has never been saved.
pub fn to_path(uri: &str) -> Option<PathBuf> {
    Url::parse(uri).ok().filter(|url| url.scheme() == "file")?.to_file_path().ok()
}

pub fn of_path(path: &Path) -> Option<String> {
    Url::from_file_path(path).ok().map(String::from)
}
