//! Arithmetic on paths.

use std::path::{Component, Path, PathBuf};

pub fn is_squiggle(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "sqg")
}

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
}
