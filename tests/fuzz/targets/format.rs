//! The formatter takes whatever parses, keeps its comments, and changes nothing the second time.
#![no_main]

use squiggle_syntax::{parse, with_deep_stack};

fn comments(source: &str) -> Vec<&str> {
    let spans = parse(source).module.comments;
    let mut texts: Vec<_> = spans
        .iter()
        .map(|span| source[span.start as usize..span.end as usize].trim_end())
        .collect();
    texts.sort_unstable();
    texts
}

libfuzzer_sys::fuzz_target!(|source: &str| {
    with_deep_stack(|| {
        if parse(source).diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
            return assert!(squiggle_fmt::format(source).is_err());
        }
        let formatted = squiggle_fmt::format(source).expect("the source has no syntax error");
        assert_eq!(comments(source), comments(&formatted));
        assert_eq!(squiggle_fmt::format(&formatted).as_ref(), Ok(&formatted));
    });
});
