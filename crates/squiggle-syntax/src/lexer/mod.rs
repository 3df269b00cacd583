//! From text to tokens, in which every bracket and block is closed and every key is a `Name`.

mod extent;
mod keywords;
mod pairs;
mod token;

use logos::{Lexer, Logos};

pub use extent::{column, is_space};
pub use token::{Kind, Token};

use crate::{MAX_DEPTH, Span};
use extent::StringEnd;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// As the language defines.
    Exact,
    /// For a file with errors, taking its layout as a sign of what was meant.
    ByLayout {
        /// Indentation closes what was left open.
        closes_by_indentation: bool,
        /// The string that starts here stops at the end of its line.
        unclosed_string: Option<u32>,
    },
}

#[derive(Default)]
pub struct Tokens {
    /// Ends with `EndOfFile`.
    pub list: Vec<Token>,
    pub shebang: Option<Span>,
    pub comments: Vec<Span>,
    pub foreign_comments: Vec<Span>,
    /// The start of a string that probably spans lines only because it lacks its closing quote.
    pub suspect_string: Option<u32>,
    pub has_missing_closer: bool,
    /// How many openers and closers have no partner.
    pub unpaired: usize,
    has_endless_if: bool,
}

impl Tokens {
    /// Whether a closing quote, bracket or `end` seems to be missing.
    pub fn is_unbalanced(&self) -> bool {
        self.has_missing_closer || self.suspect_string.is_some()
    }

    pub fn second_reading(&self) -> Reading {
        Reading::ByLayout {
            // An `if` may have no `end` because something inside it took that.
            closes_by_indentation: self.is_unbalanced() || self.has_endless_if,
            unclosed_string: self.suspect_string,
        }
    }
}

pub fn lex(source: &str, reading: Reading) -> Tokens {
    let mut tokens = Scanner::new(source, reading).run();
    keywords::demote(source, &mut tokens.list, reading);
    pairs::balance(source, &mut tokens, reading);
    tokens
}

struct Scanner<'source> {
    lexer: Lexer<'source, Kind>,
    reading: Reading,
    tokens: Tokens,
    open_parens: usize,
    /// For each open `\(`, the count of open parentheses outside it.
    interpolations: Vec<usize>,
    /// Where the outermost open or latest string starts.
    string_start: u32,
    /// The first string to span lines since a line last ended outside of all strings. A missing
    /// quote swaps strings and code, so from there on every line ends inside a string.
    spanning_string: Option<u32>,
}

impl<'source> Scanner<'source> {
    fn new(source: &'source str, reading: Reading) -> Self {
        Self {
            lexer: Kind::lexer(source),
            reading,
            tokens: Tokens { list: Vec::with_capacity(source.len() / 3 + 1), ..Tokens::default() },
            open_parens: 0,
            interpolations: Vec::new(),
            string_start: 0,
            spanning_string: None,
        }
    }

    fn run(mut self) -> Tokens {
        let mut starts_line = true;
        let mut previous_end = 0;
        let mut open_brackets = 0_usize;
        while let Some(matched) = self.next_match() {
            let mut is_unusual = false;
            let kind = match matched {
                Kind::LineEnd => {
                    starts_line = true;
                    if self.interpolations.is_empty() {
                        self.spanning_string = None;
                    }
                    continue;
                }
                kind @ (Kind::Comment | Kind::ForeignComment) => {
                    self.comment(kind);
                    continue;
                }
                Kind::Unknown if self.lexer.slice().starts_with(extent::is_space) => continue,
                Kind::Unknown if self.lexer.slice().starts_with(extent::starts_name) => {
                    self.lexer.bump(extent::name(self.lexer.remainder()));
                    is_unusual = true;
                    Kind::Name
                }
                kind if kind.is_word() && !self.may_be_unusual() => kind,
                kind if kind.is_word() => {
                    let more = extent::name(self.lexer.remainder());
                    self.lexer.bump(more);
                    is_unusual = more > 0 || self.lexer.slice() == "_";
                    if is_unusual { Kind::Name } else { kind }
                }
                kind => self.finish(kind),
            };
            let span = self.span();
            let touches = span.start == previous_end;
            self.tokens.list.push(Token { kind, starts_line, touches, is_unusual, span });
            (starts_line, previous_end) = (false, span.end);

            open_brackets += usize::from(kind.opens_bracket());
            open_brackets = open_brackets.saturating_sub(usize::from(kind.closes_bracket()));
            // The parser will refuse the file before it gets this far.
            if open_brackets > 2 * MAX_DEPTH {
                break;
            }
        }
        if !self.interpolations.is_empty() {
            self.suspect(self.spanning_string.unwrap_or(self.string_start));
        }
        let span = Span::new(previous_end, previous_end);
        let kind = Kind::EndOfFile;
        self.tokens.list.push(Token { kind, starts_line, touches: false, is_unusual: false, span });
        self.tokens
    }

