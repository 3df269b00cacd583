//! Operations that must fail, or that do nothing.

use squiggle_syntax::ast::{BinaryOperator, Expression, ExpressionKind, LinkKind, UnaryOperator};
use squiggle_syntax::{Diagnostic, Span};

use super::phrases::{found, quotable, with_cause};
use crate::Kinds;

/// A place in which a value is checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need<'a> {
    Operand(BinaryOperator),
    Negate,
    Not,
    Condition,
    /// The object of `.key`.
    Read(&'a str),
    /// The object of `{key}` or `has`.
    Keyed,
    Key,
    Assigned,
    Indexed,
    Index,
    /// The index in `xs[a..b]`.
    JoinedIndex,
    Sliced,
    Bound,
    Spread,
    Callee,
    Constructor,
    /// The right side of `instanceof`.
    Class,
    ArrayPattern,
    ObjectPattern,
}

impl Need<'_> {
    pub fn kinds(self) -> Kinds {
        use BinaryOperator::*;
        match self {
            Self::Operand(And | Or) | Self::Not | Self::Condition => Kinds::BOOLEAN,
            Self::Operand(Equal | NotEqual) => Kinds::PRIMITIVE,
            Self::Operand(Join) => Kinds::JOINABLE,
            Self::Operand(Update) => Kinds::OBJECT,
            Self::Operand(Concat) | Self::Indexed | Self::ArrayPattern => Kinds::ARRAY,
            Self::Operand(_) | Self::Negate | Self::Index | Self::JoinedIndex | Self::Bound => {
                Kinds::NUMBER
            }
            Self::Read(_) | Self::Keyed | Self::ObjectPattern => !Kinds::NULLISH,
            Self::Key => Kinds::STRING,
            Self::Sliced => Kinds::ARRAY | Kinds::STRING,
            Self::Spread => Kinds::STRING | !Kinds::PRIMITIVE,
            Self::Callee | Self::Constructor => Kinds::FUNCTION,
            Self::Assigned | Self::Class => !Kinds::PRIMITIVE,
        }
    }

    fn rule(self) -> String {
        use BinaryOperator::*;
        let rule = match self {
            Self::Operand(operator) => {
                let needs = match operator {
                    And | Or => "needs booleans",
                    Equal | NotEqual => "compares only primitive values",
                    Join => "joins only primitive values",
                    Update => "needs objects",
                    Concat => "needs arrays",
                    RangeExclusive | RangeInclusive => "needs integers",
                    _ => "needs numbers",
                };
                return format!("`{}` {needs}", operator.text());
            }
            Self::Read(key) => return format!("reading `{key}` needs a value that has keys"),
            Self::Negate => "`-` needs a number",
            Self::Not => "`not` needs a boolean",
            Self::Condition => "a condition must be a boolean",
            Self::Keyed => "looking up a key needs a value that has keys",
            Self::Key => "a key must be a string",
            Self::Assigned => "only an object or an array can be changed",
            Self::Indexed => "`[…]` reads from an array",
            Self::Index | Self::JoinedIndex => "an index must be an integer",
            Self::Sliced => "only an array or a string can be sliced",
            Self::Bound => "the bounds of a slice must be integers",
            Self::Spread => "`...` needs something with items",
            Self::Callee => "only a function can be called",
            Self::Constructor => "`new` needs a constructor",
            Self::Class => "`instanceof` needs a constructor on its right",
            Self::ArrayPattern => "this pattern needs an array",
            Self::ObjectPattern => "this pattern needs a value that has keys",
        };
        rule.to_owned()
    }

    fn cure(self, kinds: Kinds) -> &'static str {
        use BinaryOperator::*;
        let needs = self.kinds();
        match (self, kinds) {
            (Self::JoinedIndex, _) => {
                "`..` joins strings. To slice, write `xs[a ..< b]`, or `xs[a ..= b]` to include `b`."
            }
            (Self::Operand(Add | Concat), Kinds::STRING) => "To join strings, use `..`.",
            (Self::Operand(Add | Join | Update), Kinds::ARRAY) => "To join arrays, use `++`.",
            (Self::Operand(Add | Concat), Kinds::OBJECT) => "To merge objects, use `~`.",
            (Self::Operand(Multiply), Kinds::STRING) => {
                "Convert it with `Number(text)`, or repeat it with `text.repeat(count)`."
            }
            (Self::Operand(Less | LessOrEqual | Greater | GreaterOrEqual), Kinds::STRING) => {
                "To order strings, write `a.localeCompare(b) < 0`."
            }
            (Self::Operand(Less | LessOrEqual | Greater | GreaterOrEqual), Kinds::BOOLEAN) => {
                "To test a range, write `a < b and b < c`."
            }
            (Self::Operand(Equal | NotEqual), _) => {
                "Use `is` to ask whether two values are the same one, or `match` to look inside."
            }
            (Self::Operand(Concat), _) => "To add one item, put it in an array: `xs ++ [item]`.",
            (Self::Operand(Join), _) => "To show any value as text, write `\"\\(value)\"`.",
            (Self::Operand(Update), _) => {
                "Give it an object on each side: `object ~ {key: value}`."
            }
            (Self::Not, Kinds::NULL) => "There is no `is not`. Write `not value is null`.",
            (Self::Not, Kinds::UNDEFINED) => {
                "There is no `is not`. Write `not value is undefined`."
            }
            (Self::Operand(Or), _) => "For a default value, use `??`.",
            (Self::Index, Kinds::STRING) | (Self::Indexed, Kinds::OBJECT) => {
                "To read a key, write `object.key` or `object{key}`."
            }
            (Self::Indexed, Kinds::STRING) => "For one character, write `text.at(index)`.",
            (Self::Key, _) => {
                "Use `xs[index]` for an array's item, or make a string: `\"\\(key)\"`."
            }
            (Self::Read(_) | Self::Keyed, _) => "If it may be missing, read it with `?.`.",
            (Self::Callee, _) => "To use the value itself, leave out the parentheses.",
            (_, Kinds::FUNCTION) => "To use the function's result, call it.",
            (_, Kinds::STRING) if needs == Kinds::NUMBER => "Convert it with `Number(text)`.",
            _ if needs == Kinds::BOOLEAN => {
                "Nothing else counts as true or false. Compare it, as in `n != 0` or `text != \"\"`."
            }
            _ => "Values are never converted for you. Give it a value of the right type.",
        }
    }
}

