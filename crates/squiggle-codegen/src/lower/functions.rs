//! Functions: their names, their arity checks and their parameters.

use squiggle_analysis::{BindingId, Kinds, Loop, find_loops};
use squiggle_syntax::ast::{Function, Name, PatternKind, Rest};
use squiggle_syntax::{Span, Symbol};
use swc_ecma_ast::{Pat, ReturnStmt};

use super::loops::Slot;
use super::{Lowerer, Purity, Value, frames};
use crate::js::{self, Atom, BinaryOp, NOWHERE, Stmt};
use crate::runtime::Helper;

/// What gives an `fn` its name, if it has none of its own.
pub enum Naming {
    Anonymous,
    Key(Symbol),
    /// A key that the function will not take its name from by itself.
    Computed(js::Expression),
    Binding(BindingId),
}

/// The named rest parameter.
pub fn rest_name(function: &Function) -> Option<&Name> {
    function.rest.as_ref().and_then(|Rest { name, .. }| name.as_ref())
}

fn named(function: js::Expression, name: js::Expression) -> js::Expression {
    let descriptor = js::object(vec![js::property(js::Key::Fixed("value".into()), name)], false);
    js::builtin("Object", "defineProperty", [function, js::string("name".into()), descriptor])
}

impl<'a> Lowerer<'a> {
    pub(super) fn function_value(&mut self, function: &'a Function, naming: Naming) -> Value {
        let (symbol, mut given) = match naming {
            Naming::Anonymous | Naming::Computed(_) => (None, None),
            Naming::Key(key) => (Some(key), Some(self.names.atom(key))),
            Naming::Binding(binding) => {
                (Some(self.bindings[binding].name.symbol), Some(self.names.of(binding)))
            }
        };
        let symbol = function.name.map(|name| name.symbol).or(symbol);
        let holder = if let Naming::Binding(binding) = naming { Some(binding) } else { None };

        self.names.open_scope(function.span);
        let own_name = function.name.map(|name| self.name_of(&name));
        let plan = find_loops(&[function], self.bindings).pop();
        let lowered = self.function(function, symbol, holder, plan);
        self.names.close_scope();

        let mut code = js::function_value(own_name.clone(), lowered);
        if let (Naming::Computed(key), None) = (naming, symbol) {
            code = named(code, key);
        }
        if !self.is_private(function, holder) {
            // An argument of `Object.freeze` takes no name from where it is put.
            given = own_name.or(given.filter(|_| !self.options.freeze_functions));
            code = self.named_and_frozen(code, given.as_ref(), symbol);
        }
        Value::computed(code, Purity::Pure, Kinds::FUNCTION)
    }

    /// Whether only calls that are written in this module can reach the function.
    fn is_private(&self, function: &Function, holder: Option<BindingId>) -> bool {
        self.options.optimize
            && holder.is_some()
            && self.holders(function, holder).all(|binding| !self.bindings[binding].escapes())
    }

    fn holders(
        &self,
        function: &Function,
        holder: Option<BindingId>,
    ) -> impl Iterator<Item = BindingId> + use<> {
        holder.into_iter().chain(function.name.map(|name| self.binding(&name)))
    }

    fn named_and_frozen(
        &mut self,
        mut code: js::Expression,
        given: Option<&Atom>,
        wanted: Option<Symbol>,
    ) -> js::Expression {
        if let Some(wanted) = wanted.map(|symbol| self.names.atom(symbol))
            && given != Some(&wanted)
        {
            code = named(code, js::string(wanted));
        }
        if self.options.freeze_functions { js::freeze(code) } else { code }
    }

    /// Gives a hoisted `def` the name that it has in the source, and freezes it if asked to.
    pub(super) fn finish_definition(&mut self, function: &Function) {
        let Some(name) = &function.name else { return };
        if !self.is_private(function, Some(self.binding(name))) {
            let given = self.name_of(name);
            let code = self.named_and_frozen(js::variable(&given), Some(&given), Some(name.symbol));
            if !code.is_ident() {
                self.emit(js::evaluate(code));
            }
        }
    }

    /// Lowers the inside of a JavaScript function. `lower` gives its parameters.
    pub(super) fn function_scope(
        &mut self,
        span: Span,
        is_async: bool,
        lower: impl FnOnce(&mut Self) -> Vec<Pat>,
    ) -> Box<swc_ecma_ast::Function> {
        let looping = self.looping.take();
        let given = std::mem::take(&mut self.names.given);
        let label_depth = std::mem::take(&mut self.label_depth);
        self.names.function_depth += 1;
        let (mut body, parameters) = self.scoped(span, lower);
        self.names.function_depth -= 1;
        if std::mem::replace(&mut self.names.given, given) > frames::MOST_VARIABLES {
            frames::capture_within(&mut body);
        }
        (self.looping, self.label_depth) = (looping, label_depth);
        body.pop_if(|last| matches!(last, Stmt::Return(ReturnStmt { arg: None, .. })));
        js::function(parameters, body, is_async, js::at(span))
    }

