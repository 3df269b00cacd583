use logos::Logos;

use crate::Span;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    /// Nothing but spaces stands before it on its line.
    pub starts_line: bool,
    /// Nothing at all stands between it and the token before.
    pub touches: bool,
    /// On a `Name`: it may be a key, but perhaps not a variable. On a `(`: `=>` follows its `)`.
    pub is_unusual: bool,
    pub span: Span,
}

/// The patterns match whole tokens, but only the start of a comment, number, string or non-ASCII
/// name: the lexer finds where those end. Kinds with no pattern come from the passes after it.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Kind {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,

    // The keywords, from `And` to `Undefined`.
    #[token("and")] And,
    #[token("await")] Await,
    #[token("case")] Case,
    #[token("debugger")] Debugger,
    #[token("declare")] Declare,
    #[token("def")] Def,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("elseif")] Elseif,
    #[token("end")] End,
    #[token("error")] Error,
    #[token("export")] Export,
    #[token("fn")] Fn,
    #[token("has")] Has,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("instanceof")] Instanceof,
    #[token("is")] Is,
    #[token("let")] Let,
    #[token("match")] Match,
    #[token("new")] New,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("require")] Require,
    #[token("then")] Then,
    #[token("throw")] Throw,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    // Those that are values, from `False`.
    #[token("false")] False,
    #[token("global")] Global,
    #[token("Infinity")] Infinity,
    #[token("NaN")] NaN,
    #[token("null")] Null,
    #[token("true")] True,
    #[token("undefined")] Undefined,

    #[regex(r"\.?[0-9]")] Number,
    #[token("\"")] String,
    #[token("\"\"\"")] RawString,
    /// `"text\(`
    TemplateStart,
    /// `)text\(`
    TemplateMiddle,
    /// `)text"`
    TemplateEnd,
    UnclosedString,

    #[token("(")] OpenParen,
    #[token("[")] OpenBracket,
    #[token("{")] OpenBrace,
    #[token("&[")] OpenMutableBracket,
    #[token("&{")] OpenMutableBrace,
    #[token(")")] CloseParen,
    #[token("]")] CloseBracket,
    #[token("}")] CloseBrace,

    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token("@")] At,
    #[token(".")] Dot,
    #[token("?.")] OptionalDot,
    #[token("...")] Ellipsis,
    #[token("=")] Assign,

    #[token("|>")] Pipe,
    #[token("??")] Coalesce,
    #[token("<")] Less,
    #[token("<=")] LessOrEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterOrEqual,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("..<")] RangeExclusive,
    #[token("..=")] RangeInclusive,
    #[token("++")] Concat,
    #[token("~")] Update,
    #[token("..")] Join,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("**")] Power,

    // What other languages have. Each gets an error with the Squiggle spelling.
    #[token("&&")] ForeignAnd,
    #[token("||")] ForeignOr,
    #[token("!")] ForeignNot,
    #[token("===")] ForeignEqual,
    #[token("!==")] ForeignNotEqual,
    #[regex("[-+*/%]=")] ForeignAssign,
    #[regex("[-=]>")] Arrow,
    #[token("?")] Question,
    #[regex("['`“”„‘’]")] ForeignString,
    #[regex("/[/*]")] ForeignComment,

    #[token("#")] Comment,
    #[regex(r"[\r\n]")] LineEnd,
    /// A character that starts no token.
    Unknown,
    /// The `if` of the 2015 form.
    EndlessIf,
    /// Stands where a closing bracket or an `end` was left out.
    MissingCloser,
    /// A closing bracket or an `end` with nothing to close.
    StrayCloser,
    EndOfFile,
}

impl Kind {
    pub fn is_keyword(self) -> bool {
        (Self::And as u8..=Self::Undefined as u8).contains(&(self as u8))
    }

    pub fn is_value_keyword(self) -> bool {
        (Self::False as u8..=Self::Undefined as u8).contains(&(self as u8))
    }

    pub fn is_word(self) -> bool {
        self == Self::Name || self.is_keyword()
    }

    pub fn is_binary_operator(self) -> bool {
        (Self::Pipe as u8..=Self::Power as u8).contains(&(self as u8))
            || matches!(self, Self::And | Self::Or | Self::Is | Self::Has | Self::Instanceof)
    }

    pub fn opens_bracket(self) -> bool {
        use Kind::*;
        matches!(
            self,
            OpenParen
                | OpenBracket
                | OpenBrace
                | OpenMutableBracket
                | OpenMutableBrace
                | TemplateStart
        )
    }

    pub fn closes_bracket(self) -> bool {
        matches!(self, Self::CloseParen | Self::CloseBracket | Self::CloseBrace | Self::TemplateEnd)
    }

    /// Once tokens are paired, each of these has exactly one token that [`closes`](Self::closes) it.
    pub fn opens(self) -> bool {
        self.opens_bracket() || matches!(self, Self::Do | Self::If | Self::Match)
    }

    pub fn closes(self) -> bool {
        self.closes_bracket() || matches!(self, Self::End | Self::MissingCloser | Self::EndOfFile)
    }

    pub fn closer(self) -> Kind {
        match self {
            Self::OpenParen => Self::CloseParen,
            Self::OpenBracket | Self::OpenMutableBracket => Self::CloseBracket,
            Self::OpenBrace | Self::OpenMutableBrace => Self::CloseBrace,
            Self::TemplateStart => Self::TemplateEnd,
            _ => Self::End,
        }
    }

    pub fn ends_block(self) -> bool {
        self.closes()
            || matches!(self, Self::Else | Self::Elseif | Self::Case | Self::TemplateMiddle)
    }

    pub fn starts_expression(self) -> bool {
        use Kind::*;
        self.opens()
            || self.is_value_keyword()
            || matches!(self, Name | Number | String | RawString | UnclosedString | ForeignString)
            || matches!(self, Fn | Let | New | Import | EndlessIf)
            || matches!(self, Minus | Not | Typeof | Await | Try | Throw | Error | Require)
            || self == ForeignNot
    }

    pub fn starts_statement(self) -> bool {
        self.starts_expression()
            || matches!(self, Self::Def | Self::Declare | Self::Debugger | Self::Export)
    }
}
