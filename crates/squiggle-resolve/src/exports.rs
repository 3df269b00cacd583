//! The `exports` field of a `package.json`.

use indexmap::IndexMap;
use serde::Deserialize;
use serde::de::IgnoredAny;

/// Not a `serde_json::Value`, which would lose the order in which conditions are tried.
#[derive(Deserialize)]
#[serde(untagged)]
pub enum Exports {
    File(String),
    Fallbacks(Vec<Exports>),
    /// By subpath, or by condition.
    Choices(IndexMap<String, Exports>),
    Hidden(IgnoredAny),
}

impl Exports {
    /// The file, from the package's folder, for a `subpath` such as `.` or `./extra`.
    pub fn file(&self, subpath: &str, conditions: &[&str]) -> Option<String> {
        let subpaths = match self {
            Self::Choices(choices) if choices.keys().any(|key| key.starts_with('.')) => choices,
            _ if subpath == "." => return self.choose(conditions).map(str::to_owned),
            _ => return None,
        };
        if let Some(exact) = subpaths.get(subpath) {
            return exact.choose(conditions).map(str::to_owned);
        }
        let patterns = subpaths.iter().filter_map(|(pattern, exports)| {
            let (start, end) = pattern.split_once('*')?;
            let star = subpath.strip_prefix(start)?.strip_suffix(end)?;
            Some(((start.len(), end.len()), star, exports))
        });
        let (_, star, exports) = patterns.max_by_key(|(exactness, ..)| *exactness)?;
        Some(exports.choose(conditions)?.replace('*', star))
    }

    fn choose(&self, conditions: &[&str]) -> Option<&str> {
        match self {
            Self::File(file) => Some(file),
            Self::Fallbacks(fallbacks) => fallbacks.iter().find_map(|each| each.choose(conditions)),
            Self::Choices(choices) => choices
                .iter()
                .filter(|(key, _)| *key == "default" || conditions.contains(&key.as_str()))
                .find_map(|(_, exports)| exports.choose(conditions)),
            Self::Hidden(_) => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file(json: &str, subpath: &str) -> Option<String> {
        serde_json::from_str::<Exports>(json).unwrap().file(subpath, &["node", "import"])
    }

    #[test]
    fn conditions_are_tried_in_their_written_order() {
        assert_eq!(file(r#"{"node": "./n", "import": "./i"}"#, ".").unwrap(), "./n");
        assert_eq!(
            file(r#"{"import": {"types": "./t"}, "default": ["./d"]}"#, ".").unwrap(),
            "./d"
        );
        assert_eq!(file(r#"{"require": "./r"}"#, "."), None);
        assert_eq!(file(r#""./main""#, "./other"), None);
    }

    #[test]
    fn the_most_exact_subpath_wins() {
        let json = r#"{"./*": "./all/*.js", "./a/*": "./a/*.mjs", "./a/b": "./b", "./c/*": null}"#;
        assert_eq!(file(json, "./x").unwrap(), "./all/x.js");
        assert_eq!(file(json, "./a/x").unwrap(), "./a/x.mjs");
        assert_eq!(file(json, "./a/b").unwrap(), "./b");
        assert_eq!(file(json, "./c/x"), None);
    }
}
