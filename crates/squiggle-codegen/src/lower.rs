//! Turns the syntax tree into JavaScript statements.
//!
//! An expression is either *delivered* to a [`Destination`] or lowered to a [`Value`]. Either may
//! first emit statements, such as checks. Operands that wait for a later one are *held*; emitting a
//! statement first saves those that have effects, which keeps the order of evaluation.

mod access;
mod alternatives;
mod arithmetic;
mod blocks;
mod bundlers;
mod calls;
mod chains;
mod checks;
mod collections;
mod control;
mod deferred;
mod destination;
mod destructuring;
mod exports;
mod expressions;
mod fold;
mod frames;
mod functions;
mod imports;
mod layout;
mod literals;
mod loading;
mod logic;
mod loops;
mod matching;
mod operators;
mod subject;
mod unseen;
mod value;
mod variables;

use std::rc::Rc;

use destination::Destination;
use rustc_hash::{FxHashMap, FxHashSet};
use squiggle_analysis::{Analysis, BindingId, Bindings, Facts};
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Module, NodeId, StatementKind};
use swc_ecma_ast::ModuleItem;
use value::{Held, Purity, Value};

use crate::Options;
use crate::js::{self, Stmt};
use crate::names::Names;
use crate::runtime::{Helper, UsedHelpers};

/// What must go before the statements, but is known only after them.
pub struct Lowered {
    /// The `import` declarations of an ES module, and what makes its `require`.
    pub header: Vec<ModuleItem>,
    pub helpers: UsedHelpers,
}

struct Lowerer<'a> {
    source: &'a str,
    module: &'a Module,
    bindings: &'a Bindings,
    /// Empty when not optimising.
    facts: &'a Facts,
    options: &'a Options<'a>,
    names: Names<'a>,
    helpers: UsedHelpers,
    /// The JavaScript block being written.
    statements: Vec<Stmt>,
    held: Vec<Held>,
    /// How many of `held` are saved already, or wait outside the current block.
    saved: usize,
    expression_depth: usize,
    label_depth: usize,
    looping: Option<Rc<loops::Looping<'a>>>,
    deferred: FxHashMap<BindingId, deferred::Deferred>,
    imported: FxHashMap<BindingId, variables::Imported>,
    /// Bindings that hold a module or a built-in namespace, whose methods stay put.
    namespaces: FxHashSet<BindingId>,
    /// By symbol: the first value of the latest object literal with that key.
    key_owners: Vec<Option<NodeId>>,
    /// A callback that is certain to get as many arguments as it takes.
    trusted_callback: Option<NodeId>,
    header: loading::Header,
}

/// Hands the items to `write` a statement at a time, so that the whole tree is never in memory.
pub fn lower(
    source: &str,
    module: &Module,
    analysis: &Analysis,
    options: &Options,
    write: impl FnMut(Vec<ModuleItem>),
) -> Lowered {
    let no_facts = Facts::default();
    let lowerer = Lowerer {
        source,
        module,
        bindings: &analysis.bindings,
        facts: if options.optimize { &analysis.facts } else { &no_facts },
        options,
        names: Names::new(&analysis.bindings, &module.symbols),
        helpers: UsedHelpers::default(),
        statements: Vec::new(),
        held: Vec::new(),
        saved: 0,
        expression_depth: 0,
        label_depth: 0,
        looping: None,
        deferred: FxHashMap::default(),
        imported: FxHashMap::default(),
        namespaces: FxHashSet::default(),
        key_owners: vec![None; module.symbols.count()],
        trusted_callback: None,
        header: loading::Header::default(),
    };
    lowerer.module(write)
}

impl<'a> Lowerer<'a> {
    fn module(mut self, mut write: impl FnMut(Vec<ModuleItem>)) -> Lowered {
        let statements = &self.module.statements;
        let mut definitions = self.begin_block(statements);
        self.export_hoisted();
        for statement in statements {
            if let StatementKind::Import(import) = &statement.kind {
                self.import(import);
            }
        }
        write(self.statements.drain(..).map(Into::into).collect());

        let (mut previous, mut crowd) = (None, Vec::new());
        for statement in statements {
            let mut items = Vec::new();
            self.top_level(statement, &mut definitions, &mut items);
            if !items.is_empty() {
                let heading = self.heading(previous, statement.span, Some(statement));
                items.splice(..0, heading.into_iter().map(Into::into));
            }
            if self.names.given > frames::MOST_VARIABLES {
                frames::gather(items.iter_mut().filter_map(ModuleItem::as_mut_stmt), &mut crowd);
            }
            write(items);
            previous = Some(statement);
        }
        write(frames::closure(crowd).into_iter().map(Into::into).collect());

        let loading::Header { imports: mut header, setup, .. } = self.header;
        header.extend(setup.into_iter().map(Into::into));
        Lowered { header, helpers: self.helpers }
    }

    fn emit(&mut self, statement: Stmt) {
        self.save_held();
        self.statements.push(statement);
    }

    fn emit_all(&mut self, statements: Vec<Stmt>) {
        if !statements.is_empty() {
            self.save_held();
            self.statements.extend(statements);
        }
    }

    /// Gives the statements that `lower` emits, for the caller to place.
    fn collect<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (Vec<Stmt>, T) {
        let outer = std::mem::take(&mut self.statements);
        let saved = std::mem::replace(&mut self.saved, self.held.len());
        let result = lower(self);
        self.saved = saved;
        (std::mem::replace(&mut self.statements, outer), result)
    }

    /// Like [`Self::collect`], for statements that get a JavaScript block of their own. All the
    /// source whose values are used in that block must lie in `span`.
    fn scoped<T>(&mut self, span: Span, lower: impl FnOnce(&mut Self) -> T) -> (Vec<Stmt>, T) {
        self.names.open_scope(span);
        let collected = self.collect(lower);
        self.names.close_scope();
        collected
    }

    /// A call into the runtime. If it fails, the stack starts at `span`.
    fn helper(
        &mut self,
        helper: Helper,
        span: Span,
        arguments: impl IntoIterator<Item = js::Expression>,
    ) -> js::Expression {
        js::call(js::variable_at(self.helpers.name(helper), js::at(span)), arguments)
    }

    fn text(&self, symbol: squiggle_syntax::Symbol) -> &'a str {
        self.module.symbols.text(symbol)
    }
}
