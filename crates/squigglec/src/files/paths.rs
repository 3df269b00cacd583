//! Arithmetic on paths.

use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

/// Takes `.` and `..` out of an absolute path, without asking the file system.
pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => drop(normal.pop()),
            other => normal.push(other),
        }
    }
    normal
}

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

/// The way from `folder` to `target`. Both are absolute and normal.
pub fn relative(folder: &Path, target: &Path) -> PathBuf {
    let shared = folder.components().zip(target.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    up.chain(target.components().skip(shared)).collect()
}

/// The way from `folder` to `target` as an `import` spells it.
pub fn module_path(folder: &Path, target: &Path) -> String {
    let way = relative(folder, target);
    let start = if way.starts_with("..") { "" } else { "./" };
    let parts: Vec<_> = way.iter().map(|part| part.to_string_lossy()).collect();
    format!("{start}{}", parts.join("/"))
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
    fn module_paths_start_with_a_dot() {
        let way = |folder, target| module_path(Path::new(folder), Path::new(target));
        assert_eq!(way("/a", "/a/b.js"), "./b.js");
        assert_eq!(way("/a/b/c", "/a/d/e.js"), "../../d/e.js");
        assert_eq!(way("/a", "/a/..b.js"), "./..b.js");
    }

    #[test]
    fn urls_hold_nothing_that_ends_a_comment_or_a_path() {
        let path = Path::new("../a b/#1?\n*é%:.sqg");
        assert_eq!(to_url(path), "../a%20b/%231%3F%0A%2A%C3%A9%25%3A.sqg");
        assert_eq!(from_url(&to_url(path)), path);
    }
}
