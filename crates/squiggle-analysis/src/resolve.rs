//! Finds the binding that each name means.

mod errors;
pub mod exposure;
mod expressions;

use rustc_hash::FxHashMap;
use squiggle_syntax::ast::{
    Expression, Function, Key, Module, Name, Pattern, PatternKind, Rest, Statement, StatementKind,
};
use squiggle_syntax::{Diagnostic, Span, Symbol};

use crate::scopes::{Entry, Lookup, Scopes};
use crate::{Binding, BindingId, BindingKind, Bindings, Export, Meaning, is_known_global};

pub fn resolve(module: &Module) -> (Bindings, Vec<Diagnostic>) {
    let mut resolver = Resolver {
        module,
        bindings: Bindings {
            all: Vec::new(),
            meanings: vec![Meaning::Invalid; module.node_count as usize],
            read_as_global: vec![false; module.symbols.count()],
            exports: Vec::new(),
            top_level_awaits: Vec::new(),
            import_metas: Vec::new(),
            dynamic_imports: Vec::new(),
            has_require: false,
        },
        scopes: Scopes::new(module.symbols.count()),
        latest: vec![None; module.symbols.count()],
        latest_def: FxHashMap::default(),
        exported_names: FxHashMap::default(),
        being_defined: Vec::new(),
        function: None,
        diagnostics: Vec::new(),
    };
    resolver.block(&module.statements, None, Span::new(0, u32::MAX));
    (resolver.bindings, resolver.diagnostics)
}

