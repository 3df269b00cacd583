//! Every Squiggle program in the repository: `.sqg` files, language cases and examples in the docs.

use std::fs;
use std::path::Path;

/// Some have errors, on purpose.
pub fn programs() -> Vec<String> {
    let mut programs = Vec::new();
    collect(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), &mut programs);
    assert!(programs.len() > 300, "only {} programs were found", programs.len());
    programs
}

fn collect(folder: &Path, programs: &mut Vec<String>) {
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    for path in paths {
        let name = path.file_name().unwrap().to_string_lossy();
        let read = || String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
        if name.starts_with('.') || matches!(&*name, "target" | "node_modules" | "corpus" | "dist")
        {
            continue;
        } else if path.is_dir() {
            collect(&path, programs);
        } else if name.ends_with(".sqg") {
            programs.push(read());
        } else if name.ends_with(".cases") {
            programs.extend(cases(&read()));
        } else if name.ends_with(".md") {
            programs.extend(read().split("\n```squiggle").skip(1).filter_map(|block| {
                Some(block.split_once('\n')?.1.split_once("```")?.0.to_owned())
            }));
        }
    }
}

fn cases(text: &str) -> Vec<String> {
    let mut sources = vec![String::new()];
    for line in text.lines() {
        let source = sources.last_mut().unwrap();
        if source.is_empty() && (line.is_empty() || line.starts_with("//")) {
            continue;
        }
        if let Some((last_line, _)) = line.split_once("==> ") {
            *source += last_line;
            sources.push(String::new());
        } else if line.starts_with("--- ") {
            sources.push(String::new());
        } else {
            *source += &format!("{line}\n");
        }
    }
    sources
}
