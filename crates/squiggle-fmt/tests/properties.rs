//! Formatting keeps the meaning and the comments, and a second pass changes nothing.

#[path = "../../squiggle-syntax/tests/support/outline.rs"]
mod outline;
#[path = "../../squiggle-syntax/tests/support/programs.rs"]
mod programs;

use squiggle_fmt::format;
use squiggle_syntax::ast::Module;
use squiggle_syntax::{Diagnostic, parse, with_deep_stack};

fn valid(source: &str) -> Option<Module> {
    let parsed = parse(source);
    (!parsed.diagnostics.iter().any(Diagnostic::is_error)).then_some(parsed.module)
}

fn comments<'a>(source: &'a str, module: &Module) -> Vec<&'a str> {
    module
        .shebang
        .iter()
        .chain(&module.comments)
        .map(|span| source[span.range()].trim_end())
        .collect()
}

fn check(source: &str) {
    let Some(before) = valid(source) else {
        return assert!(format(source).is_err(), "formatted in spite of errors:\n{source}");
    };
    let once = format(source).unwrap_or_else(|errors| panic!("{errors:?} from:\n{source}"));
    let after = parse(&once);
    assert_eq!(after.diagnostics, [], "a 2015 form is left in:\n{once}");
    let (meaning, new_meaning) = (outline::outline(&before), outline::outline(&after.module));
    assert!(meaning == new_meaning, "the meaning changed from:\n{source}\nto:\n{once}");
    assert_eq!(comments(source, &before), comments(&once, &after.module), "from:\n{source}");
    let twice = format(&once).unwrap();
    assert!(
        once == twice,
        "from:\n{source}\nthe first pass gave:\n{once}\nand the second:\n{twice}"
    );
}

/// Every place between two tokens, and some inside tokens.
fn boundaries(source: &str) -> impl Iterator<Item = usize> {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    source.char_indices().map(|(index, _)| index).chain([source.len()]).filter(move |&index| {
        let (before, after) = source.split_at(index);
        let is_in_word = before.ends_with(is_word) && after.starts_with(is_word);
        !is_in_word && !before.ends_with(char::is_whitespace)
    })
}

fn insert(source: &str, offsets: &[usize], text: &str) -> String {
    let mut result = source.to_owned();
    for offset in offsets.iter().rev() {
        result.insert_str(*offset, &text.replace('N', &offset.to_string()));
    }
    result
}

/// Checks each program with `text` put at each boundary: alone in a short program, and in a long
/// one, to save time, together with others far away. Then with all of them at once.
fn check_with_insertions(text: &str) {
    const SPACING: usize = 24;
    with_deep_stack(|| {
        for program in programs::programs() {
            let Some(module) = valid(&program) else { continue };
            let statements =
                module.statements.iter().map(|statement| &program[statement.span.range()]);
            let pieces = if program.len() < 400 { vec![&*program] } else { statements.collect() };
            for piece in pieces {
                let is_allowed = |offset: &usize| valid(&insert(piece, &[*offset], text)).is_some();
                let offsets: Vec<_> = boundaries(piece).filter(is_allowed).collect();
                for first in 0..SPACING.min(offsets.len()) {
                    let spaced: Vec<_> =
                        offsets[first..].iter().copied().step_by(SPACING).collect();
                    check(&insert(piece, &spaced, text));
                }
                check(&insert(piece, &offsets, text));
            }
        }
    });
}

#[test]
fn every_program_as_it_is() {
    with_deep_stack(|| programs::programs().iter().for_each(|program| check(program)));
}

#[test]
fn every_program_squeezed_against_the_right_margin() {
    with_deep_stack(|| {
        for program in programs::programs().iter().filter(|program| program.len() < 2000) {
            for depth in [30, 42, 50] {
                check(&format!("{}{program}\n0\n{}", "do\n".repeat(depth), "end\n".repeat(depth)));
            }
        }
    });
}

#[test]
fn with_a_comment_after_any_token() {
    check_with_insertions(" # after N\n");
}

#[test]
fn with_comments_and_blank_lines_before_any_token() {
    check_with_insertions("\n\n# above N\n\n\n# and N\n");
}

#[test]
fn with_a_blank_line_between_any_tokens() {
    check_with_insertions("\n\n");
}
