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
mod literals;
mod loading;
mod logic;
mod loops;
mod matching;
mod operators;
mod subject;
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

pub struct Lowered {
    /// The `import` declarations of an ES module.
    pub imports: Vec<ModuleItem>,
    pub body: Vec<ModuleItem>,
    pub helpers: UsedHelpers,
    /// Whether the code has anything that a plain script cannot.
    pub needs_module: bool,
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
    /// A callback that is certain to get as many arguments as it takes.
    trusted_callback: Option<NodeId>,
    header: loading::Header,
}

pub fn lower(source: &str, module: &Module, analysis: &Analysis, options: &Options) -> Lowered {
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
        trusted_callback: None,
        header: loading::Header::default(),
    };
    lowerer.module()
}

impl<'a> Lowerer<'a> {
    fn module(mut self) -> Lowered {
        let statements = &self.module.statements;
        let mut definitions = self.begin_block(statements);
        self.export_hoisted();
        for statement in statements {
            if let StatementKind::Import(import) = &statement.kind {
                self.import(import);
            }
        }
        let mut body: Vec<ModuleItem> = self.statements.drain(..).map(Into::into).collect();

        let mut previous = None;
        for statement in statements {
            if self.stands_apart(previous, statement.span, Some(statement)) {
                body.push(js::blank_line().into());
            }
            self.top_level(statement, &mut definitions, &mut body);
            previous = Some(statement);
        }
        if self.names.given > frames::MOST_VARIABLES {
            let capture = frames::capture(body.iter_mut().filter_map(ModuleItem::as_mut_stmt));
            body.extend(capture.map(Into::into));
        }

        let loading::Header { imports, setup, .. } = self.header;
        body.splice(..0, setup.into_iter().map(Into::into));
        let needs_module = !imports.is_empty()
            || !self.bindings.exports.is_empty()
            || !self.bindings.import_metas.is_empty();
        Lowered { imports, body, helpers: self.helpers, needs_module }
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
