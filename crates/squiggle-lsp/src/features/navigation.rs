//! Go to definition, and references.

use std::collections::BTreeSet;

use serde_json::Value;
use squiggle::Span;

use crate::index::{KeyRead, touches};
use crate::snapshot::Snapshot;
use crate::targets::{Cursor, Origin, Target};

pub fn definition(cursor: &Cursor) -> Option<Value> {
    let Cursor { workspace, file, offset } = *cursor;
    match cursor.origin() {
        Some((_, Origin::Binding(target))) => Some(target.file.location(target.get().name.span)),
        Some((_, Origin::Default(module, span))) => Some(module.location(span)),
        None => match cursor.key() {
            Some(read) => Some(file.location(key_definition(file, read)?)),
            None => {
                let code = file.code();
                let path = code.index.paths.iter().find(|path| touches(path.span, offset))?;
                Some(workspace.module(file, code.text(path.symbol))?.location(Span::default()))
            }
        },
    }
}

/// The key in the object literal that a read comes from.
pub fn key_definition(file: &Snapshot, read: &KeyRead) -> Option<Span> {
    let code = file.code();
    let keys = code.notation().keys_of(read.object);
    keys.into_iter().find(|&(key, _)| key == code.text(read.key.symbol))?.1
}

pub fn references(cursor: &Cursor, with_definition: bool) -> Option<Value> {
    let origin = match cursor.origin()? {
        (_, Origin::Binding(target)) => target,
        (_, Origin::Default(..)) => cursor.name()?.1,
    };
    let mut seen = BTreeSet::new();
    if !with_definition {
        seen.insert((origin.file.uri.clone(), origin.get().name.span));
    }
    let mut locations = Vec::new();
    let mut add = |file: &Snapshot, span: Span| {
        if seen.insert((file.uri.clone(), span)) {
            locations.push(file.location(span));
        }
    };
    let mut followed = BTreeSet::new();
    let mut waiting: Vec<Target> = vec![origin];
    while let Some(target) = waiting.pop() {
        if !followed.insert((target.file.uri.clone(), target.binding)) {
            continue;
        }
        target.mentions().for_each(|span| add(&target.file, span));
        for borrower in target.exports().flat_map(|it| target.borrowers(cursor.workspace, &it.name))
        {
            for (span, local) in borrower.each() {
                add(&borrower.file, span);
                waiting.extend(local);
            }
        }
    }
    Some(locations.into())
}
