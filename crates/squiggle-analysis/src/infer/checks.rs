//! The checks that a program makes as it runs: what passing one proves, and which must fail.

use squiggle_syntax::ast::Text;
use squiggle_syntax::{Diagnostic, Span};

use super::values::{Cell, Role, Value};
use super::{Operand, Walker};
use crate::shapes::Shape;
use crate::signatures::{Demand, Length, Part, SignatureId};
use crate::types::Type;
use crate::warnings::{self, Need, Shortfall};
use crate::{Kinds, builtins};

/// A check that has to wait until every function has been walked.
pub(super) enum Postponed<'a> {
    Argument {
        callee: SignatureId,
        name: Span,
        index: usize,
        known: Type,
        span: Span,
    },
    Result {
        callee: SignatureId,
        need: Need<'a>,
        span: Span,
        cause: Span,
    },
    Callback {
        callback: SignatureId,
        span: Span,
        caller: &'a str,
        passed: Length,
        /// The warning depends on this type's turning out to be of this kind.
        receiver: Option<(Type, Kinds)>,
    },
}

impl<'a> Walker<'a> {
    pub(super) fn may_warn(&self) -> bool {
        self.values.is_reachable && !self.context.in_try && !self.context.is_muted
    }

    /// In `if isText(x) then x.length`, the branch may never run for the `x` that is known.
    pub(super) fn may_warn_about(&self, value: Value) -> bool {
        self.may_warn() && !(self.context.in_branch && self.values[value].is_tested)
    }

    pub(super) fn warn(&mut self, warning: Diagnostic) {
        self.effects += 1;
        self.diagnostics.push(warning);
    }

    /// Notes what the check will see, and goes on as if it has passed. Tells whether it can.
    pub(super) fn require(&mut self, operand: Operand, need: Need<'a>) -> bool {
        self.record(operand.node, operand.value);
        let can_pass = self.check(operand, need);
        // After a certain failure, going on as before finds the next mistake too.
        if can_pass {
            // A null test stays the cause, so that the key which is read next can blame it.
            let keeps_cause =
                need.kinds() == !Kinds::NULLISH && self.follows_null_test(operand.value);
            let cause = if keeps_cause { self.values[operand.value].cause } else { operand.span };
            self.values.narrow(operand.value, Type::of(need.kinds()), cause);
        }
        can_pass
    }

    /// Warns if a check must fail. Tells whether it can pass.
    pub(super) fn check(&mut self, Operand { value, span, .. }: Operand, need: Need<'a>) -> bool {
        let Cell { known, cause, role, .. } = self.values[value];
        if known.kinds.overlaps(need.kinds()) {
            if let Role::Awaiting(callee) = role
                && known.kinds == Kinds::ANY
                && self.may_warn_about(value)
            {
                self.postponed.push(Postponed::Result { callee, need, span, cause });
            }
            return true;
        }
        let needs_object = !need.kinds().overlaps(Kinds::PRIMITIVE);
        if needs_object && self.blame_null_test(value, span) {
            return false;
        }
        if known.kinds != Kinds::NONE && self.may_warn_about(value) {
            let is_promise = self.types.is_promise(known);
            self.warn(warnings::wrong_type(need, span, known.kinds, is_promise, cause));
        }
        false
    }

    /// Warns if a key must be missing. Tells whether it can be there.
    pub(super) fn check_key(&mut self, object: Value, key: Text) -> bool {
        let (Cell { known, cause, .. }, name) = (self.values[object], self.text(key.symbol));
        if known.kinds.is_within(Kinds::PRIMITIVE)
            && !builtins::is_key_of_primitive(name)
            && self.blame_null_test(object, key.span)
        {
            return true;
        }
        if self.lacks_await(object, key) && self.may_warn_about(object) {
            self.warn(warnings::key_of_promise(key.span, name, cause));
        }
        if let Some(members) = builtins::members_of(known.kinds) {
            if !members.contains_key(name)
                && !builtins::is_inherited(name)
                && (known.kinds != Kinds::ARRAY || self.types.is_frozen(known))
                && self.may_warn()
            {
                self.report_member(object, key, members);
            }
            return true;
        }
        if !self.types.always(known, |shape| shape.has(key.symbol, name) == Some(false)) {
            return true;
        }
        if self.may_warn() {
            let near = self.nearest_key(known, name);
            if self.may_warn_about(object) || near.is_some_and(|near| near.len() > 3) {
                let keys = self.types.keys_of(known).map(|field| self.text(field.key));
                let warning = warnings::missing_key(key.span, name, near, keys, cause);
                self.warn(warning);
            }
        }
        false
    }

