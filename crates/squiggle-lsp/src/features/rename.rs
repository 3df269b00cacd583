//! Renames a binding without changing what the program does.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde_json::{Map, Value, json};
use squiggle::Span;
use squiggle_analysis::BindingId;

use crate::snapshot::Snapshot;
use crate::targets::{Cursor, Origin, Target, lender};

type Edits = Vec<(Span, String)>;

pub fn prepare(cursor: &Cursor) -> Option<Value> {
    Some(json!(cursor.file.range(renamed(cursor)?.0)))
}

/// The word under the cursor and its binding. A name that an `import` makes is renamed only here.
fn renamed(cursor: &Cursor) -> Option<(Span, Target)> {
    if let Some((name, target)) = cursor.name() {
        return Some((name.span, target));
    }
    let borrowed = cursor.borrowed()?;
    let Origin::Binding(target) = lender(cursor.workspace, cursor.file, borrowed)? else {
        return None;
    };
    (target.name() == cursor.file.code().text(borrowed.name?)).then_some((borrowed.span, target))
}

/// Fails with a sentence for the user.
pub fn rename(cursor: &Cursor, new: &str) -> Result<Value, String> {
    let (_, target) =
        renamed(cursor).ok_or("Only a name that this project defines can be renamed.")?;
    if !is_usable_name(new) {
        return Err(format!("`{new}` cannot be the name of a variable."));
    }
    let old = target.name();
    let mut files = BTreeMap::<String, (Rc<Snapshot>, Edits)>::new();
    let mut add = |file: &Rc<Snapshot>, edits: Edits| {
        files.entry(file.uri.clone()).or_insert_with(|| (file.clone(), Vec::new())).1.extend(edits);
    };
    if new != old {
        add(&target.file, mentions_renamed(&target, new));
    }
    let has_no_alias = |span: Span| target.mentions().any(|mention| mention == span);
    if new != old && target.exports().any(|export| has_no_alias(export.span)) {
        for borrower in target.borrowers(cursor.workspace, old) {
            for (span, local) in borrower.each() {
                let local = local.filter(|local| local.get().name.span == span);
                let only_here = || vec![(span, new.to_owned())];
                add(&borrower.file, local.map_or_else(only_here, |local| follow(&local, new)));
            }
        }
    }

    let mut changes = Map::new();
    for (uri, (file, mut edits)) in files {
        edits.sort();
        edits.dedup_by_key(|(span, _)| *span);
        if !keeps_meaning(&file, &edits) {
            return Err(format!(
                "`{new}` is taken: with that name, the program would mean something else."
            ));
        }
        changes.insert(uri, edits.iter().map(|(span, text)| file.text_edit(*span, text)).collect());
    }
    Ok(json!({"changes": changes}))
}

fn is_usable_name(name: &str) -> bool {
    let trial = Snapshot::new(String::new(), format!("let {name} = 1"));
    let code = trial.code();
    let bound = code.analysis.bindings.iter().map(|(_, binding)| code.text(binding.name.symbol));
    !code.has_syntax_errors && bound.eq([name])
}

/// In source order, but for the place where it is bound, which comes first.
fn mentions_renamed(target: &Target, new: &str) -> Edits {
    let edit = |span| (span, two_names(target, span, target.name(), new).unwrap_or(new.to_owned()));
    target.mentions().map(edit).collect()
}

/// Where one word is both a variable and a key or an imported name, writes them apart.
fn two_names(target: &Target, span: Span, outer: &str, variable: &str) -> Option<String> {
    let index = &target.file.code().index;
    if index.shorthands.contains(&span) {
        return Some(format!("{outer}: {variable}"));
    }
    let is_imported = span == target.get().name.span
        && index.borrowed.iter().any(|borrowed| borrowed.name.is_some() && borrowed.span == span);
    is_imported.then(|| format!("{outer} as {variable}"))
}

/// Follows the renaming of an export in a file that uses the same name for it. That file takes the
/// new name too, unless it cannot.
fn follow(local: &Target, new: &str) -> Edits {
    let bound_at = local.get().name.span;
    let mut edits = mentions_renamed(local, new);
    edits[0].1 = new.to_owned();
    edits.sort();
    if !local.get().exported && keeps_meaning(&local.file, &edits) {
        return edits;
    }
    two_names(local, bound_at, new, local.name()).map(|text| (bound_at, text)).into_iter().collect()
}

/// Whether every name would still mean the same binding, with no new error.
fn keeps_meaning(file: &Snapshot, edits: &Edits) -> bool {
    let meaning = |file: &Snapshot| -> (Vec<Option<BindingId>>, usize) {
        let code = file.code();
        let reads = code.index.reads.iter().map(|name| code.analysis.bindings.of(name));
        (reads.collect(), code.analysis.diagnostics.iter().filter(|it| it.is_error()).count())
    };
    let (before, after) = (meaning(file), meaning(&file.edited(edits)));
    before.0 == after.0 && after.1 <= before.1
}
