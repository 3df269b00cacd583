//! The outline of a file: its top-level names, and the functions inside them.

use std::iter::Peekable;

use serde_json::{Value, json};
use squiggle::Span;
use squiggle_analysis::Binding;

use crate::snapshot::Snapshot;

const FUNCTION: u8 = 12;
const CONSTANT: u8 = 14;

pub fn symbols(file: &Snapshot) -> Value {
    let code = file.code();
    let is_top_level = |statement: Span| {
        code.module.statements.binary_search_by_key(&statement, |it| it.span).is_ok()
    };
    let mut definitions: Vec<(Span, &Binding)> = (code.index.statements.iter())
        .map(|(&binding, &statement)| (statement, &code.analysis.bindings[binding]))
        .filter(|&(statement, binding)| binding.function.is_some() || is_top_level(statement))
        .collect();
    definitions.sort_by_key(|(_, binding)| binding.name.span);
    inside(file, &mut definitions.into_iter().peekable(), None)
}

fn inside<'a>(
    file: &Snapshot,
    definitions: &mut Peekable<impl Iterator<Item = (Span, &'a Binding)>>,
    outer: Option<Span>,
) -> Value {
    // The names of one pattern share their statement, and are side by side.
    let is_inside = |inner: Span| outer.is_none_or(|outer| outer != inner && outer.contains(inner));
    let mut symbols = Vec::new();
    while let Some((statement, binding)) = definitions.next_if(|&(span, _)| is_inside(span)) {
        let mut symbol = json!({
            "name": file.code().text(binding.name.symbol),
            "kind": if binding.function.is_some() { FUNCTION } else { CONSTANT },
            "range": file.range(statement),
            "selectionRange": file.range(binding.name.span),
        });
        symbol["children"] = inside(file, definitions, Some(statement));
        symbols.push(symbol);
    }
    symbols.into()
}
