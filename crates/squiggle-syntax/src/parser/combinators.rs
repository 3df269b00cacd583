//! The pieces that rules are made of.

use std::mem::replace;

use chumsky::input::InputRef;
use chumsky::prelude::{EmptyErr, custom, extra};
pub use chumsky::prelude::{IterParser, Parser};

use super::State;
use crate::ast::{Expression, ExpressionKind};
use crate::errors::{self, Place};
pub use crate::lexer::{Kind, Token};
use crate::{Diagnostic, MAX_DEPTH, Span};

type Extra<'s> = extra::Full<EmptyErr, State<'s>, ()>;
pub type Input<'s, 'parse> = InputRef<'s, 'parse, &'s [Token], Extra<'s>>;
pub type Parse<T> = Result<T, EmptyErr>;

pub trait Rule<'s, T>: Parser<'s, &'s [Token], T, Extra<'s>> + Copy {
    /// Maps the output, given the state and the span of the source that was read.
    fn build<U>(self, make: impl Fn(T, Span, &mut State<'s>) -> U + Copy) -> impl Rule<'s, U> {
        self.map_with(move |output, extra| {
            let tokens = extra.span();
            let span = extra.state().span(tokens.start, tokens.end);
            make(output, span, extra.state())
        })
    }

    fn node(self, kind: impl Fn(T) -> ExpressionKind + Copy) -> impl Rule<'s, Expression> {
        self.build(move |output, span, state| state.expression(kind(output), span))
    }
}

impl<'s, T, P: Parser<'s, &'s [Token], T, Extra<'s>> + Copy> Rule<'s, T> for P {}

pub fn rule<'s, T>(read: impl Fn(&mut Input<'s, '_>) -> Parse<T> + Copy) -> impl Rule<'s, T> {
    custom(read)
}

/// Picks a rule by the kind of the next token.
macro_rules! dispatch {
    ($input:ident; $($kind:pat $(if $guard:expr)? => $rule:expr,)+) => {
        rule(move |$input| match $input.kind() {
            $($kind $(if $guard)? => $input.parse($rule),)+
        })
    };
}
pub(super) use dispatch;

/// Looking ahead and moving on. Nothing moves past `EndOfFile`.
pub trait Tokens<'s> {
    fn index(&self) -> usize;
    fn ahead(&mut self, distance: usize) -> Token;
    fn advance(&mut self) -> Token;
    fn shared(&mut self) -> &mut State<'s>;

    fn upcoming(&mut self) -> Token {
        self.ahead(0)
    }

    fn kind(&mut self) -> Kind {
        self.upcoming().kind
    }

    fn eat(&mut self, kind: Kind) -> Option<Token> {
        (self.kind() == kind).then(|| self.advance())
    }

    /// Whether the token at this distance is a name with this spelling.
    fn is_word(&mut self, distance: usize, word: &str) -> bool {
        let token = self.ahead(distance);
        token.kind == Kind::Name && self.shared().text(token.span) == word
    }

    fn span_since_index(&mut self, start: usize) -> Span {
        let end = self.index();
        self.shared().span(start, end)
    }

    /// Reports an error about the next token.
    fn stumble(&mut self, error: impl FnOnce(Place) -> Diagnostic) {
        let index = self.index();
        let tokens = self.shared().tokens;
        self.shared().stumble(index, |source| error(Place { source, tokens, index }));
    }

    /// Reports an error that leaves no doubt about how to go on.
    fn report_at(&mut self, index: usize, error: impl FnOnce(Place) -> Diagnostic) {
        let tokens = self.shared().tokens;
        self.shared().report(|source| error(Place { source, tokens, index }));
    }

    /// Skips a token, or all of the bracket or block that it opens.
    fn skip_tree(&mut self) {
        let mut depth = usize::from(self.advance().kind.opens());
        while depth > 0 && self.kind() != Kind::EndOfFile {
            let kind = self.advance().kind;
            depth = depth + usize::from(kind.opens()) - usize::from(kind.closes());
        }
    }

    /// Skips to a token that `stops`, or else to the closer of the construct being read.
    fn skip_until(&mut self, stops: impl Fn(Token) -> bool) {
        while !self.kind().closes() && !stops(self.upcoming()) {
            self.skip_tree();
        }
    }

    /// Notes that more text could still make the file correct, if it has ended with no error.
    fn note_if_at_end(&mut self) {
        let is_at_end = self.kind() == Kind::EndOfFile;
        let state = self.shared();
        state.is_unfinished |= is_at_end && state.error_count == 0;
    }

    fn skip_to_end_of_file(&mut self) {
        while self.advance().kind != Kind::EndOfFile {}
    }
}

impl<'s> Tokens<'s> for Input<'s, '_> {
    #[inline]
    fn index(&self) -> usize {
        *self.cursor().inner()
    }

    #[inline]
    fn ahead(&mut self, distance: usize) -> Token {
        let tokens = self.state().tokens;
        tokens[(self.index() + distance).min(tokens.len() - 1)]
    }

    #[inline]
    fn upcoming(&mut self) -> Token {
        let index = self.index();
        self.state().tokens[index]
    }

