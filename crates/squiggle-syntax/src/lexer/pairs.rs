//! Pairs each bracket and block with what closes it, and mends those that have no partner.
//!
//! This is where an `if` is found to be the 2015 form. It also makes recovery simple: after an
//! error the parser can always skip to the closer of the construct that it is in.

use super::{Kind, Reading, Token, Tokens, column};
use crate::Span;

pub fn balance(source: &str, lexed: &mut Tokens, reading: Reading) {
    let tokens = &mut lexed.list;
    let Pairs { mut insertions, has_endless_if, strays, .. } =
        Pairs { tokens, ..Pairs::default() }.run(source, reading);
    lexed.has_endless_if = has_endless_if;
    let missing = insertions.iter().filter(|(_, kind)| *kind == Kind::MissingCloser).count();
    lexed.has_missing_closer = missing > 0;
    lexed.unpaired = missing + strays;
    // Make room from the back, so that each token moves once.
    let mut end = tokens.len();
    tokens.resize(end + insertions.len(), tokens[0]);
    while let Some((index, kind)) = insertions.pop() {
        let offset = tokens[index - 1].span.end;
        let span = Span::new(offset, offset);
        tokens.copy_within(index..end, index + insertions.len() + 1);
        tokens[index + insertions.len()] =
            Token { kind, starts_line: false, touches: false, is_unusual: false, span };
        end = index;
    }
}

#[derive(Clone, Copy)]
struct Open {
    index: usize,
    kind: Kind,
    /// Of the line that it is on.
    indentation: usize,
    /// Its body is not indented, so the layout says nothing about where it ends.
    is_flat: bool,
}

#[derive(Default)]
struct Pairs<'tokens> {
    tokens: &'tokens mut [Token],
    open: Vec<Open>,
    /// How many of `open` wait for each closer, by [`slot`].
    waiting: [usize; 5],
    indentation: usize,
    /// Tokens to put in, each before an index, in order.
    insertions: Vec<(usize, Kind)>,
    has_endless_if: bool,
    strays: usize,
}

fn slot(closer: Kind) -> usize {
    match closer {
        Kind::CloseParen => 0,
        Kind::CloseBracket => 1,
        Kind::CloseBrace => 2,
        Kind::TemplateEnd | Kind::TemplateMiddle => 3,
        _ => 4,
    }
}

impl Pairs<'_> {
    fn run(mut self, source: &str, reading: Reading) -> Self {
        for index in 0..self.tokens.len() {
            let kind = self.tokens[index].kind;
            if let Reading::ByLayout { closes_by_indentation, .. } = reading
                && self.tokens[index].starts_line
                && kind != Kind::EndOfFile
            {
                let indentation = column(source, self.tokens[index].span.start);
                if closes_by_indentation {
                    self.close_outdented(index, indentation);
                }
                self.end_half_typed_line(index, indentation);
                self.indentation = indentation;
            }
            if kind.opens() {
                self.waiting[slot(kind.closer())] += 1;
                self.open.push(Open { index, kind, indentation: self.indentation, is_flat: false });
            } else if kind == Kind::EndOfFile {
                self.abandon_until(kind, index);
            } else if kind == Kind::TemplateMiddle && self.waiting[slot(kind)] > 0 {
                self.abandon_until(Kind::TemplateEnd, index);
            } else if kind.closes() {
                self.close(index, kind);
            }
        }
        self
    }

    fn close(&mut self, index: usize, closer: Kind) {
        let is_awaited = self.waiting[slot(closer)] > 0;
        let in_bracket = self.open.last().is_some_and(|open| open.kind.opens_bracket());
        if is_awaited {
            self.abandon_until(closer, index);
        } else if !(in_bracket && closer.closes_bracket()) {
            self.tokens[index].kind = Kind::StrayCloser;
            self.strays += 1;
            return;
        }
        let Some(open) = self.pop() else { return };
        self.indentation = open.indentation;
        if open.kind == Kind::OpenParen && self.tokens[index + 1].kind == Kind::Arrow {
            self.tokens[open.index].is_unusual = true;
        }
    }

    fn abandon_until(&mut self, closer: Kind, index: usize) {
        while self.open.last().is_some_and(|open| open.kind.closer() != closer) {
            self.abandon(index, true);
        }
    }

    fn abandon(&mut self, index: usize, may_be_endless: bool) {
        match self.pop() {
            Some(open) if open.kind == Kind::If && may_be_endless => {
                self.tokens[open.index].kind = Kind::EndlessIf;
                self.has_endless_if = true;
            }
            _ => self.insertions.push((index, Kind::MissingCloser)),
        }
    }

    fn pop(&mut self) -> Option<Open> {
        self.open.pop().inspect(|open| self.waiting[slot(open.kind.closer())] -= 1)
    }

    /// Closes whatever the indentation of this line says is over.
    fn close_outdented(&mut self, index: usize, indentation: usize) {
        let kind = self.tokens[index].kind;
        while let Some(open) = self.open.last_mut() {
            open.is_flat |=
                open.kind == Kind::Do && open.index + 1 == index && indentation == open.indentation;
            let goes_on = match open.kind {
                Kind::If => matches!(kind, Kind::Then | Kind::Elseif | Kind::Else | Kind::End),
                Kind::Match => matches!(kind, Kind::Case | Kind::Else | Kind::End),
                _ => kind == open.kind.closer(),
            } || !(kind.starts_statement() || kind.ends_block());
            let is_inside = open.is_flat
                || indentation > open.indentation
                || (indentation == open.indentation && goes_on);
            if is_inside {
                break;
            }
            let outer = self.open.len().checked_sub(2).map(|outer| self.open[outer].kind);
            self.abandon(index, outer.is_none_or(Kind::opens_bracket));
        }
    }

    /// Keeps a half-typed line from taking the next statement for its operand.
    fn end_half_typed_line(&mut self, index: usize, indentation: usize) {
        let kind = self.tokens[index].kind;
        let previous = index.checked_sub(1).map(|previous| self.tokens[previous].kind);
        let is_cut_short = match previous {
            Some(Kind::Dot | Kind::OptionalDot | Kind::Let | Kind::Def) => true,
            Some(last) => kind == Kind::Let && (last == Kind::Assign || last.is_binary_operator()),
            None => false,
        };
        let in_block = self.open.last().is_none_or(|open| !open.kind.opens_bracket());
        if is_cut_short && in_block && indentation <= self.indentation {
            self.insertions.push((index, Kind::Semicolon));
        }
    }
}