    /// Spaces are passed over here, which is quicker than a trip through the automaton for each run.
    fn next_match(&mut self) -> Option<Kind> {
        let rest = self.lexer.remainder().bytes();
        self.lexer.bump(rest.take_while(|byte| matches!(byte, b' ' | b'\t')).count());
        Some(self.lexer.next()?.unwrap_or(Kind::Unknown))
    }

    /// A quick test of the word that was matched: it may be `_`, or go on past ASCII or a `$`.
    fn may_be_unusual(&self) -> bool {
        let (bytes, end) = (self.lexer.source().as_bytes(), self.lexer.span().end);
        bytes[end - 1] == b'_'
            || bytes.get(end).is_some_and(|&next| next == b'$' || !next.is_ascii())
    }

    /// Reads the rest of a token of which only the start may have been matched.
    fn finish(&mut self, kind: Kind) -> Kind {
        match kind {
            Kind::Number => {
                let text = &self.lexer.source()[self.lexer.span().start..];
                self.lexer.bump(extent::number(text) - self.lexer.slice().len());
            }
            Kind::String => return self.string(),
            Kind::RawString => match self.lexer.remainder().find(r#"""""#) {
                Some(length) => self.lexer.bump(length + 3),
                None => {
                    self.lexer.bump(self.lexer.remainder().len());
                    return Kind::UnclosedString;
                }
            },
            Kind::ForeignString => {
                self.lexer.bump(extent::foreign_string(self.lexer.slice(), self.lexer.remainder()));
            }
            Kind::OpenParen => self.open_parens += 1,
            Kind::CloseParen if self.interpolations.last() == Some(&self.open_parens) => {
                self.interpolations.pop();
                return self.string_text(Kind::TemplateEnd, Kind::TemplateMiddle);
            }
            Kind::CloseParen => self.open_parens = self.open_parens.saturating_sub(1),
            _ => {}
        }
        kind
    }

    fn string(&mut self) -> Kind {
        let start = self.span().start;
        if matches!(self.reading, Reading::ByLayout { unclosed_string, .. } if unclosed_string == Some(start))
        {
            self.lexer.bump(extent::line(self.lexer.remainder()));
            return Kind::UnclosedString;
        }
        if self.interpolations.is_empty() {
            self.string_start = start;
        }
        self.string_text(Kind::String, Kind::TemplateStart)
    }

    fn string_text(&mut self, at_quote: Kind, at_interpolation: Kind) -> Kind {
        let (length, end) = extent::string(self.lexer.remainder());
        self.lexer.bump(length);
        if extent::line(self.lexer.slice()) < self.lexer.slice().len() {
            let start = *self.spanning_string.get_or_insert(self.string_start);
            // A word against the closing quote is more likely the inside of the next string.
            if end == StringEnd::Quote && extent::name(self.lexer.remainder()) > 0 {
                self.suspect(start);
            }
        }
        match end {
            StringEnd::Quote => at_quote,
            StringEnd::Interpolation => {
                self.interpolations.push(self.open_parens);
                at_interpolation
            }
            StringEnd::EndOfFile => {
                self.suspect(self.spanning_string.unwrap_or(self.string_start));
                Kind::UnclosedString
            }
        }
    }

    fn suspect(&mut self, string_start: u32) {
        self.tokens.suspect_string.get_or_insert(string_start);
    }

    fn comment(&mut self, kind: Kind) {
        let rest = self.lexer.remainder();
        self.lexer.bump(match self.lexer.slice() {
            "/*" => rest.find("*/").map_or(rest.len(), |length| length + 2),
            _ => extent::line(rest),
        });
        let span = self.span();
        let before = &self.lexer.source()[..span.start as usize];
        if kind == Kind::ForeignComment {
            self.tokens.foreign_comments.push(span);
        } else if matches!(before, "" | "\u{feff}") && rest.starts_with('!') {
            self.tokens.shebang = Some(span);
        } else {
            self.tokens.comments.push(span);
        }
    }

    fn span(&self) -> Span {
        let range = self.lexer.span();
        Span::new(range.start as u32, range.end as u32)
    }
}
