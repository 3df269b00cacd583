//! The errors that resolving names can find.

use squiggle_syntax::ast::Function;
use squiggle_syntax::{Diagnostic, Span};

use crate::closest;

pub fn bound_twice(name: &str, span: Span, first: Span) -> Diagnostic {
    Diagnostic::error("duplicate-name", span, format!("`{name}` is bound twice here"))
        .with_label("and again here")
        .with_related(first, "first here")
        .with_help("Give one of them another name, or `_` if you do not need it.")
}

pub fn defined_twice(name: &str, span: Span, first: Span) -> Diagnostic {
    Diagnostic::error("duplicate-name", span, format!("this block defines `{name}` twice"))
        .with_label("and again here")
        .with_related(first, "first here")
        .with_help("Rename one of them, or make them one function that uses `match`.")
}

pub fn used_before(name: &str, span: Span, definition: Span) -> Diagnostic {
    Diagnostic::error(
        "used-before-definition",
        span,
        format!("`{name}` is used before it is defined"),
    )
    .with_label("used here")
    .with_related(definition, "defined here")
    .with_help("Move the definition up. Only a function's body can use a name that comes later.")
}

pub fn export_unbound<'a>(
    name: &str,
    span: Span,
    bound: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    let message = format!("`{name}` cannot be exported, because this file does not define it");
    let error = Diagnostic::error("undefined-export", span, message).with_label("not defined");
    match closest(name, bound) {
        Some(near) => error.with_help(format!("Did you mean `{near}`?")).with_fix(
            format!("Change to `{near}`"),
            span,
            near,
        ),
        None => error.with_help("Define it above with `let` or `def`."),
    }
}

pub fn exported_twice(name: &str, span: Span, first: Span) -> Diagnostic {
    Diagnostic::error("duplicate-export", span, format!("`{name}` is exported twice"))
        .with_label("and again here")
        .with_related(first, "first here")
        .with_help("Remove one, or give it another name with `export name as other`.")
}

pub fn await_outside_async(keyword: Span, function: &Function) -> Diagnostic {
    let head = Span::new(function.span.start, function.parameters_span.end);
    Diagnostic::error("misplaced-await", keyword, "`await` only works in an `async` function")
        .with_related(head, "this function is not `async`")
        .with_help("Write `async fn` or `async def`.")
}
