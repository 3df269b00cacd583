//! Real paths, and paths as messages and URLs spell them.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
pub use squiggle_resolve::paths::{module_path, normalize, relative};

/// The absolute path with links followed, as far as it exists.
pub fn real(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.into());
    let resolved = absolute.ancestors().find_map(|ancestor| {
        let rest = absolute.strip_prefix(ancestor).ok()?;
        Some(dunce::canonicalize(ancestor).ok()?.join(rest))
    });
    normalize(&resolved.unwrap_or(absolute))
}

pub fn parent(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// A real path from the working folder, if it lies inside.
pub fn from_here(path: &Path) -> PathBuf {
    let here = std::env::current_dir().unwrap_or_default();
    // The dot keeps a file named `-` from meaning standard input.
    Path::new(".").join(path.strip_prefix(here).unwrap_or(path))
}

/// A path for a message, without a leading `./`.
pub fn shown(path: &Path) -> String {
    let short = path.strip_prefix(".").ok().filter(|rest| *rest != "");
    short.unwrap_or(path).display().to_string()
}

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b'~').remove(b'@');

/// A relative path as a URL, which holds no space, line end or quote.
pub fn to_url(path: &Path) -> String {
    let encode =
        |part: &std::ffi::OsStr| percent_encode(part.as_encoded_bytes(), ESCAPED).collect();
    path.iter().map(encode).collect::<Vec<String>>().join("/")
}

pub fn from_url(url: &str) -> PathBuf {
    let bytes: Vec<u8> = percent_decode_str(url).collect();
    #[cfg(unix)]
    return <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(&bytes).into_owned().into();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn urls_hold_nothing_that_ends_a_comment_or_a_path() {
        let path = Path::new("../a b/#1?\n*é%:.sqg");
        assert_eq!(to_url(path), "../a%20b/%231%3F%0A%2A%C3%A9%25%3A.sqg");
        assert_eq!(from_url(&to_url(path)), path);
    }
}
