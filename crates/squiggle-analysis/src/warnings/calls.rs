//! Calls that must fail.

use squiggle_syntax::{Diagnostic, Span};

use super::phrases::{counted, exactly, quotable, with_cause};
use crate::signatures::{Length, Signature};

/// How an argument, or the part of it at `path`, differs from what a function demands.
pub(crate) struct Shortfall {
    pub path: String,
    pub wanted: String,
    pub found: String,
    pub cause: Span,
}

fn named(source: &str, span: Span, otherwise: &str) -> String {
    quotable(source, span).map_or_else(|| otherwise.to_owned(), |text| format!("`{text}`"))
}

pub(crate) fn wrong_arity(
    source: &str,
    callee: Span,
    call: Span,
    signature: &Signature,
    given: usize,
) -> Diagnostic {
    let (name, arity) = (named(source, callee, "this function"), signature.arity());
    let message = format!("{name} takes {}, but gets {given}", counted(arity, "argument"));
    let cure = match signature.parameters.get(given) {
        Some(missing) => format!("Pass {} too.", named(source, missing.span, "the others")),
        None => "Pass fewer, or end the parameters with `...` to ignore the extra ones.".to_owned(),
    };
    let warning = Diagnostic::warning("wrong-arity", call, message)
        .with_label(exactly(given, "argument"))
        .with_help(cure);
    with_cause(warning, signature.parameters_span, "its parameters")
}

pub(crate) fn wrong_argument(
    source: &str,
    callee: Span,
    parameter: Span,
    argument: Span,
    Shortfall { path, wanted, found, cause }: Shortfall,
) -> Diagnostic {
    let name = named(source, callee, "this function");
    let place = match quotable(source, parameter) {
        Some(parameter) if !parameter.starts_with(['[', '{']) => format!("`{parameter}{path}`"),
        _ if path.is_empty() => "this argument".to_owned(),
        _ => format!("`{path}` of this argument"),
    };
    let message = format!("{name} needs {place} to be {wanted}, but it is {found}");
    let warning = Diagnostic::warning("wrong-argument", argument, message)
        .with_label(if path.is_empty() { found } else { format!("its `{path}` is {found}") })
        .with_help(format!("Make it {wanted}, or have the function handle this value too."));
    with_cause(warning, cause, "needed here")
}

pub(crate) fn callback_arity(
    source: &str,
    span: Span,
    callback: &Signature,
    caller: &str,
    passed: Length,
) -> Diagnostic {
    let arity = callback.arity();
    let message = format!(
        "`{caller}` passes {} to its callback, but this one takes {}",
        counted(passed, "argument"),
        counted(arity, "argument"),
    );
    let mut warning =
        Diagnostic::warning("callback-arity", span, message).with_label("throws when it is called");
    if arity.count > passed.count {
        return warning.with_help(format!("Give it only {}.", exactly(passed.count, "parameter")));
    }
    let list = |names: &[&str]| {
        format!("({})", names.iter().copied().chain(["..."]).collect::<Vec<_>>().join(", "))
    };
    if span.contains(callback.parameters_span) {
        let Span { start, end } = callback.parameters_span;
        let shown = callback.parameters.iter().map(|it| quotable(source, it.span).unwrap_or("…"));
        let corrected = list(&shown.collect::<Vec<_>>());
        let (at, text) = match callback.parameters.last() {
            Some(last) => (last.span.end, ", ..."),
            None if source[start as usize..end as usize].contains('@') => (end - 1, ", ..."),
            None => (end - 1, "..."),
        };
        warning.span = Span::new(callback.span.start, end);
        return warning.with_help(format!("Write `fn{corrected}` to ignore the others.")).with_fix(
            format!("Change to `fn{corrected}`"),
            Span::new(at, at),
            text,
        );
    }
    let function = quotable(source, span);
    // The wrapper's parameters must not hide a name that the callback's expression uses.
    let is_free = |name: &&str| {
        !function.unwrap_or("").split(|it: char| !it.is_alphanumeric()).any(|word| word == *name)
    };
    let names: Vec<&str> = ["x", "y", "z", "a", "b", "c"].into_iter().filter(is_free).collect();
    let names = &names[..arity.count.min(names.len())];
    let wrapped = format!("fn{} {}({})", list(names), function.unwrap_or("f"), names.join(", "));
    let warning = with_cause(warning, callback.parameters_span, "its parameters")
        .with_help(format!("Write `{wrapped}` to ignore the others."));
    match function {
        Some(_) => warning.with_fix(format!("Change to `{wrapped}`"), span, wrapped),
        None => warning,
    }
}
