//! `do`, `if` and `match`, and the two 2015 forms.

use std::mem::replace;

use super::blocks::block;
use super::combinators::*;
use super::operators::expression;
use super::patterns::{Fit, pattern};
use super::statements::let_statement;
use crate::ast::{Block, Branch, Case, Expression, ExpressionKind, Match, StatementKind};

use crate::{Diagnostic, Span, errors};

pub fn do_block<'s>() -> impl Rule<'s, Expression> {
    bracketed(block()).node(ExpressionKind::Do)
}

fn condition<'s>() -> impl Rule<'s, Expression> {
    rule(|input| {
        let state = input.state();
        let outer = (replace(&mut state.in_brackets, true), replace(&mut state.in_condition, true));
        let condition = input.parse(expression());
        let state = input.state();
        (state.in_brackets, state.in_condition) = outer;
        condition
    })
}

fn branch<'s>() -> impl Rule<'s, Branch> {
    let then = required(Kind::Then, errors::missing_then);
    next()
        .then(condition())
        .then_ignore(then)
        .then(block())
        .map(|((keyword, condition), body)| Branch { keyword_span: keyword.span, condition, body })
}

/// An `if` from its keyword on. `last` reads what follows `else`.
fn branches<'s>(last: impl Rule<'s, Block>) -> impl Rule<'s, (Vec<Branch>, Block)> {
    rule(move |input| {
        let (keyword, stumbles) = (input.upcoming().span, input.state().stumbles);
        let mut branches = vec![input.parse(branch())?];
        while input.kind() == Kind::Elseif {
            branches.push(input.parse(branch())?);
        }
        let Some(else_keyword) = input.eat(Kind::Else) else {
            if input.state().stumbles == stumbles {
                input.stumble(|place| errors::missing_else(place, keyword));
            }
            return Ok((branches, input.parse(empty_block())?));
        };
        let first = input.upcoming();
        // Python's `else:` goes with its `if x:`, which has been reported.
        if input.state().stumbles > stumbles {
            input.eat(Kind::Colon);
        }
        let otherwise = input.parse(last)?;
        if matches!(first.kind, Kind::If | Kind::EndlessIf) && !first.starts_line {
            input.state().else_if = Some(else_keyword.span.to(first.span));
        }
        Ok((branches, otherwise))
    })
}

fn empty_block<'s>() -> impl Rule<'s, Block> {
    rule(|_| Ok(())).node(|()| ExpressionKind::Invalid).map(block_of)
}

fn block_of(value: Expression) -> Block {
    Block { statements: Vec::new(), span: value.span, value: Box::new(value) }
}

pub fn conditional<'s>() -> impl Rule<'s, Expression> {
    enclosure(branches(block()))
        .node(|(branches, otherwise)| ExpressionKind::If { branches, otherwise })
}

/// The 2015 `if`, which has no `end` and one expression in each branch.
pub fn endless_conditional<'s>() -> impl Rule<'s, Expression> {
    let form = rule(|input| {
        let (start, stumbles) = (input.index(), input.state().stumbles);
        let keyword = input.upcoming().span;
        let last = dispatch! { input;
            Kind::Let => let_in(move |_| errors::forgotten_end(keyword, None, None)),
            _ => expression().map(block_of),
        };
        let (branches, otherwise) = input.parse(branches(last))?;
        input.note_if_at_end();
        let (span, next) = (input.span_since_index(start), input.upcoming());
        let state = input.state();
        let crowded = branches.iter().find(|branch| !is_one_expression(&branch.body, state.tokens));
        let runs_on = state.in_brackets && next.starts_line && next.kind.starts_statement();
        let extra = crowded.map(|branch| branch.body.value.span).or(runs_on.then_some(next.span));
        let else_if = state.else_if.filter(|&else_if| span.contains(else_if));
        if state.stumbles == stumbles {
            if extra.is_some() {
                state.report(|_| errors::forgotten_end(keyword, extra, else_if));
                state.is_lost = true;
            } else {
                state.warn(errors::if_without_end(keyword, span, else_if));
                state.endless_if = Some(span);
            }
        }
        Ok(ExpressionKind::If { branches, otherwise })
    });
    prefixed(form).node(|kind| kind)
}

fn is_one_expression(block: &Block, tokens: &[Token]) -> bool {
    let Some(last) = block.statements.last() else { return true };
    // Only `in` and semicolons can stand between the last `let` and the value.
    let after_lets = tokens.partition_point(|token| token.span.start < last.span.end);
    let mut between =
        tokens[after_lets..].iter().take_while(|token| token.span.start < block.value.span.start);
    block.statements.iter().all(|statement| matches!(statement.kind, StatementKind::Let { .. }))
        && between.any(|token| token.kind == Kind::Name)
}

/// The 2015 `let … in …`, where it stands as an expression.
pub fn let_in<'s>(missing_in: impl Fn(Span) -> Diagnostic + Copy) -> impl Rule<'s, Block> {
    let inside = rule(move |input| {
        let keyword = input.upcoming().span;
        let outer = replace(&mut input.state().in_brackets, false);
        let mut statements = Vec::new();
        while input.kind() == Kind::Let {
            statements.push(input.parse(let_statement())?);
            if input.ahead(1).kind == Kind::Let || input.is_word(1, "in") {
                input.eat(Kind::Semicolon);
            }
        }
        input.state().in_brackets = outer;
        if input.is_word(0, "in") {
            input.advance();
        } else {
            input.state().lacks_in = true;
            input.stumble(|_| missing_in(keyword));
        }
        Ok((statements, Box::new(input.parse(expression())?)))
    });
    prefixed(inside).build(|(statements, value), span, _| Block { statements, value, span })
}

pub fn match_expression<'s>() -> impl Rule<'s, Expression> {
    let first_case = rule(|input| {
        if input.kind() != Kind::Case {
            input.stumble(errors::missing_case);
            input.skip_until(|token| matches!(token.kind, Kind::Case | Kind::Else));
        }
        Ok(())
    });
    let otherwise = token(Kind::Else).ignore_then(block()).or_not();
    let cases = case().repeated().collect();
    bracketed(expression().then_ignore(first_case).then(cases).then(otherwise)).node(
        |((subject, cases), otherwise)| {
            ExpressionKind::Match(Box::new(Match { subject, cases, otherwise }))
        },
    )
}

fn case<'s>() -> impl Rule<'s, Case> {
    let keyword = rule(|input| {
        let keyword = input.parse(token(Kind::Case))?;
        input.state().is_lost &= !keyword.starts_line;
        Ok(())
    });
    let guard = word("when").ignore_then(condition()).or_not();
    let then = required(Kind::Then, errors::missing_case_then);
    keyword
        .ignore_then(pattern(Fit::Maybe))
        .then(guard)
        .then_ignore(then)
        .then(block())
        .build(|((pattern, guard), body), span, _| Case { pattern, guard, body, span })
}
