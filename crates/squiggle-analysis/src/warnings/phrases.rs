//! The pieces that messages are made of.

use squiggle_syntax::{Diagnostic, Span};

use crate::Kinds;
use crate::signatures::Length;

const NAMES: [(Kinds, &str); 10] = [
    (Kinds::NUMBER, "a number"),
    (Kinds::STRING, "a string"),
    (Kinds::BOOLEAN, "a boolean"),
    (Kinds::BIGINT, "a bigint"),
    (Kinds::SYMBOL, "a symbol"),
    (Kinds::OBJECT, "an object"),
    (Kinds::ARRAY, "an array"),
    (Kinds::FUNCTION, "a function"),
    (Kinds::NULL, "`null`"),
    (Kinds::UNDEFINED, "`undefined`"),
];

/// What a value is: "a string or `null`".
pub(crate) fn found(kinds: Kinds) -> String {
    let names: Vec<&str> =
        NAMES.iter().filter(|(kind, _)| kinds.overlaps(*kind)).map(|(_, name)| *name).collect();
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// What a value should be.
pub(crate) fn wanted(kinds: Kinds) -> String {
    if kinds == Kinds::PRIMITIVE || kinds == Kinds::JOINABLE {
        "a primitive value, such as a string or a number".to_owned()
    } else if (!kinds).is_within(Kinds::NULLISH) {
        format!("something other than {}", found(!kinds))
    } else {
        found(kinds)
    }
}

/// "1 item", "at least 2 items".
pub(crate) fn counted(Length { count, or_more }: Length, noun: &str) -> String {
    let (least, plural) =
        (if or_more { "at least " } else { "" }, if count == 1 { "" } else { "s" });
    format!("{least}{count} {noun}{plural}")
}

pub(super) fn exactly(count: usize, noun: &str) -> String {
    counted(Length::exactly(count), noun)
}

/// The source of a span, if it is short enough to stand in a sentence.
pub(super) fn quotable(source: &str, span: Span) -> Option<&str> {
    source.get(span.range()).filter(|text| text.len() <= 60 && !text.contains(['\n', '\r']))
}

/// Points at where something was learnt, unless the warning points there already.
pub(super) fn with_cause(warning: Diagnostic, cause: Span, text: impl Into<String>) -> Diagnostic {
    let overlaps = cause.start < warning.span.end && warning.span.start < cause.end;
    if overlaps { warning } else { warning.with_related(cause, text) }
}

pub(super) fn did_you_mean(warning: Diagnostic, near: &str) -> Diagnostic {
    let span = warning.span;
    warning.with_help(format!("Did you mean `{near}`?")).with_fix(
        format!("Change to `{near}`"),
        span,
        near,
    )
}