    #[inline]
    fn advance(&mut self) -> Token {
        let token = self.upcoming();
        if token.kind != Kind::EndOfFile {
            self.skip();
        }
        token
    }

    #[inline]
    fn shared(&mut self) -> &mut State<'s> {
        self.state()
    }
}

/// The token that a rule was picked by.
pub fn next<'s>() -> impl Rule<'s, Token> {
    rule(|input| Ok(input.advance()))
}

/// Fails on any other token, which `or_not` and `repeated` take for their end.
pub fn token<'s>(kind: Kind) -> impl Rule<'s, Token> {
    rule(move |input| input.eat(kind).ok_or_else(EmptyErr::default))
}

/// Likewise, for a word that is a keyword only here.
pub fn word<'s>(word: &'static str) -> impl Rule<'s, Token> {
    rule(move |input| input.is_word(0, word).then(|| input.advance()).ok_or_else(EmptyErr::default))
}

/// Reports the next token, and reads nothing.
pub fn mistake<'s>(error: impl Fn(Place) -> Diagnostic + Copy) -> impl Rule<'s, ()> {
    rule(move |input| {
        input.stumble(error);
        Ok(())
    })
}

/// A token that must come. If it comes later on the line, what stands before it is skipped.
pub fn required<'s>(kind: Kind, error: impl Fn(Place) -> Diagnostic + Copy) -> impl Rule<'s, ()> {
    rule(move |input| {
        if input.eat(kind).is_none() {
            input.stumble(error);
            input.skip_until(|token| {
                token.kind == kind
                    || token.starts_line
                    || token.kind.ends_block()
                    || matches!(token.kind, Kind::Semicolon | Kind::Comma)
            });
            input.eat(kind);
        }
        Ok(())
    })
}

pub fn skipped_tree<'s>() -> impl Rule<'s, ()> {
    rule(|input| {
        input.skip_tree();
        Ok(())
    })
}

fn refuse_past_limit(input: &mut Input, depth: usize) {
    if depth > MAX_DEPTH {
        let span = input.upcoming().span;
        input.state().report_alone(|_| errors::too_deep(span));
        input.state().gave_up = true;
        input.skip_to_end_of_file();
    }
}

/// A form that nests but has no closer.
pub fn prefixed<'s, T>(form: impl Rule<'s, T>) -> impl Rule<'s, T> {
    rule(move |input| {
        input.state().prefixes += 1;
        let depth = input.state().prefixes;
        refuse_past_limit(input, depth);
        let output = input.parse(form);
        input.state().prefixes -= 1;
        output
    })
}

/// A bracket or a block, from the next token to its closer. `inside` reads the opener too.
pub fn enclosure<'s, T>(inside: impl Rule<'s, T>) -> impl Rule<'s, T> {
    rule(move |input| {
        let opener = input.upcoming();
        let state = input.state();
        let stumbles = state.stumbles;
        let outer =
            (replace(&mut state.in_brackets, true), replace(&mut state.in_condition, false));
        state.enclosures += 1;
        let depth = state.enclosures;
        refuse_past_limit(input, depth);
        let output = input.parse(inside);
        if input.eat(opener.kind.closer()).is_none() {
            close_badly(input, opener, stumbles);
        }
        let state = input.state();
        state.enclosures -= 1;
        (state.in_brackets, state.in_condition) = outer;
        output
    })
}

#[cold]
fn close_badly(input: &mut Input, opener: Token, stumbles: usize) {
    // After an error inside, what is amiss with the closer is probably its echo.
    if input.state().stumbles == stumbles {
        let else_if = input.state().else_if;
        input.stumble(|place| errors::not_closed(place, opener, else_if));
    }
    input.skip_until(|_| false);
    input.advance();
}

pub fn bracketed<'s, T>(inside: impl Rule<'s, T>) -> impl Rule<'s, T> {
    enclosure(next().ignore_then(inside))
}

/// Items with commas between them, in brackets. `noun` names the items in errors.
pub fn list<'s, T>(noun: &'static str, item: impl Rule<'s, T>) -> impl Rule<'s, Vec<T>> {
    bracketed(rule(move |input| {
        let mut items = Vec::new();
        while !input.kind().closes() {
            let start = input.index();
            let item = input.parse(item)?;
            // Items are large and most lists short, so the usual room for four is mostly wasted.
            if items.is_empty() {
                items.reserve_exact(if input.kind() == Kind::Comma { 2 } else { 1 });
            }
            items.push(item);
            if input.eat(Kind::Comma).is_none() && !input.kind().closes() {
                find_next_item(input, noun, start);
            }
        }
        Ok(items)
    }))
}

#[cold]
fn find_next_item(input: &mut Input, noun: &'static str, item_start: usize) {
    input.stumble(|place| errors::missing_comma(place, noun));
    let found = input.upcoming();
    if !(found.starts_line && found.kind.starts_expression() && input.index() > item_start) {
        input.skip_until(|token| token.kind == Kind::Comma);
        input.eat(Kind::Comma);
    }
}
