//! Cases that never run.

use rustc_hash::FxHashMap;
use squiggle_syntax::ast::{
    Expression, ExpressionKind, Key, Literal, Match, Pattern, PatternEntry, PatternKind,
    UnaryOperator,
};
use squiggle_syntax::{Diagnostic, Span, Symbol};

use super::phrases::found;
use crate::Kinds;
use crate::signatures::Length;

/// How many array and object patterns a later one is compared with, so that time stays linear.
const MAX_COMPARED: usize = 16;

/// A literal as patterns compare it.
#[derive(PartialEq, Eq, Hash)]
enum Constant {
    Number(u64),
    String(Symbol),
    Boolean(bool),
    Null,
    Undefined,
}

impl From<Literal> for Constant {
    fn from(literal: Literal) -> Self {
        match literal {
            // Adding zero makes -0 into 0.
            Literal::Number(number) => Self::Number((number + 0.0).to_bits()),
            Literal::String(text) => Self::String(text),
            Literal::Boolean(truth) => Self::Boolean(truth),
            Literal::Null => Self::Null,
            Literal::Undefined => Self::Undefined,
        }
    }
}

/// Finds the cases whose values all go to an earlier one.
pub(crate) fn report_unreachable_cases(whole: &Match, diagnostics: &mut Vec<Diagnostic>) {
    let mut catch_all = None;
    let mut constants = FxHashMap::<Constant, &Pattern>::default();
    let mut structures = smallvec::SmallVec::<[&Pattern; MAX_COMPARED]>::new();
    for case in &whole.cases {
        let pattern = &case.pattern;
        let earlier = catch_all.or_else(|| match pattern.kind {
            PatternKind::Literal(literal) => constants.get(&literal.into()).copied(),
            _ => structures.iter().copied().find(|earlier| covers(earlier, pattern)),
        });
        match (earlier, &pattern.kind) {
            (Some(earlier), _) => diagnostics.push(covered("case", pattern.span, earlier)),
            _ if case.guard.is_some() => {}
            (_, PatternKind::Ignore | PatternKind::Name(_)) => catch_all = Some(pattern),
            (_, PatternKind::Literal(literal)) => {
                constants.insert((*literal).into(), pattern);
            }
            _ if structures.len() < MAX_COMPARED => structures.push(pattern),
            _ => {}
        }
    }
    if let (Some(earlier), Some(otherwise)) = (catch_all, &whole.otherwise) {
        diagnostics.push(covered("else", otherwise.span, earlier));
    }
}

/// Whether `earlier` fits every value that `later` does.
fn covers(earlier: &Pattern, later: &Pattern) -> bool {
    use PatternKind::*;
    match (&earlier.kind, &later.kind) {
        (Ignore | Name(_), _) => true,
        (Literal(first), Literal(second)) => Constant::from(*first) == Constant::from(*second),
        (Array { items, rest }, Array { items: later_items, rest: later_rest }) => {
            Length::of(items, rest).allows(later_items.len())
                && (rest.is_some() || later_rest.is_none())
                && items.iter().zip(later_items).all(|(item, later)| covers(item, later))
        }
        (Object(entries), Object(later_entries)) if entries.len() <= MAX_COMPARED => {
            entries.iter().all(|entry| later_entries.iter().any(|later| covers_entry(entry, later)))
        }
        _ => false,
    }
}

fn covers_entry(earlier: &PatternEntry, later: &PatternEntry) -> bool {
    matches!((&earlier.key, &later.key), (Key::Fixed(a), Key::Fixed(b)) if a.symbol == b.symbol)
        && covers(&earlier.pattern, &later.pattern)
}

fn covered(keyword: &str, span: Span, earlier: &Pattern) -> Diagnostic {
    let (reason, cure) = match earlier.kind {
        PatternKind::Name(_) => (
            "a name fits every value",
            "Put that case last. To compare with a name's value, write `case (name)`.",
        ),
        PatternKind::Ignore => ("`_` fits every value", "Put that case last, or remove this one."),
        _ => {
            ("this takes all its values first", "Put the narrower case first, or remove this one.")
        }
    };
    Diagnostic::warning("unreachable-case", span, format!("this `{keyword}` can never run"))
        .with_label("never reached")
        .with_related(earlier.span, reason)
        .with_help(cure)
}

pub(crate) fn impossible_case(span: Span, subject: &Expression, kinds: Kinds) -> Diagnostic {
    let gives = match subject.ungrouped().kind {
        ExpressionKind::Unary { operator: UnaryOperator::Try, .. } => {
            "`[\"ok\", value]` or `[\"fail\", thrown]`".to_owned()
        }
        ExpressionKind::Unary { operator: UnaryOperator::Typeof, .. } => {
            "the name of a type, such as `\"number\"` or `\"object\"`".to_owned()
        }
        _ => found(kinds),
    };
    Diagnostic::warning("unreachable-case", span, "this `case` can never run")
        .with_label("never fits")
        .with_related(subject.span, format!("this gives {gives}"))
        .with_help("Correct the pattern, or remove the case.")
}
