//! Lowered expressions, and the operands that wait while a later one is lowered.

use squiggle_analysis::Kinds;
use squiggle_syntax::ast::NodeId;

use super::Lowerer;
use super::calls::Method;
use crate::js::{self, NOWHERE};

/// Engines recurse over expressions, so a deeper one is split up with temporaries.
const DEEPEST: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purity {
    /// A variable or a literal: it can be repeated.
    Fixed,
    /// It can be evaluated later, or never.
    Pure,
    /// It has effects, can throw, or reads something that can change.
    Effect,
}

#[derive(Clone)]
pub struct Value {
    pub code: js::Expression,
    pub purity: Purity,
    pub kinds: Kinds,
}

impl Value {
    pub fn fixed(code: js::Expression, kinds: Kinds) -> Self {
        Self { code, purity: Purity::Fixed, kinds }
    }

    pub fn effect(code: js::Expression, kinds: Kinds) -> Self {
        Self { code, purity: Purity::Effect, kinds }
    }

    /// The result of an operation that is itself pure, on operands with at most this purity.
    pub fn computed(code: js::Expression, operands: Purity, kinds: Kinds) -> Self {
        Self { code, purity: operands.max(Purity::Pure), kinds }
    }

    pub fn undefined() -> Self {
        Self::fixed(js::undefined(), Kinds::UNDEFINED)
    }

    pub fn has_effect(&self) -> bool {
        self.purity == Purity::Effect
    }

    pub fn is(&self, kinds: Kinds) -> bool {
        self.kinds.is_within(kinds)
    }

    /// Another use of a fixed value.
    pub fn repeat(&self) -> js::Expression {
        debug_assert_eq!(self.purity, Purity::Fixed);
        js::moved(self.code.clone(), NOWHERE)
    }
}

pub enum Held {
    Value(Value),
    /// A method whose arguments are being lowered.
    Method(Method),
}

impl Lowerer<'_> {
    pub(super) fn hold(&mut self, value: Value) {
        self.held.push(Held::Value(value));
    }

    pub(super) fn take_held(&mut self) -> Option<Held> {
        let held = self.held.pop();
        self.saved = self.saved.min(self.held.len());
        held
    }

    pub(super) fn take_value(&mut self) -> Value {
        let Some(Held::Value(value)) = self.take_held() else { unreachable!("a value was held") };
        value
    }

    /// The values held since there were `start`.
    pub(super) fn take_values(&mut self, start: usize) -> Vec<Value> {
        self.saved = self.saved.min(start);
        let values = self.held.drain(start..).filter_map(|held| match held {
            Held::Value(value) => Some(value),
            Held::Method(_) => None,
        });
        values.collect()
    }

    /// Lowers what is evaluated after `first`.
    pub(super) fn after<T>(
        &mut self,
        first: Value,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> (Value, T) {
        self.hold(first);
        let second = lower(self);
        (self.take_value(), second)
    }

    pub(super) fn save_held(&mut self) {
        if self.saved == self.held.len() {
            return;
        }
        for mut held in self.held.split_off(self.saved) {
            match &mut held {
                Held::Value(value) => self.settle(value),
                Held::Method(method) => self.look_up(method),
            }
            self.held.push(held);
            self.saved += 1;
        }
    }

    /// Makes a value repeatable, with a temporary if need be.
    pub(super) fn fix(&mut self, value: &mut Value, hint: &str) {
        if value.purity != Purity::Fixed {
            self.copy(value, hint);
        }
    }

    pub(super) fn fixed(&mut self, mut value: Value, hint: &str) -> Value {
        self.fix(&mut value, hint);
        value
    }

    /// Puts a value in a temporary, even if it is in a variable already.
    pub(super) fn copy(&mut self, value: &mut Value, hint: &str) {
        self.save_held();
        let name = self.names.temporary(hint);
        let code = std::mem::replace(&mut value.code, js::variable(&name));
        self.statements.push(js::constant(name, code, NOWHERE));
        value.purity = Purity::Fixed;
    }

    /// Lets a value's effects happen now.
    pub(super) fn settle(&mut self, value: &mut Value) {
        if value.has_effect() {
            self.copy(value, "");
        }
    }

    /// Keeps the value at `depth` in a nest or a chain from growing too deep.
    pub(super) fn shorten(&mut self, value: &mut Value, depth: usize) {
        if depth % DEEPEST == DEEPEST - 1 && !value.code.is_fn_expr() {
            self.fix(value, "");
        }
    }

    /// Adds what inference proved about a node.
    pub(super) fn known(&self, mut value: Value, node: NodeId) -> Value {
        value.kinds = value.kinds & self.facts.kinds(node);
        value
    }
}
