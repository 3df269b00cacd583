//! The names and keys that can stand at the cursor.

use std::cmp::Reverse;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use serde_json::{Value, json};
use squiggle::Span;
use squiggle_analysis::{Binding, BindingId, known_globals};
use squiggle_syntax::ast::NodeId;

use crate::index::touches;
use crate::snapshot::{Code, Snapshot};
use crate::targets::{Cursor, Origin, Target};

const KEYWORDS: &str = "and async await case debugger declare def do else elseif end error export \
    false fn global has if import Infinity instanceof is let match NaN new not null or require \
    then throw true try typeof undefined when";

/// How many of the nearest names are shown with their type.
const MAX_DETAILED: usize = 200;

#[derive(Clone, Copy)]
enum Kind {
    Function = 3,
    Field = 5,
    Variable = 6,
    Keyword = 14,
}

#[derive(Default)]
struct Items<'a> {
    labels: FxHashSet<&'a str>,
    list: Vec<Value>,
}

impl<'a> Items<'a> {
    /// Of two items with one label, the first stays.
    fn add(&mut self, label: &'a str, kind: Kind, detail: impl FnOnce() -> Option<String>) {
        if self.labels.insert(label) {
            let order = format!("{:06}", self.list.len());
            let mut item = json!({"label": label, "kind": kind as u8, "sortText": order});
            if let Some(detail) = (self.list.len() < MAX_DETAILED).then(detail).flatten() {
                item["detail"] = detail.into();
            }
            self.list.push(item);
        }
    }
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

pub fn complete(cursor: &Cursor) -> Value {
    let before = &cursor.file.text[..cursor.offset as usize];
    let lead = before.trim_end_matches(is_word_character);
    let typed = &before[lead.len()..];
    // With one more letter at the cursor, half-typed code is whole, and no keyword is being typed.
    let at_cursor = Span::new(cursor.offset, cursor.offset);
    let file = &Rc::new(cursor.file.edited(&[(at_cursor, "X".to_owned())]));
    let cursor = Cursor { file, ..*cursor };
    let code = file.code();

    let mut items = Items::default();
    let module = cursor.borrowed().filter(|borrowed| borrowed.name.is_some());
    let module = module.and_then(|it| cursor.workspace.module(file, code.text(it.path)));
    let is_after_dot = lead.ends_with('.') && !lead.ends_with("..");
    let imported = is_after_dot.then(|| imported_before_dot(&cursor, lead)).flatten();
    if let Some(module) = &module {
        add_exports(module, &mut items);
    } else if let Some(target) = &imported {
        add_keys(target.file.code(), target.get().name.id, "", &mut items);
    } else if let Some(read) = cursor.key() {
        add_keys(code, read.object, code.text(read.key.symbol), &mut items);
    } else if !is_after_dot && !is_in_prose(code, cursor.offset) {
        add_bindings(code, cursor.offset, &mut items);
        KEYWORDS.split(' ').for_each(|keyword| items.add(keyword, Kind::Keyword, || None));
        // There are over a thousand globals, so they wait for a first letter.
        let initial = typed.get(..1).unwrap_or(" ");
        for global in known_globals().filter(|global| global[..1].eq_ignore_ascii_case(initial)) {
            items.add(global, Kind::Variable, || None);
        }
    }
    json!({"isIncomplete": typed.is_empty(), "items": items.list})
}

/// Types do not cross files, so the keys of another module's value are asked for where it is made.
fn imported_before_dot(cursor: &Cursor, lead: &str) -> Option<Target> {
    let offset = lead.trim_end_matches(['.', '?']).trim_end().len() as u32;
    match (Cursor { offset, ..*cursor }).origin()? {
        (_, Origin::Binding(target)) if target.file.uri != cursor.file.uri => Some(target),
        _ => None,
    }
}

/// `typed` is the half-typed key, which counts as one that the object is known to have.
fn add_keys<'a>(code: &'a Code, object: NodeId, typed: &str, items: &mut Items<'a>) {
    let keys = code.notation().keys_of(object).into_iter().map(|(key, _)| key);
    for key in keys.filter(|&key| key != typed && is_word(key)) {
        items.add(key, Kind::Field, || None);
    }
}

fn is_word(key: &str) -> bool {
    key.starts_with(|first: char| !first.is_numeric()) && key.chars().all(is_word_character)
}

fn is_in_prose(code: &Code, offset: u32) -> bool {
    let mut prose = code.module.comments.iter().chain(&code.index.strings);
    prose.any(|span| span.start < offset && offset < span.end)
        && !code.index.reads.iter().any(|name| touches(name.span, offset))
}

fn kind_of(binding: &Binding) -> Kind {
    if binding.function.is_some() { Kind::Function } else { Kind::Variable }
}

fn add_exports<'a>(module: &'a Snapshot, items: &mut Items<'a>) {
    let code = module.code();
    let (bindings, mut notation) = (&code.analysis.bindings, code.notation());
    for export in &bindings.exports {
        let binding = export.binding.map(|binding| &bindings[binding]);
        let detail = || Some(notation.type_of(binding?.name.id));
        items.add(&export.name, binding.map_or(Kind::Variable, kind_of), detail);
    }
}

fn add_bindings<'a>(code: &'a Code, offset: u32, items: &mut Items<'a>) {
    let around = code.index.functions.iter().filter(|function| touches(**function, offset));
    let function = around.max_by_key(|function| function.start);
    let is_made = |id: BindingId, binding: &Binding| {
        let statement = code.index.statements.get(&id).filter(|_| binding.function.is_none());
        statement.unwrap_or(&binding.name.span).end <= offset
    };
    // A function can also use what the blocks around it make later.
    let is_visible = |&(id, binding): &(BindingId, &Binding)| {
        touches(binding.scope, offset)
            && !touches(binding.name.span, offset)
            && (is_made(id, binding) || function.is_some_and(|it| binding.scope.contains(*it)))
    };
    let mut visible: Vec<_> = code.analysis.bindings.iter().filter(is_visible).collect();
    visible.sort_by_key(|&(id, it)| (!is_made(id, it), Reverse(it.name.span.start)));
    let mut notation = code.notation();
    for (_, binding) in visible {
        let detail = || Some(notation.type_of(binding.name.id));
        items.add(code.text(binding.name.symbol), kind_of(binding), detail);
    }
}