pub(crate) fn wrong_type(
    need: Need,
    span: Span,
    kinds: Kinds,
    is_promise: bool,
    cause: Span,
) -> Diagnostic {
    let (found, cure) = match is_promise {
        true => ("a promise".to_owned(), "To use the promise's result, `await` it."),
        false => (found(kinds), need.cure(kinds)),
    };
    let subject = if matches!(need, Need::ArrayPattern | Need::ObjectPattern) {
        "it gets"
    } else {
        "this is"
    };
    let warning =
        Diagnostic::warning("wrong-type", span, format!("{}, but {subject} {found}", need.rule()));
    with_cause(
        warning.with_label(&found).with_help(cure),
        cause,
        format!("{found} because of this"),
    )
}

pub(crate) fn not_an_integer(need: Need, span: Span) -> Diagnostic {
    Diagnostic::warning("wrong-type", span, format!("{}, but this is not one", need.rule()))
        .with_label("not an integer")
        .with_help("Write a whole number.")
}

/// `subject == nothing` or `!=`, either way round, where `nothing` is `null` or `undefined`.
#[derive(Clone, Copy)]
pub(crate) struct NullTest {
    pub subject: Span,
    pub operator: BinaryOperator,
    pub nothing: Span,
    pub is_reported: bool,
}

impl NullTest {
    pub fn span(self) -> Span {
        Span::new(
            self.subject.start.min(self.nothing.start),
            self.subject.end.max(self.nothing.end),
        )
    }
}

pub(crate) fn null_test(source: &str, test: NullTest, evidence: Span, why: &str) -> Diagnostic {
    let rule = Need::Operand(test.operator).rule();
    let negation = if test.operator == BinaryOperator::NotEqual { "not " } else { "" };
    let (subject, nothing) = (quotable(source, test.subject), quotable(source, test.nothing));
    let corrected =
        format!("{negation}{} is {}", subject.unwrap_or("value"), nothing.unwrap_or("null"));
    let warning = Diagnostic::warning(
        "wrong-type",
        test.span(),
        format!("{rule}, but this one may be an object"),
    )
    .with_label("throws for an object, an array or a function")
    .with_help(format!("Write `{corrected}`, which takes any value."));
    let warning = with_cause(warning, evidence, why);
    match subject.and(nothing) {
        Some(_) => warning.with_fix(format!("Change to `{corrected}`"), test.span(), corrected),
        None => warning,
    }
}

/// Whether this is `o.key == value`, the slip for `=`. A read may run a getter, and so counts as
/// an effect, but nobody compares its result for the sake of that.
pub(crate) fn is_idle_comparison(statement: &Expression) -> bool {
    let is_read = |operand: &Expression| match &operand.kind {
        ExpressionKind::Chain { base, links } => {
            matches!(base.kind, ExpressionKind::Name(_))
                && !links.iter().any(|link| matches!(link.kind, LinkKind::Call(_)))
        }
        _ => false,
    };
    matches!(&statement.kind, ExpressionKind::Binary { first, rest }
        if is_read(first) && matches!(&rest[..], [only] if only.operator == BinaryOperator::Equal))
}

pub(crate) fn no_effect(statement: &Expression) -> Diagnostic {
    let cure = match &statement.kind {
        ExpressionKind::Unary { operator: UnaryOperator::Negate, .. } => {
            "A line that starts with `-x` is a new statement. To go on subtracting, write `- x`."
        }
        ExpressionKind::Binary { rest, .. } => match rest.last().map(|last| last.operator) {
            Some(BinaryOperator::Concat | BinaryOperator::Update) => {
                "This makes a new value and changes nothing. Give it a name with `let`."
            }
            _ if is_idle_comparison(statement) => "`==` only compares. To assign, write `=`.",
            Some(BinaryOperator::Equal) => "`==` only compares. To name a value, use `let`.",
            _ => "Give the value a name with `let`, or remove the statement.",
        },
        ExpressionKind::If { .. } | ExpressionKind::Match(_) => {
            "Only the last expression of a block is its value, so what follows belongs in `else`."
        }
        _ => "Give the value a name with `let`, or remove the statement.",
    };
    Diagnostic::warning("no-effect", statement.span, "this statement has no effect")
        .with_label("its value is never used")
        .with_help(cure)
}
