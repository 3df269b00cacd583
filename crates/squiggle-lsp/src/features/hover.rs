//! The type of the word under the cursor, with the comment above its definition.

use serde_json::{Value, json};
use squiggle::Span;
use squiggle_analysis::comment_above;
use squiggle_syntax::ast::{NodeId, StatementKind};

use crate::features::navigation::key_definition;
use crate::snapshot::Snapshot;
use crate::targets::{Cursor, Origin};

pub fn hover(cursor: &Cursor) -> Option<Value> {
    let (span, (type_text, comment)) = match cursor.origin() {
        Some((span, origin)) => (span, about_origin(cursor, &origin)?),
        None => {
            let read = cursor.key()?;
            let defined = key_definition(cursor.file, read).map(|span| span.start);
            (read.key.span, about(cursor.file, read.value, defined))
        }
    };
    let signature = format!("{}: {type_text}", &cursor.file.text[span.range()]);
    // A key may hold backticks.
    let longest_run = signature.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    let markdown = format!("{fence}typescript\n{signature}\n{fence}\n\n{comment}");
    let contents = json!({"kind": "markdown", "value": markdown.trim_end()});
    Some(json!({"contents": contents, "range": cursor.file.range(span)}))
}

fn about_origin(cursor: &Cursor, origin: &Origin) -> Option<(String, String)> {
    match origin {
        Origin::Binding(target) => {
            // Where it is read, tests may have narrowed the type.
            let here = cursor.name().filter(|_| target.file.uri == cursor.file.uri);
            let node = here.map_or(target.get().name.id, |(name, _)| name.id);
            let statement = target.file.code().index.statements.get(&target.binding);
            Some(about(&target.file, node, statement.map(|span| span.start)))
        }
        Origin::Default(file, Span { start, .. }) => {
            file.code().module.statements.iter().find_map(|statement| match &statement.kind {
                StatementKind::ExportDefault(value) => Some(about(file, value.id, Some(*start))),
                _ => None,
            })
        }
    }
}

fn about(file: &Snapshot, node: NodeId, defined_at: Option<u32>) -> (String, String) {
    let code = file.code();
    let comment = defined_at.map(|start| comment_above(&file.text, &code.module, start));
    (code.notation().type_of(node), comment.unwrap_or_default().join("\n"))
}
