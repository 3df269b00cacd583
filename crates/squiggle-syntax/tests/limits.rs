//! At these sizes, exponential or quadratic time would not finish, and recursion would overflow.

#[path = "support/shapes.rs"]
mod shapes;

use squiggle_syntax::{MAX_DEPTH, MAX_SIZE, decode, parse, with_deep_stack};

fn error_codes(source: &str) -> Vec<&'static str> {
    let diagnostics = with_deep_stack(|| parse(source).diagnostics);
    diagnostics.iter().filter(|each| each.is_error()).map(|error| error.code).collect()
}

#[test]
fn every_form_nests_up_to_the_limit_and_no_further() {
    for source in shapes::nested(MAX_DEPTH) {
        assert_eq!(error_codes(&source), [""; 0], "{source:.40}");
    }
    for source in shapes::nested(MAX_DEPTH + 1).chain(shapes::nested(100_000)) {
        assert_eq!(error_codes(&source), ["too-deep"], "{source:.40}");
    }
}

#[test]
fn an_error_deep_inside_is_reported_once() {
    for source in shapes::nested(MAX_DEPTH) {
        assert_eq!(error_codes(&format!("{source} §")).len(), 1, "{source:.40}");
        let half = &source[..source.len() / 2];
        assert!(error_codes(&format!("{half} §")).len() <= 2, "{source:.40}");
    }
}

#[test]
fn flat_length_has_no_limit() {
    for source in shapes::flat(100_000) {
        assert_eq!(error_codes(&source), [""; 0], "{source:.40}");
    }
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    for line in ["1 +* 2\n", "// a\n", "'a' .. ", "a && ", "f(\n", "do\n", ")\n", "§", "\"\\q\" "]
    {
        let codes = error_codes(&line.repeat(50_000));
        assert!((1..=51).contains(&codes.len()), "{} errors for {line}", codes.len());
    }
    assert_eq!(error_codes(&"!a\n".repeat(100)).last(), Some(&"too-many-errors"));
}

#[test]
fn a_file_past_the_largest_size_is_refused() {
    let source = " ".repeat(MAX_SIZE + 1);
    assert_eq!(error_codes(&source), ["too-large"]);
    assert_eq!(decode(source.as_bytes()).unwrap_err().diagnostic.code, "too-large");
    assert!(decode(&source.as_bytes()[1..]).is_ok());
}
