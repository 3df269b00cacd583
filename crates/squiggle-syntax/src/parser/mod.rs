//! The grammar, in chumsky.
//!
//! It never backtracks: the next token picks the rule, so time is linear. A rule that has been
//! picked never fails either: it reports to the [`State`], and gives what it could read. Rules are
//! functions that hold no data, so building one costs nothing and they recurse by name.

mod atoms;
mod blocks;
mod chains;
mod combinators;
mod control;
mod functions;
mod modules;
mod operators;
mod patterns;
mod state;
mod statements;
mod words;

use chumsky::Parser;

use crate::ast::Module;
use crate::lexer::{Reading, Tokens};
use crate::{Parsed, errors};
use state::State;

pub struct Outcome {
    pub parsed: Parsed,
    pub error_count: usize,
    /// See [`State::lacks_in`].
    pub lacks_in: bool,
    /// A limit was passed, and the rest of the file was not read.
    pub gave_up: bool,
    pub is_unfinished: bool,
}

pub fn parse(source: &str, tokens: Tokens, reading: Reading) -> Outcome {
    let mut state = State::new(source, &tokens, reading);
    let file = blocks::file().parse_with_state(&tokens.list[..], &mut state);
    let statements = file.into_output().expect("no rule fails once it is picked");
    for &comment in &tokens.foreign_comments {
        state.report_alone(|source| errors::foreign_comment(source, comment));
    }
    let diagnostics = state.take_diagnostics();
    let State { symbols, node_count, error_count, lacks_in, gave_up, is_unfinished, .. } = state;
    let module = Module {
        shebang: tokens.shebang,
        statements,
        comments: tokens.comments,
        symbols,
        node_count,
    };
    Outcome {
        parsed: Parsed { module, diagnostics },
        error_count,
        lacks_in,
        gave_up,
        is_unfinished,
    }
}