    /// JavaScript gains methods, so only another kind's member or a near miss is a sure mistake.
    fn report_member(&mut self, object: Value, key: Text, members: &builtins::Members) {
        let (Cell { known, cause, .. }, name) = (self.values[object], self.text(key.symbol));
        if let Some(owner) = builtins::owner_of(name) {
            if self.may_warn_about(object) {
                self.warn(warnings::member_of_another(key.span, name, known.kinds, owner, cause));
            }
            return;
        }
        let near = self.speller.closest(name, members.keys().copied());
        if let Some(near) = warnings::usual_member(known.kinds, name).or(near)
            && (self.may_warn_about(object) || name.len() > 5)
        {
            self.warn(warnings::missing_member(key.span, name, known.kinds, near));
        }
    }

    /// A promise that has a name may have been given keys, so there the result must have this one.
    fn lacks_await(&mut self, object: Value, key: Text) -> bool {
        let (Cell { known, is_unshared, .. }, name) = (self.values[object], self.text(key.symbol));
        let Some(&Shape::Promise(result)) = self.types.only(known) else { return false };
        !matches!(name, "then" | "catch" | "finally")
            && !builtins::is_inherited(name)
            && (is_unshared
                || self.types.field(result, key.symbol).is_some()
                || builtins::members_of(result.kinds).is_some_and(|all| all.contains_key(name)))
    }

    fn nearest_key(&mut self, object: Type, name: &str) -> Option<&'a str> {
        let symbols = &self.module.symbols;
        self.speller.closest(name, self.types.keys_of(object).map(|field| symbols.text(field.key)))
    }

    pub(super) fn check_postponed(&mut self) {
        for postponed in std::mem::take(&mut self.postponed) {
            let warning = match postponed {
                Postponed::Argument { callee, name, index, known, span } => {
                    let parameter = &self.types[callee].parameters[index];
                    self.shortfall(known, &parameter.demand, "").map(|shortfall| {
                        warnings::wrong_argument(self.source, name, parameter.span, span, shortfall)
                    })
                }
                Postponed::Result { callee, need, span, cause } => {
                    let found = self.types[callee].result.kinds;
                    (found != Kinds::NONE && !found.overlaps(need.kinds()))
                        .then(|| warnings::wrong_type(need, span, found, false, cause))
                }
                Postponed::Callback { callback, span, caller, passed, receiver } => {
                    let signature = &self.types[callback];
                    receiver
                        .is_none_or(|(receiver, kind)| self.types.solved(receiver) == kind)
                        .then(|| {
                            warnings::callback_arity(self.source, span, signature, caller, passed)
                        })
                }
            };
            self.diagnostics.extend(warning);
        }
    }

    /// How every value of a type falls short of a demand. `path` leads to it from the argument.
    fn shortfall(&self, known: Type, demand: &Demand, path: &str) -> Option<Shortfall> {
        let fault = |path: &str, wanted: String, found: String| {
            Some(Shortfall { path: path.to_owned(), wanted, found, cause: demand.cause })
        };
        if known.kinds != Kinds::NONE && !known.kinds.overlaps(demand.kinds) {
            return fault(path, warnings::wanted(demand.kinds), warnings::found(known.kinds));
        }
        let shape = self.types.only(known)?;
        if let (Some(wanted), Some(found)) = (demand.length, self.types.tuple_length(known))
            && !wanted.allows(found)
        {
            let wanted = format!("an array of {}", warnings::counted(wanted, "item"));
            return fault(path, wanted, format!("an array of {found}"));
        }
        demand.parts.iter().find_map(|(part, inner)| {
            let (known, step) = match *part {
                Part::Item(index) => (shape.tuple()?.item(index)?, format!("[{index}]")),
                Part::Key(key) => {
                    let name = self.text(key);
                    if shape.has(key, name) == Some(false) {
                        return Some(Shortfall {
                            path: path.to_owned(),
                            wanted: format!("an object with the key `{name}`"),
                            found: "an object without it".to_owned(),
                            cause: inner.cause,
                        });
                    }
                    (shape.field(key)?, format!(".{name}"))
                }
            };
            self.shortfall(known, inner, &format!("{path}{step}"))
        })
    }
}
