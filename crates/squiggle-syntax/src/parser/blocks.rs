//! Runs of statements: what separates them, and where to go on after an error.

use std::mem::replace;

use super::combinators::*;
use super::statements::{expression_statement, statement};
use crate::ast::{Block, ExpressionKind, Statement, StatementKind};
use crate::lexer::column;
use crate::{Span, errors};

pub fn file<'s>() -> impl Rule<'s, Vec<Statement>> {
    rule(|input| {
        let mut statements = Vec::new();
        loop {
            let last = run(input, &mut statements)?;
            statements.extend(last);
            if input.kind() == Kind::EndOfFile {
                input.skip();
                return Ok(statements);
            }
            skip_stray(input);
        }
    })
}

pub fn block<'s>() -> impl Rule<'s, Block> {
    rule(|input| {
        let stumbles = input.state().stumbles;
        let mut statements = Vec::new();
        let value = match run(input, &mut statements)? {
            Some(Statement { kind: StatementKind::Expression(value), .. }) => value,
            last => {
                let is_cut_off = matches!(input.kind(), Kind::MissingCloser);
                if input.state().stumbles == stumbles && !is_cut_off {
                    let (was_lost, stumbles) = (input.state().is_lost, input.state().stumbles);
                    input.stumble(|place| errors::block_without_value(place, last.as_ref()));
                    (input.state().is_lost, input.state().stumbles) = (was_lost, stumbles);
                }
                statements.extend(last);
                let span = input.span_since_index(input.index());
                input.state().expression(ExpressionKind::Invalid, span)
            }
        };
        let span = statements.first().map_or(value.span, |first| first.span.to(value.span));
        Ok(Block { statements, value: Box::new(value), span })
    })
}

/// Reads statements to the end of a block. The last is kept out of the list, so that the many
/// blocks with only a value need no list.
fn run(input: &mut Input, statements: &mut Vec<Statement>) -> Parse<Option<Statement>> {
    let state = input.state();
    let outer = (replace(&mut state.in_brackets, false), replace(&mut state.in_condition, false));
    let mut last = None;
    // A `let` on the line of the one before, which only the 2015 form allows.
    let mut run_on_let = None;
    loop {
        while input.eat(Kind::Semicolon).is_some() {}
        let first = input.upcoming();
        if first.kind.ends_block() {
            break;
        }
        if first.kind == Kind::StrayCloser {
            skip_stray(input);
            continue;
        }
        input.state().is_lost &= !first.starts_line;
        let start = input.index();
        if let Some(statement) = input.parse(statement())? {
            let is_let = matches!(statement.kind, StatementKind::Let { .. });
            statements.extend(last.replace(statement));
            if is_let && eat_in(input) {
                run_on_let = None;
                statements.extend(last.replace(input.parse(expression_statement())?));
            } else if is_let && input.kind() == Kind::Let && !input.upcoming().starts_line {
                run_on_let.get_or_insert(input.index());
                continue;
            } else if let Some(index) = run_on_let.take_if(|_| input.kind() != Kind::Let) {
                input.report_at(index, errors::run_on_statement);
            }
        }
        end_statement(input, start);
    }
    let state = input.state();
    (state.in_brackets, state.in_condition) = outer;
    Ok(last)
}

/// Takes the `in` of the 2015 form, but not a variable of that name.
fn eat_in(input: &mut Input) -> bool {
    let distance = usize::from(input.kind() == Kind::Semicolon);
    if !input.is_word(distance, "in") {
        return false;
    }
    let could_be_statement = distance > 0 || input.upcoming().starts_line;
    let following = input.ahead(distance + 1);
    let could_be_variable =
        following.touches || following.starts_line || following.kind == Kind::Minus;
    let is_variable = !following.kind.starts_expression()
        || (could_be_variable && input.state().bound_words.contains(&"in"));
    if could_be_statement && is_variable {
        return false;
    }
    input.eat(Kind::Semicolon);
    input.advance();
    true
}

fn end_statement(input: &mut Input, start: usize) {
    if input.state().endless_if.is_some() {
        check_for_forgotten_end(input, start);
    }
    let next = input.upcoming();
    let has_moved = input.index() > start;
    if !(has_moved && (next.starts_line || next.kind == Kind::Semicolon || next.kind.ends_block()))
    {
        recover(input, has_moved);
    }
}

#[cold]
fn recover(input: &mut Input, has_moved: bool) {
    input.stumble(errors::run_on_statement);
    if !has_moved {
        input.skip_tree();
    }
    skip_statement(input);
}

pub fn skip_statement(input: &mut Input) {
    input.skip_until(|token| {
        token.kind == Kind::Semicolon
            || token.kind.ends_block()
            || (token.starts_line && token.kind.starts_statement())
    });
    if input.state().gave_up {
        input.skip_to_end_of_file();
    }
}

/// Skips a word or bracket that belongs to nothing. After an earlier error, it probably did.
#[cold]
fn skip_stray(input: &mut Input) {
    if input.state().stumbles == 0 {
        input.stumble(errors::unexpected);
    }
    input.advance();
    skip_statement(input);
}

/// A statement indented under one that ends in an `if` with no `end` was meant to be in its branch.
#[cold]
fn check_for_forgotten_end(input: &mut Input, start: usize) {
    let statement = input.span_since_index(start);
    let distance = usize::from(input.kind() == Kind::Semicolon);
    let next = input.ahead(distance);
    let state = input.state();
    let Some(conditional) = state.endless_if.take() else { return };
    if conditional.end == statement.end
        && next.starts_line
        && next.kind.starts_statement()
        && column(state.source, next.span.start) > column(state.source, statement.start)
    {
        let keyword = Span::new(conditional.start, conditional.start + "if".len() as u32);
        let else_if = state.else_if.filter(|&else_if| conditional.contains(else_if));
        state.report(|_| errors::forgotten_end(keyword, Some(next.span), else_if));
    }
}