    pub(super) fn function(
        &mut self,
        function: &'a Function,
        symbol: Option<Symbol>,
        holder: Option<BindingId>,
        plan: Option<Loop<'a>>,
    ) -> Box<swc_ecma_ast::Function> {
        self.function_scope(function.span, function.is_async, |this| {
            let slots = this.own_slots(function, plan.as_ref());
            let variables: Vec<_> = slots.iter().map(|slot| slot.variable.clone()).collect();
            let parameters = this.enter(function, symbol, holder, &variables, plan.is_some());
            match plan {
                Some(plan) => this.self_loop(plan, slots, symbol),
                None => this.body(function, &slots),
            }
            parameters
        })
    }

    /// A parameter is its own slot, unless a closure must keep its value of one turn of a loop.
    fn own_slots(&mut self, function: &Function, plan: Option<&Loop>) -> Vec<Slot> {
        let names = function.parameters.iter().map(|parameter| match &parameter.kind {
            PatternKind::Name(name) => Some(name),
            _ => None,
        });
        let others = rest_name(function).into_iter().chain(&function.receiver).map(Some);
        let is_ignored = |position: usize| {
            let parameter = function.parameters.get(position);
            parameter.is_some_and(|parameter| matches!(parameter.kind, PatternKind::Ignore))
        };
        let slot = |(position, name): (usize, Option<&Name>)| {
            let binding = name.map(|name| self.binding(name)).filter(|&binding| {
                !self.bindings[binding].captured
                    || plan.is_none_or(|plan| plan.keeps(position, binding, self.bindings))
            });
            let variable = match binding {
                Some(binding) => self.names.of(binding),
                None if is_ignored(position) => self.names.ignored(),
                None => self.names.temporary(
                    name.map_or("argument", |name| self.module.symbols.text(name.symbol)),
                ),
            };
            Slot { variable, binding, state: None }
        };
        names.chain(others).enumerate().map(slot).collect()
    }

    /// Checks the arity and fills the variables: the parameters, then the rest, then `this`.
    pub(super) fn enter(
        &mut self,
        function: &Function,
        symbol: Option<Symbol>,
        holder: Option<BindingId>,
        variables: &[Atom],
        loops: bool,
    ) -> Vec<Pat> {
        let fits = |binding: BindingId| {
            let (fewest, most) = self.bindings[binding].argument_counts;
            fewest > most || (function.accepts(fewest as usize) && function.accepts(most as usize))
        };
        let is_trusted = self.trusted_callback == Some(function.id)
            || (self.is_private(function, holder) && self.holders(function, holder).all(fits));
        if !is_trusted {
            self.check_arity(function, symbol, js::reserved("arguments"), function.span);
        }

        let (plain, mut others) = (
            &variables[..function.parameters.len()],
            variables[function.parameters.len()..].iter(),
        );
        let mut parameters: Vec<Pat> = (plain.iter().zip(&function.parameters))
            .map(|(variable, parameter)| js::parameter(variable.clone(), js::at(parameter.span)))
            .collect();
        if let Some(rest) = rest_name(function).and_then(|_| others.next()) {
            parameters.push(js::rest_parameter(rest.clone()));
            self.emit(js::evaluate(js::freeze(js::variable(rest))));
        }
        match others.next().cloned() {
            Some(receiver) if loops => self.emit(js::mutable(receiver, Some(js::this()), NOWHERE)),
            Some(receiver) => self.emit(js::constant(receiver, js::this(), NOWHERE)),
            None => {}
        }
        parameters
    }

    pub(super) fn check_arity(
        &mut self,
        function: &Function,
        symbol: Option<Symbol>,
        given: js::Expression,
        span: Span,
    ) {
        let wanted = function.parameters.len();
        let (operator, count) = match function.rest {
            Some(_) if wanted == 0 => return,
            Some(_) => (BinaryOp::Lt, js::string(format!("{wanted}+").into())),
            None => (BinaryOp::NotEqEq, js::count(wanted)),
        };
        let name = symbol.map(|symbol| js::string(self.names.atom(symbol)));
        let test = js::binary(js::field(given.clone(), "length"), operator, js::count(wanted));
        self.fail_if(test, Helper::Arity, span, [given, count].into_iter().chain(name));
    }

    /// Binds the parameters from their slots, and returns the function's value.
    pub(super) fn body(&mut self, function: &'a Function, slots: &[Slot]) {
        let (plain, others) = slots.split_at(function.parameters.len());
        let other_names = rest_name(function).into_iter().chain(&function.receiver);
        // These come first, as a computed key in a parameter can read the receiver.
        for (name, slot) in other_names.zip(others) {
            self.bind_slot(self.binding(name), slot);
        }
        for (parameter, slot) in function.parameters.iter().zip(plain) {
            match &parameter.kind {
                PatternKind::Name(name) => self.bind_slot(self.binding(name), slot),
                _ => self.destructure(parameter, slot.subject()),
            }
        }
        self.deliver(&function.body, &super::Destination::Return(None));
    }
}
