//! Infers types and finds mistakes, in one walk that follows the order of evaluation.

mod access;
mod arguments;
mod callbacks;
mod calls;
mod checks;
mod control;
mod demands;
mod expressions;
mod fitting;
mod functions;
mod literals;
mod methods;
mod null_tests;
mod operators;
mod patterns;
mod values;

use rustc_hash::FxHashMap;
use squiggle_syntax::ast::{
    Block, Expression, ExpressionKind, Function, Literal, Module, Name, NodeId, Statement,
    StatementKind,
};
use squiggle_syntax::{Diagnostic, Span, Symbol};

use self::checks::Postponed;
use self::demands::Use;
use self::functions::Callers;
use self::patterns::OnMismatch;
use self::values::{Role, Value, Values};
use crate::flow::Variable;
use crate::signatures::SignatureId;
use crate::spelling::Speller;
use crate::types::Type;
use crate::warnings::{self, NullTest, UnknownNames};
use crate::{BindingId, Bindings, Facts, Kinds, Meaning, Types};

pub(crate) fn infer(
    source: &str,
    module: &Module,
    bindings: &Bindings,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Types, Facts) {
    let mut walker = Walker {
        source,
        module,
        bindings,
        types: Types::new(module.node_count),
        values: Values::new(bindings.count(), module.node_count),
        when_bound: vec![Type::UNKNOWN; bindings.count()],
        texts: vec![None; module.symbols.count()],
        context: Context::default(),
        effects: 0,
        uses: Vec::with_capacity(bindings.count()),
        parameters: Vec::new(),
        field_reads: Vec::new(),
        postponed: Vec::new(),
        null_tests: FxHashMap::default(),
        unknown_names: UnknownNames::default(),
        speller: Speller::default(),
        diagnostics,
    };
    // Through an import cycle, another module can call a top-level `def` at any time.
    walker.statements(&module.statements, true);
    walker.types.flow.solve();
    walker.check_postponed();
    let Walker { types, field_reads, unknown_names, mut speller, .. } = walker;
    unknown_names.report(module, bindings, &mut speller, diagnostics);
    warnings::report_unused(module, bindings, &types, diagnostics);
    let facts = Facts::new(&types, &field_reads);
    (types, facts)
}

struct Walker<'a> {
    source: &'a str,
    module: &'a Module,
    bindings: &'a Bindings,
    types: Types,
    values: Values,
    /// By binding: what holds whenever it can be read at all.
    when_bound: Vec<Type>,
    /// By symbol: the type of that string.
    texts: Vec<Option<Type>>,
    context: Context,
    /// Grows at anything that a statement could be written for.
    effects: u32,
    uses: Vec<Use>,
    /// The parameters of the functions being walked, with the kinds that each has and gets where
    /// its function calls itself.
    parameters: Vec<(Value, Kinds)>,
    field_reads: Vec<(NodeId, Type)>,
    postponed: Vec<Postponed<'a>>,
    /// The values that only an `== null` or the like has shown to be primitive.
    null_tests: FxHashMap<Value, NullTest>,
    unknown_names: UnknownNames,
    speller: Speller,
    diagnostics: &'a mut Vec<Diagnostic>,
}

/// What surrounds the code being walked.
#[derive(Clone, Copy, Default)]
struct Context {
    function: Option<SignatureId>,
    /// Counts functions, branches and `try`s.
    depth: u32,
    /// Inside a `def` that may run before the code above it, the first value made in it. What was
    /// learnt of older ones does not hold yet.
    hoisted_above: Option<Value>,
    in_branch: bool,
    in_condition: bool,
    /// Under a `try` of the same function.
    in_try: bool,
    /// Failures are no mistake here, nor in the functions made here.
    is_muted: bool,
}

/// Whether an expression's value is the result of the function around it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Tail,
    Inner,
}

/// A value with the code that gave it.
#[derive(Clone, Copy)]
struct Operand {
    value: Value,
    node: NodeId,
    span: Span,
}

