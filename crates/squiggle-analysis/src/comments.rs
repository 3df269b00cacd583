//! The comment that documents a piece of code.

use squiggle_syntax::ast::Module;

/// The lines of the comment directly above the code at `start`, without their `#`. Each must be
/// alone on its line, and the code must be first on its own.
pub fn comment_above<'a>(source: &'a str, module: &Module, start: u32) -> Vec<&'a str> {
    let is_blank = |character: char| character.is_whitespace() && !matches!(character, '\n' | '\r');
    let earlier = module.comments.partition_point(|comment| comment.start < start);
    let mut below = start as usize;
    let mut lines = Vec::new();
    for comment in module.comments[..earlier].iter().rev() {
        let gap = source.get(comment.end as usize..below).unwrap_or("").trim_end_matches(is_blank);
        let before = source[..comment.start as usize].trim_end_matches(is_blank);
        if !matches!(gap, "\n" | "\r\n" | "\r")
            || !(before.is_empty() || before.ends_with(['\n', '\r']))
        {
            break;
        }
        let text = source[comment.range()].trim_start_matches('#');
        lines.push(text.strip_prefix(' ').unwrap_or(text).trim_end());
        below = comment.start as usize;
    }
    lines.reverse();
    lines
}
