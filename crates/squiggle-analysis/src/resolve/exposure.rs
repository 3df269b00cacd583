//! Which reads of a value can neither tell whether it is frozen nor hand it to other code.

use squiggle_syntax::Symbols;
use squiggle_syntax::ast::{ExpressionKind, Item, Key, Link, LinkKind};

use crate::callback_arity;

/// How a chain starts to use the value before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exposure {
    /// It reads a key, an item or a slice.
    None,
    /// It calls a method that, on a plain array, only reads the items.
    UnlessArray,
    Exposed,
}

/// `is_piped` says that a `|>` calls the end of the chain.
pub fn exposure(links: &[Link], is_piped: bool, symbols: &Symbols) -> Exposure {
    let Some((first, later)) = links.split_first() else { return Exposure::Exposed };
    match (&first.kind, later.first().map(|link| &link.kind)) {
        (LinkKind::Property(Key::Fixed(key)), Some(LinkKind::Call(arguments)))
            if only_reads(symbols.text(key.symbol), arguments) =>
        {
            Exposure::UnlessArray
        }
        (LinkKind::Call(_), _) | (LinkKind::Property(_), Some(LinkKind::Call(_))) => {
            Exposure::Exposed
        }
        (LinkKind::Property(_), None) if is_piped => Exposure::Exposed,
        _ => Exposure::None,
    }
}

fn only_reads(method: &str, arguments: &[Item]) -> bool {
    match (callback_arity(method), arguments.first()) {
        (Some(count @ 3..), Some(Item { spread: None, value })) => {
            matches!(&value.kind, ExpressionKind::Function(callback)
                if callback.parameters.len() < count && callback.rest.is_none_or(|rest| rest.name.is_none()))
        }
        _ => matches!(
            method,
            "at" | "concat"
                | "flat"
                | "includes"
                | "indexOf"
                | "join"
                | "slice"
                | "toReversed"
                | "toSorted"
                | "with"
        ),
    }
}