impl<'a> Walker<'a> {
    fn text(&self, symbol: Symbol) -> &'a str {
        self.module.symbols.text(symbol)
    }

    fn known(&self, value: Value) -> Type {
        self.values[value].known
    }

    fn value_of(&mut self, kinds: Kinds, cause: Span) -> Value {
        self.values.add(Type::of(kinds), cause)
    }

    fn record(&mut self, node: NodeId, value: Value) {
        self.types.record(node, self.known(value));
    }

    fn within<T>(&mut self, context: Context, walk: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = walk(self);
        self.context = outer;
        result
    }

    fn block(&mut self, block: &'a Block, position: Position) -> Value {
        self.statements(&block.statements, false);
        self.expression_at(&block.value, position)
    }

    fn statements(&mut self, statements: &'a [Statement], mut defs_run_early: bool) {
        for (name, function) in statements.iter().filter_map(Statement::bound_function) {
            let known = self.types.function(function);
            let value = self.values.add(known, name.span);
            self.bind(name, value);
            defs_run_early |= self.bindings.of(name).is_some_and(|it| self.bindings[it].forward);
        }
        for statement in statements {
            self.statement(statement, defs_run_early);
        }
    }

    fn statement(&mut self, statement: &'a Statement, defs_run_early: bool) {
        if let Some((name, function)) = statement.bound_function() {
            let Some(binding) = self.bindings.of(name) else { return };
            let known = self.when_bound[binding.index()];
            let mut context = self.context;
            match &statement.kind {
                StatementKind::Let { pattern, value, .. } => {
                    for node in [pattern.id, value.id, value.ungrouped().id] {
                        self.types.record(node, known);
                    }
                }
                _ if defs_run_early => context.hoisted_above = Some(self.values.mark().next_value),
                _ => {}
            }
            let callers = self.callers_of(binding, function);
            return self.within(context, |walker| walker.function(function, known, callers));
        }
        match &statement.kind {
            StatementKind::Let { pattern, value, .. } => {
                let value = self.expression(value);
                self.pattern(pattern, value, OnMismatch::Throw);
            }
            StatementKind::Expression(expression) => self.discard(expression),
            StatementKind::ExportDefault(expression) => drop(self.expression(expression)),
            StatementKind::Export { name, .. } => {
                let value = self.read(name);
                self.record(name.id, value);
            }
            StatementKind::Import(import) => {
                for name in import.names() {
                    let value = self.value_of(Kinds::ANY, name.span);
                    self.bind(name, value);
                }
            }
            StatementKind::Debugger => self.effects += 1,
            StatementKind::Declare(name) => self.unknown_names.vouch_for(name.symbol),
            StatementKind::Def { .. } => {}
        }
    }

    fn callers_of(&self, binding: BindingId, function: &Function) -> Callers<'static> {
        let own_name = function.name.as_ref().and_then(|name| self.bindings.of(name));
        let escapes = own_name.into_iter().chain([binding]).any(|it| self.bindings[it].escapes());
        // A function that is never called keeps its checks, so that it reads as it would run.
        if escapes || self.bindings[binding].calls == 0 { Callers::Unknown } else { Callers::Seen }
    }

    fn discard(&mut self, expression: &'a Expression) {
        let effects = self.effects;
        self.expression(expression);
        // Programs from 2015 end in `in undefined`, as they had to end in something.
        let is_nothing =
            matches!(expression.kind, ExpressionKind::Literal(Literal::Null | Literal::Undefined));
        let is_idle = self.effects == effects || warnings::is_idle_comparison(expression);
        if is_idle && !is_nothing && self.may_warn() {
            self.warn(warnings::no_effect(expression));
        }
    }

    fn bind(&mut self, name: &Name, value: Value) {
        let Some(binding) = self.bindings.of(name) else { return };
        let known = self.known(value);
        let read_above = std::mem::replace(&mut self.when_bound[binding.index()], known);
        if read_above.variable != Variable::FREE {
            self.types.send(known, read_above.variable);
        }
        self.values.bind(binding, value);
        self.types.record(name.id, known);
    }

    fn read(&mut self, name: &Name) -> Value {
        let binding = match self.bindings.meaning(name) {
            Meaning::Binding(binding) => binding,
            meaning => {
                if meaning == Meaning::Global {
                    self.unknown_names.read(name, self.text(name.symbol));
                }
                self.effects += 1;
                let role = Role::Global(name.symbol);
                return self.values.add_with_role(Type::UNKNOWN, name.span, role);
            }
        };
        let value = match self.values.bound_to(binding) {
            Some(value) if Some(value) >= self.context.hoisted_above => value,
            outer => self.read_early(binding, outer),
        };
        let cell = &mut self.values[value];
        cell.decides |= self.context.in_condition;
        cell.is_tested |= self.context.in_condition && cell.known.kinds != Kinds::ANY;
        value
    }

    /// Reads a binding from a function that may run before the code between the two.
    fn read_early(&mut self, binding: BindingId, outer: Option<Value>) -> Value {
        let known = &mut self.when_bound[binding.index()];
        if outer.is_none() && known.variable == Variable::FREE {
            *known = Type::held_by(self.types.flow.variable());
        }
        let value = self.values.add(*known, self.bindings[binding].name.span);
        if let Some(outer) = outer.map(|outer| self.values[outer]) {
            self.values[value].is_tested = outer.is_tested;
            if let Role::Global(_) | Role::LikelyArray | Role::Instance(_) = outer.role {
                self.values[value].role = outer.role;
            }
        }
        self.values.rebind(binding, value);
        value
    }
}
