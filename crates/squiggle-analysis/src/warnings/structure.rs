//! Keys and items that are missing, or that cannot be changed.

use squiggle_syntax::{Diagnostic, Span};

use super::phrases::{counted, did_you_mean, exactly, found, with_cause};
use crate::Kinds;
use crate::signatures::Length;

pub(crate) fn missing_key<'a>(
    span: Span,
    name: &str,
    near: Option<&str>,
    keys: impl Iterator<Item = &'a str>,
    cause: Span,
) -> Diagnostic {
    const SHOWN: usize = 8;
    let mut keys: Vec<&str> = keys.take(SHOWN + 1).collect();
    let is_undefined = keys.contains(&name);
    let warning = Diagnostic::warning("missing-key", span, format!("this object has no `{name}`"))
        .with_label(if is_undefined { "`undefined` counts as missing" } else { "no such key" });
    keys.sort_unstable();
    keys.dedup();
    let summary = match keys.len() {
        1..=SHOWN if !is_undefined => format!("its keys are `{}`", keys.join("`, `")),
        _ => "the object".to_owned(),
    };
    let warning = with_cause(warning, cause, summary);
    match near {
        Some(near) => did_you_mean(warning, near),
        None => warning.with_help("Add the key, or read it with `?.` if it may be missing."),
    }
}

/// What other languages call a member of a string or an array.
pub(crate) fn usual_member(kinds: Kinds, name: &str) -> Option<&'static str> {
    match (kinds, name) {
        (Kinds::STRING | Kinds::ARRAY, "len" | "size" | "count") => Some("length"),
        (Kinds::STRING | Kinds::ARRAY, "contains") => Some("includes"),
        (Kinds::STRING, "upper") => Some("toUpperCase"),
        (Kinds::STRING, "lower") => Some("toLowerCase"),
        (Kinds::STRING, "strip") => Some("trim"),
        _ => None,
    }
}

pub(crate) fn missing_member(span: Span, name: &str, kinds: Kinds, near: &str) -> Diagnostic {
    let message = format!("{} has no `{name}`", found(kinds));
    did_you_mean(Diagnostic::warning("missing-key", span, message).with_label("no such key"), near)
}

/// `owner` is the kind of value that does have the member.
pub(crate) fn member_of_another(
    span: Span,
    name: &str,
    kinds: Kinds,
    owner: Kinds,
    cause: Span,
) -> Diagnostic {
    let cure = match (kinds, owner) {
        (Kinds::STRING, Kinds::ARRAY) => "Make an array of its characters with `[...text]`.",
        (Kinds::STRING, _) => "Convert it with `Number(text)`.",
        (Kinds::NUMBER, Kinds::STRING) => "Convert it with `String(number)`.",
        _ => "Check that this is the value that you meant.",
    };
    let message = format!("{} has no `{name}`, which belongs to {}", found(kinds), found(owner));
    let warning = Diagnostic::warning("missing-key", span, message).with_label("no such key");
    with_cause(warning.with_help(cure), cause, format!("{} because of this", found(kinds)))
}

pub(crate) fn key_of_promise(span: Span, name: &str, cause: Span) -> Diagnostic {
    let warning = Diagnostic::warning("missing-key", span, format!("a promise has no `{name}`"))
        .with_label("no such key")
        .with_help(format!("To use the promise's result, write `(await promise).{name}`."));
    with_cause(warning, cause, "an `async` function gives a promise")
}

pub(crate) fn loose_require(keyword_and_path: Span, path: &str, link: Span) -> Diagnostic {
    let corrected = format!("(require {path})");
    Diagnostic::warning("missing-key", link, "this applies to the path, not to the module")
        .with_label("`require` takes all that follows it")
        .with_help(format!("Write `{corrected}`, and go on from there."))
        .with_fix(format!("Change to `{corrected}`"), keyword_and_path, corrected)
}

pub(crate) fn out_of_range(span: Span, index: i64, length: usize, cause: Span) -> Diagnostic {
    let items = exactly(length, "item");
    let cure = match length {
        0 => "Read it with `?.[…]` if the item may be missing.".to_owned(),
        _ => format!("The first item is at 0, and the last at {} or -1.", length - 1),
    };
    let warning = Diagnostic::warning(
        "missing-item",
        span,
        format!("an array of {items} has no item {index}"),
    )
    .with_label("out of range")
    .with_help(cure);
    with_cause(warning, cause, items)
}

pub(crate) fn wrong_length(span: Span, wanted: Length, length: usize, cause: Span) -> Diagnostic {
    let wanted_items = counted(wanted, "item");
    let message = format!("this pattern needs {wanted_items}, but the array has {length}");
    let cure = match length > wanted.count {
        true => "End the pattern with `...` to ignore the other items.",
        false => "Shorten the pattern, or use `match` to allow for several lengths.",
    };
    let warning =
        Diagnostic::warning("wrong-length", span, message).with_label(wanted_items).with_help(cure);
    with_cause(warning, cause, exactly(length, "item"))
}

fn frozen(span: Span, message: String, cure: String, cause: Span) -> Diagnostic {
    let warning = Diagnostic::warning("frozen-value", span, message)
        .with_label("throws a TypeError")
        .with_help(cure);
    with_cause(warning, cause, "frozen here")
}

pub(crate) fn frozen_assignment(span: Span, kinds: Kinds, cause: Span) -> Diagnostic {
    let (noun, copy, mutable) = match kinds {
        Kinds::ARRAY => ("array", "xs.with(index, item)", "&[…]"),
        _ => ("object", "object ~ {key: value}", "&{…}"),
    };
    let cure = format!("Make a changed copy with `{copy}`, or start from a mutable `{mutable}`.");
    frozen(span, format!("this {noun} is frozen, so it cannot be changed"), cure, cause)
}

pub(crate) fn frozen_method(span: Span, method: &str, instead: &str, cause: Span) -> Diagnostic {
    let cure = format!("Make a new array with `{instead}`, or start from a mutable `&[…]`.");
    frozen(span, format!("`{method}` changes its array, but this one is frozen"), cure, cause)
}