struct Resolver<'a> {
    module: &'a Module,
    bindings: Bindings,
    scopes: Scopes,
    /// By symbol: the newest binding, in reach or not.
    latest: Vec<Option<BindingId>>,
    latest_def: FxHashMap<Symbol, BindingId>,
    exported_names: FxHashMap<String, Span>,
    /// The patterns of the `let`s whose values are being read.
    being_defined: Vec<Span>,
    function: Option<&'a Function>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Resolver<'a> {
    fn text(&self, symbol: Symbol) -> &'a str {
        self.module.symbols.text(symbol)
    }

    fn next_id(&self) -> BindingId {
        BindingId(self.bindings.all.len() as u32)
    }

    fn binding_mut(&mut self, binding: BindingId) -> &mut Binding {
        &mut self.bindings.all[binding.index()]
    }

    /// Adds a binding. It is an error if another from `group` on has its name.
    fn create(
        &mut self,
        name: &Name,
        kind: BindingKind,
        scope: Span,
        group: BindingId,
    ) -> BindingId {
        let binding = self.next_id();
        let twin = self.latest[name.symbol.index()].replace(binding).filter(|&twin| twin >= group);
        if let Some(twin) = twin {
            let first = self.bindings[twin].name.span;
            self.diagnostics.push(errors::bound_twice(self.text(name.symbol), name.span, first));
        }
        self.bindings.meanings[name.id.index()] = Meaning::Binding(binding);
        self.bindings.all.push(Binding {
            name: *name,
            kind,
            references: Vec::new(),
            calls: 0,
            part_reads: 0,
            array_reads: 0,
            argument_counts: (u32::MAX, 0),
            function: None,
            exported: false,
            captured: false,
            forward: false,
            read_early: false,
            scope,
        });
        binding
    }

    fn make(&mut self, name: &Name) {
        if let Some(binding) = self.bindings.of(name) {
            self.scopes.make(name.symbol, binding);
        }
    }

    fn block(&mut self, statements: &'a [Statement], value: Option<&'a Expression>, span: Span) {
        let mark = self.scopes.enter();
        let first = self.next_id().index();
        for statement in statements {
            self.create_for_statement(statement, span, BindingId(first as u32));
        }
        for index in (first..self.next_id().index()).rev() {
            let Binding { name, kind, .. } = self.bindings.all[index];
            self.scopes.announce(name.symbol, BindingId(index as u32), kind == BindingKind::Def);
        }
        for statement in statements {
            self.statement(statement);
        }
        if let Some(value) = value {
            self.expression(value);
        }
        self.scopes.leave(mark);

        self.find_early_reads(statements);
    }

    /// A `def` is hoisted. Once one can be reached from above a `let`, it may read that too early.
    fn find_early_reads(&mut self, statements: &[Statement]) {
        let mut first_reach = u32::MAX;
        for statement in statements.iter().rev() {
            match &statement.kind {
                StatementKind::Def { function, .. } => {
                    let binding = function.name.and_then(|name| self.bindings.of(&name));
                    let first =
                        binding.and_then(|binding| self.bindings[binding].references.first());
                    first_reach = first.map_or(first_reach, |first| first_reach.min(first.start));
                }
                StatementKind::Let { pattern, .. } => pattern.for_each_name(&mut |name| {
                    let Some(binding) = self.bindings.of(name) else { return };
                    let binding = self.binding_mut(binding);
                    binding.read_early =
                        binding.forward || (binding.captured && first_reach < statement.span.end);
                }),
                _ => {}
            }
        }
    }

    fn create_for_statement(&mut self, statement: &Statement, scope: Span, block_start: BindingId) {
        let group = self.next_id();
        match &statement.kind {
            StatementKind::Let { pattern, .. } => {
                pattern.for_each_name(&mut |name| {
                    self.create(name, BindingKind::Let, scope, group);
                });
                if let Some((_, function)) = statement.bound_function() {
                    self.binding_mut(group).function = Some(function.id);
                }
            }
            StatementKind::Def { function, .. } => {
                let Some(name) = &function.name else { return };
                let binding = self.create(name, BindingKind::Def, scope, group);
                self.binding_mut(binding).function = Some(function.id);
                let twin = self.latest_def.insert(name.symbol, binding);
                if let Some(twin) = twin.filter(|&twin| twin >= block_start) {
                    let first = self.bindings[twin].name.span;
                    let error = errors::defined_twice(self.text(name.symbol), name.span, first);
                    self.diagnostics.push(error);
                }
            }
            StatementKind::Import(import) => {
                for name in import.names() {
                    self.create(name, BindingKind::Import, scope, group);
                }
            }
            _ => {}
        }
    }

    fn statement(&mut self, statement: &'a Statement) {
        match &statement.kind {
            StatementKind::Let { pattern, value, exported } => {
                if statement.bound_function().is_some() {
                    pattern.for_each_name(&mut |name| self.make(name));
                    self.expression(value);
                } else {
                    self.being_defined.push(pattern.span);
                    self.expression(value);
                    self.being_defined.pop();
                    self.pattern_expressions(pattern);
                    pattern.for_each_name(&mut |name| self.make(name));
                }
                if *exported {
                    pattern.for_each_name(&mut |name| self.export_own_name(name));
                }
            }
            StatementKind::Def { function, exported } => {
                function.name.iter().for_each(|name| self.make(name));
                self.function(function, false);
                if *exported {
                    function.name.iter().for_each(|name| self.export_own_name(name));
                }
            }
            StatementKind::Declare(name) => {
                self.bindings.meanings[name.id.index()] = Meaning::Declared;
                self.scopes.declare(name.symbol);
            }
            StatementKind::Debugger => {}
            StatementKind::Expression(expression) => self.expression(expression),
            StatementKind::Import(import) => import.names().for_each(|name| self.make(name)),
            StatementKind::Export { name, alias } => {
                self.read(name);
                if matches!(self.bindings.meaning(name), Meaning::Global | Meaning::Declared) {
                    self.bindings.meanings[name.id.index()] = Meaning::Invalid;
                    let bound =
                        self.bindings.all.iter().filter(|bound| bound.scope.end == u32::MAX);
                    let candidates = bound.map(|bound| self.text(bound.name.symbol));
                    let error =
                        errors::export_unbound(self.text(name.symbol), name.span, candidates);
                    self.diagnostics.push(error);
                }
                let (symbol, span) =
                    alias.map_or((name.symbol, name.span), |alias| (alias.symbol, alias.span));
                self.export(self.text(symbol), span, self.bindings.of(name));
            }
            StatementKind::ExportDefault(expression) => {
                self.expression(expression);
                self.export(
                    "default",
                    Span::new(statement.span.start, expression.span.start),
                    None,
                );
            }
        }
    }

    fn export_own_name(&mut self, name: &Name) {
        self.export(self.text(name.symbol), name.span, self.bindings.of(name));
    }

    fn export(&mut self, name: &str, span: Span, binding: Option<BindingId>) {
        if let Some(binding) = binding {
            self.binding_mut(binding).exported = true;
        }
        match self.exported_names.insert(name.to_owned(), span) {
            Some(first) => self.diagnostics.push(errors::exported_twice(name, span, first)),
            None => self.bindings.exports.push(Export { name: name.to_owned(), span, binding }),
        }
    }

    fn read(&mut self, name: &Name) {
        let meaning = match self.scopes.look_up(name.symbol) {
            Lookup::Made(entry) => self.refer(entry, name),
            Lookup::Later(entry) => {
                self.binding_mut(entry.binding).forward = true;
                self.refer(entry, name)
            }
            Lookup::TooEarly(entry) if !self.rebinds_global(name, entry.binding) => {
                let definition = self.bindings[entry.binding].name.span;
                let error = errors::used_before(self.text(name.symbol), name.span, definition);
                self.diagnostics.push(error);
                self.refer(entry, name)
            }
            Lookup::TooEarly(_) | Lookup::Unbound => {
                self.bindings.read_as_global[name.symbol.index()] = true;
                if self.scopes.is_declared(name.symbol) {
                    Meaning::Declared
                } else {
                    Meaning::Global
                }
            }
        };
        self.bindings.meanings[name.id.index()] = meaning;
    }

    fn refer(&mut self, entry: Entry, name: &Name) -> Meaning {
        let captured = entry.depth.functions < self.scopes.depth.functions;
        let binding = self.binding_mut(entry.binding);
        binding.references.push(name.span);
        binding.captured |= captured;
        Meaning::Binding(entry.binding)
    }

    /// `let Number = Number` reads the global, where `let q = q` is a mistake.
    fn rebinds_global(&self, name: &Name, binding: BindingId) -> bool {
        let definition = self.bindings[binding].name.span;
        self.being_defined.iter().any(|pattern| pattern.contains(definition))
            && (self.scopes.is_declared(name.symbol) || is_known_global(self.text(name.symbol)))
    }

    fn function(&mut self, function: &'a Function, binds_own_name: bool) {
        let outer = self.function.replace(function);
        let mark = self.scopes.enter();
        if let Some(name) = function.name.as_ref().filter(|_| binds_own_name) {
            let binding =
                self.create(name, BindingKind::FunctionName, function.span, self.next_id());
            self.binding_mut(binding).function = Some(function.id);
            self.make(name);
        }
        self.scopes.depth.functions += 1;

        let group = self.next_id();
        let rest = function.rest.as_ref().and_then(|Rest { name, .. }| name.as_ref());
        let mut create = |name: &Name| {
            self.create(name, BindingKind::Parameter, function.span, group);
        };
        function.receiver.iter().for_each(&mut create);
        function.parameters.iter().for_each(|parameter| parameter.for_each_name(&mut create));
        rest.into_iter().for_each(create);

        function.receiver.iter().for_each(|name| self.make(name));
        for parameter in &function.parameters {
            self.pattern_expressions(parameter);
            parameter.for_each_name(&mut |name| self.make(name));
        }
        rest.into_iter().for_each(|name| self.make(name));
        self.expression(&function.body);

        self.scopes.depth.functions -= 1;
        self.scopes.leave(mark);
        self.function = outer;
    }

    fn pattern_expressions(&mut self, pattern: &'a Pattern) {
        match &pattern.kind {
            PatternKind::Array { items, .. } => {
                items.iter().for_each(|item| self.pattern_expressions(item));
            }
            PatternKind::Object(entries) => {
                for entry in entries {
                    self.key(&entry.key);
                    self.pattern_expressions(&entry.pattern);
                }
            }
            PatternKind::Value(expression) => self.expression(expression),
            PatternKind::Ignore | PatternKind::Name(_) | PatternKind::Literal(_) => {}
        }
    }

    fn key(&mut self, key: &'a Key) {
        if let Key::Computed(expression) = key {
            self.expression(expression);
        }
    }
}
