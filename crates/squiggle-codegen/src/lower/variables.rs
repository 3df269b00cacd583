//! Reads of bindings, imports and globals.

use squiggle_analysis::{Kinds, Meaning, is_known_global};
use squiggle_syntax::ast::{self, Expression, ExpressionKind, Name, Pattern, PatternKind};

use super::{Lowerer, Purity, Value};
use crate::js::{self, Atom, BinaryOp, Key, NOWHERE};
use crate::names::is_keyword;

pub struct Imported {
    /// The module's variable and the key to read from it, where the import has no variable.
    pub member: Option<(Atom, Atom)>,
    /// JavaScript can assign to what it exports.
    pub can_change: bool,
}

#[rustfmt::skip]
fn is_in_language(name: &str) -> bool {
    matches!(name,
        "Array" | "BigInt" | "Date" | "JSON" | "Math" | "Number" | "Object" | "Promise" | "Reflect"
        | "String" | "Symbol")
}

/// Built-in objects that no working program replaces, or takes methods from.
fn is_namespace(name: &str) -> bool {
    is_in_language(name)
        || matches!(name, "Buffer" | "Intl" | "URL" | "console" | "document" | "process" | "window")
}

impl<'a> Lowerer<'a> {
    pub(super) fn read(&mut self, name: &Name) -> Value {
        let place = js::at(name.span);
        let Some(binding) = self.bindings.of(name) else {
            self.check_keyword_global(name);
            return self.global(name);
        };
        if let Some(deferred) = self.deferred.get(&binding).cloned() {
            return self.finish_deferred(&deferred, name.span);
        }
        let imported = self.imported.get(&binding);
        let code = match imported.and_then(|imported| imported.member.clone()) {
            Some((module, key)) => {
                js::member(js::variable_at(module, place), Key::Fixed(key), NOWHERE)
            }
            None => js::variable_at(self.names.of(binding), place),
        };
        if self.bindings[binding].read_early || imported.is_some_and(|imported| imported.can_change)
        {
            Value::effect(code, Kinds::ANY)
        } else {
            Value::fixed(code, Kinds::ANY)
        }
    }

    fn global(&mut self, name: &Name) -> Value {
        let (atom, place) = (self.names.atom(name.symbol), js::at(name.span));
        let code = if is_keyword(&atom) {
            js::member(js::reserved("globalThis"), Key::Fixed(atom), place)
        } else {
            js::variable_at(atom, place)
        };
        Value::effect(code, Kinds::ANY)
    }

    /// A global named `class` is read as a property, and must still fail as a variable would.
    fn check_keyword_global(&mut self, name: &Name) {
        let (text, place) = (self.text(name.symbol), js::at(name.span));
        if is_keyword(text) {
            let exists =
                js::binary(js::string(text.into()), BinaryOp::In, js::reserved("globalThis"));
            let message = js::plain(js::string(format!("{text} is not defined").into()));
            let error = js::construct(js::reserved("ReferenceError"), vec![message], place);
            self.emit(js::guard(js::not(exists), js::throw(error, place)));
        }
    }

    /// Lowers what is called. An import or a standard global is taken to stay what it is while
    /// the arguments are evaluated, so that it need not be saved.
    pub(super) fn callee(&mut self, expression: &'a Expression) -> Value {
        let mut value = self.value(expression);
        if self.stays_put(expression) {
            value.purity = Purity::Fixed;
        }
        value
    }

    pub(super) fn stays_put(&self, callee: &Expression) -> bool {
        let ExpressionKind::Name(name) = &callee.kind else { return false };
        match self.bindings.meaning(name) {
            Meaning::Binding(binding) => !self.bindings[binding].read_early,
            _ => {
                let text = self.text(name.symbol);
                is_namespace(text) || (is_known_global(text) && !is_keyword(text))
            }
        }
    }

    pub(super) fn is_namespace(&self, expression: &Expression) -> bool {
        let ExpressionKind::Name(name) = &expression.kind else { return false };
        match self.bindings.meaning(name) {
            Meaning::Binding(binding) => {
                self.namespaces.contains(&binding) && !self.bindings[binding].read_early
            }
            _ => is_namespace(self.text(name.symbol)),
        }
    }

    /// Notes the namespaces in `let {Math} = global`. If JavaScript itself has all the keys, this
    /// also lowers the statement, with no checks, and says so.
    pub(super) fn take_namespaces(&mut self, pattern: &Pattern, value: &Expression) -> bool {
        let (PatternKind::Object(entries), ExpressionKind::Global) = (&pattern.kind, &value.kind)
        else {
            return false;
        };
        let mut certain = Vec::new();
        for entry in entries {
            if let (ast::Key::Fixed(key), PatternKind::Name(name)) =
                (&entry.key, &entry.pattern.kind)
                && is_namespace(self.text(key.symbol))
            {
                self.namespaces.insert(self.binding(name));
                certain.extend(
                    is_in_language(self.text(key.symbol))
                        .then_some((key.symbol, self.binding(name))),
                );
            }
        }
        if certain.len() < entries.len() {
            return false;
        }
        let mut pairs = Vec::new();
        for (key, binding) in certain {
            let (key, facts) = (self.names.atom(key), &self.bindings[binding]);
            // Generated code relies on these two staying what they are.
            if matches!(&*key, "Array" | "Object") && !facts.exported && !facts.read_early {
                self.names.replace(binding, key);
            } else {
                pairs.push((key, self.names.of(binding)));
            }
        }
        if !pairs.is_empty() {
            self.emit(js::destructure(
                pairs,
                js::variable_at("globalThis".into(), js::at(value.span)),
            ));
        }
        true
    }

    /// `typeof` does not fail on a global that does not exist.
    pub(super) fn typeof_operand(&mut self, operand: &'a Expression) -> Value {
        match &operand.ungrouped().kind {
            ExpressionKind::Name(name) if self.bindings.of(name).is_none() => self.global(name),
            _ => self.value(operand),
        }
    }
}
