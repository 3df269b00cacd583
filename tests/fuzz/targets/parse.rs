//! The lexer and the parser give a tree for any text.
#![no_main]

libfuzzer_sys::fuzz_target!(|source: &str| {
    squiggle_syntax::with_deep_stack(|| {
        squiggle_fuzz::check_places(source, &squiggle_syntax::parse(source).diagnostics);
        squiggle_syntax::is_unfinished(source);
    });
});
