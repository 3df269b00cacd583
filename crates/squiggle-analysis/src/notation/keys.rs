//! The keys that a value is known to have, for an editor.

use squiggle_syntax::Span;
use squiggle_syntax::ast::NodeId;

use super::Notation;
use crate::signatures::Part;
use crate::{Kinds, builtins};

impl<'a> Notation<'a> {
    /// Sorted, each with the place where an object literal has it, if one does.
    pub fn keys_of(&self, node: NodeId) -> Vec<(&'a str, Option<Span>)> {
        let known = self.types.by_node[node.index()].within(!Kinds::NULLISH);
        let own = self.types.keys_of(known).map(|it| (self.symbols.text(it.key), Some(it.span)));
        let demand = self.parameters.get(&known.variable).map(|parameter| &parameter.demand);
        let demanded = demand.iter().flat_map(|demand| &demand.parts).filter_map(|(part, _)| {
            let Part::Key(key) = part else { return None };
            Some(self.symbols.text(*key))
        });
        let kinds = self.likely_kinds(known) & demand.map_or(Kinds::ANY, |demand| demand.kinds);
        let built_in = builtins::members_of(kinds).into_iter().flat_map(|it| it.keys().copied());
        let mut keys: Vec<_> = own.chain(demanded.chain(built_in).map(|key| (key, None))).collect();
        keys.sort_by_key(|&(key, _)| key);
        keys.dedup_by_key(|&mut (key, _)| key);
        keys
    }
}
