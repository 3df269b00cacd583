//! The globals of JavaScript, browsers and Node.

use javascript_globals::{GLOBALS, GlobalSet};

fn environments() -> impl Iterator<Item = &'static GlobalSet> {
    ["builtin", "browser", "node", "worker"].into_iter().filter_map(|name| GLOBALS.get(name))
}

pub fn is_known_global(name: &str) -> bool {
    environments().any(|globals| globals.contains_key(name))
}

/// A name that several environments have comes once for each.
pub fn known_globals() -> impl Iterator<Item = &'static str> {
    environments().flat_map(|globals| globals.keys().copied())
}
