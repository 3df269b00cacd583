//! At these sizes, a layout that took exponential or quadratic time would not finish.

#[path = "../../squiggle-syntax/tests/support/shapes.rs"]
mod shapes;

use squiggle_fmt::format;
use squiggle_syntax::MAX_DEPTH;

#[test]
fn the_deepest_nesting_is_formatted() {
    for source in shapes::nested(MAX_DEPTH) {
        let once = format(&source).unwrap_or_else(|errors| panic!("{errors:?} in {source:.40}"));
        assert!(format(&once).unwrap() == once, "a second pass changes {source:.40}");
    }
}

#[test]
fn deeper_nesting_is_refused() {
    for source in shapes::nested(MAX_DEPTH + 1) {
        assert_eq!(format(&source).unwrap_err()[0].code, "too-deep");
    }
}

#[test]
fn long_runs_are_formatted() {
    for source in shapes::flat(30_000).chain([format!("[{}]", "a, ".repeat(100_000))]) {
        let formatted = format(&source).unwrap();
        assert!(source.starts_with('"') || formatted.lines().all(|line| line.len() <= 100));
    }
}

#[test]
fn a_file_that_formatting_would_take_past_a_limit_is_refused() {
    let source = format!("{}if a then 1 else 2{}", "[".repeat(MAX_DEPTH), "]".repeat(MAX_DEPTH));
    assert!(format(&source).unwrap_err()[0].message.starts_with("once formatted"));
}
