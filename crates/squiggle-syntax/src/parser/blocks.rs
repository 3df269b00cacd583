//! Runs of statements: what separates them, and where to go on after an error.

use std::mem::replace;

use super::combinators::*;
use super::operators::expression;
use super::statements::{declaration, is_expression, let_statement, skip_return};
use crate::ast::{Block, Expression, ExpressionKind, Statement, StatementKind};
use crate::lexer::column;
use crate::{Span, errors};

pub fn file<'s>() -> impl Rule<'s, Vec<Statement>> {
    rule(|input| {
        let mut statements = Vec::new();
        loop {
            let value = run(input, &mut statements)?;
            statements.extend(value.map(statement_of));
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
            Some(value) => value,
            None => missing_value(input, &statements, stumbles),
        };
        let span = statements.first().map_or(value.span, |first| first.span.to(value.span));
        Ok(Block { statements, value: Box::new(value), span })
    })
}

#[cold]
fn missing_value(input: &mut Input, statements: &[Statement], stumbles: usize) -> Expression {
    // A block that is cut off or has an error may have been meant to go on.
    if input.state().stumbles == stumbles && input.kind() != Kind::MissingCloser {
        input.note_if_at_end();
        input.report_at(input.index(), |place| {
            errors::block_without_value(place, statements.last())
        });
    }
    let span = input.span_since_index(input.index());
    input.state().expression(ExpressionKind::Invalid, span)
}

/// Reads statements to the end of a block. If the last is an expression, it is given instead.
fn run(input: &mut Input, statements: &mut Vec<Statement>) -> Parse<Option<Expression>> {
    let state = input.state();
    let outer = (replace(&mut state.in_brackets, false), replace(&mut state.in_condition, false));
    let mut value = None;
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
        if let Some(value) = value.take() {
            statements.push(statement_of(value));
        }
        skip_return(input);
        if is_expression(input) {
            value = Some(input.parse(expression())?);
        } else if let Some(kind) = input.parse(declaration())? {
            statements.push(Statement { kind, span: input.span_since_index(start) });
        }
        if first.kind == Kind::Let {
            value = rest_of_let_in(input, statements, &mut run_on_let)?;
        }
        end_statement(input, start);
    }
    let state = input.state();
    (state.in_brackets, state.in_condition) = outer;
    Ok(value)
}

fn statement_of(value: Expression) -> Statement {
    Statement { span: value.span, kind: StatementKind::Expression(value) }
}

/// After a `let` statement, reads on if it turns out to start the 2015 `let … in`, and gives the
/// value. Only that form may have several `let`s on a line: `run_on_let` is the index of the second.
fn rest_of_let_in(
    input: &mut Input,
    statements: &mut Vec<Statement>,
    run_on_let: &mut Option<usize>,
) -> Parse<Option<Expression>> {
    let first = statements.len() - 1;
    while input.kind() == Kind::Let && !input.upcoming().starts_line {
        run_on_let.get_or_insert(input.index());
        statements.push(input.parse(let_statement())?);
    }
    if !eat_in(input) {
        if let Some(index) = run_on_let.take_if(|_| input.kind() != Kind::Let) {
            input.report_at(index, errors::run_on_statement);
        }
        return Ok(None);
    }
    *run_on_let = None;
    let value = input.parse(expression())?;
    let index = input.index();
    let mut following = input.state().tokens[index..].iter().map(|token| token.kind);
    if following.find(|&kind| kind != Kind::Semicolon).is_none_or(Kind::ends_block) {
        return Ok(Some(value));
    }
    // It is not the end of the block, so it is an expression, and its names end with it.
    let span = statements[first].span.to(value.span);
    let block = Block { statements: statements.split_off(first), value: Box::new(value), span };
    Ok(Some(input.state().expression(ExpressionKind::Do(block), span)))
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
