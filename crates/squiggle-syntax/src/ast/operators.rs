//! The operators, and how each is written.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Negate,
    Not,
    Typeof,
    Await,
    Try,
    Throw,
    Error,
    Require,
    /// `import(operand)`.
    Import,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Pipe,
    Coalesce,
    Or,
    And,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Is,
    Has,
    Instanceof,
    RangeExclusive,
    RangeInclusive,
    Concat,
    Update,
    Join,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

impl BinaryOperator {
    /// The operator as it is written.
    pub fn text(self) -> &'static str {
        match self {
            Self::Pipe => "|>",
            Self::Coalesce => "??",
            Self::Or => "or",
            Self::And => "and",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Is => "is",
            Self::Has => "has",
            Self::Instanceof => "instanceof",
            Self::RangeExclusive => "..<",
            Self::RangeInclusive => "..=",
            Self::Concat => "++",
            Self::Update => "~",
            Self::Join => "..",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::Power => "**",
        }
    }
}
