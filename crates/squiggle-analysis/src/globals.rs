//! The globals of JavaScript, browsers and Node.

const ENVIRONMENTS: [&str; 4] = ["builtin", "browser", "node", "worker"];

pub fn is_known_global(name: &str) -> bool {
    ENVIRONMENTS
        .iter()
        .filter_map(|environment| javascript_globals::GLOBALS.get(environment))
        .any(|globals| globals.contains_key(name))
}
