//! Turns keywords into names where they are not keywords, so that `res.end()` closes no block.

use super::{Kind, Reading, Token};

pub fn demote(source: &str, tokens: &mut [Token], reading: Reading) {
    // Keywords that the program has tried to use as variables, one bit each.
    let mut misused = 0_u64;
    let mut in_import = false;
    for index in 0..tokens.len() - 1 {
        in_import &= tokens[index].kind != Kind::CloseBrace;
        if !tokens[index].kind.is_keyword() {
            continue;
        }
        let (before, token, next) = (&tokens[..index], tokens[index], tokens[index + 1]);
        let bit = 1 << token.kind as u8;
        let is_imported = in_import && &source[next.span.range()] == "as";
        if !is_imported && !is_key(source, before, token, next, reading) {
            in_import |= token.kind == Kind::Import && opens_import_braces(&tokens[index..]);
            if !is_meant_as_variable(before, token, next, misused & bit != 0) {
                continue;
            }
            misused |= bit;
        }
        tokens[index] = Token { kind: Kind::Name, is_unusual: true, ..token };
    }
}

fn is_key(source: &str, before: &[Token], token: Token, next: Token, reading: Reading) -> bool {
    let is_as = |token: Token| token.kind == Kind::Name && &source[token.span.range()] == "as";
    match *before {
        // In a file with errors, a dot at the end of a line is more likely half typed.
        [.., Token { kind: Kind::Dot | Kind::OptionalDot, .. }] => {
            reading == Reading::Exact || !token.starts_line
        }
        [.., Token { kind: Kind::OpenBrace | Kind::OpenMutableBrace | Kind::Comma, .. }]
            if next.kind == Kind::Colon =>
        {
            true
        }
        [.., Token { kind: Kind::Export, .. }, Token { kind: Kind::Name, .. }, last] => {
            is_as(last) && !last.starts_line && !token.starts_line
        }
        _ => false,
    }
}

/// Whether these tokens start an `import` with braces.
fn opens_import_braces(tokens: &[Token]) -> bool {
    let kinds = tokens.iter().map(|token| token.kind);
    kinds.clone().take(2).eq([Kind::Import, Kind::OpenBrace])
        || kinds.take(4).eq([Kind::Import, Kind::Name, Kind::Comma, Kind::OpenBrace])
}

/// These are errors however they are read. As names, they get the right message and only one.
fn is_meant_as_variable(before: &[Token], token: Token, next: Token, was_misused: bool) -> bool {
    let Some(previous) = before.last().map(|previous| previous.kind) else { return false };
    if token.kind.is_value_keyword() {
        return false;
    }
    let starts_item = previous.opens_bracket() || matches!(previous, Kind::Comma | Kind::Ellipsis);
    let ends_item = next.kind.closes_bracket() || next.kind == Kind::Comma;
    let is_read = next.kind == Kind::Dot && next.touches;
    match previous {
        Kind::Let | Kind::Def | Kind::Declare | Kind::At => !token.starts_line,
        _ if starts_item && ends_item => token.kind != Kind::End || !token.starts_line,
        _ if token.kind == Kind::Error && is_read => true,
        _ if !was_misused => false,
        _ if token.kind.starts_statement() => {
            next.starts_line || !(next.kind.starts_expression() || next.kind == Kind::Ellipsis)
        }
        _ => {
            starts_item
                || previous.is_binary_operator()
                || matches!(previous, Kind::Assign | Kind::Do | Kind::Then | Kind::Else | Kind::If)
        }
    }
}
