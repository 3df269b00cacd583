//! What is known of a function from outside.

use squiggle_syntax::ast::{Function, PatternKind, Rest};
use squiggle_syntax::{Span, Symbol};

use crate::flow::Variable;
use crate::shapes::Shape;
use crate::types::Type;
use crate::{Kinds, Types};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SignatureId(u32);

#[derive(Debug)]
pub(crate) struct Signature {
    pub span: Span,
    pub parameters_span: Span,
    pub is_async: bool,
    pub parameters: Vec<Parameter>,
    pub rest: Option<Rest>,
    /// For an `async` function, what its promise gives. Until the body has been walked, this is
    /// only a variable.
    pub result: Type,
    pub is_finished: bool,
    /// It returns what it gets from calling itself, so a parameter in its result may be another
    /// call's.
    pub is_loop: bool,
    /// The parameters from this one on are known to get anything.
    pub free_from: usize,
}

#[derive(Debug)]
pub(crate) struct Parameter {
    /// `None` for a pattern.
    pub name: Option<Symbol>,
    pub span: Span,
    /// Holds what callers pass.
    pub variable: Variable,
    pub demand: Demand,
    /// Whenever the function calls itself, this has been used as a number and gets a number, and no
    /// condition looks at it. A call that ends at once takes anything, but a number is meant.
    pub is_accumulator: bool,
}

/// What a value must be if the function is to return. Unlike a type, it proves nothing about the
/// values that do arrive.
#[derive(Clone, Debug)]
pub(crate) struct Demand {
    pub kinds: Kinds,
    pub cause: Span,
    pub parts: Vec<(Part, Demand)>,
    pub length: Option<Length>,
    pub is_constructor: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Key(Symbol),
    Item(usize),
}

/// How many items an array pattern takes, or how many arguments a function does.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Length {
    pub count: usize,
    pub or_more: bool,
}

impl Length {
    pub fn of<T>(items: &[T], rest: &Option<Rest>) -> Self {
        Self { count: items.len(), or_more: rest.is_some() }
    }

    pub fn exactly(count: usize) -> Self {
        Self { count, or_more: false }
    }

    pub fn allows(self, count: usize) -> bool {
        count == self.count || (self.or_more && count > self.count)
    }
}

impl Demand {
    pub fn of(kinds: Kinds, cause: Span) -> Self {
        Self { kinds, cause, parts: Vec::new(), length: None, is_constructor: false }
    }
}

impl Parameter {
    /// The kinds to show. Unlike the demand's, they may leave out some that would work.
    pub fn meant_kinds(&self) -> Kinds {
        if self.is_accumulator { Kinds::NUMBER } else { self.demand.kinds }
    }
}

impl Signature {
    pub fn arity(&self) -> Length {
        Length::of(&self.parameters, &self.rest)
    }
}

impl std::ops::Index<SignatureId> for Types {
    type Output = Signature;
    fn index(&self, signature: SignatureId) -> &Signature {
        &self.signatures[signature.0 as usize]
    }
}

impl std::ops::IndexMut<SignatureId> for Types {
    fn index_mut(&mut self, signature: SignatureId) -> &mut Signature {
        &mut self.signatures[signature.0 as usize]
    }
}

impl Types {
    /// The type of a function whose body has not been walked yet.
    pub(crate) fn function(&mut self, function: &Function) -> Type {
        let parameters = function.parameters.iter().map(|pattern| Parameter {
            name: match pattern.kind {
                PatternKind::Name(name) => Some(name.symbol),
                _ => None,
            },
            span: pattern.span,
            variable: self.flow.variable(),
            demand: Demand::of(Kinds::ANY, pattern.span),
            is_accumulator: false,
        });
        let parameters = parameters.collect();
        self.signatures.push(Signature {
            span: function.span,
            parameters_span: function.parameters_span,
            is_async: function.is_async,
            parameters,
            rest: function.rest,
            result: Type::held_by(self.flow.variable()),
            is_finished: false,
            is_loop: false,
            free_from: function.parameters.len(),
        });
        self.add(Shape::Function(SignatureId(self.signatures.len() as u32 - 1)))
    }

    pub(crate) fn signature(&self, function: Type) -> Option<SignatureId> {
        match self.only(function) {
            Some(Shape::Function(signature)) => Some(*signature),
            _ => None,
        }
    }

    /// Says that the parameters from `first` on can get anything.
    pub(crate) fn free_parameters(&mut self, signature: SignatureId, first: usize) {
        while self[signature].free_from > first {
            self[signature].free_from -= 1;
            let Signature { parameters, free_from, .. } = &self[signature];
            self.send(Type::UNKNOWN, parameters[*free_from].variable);
        }
    }

    /// What a call gives.
    pub(crate) fn returned(&mut self, signature: SignatureId) -> Type {
        let Signature { result, is_async, .. } = self[signature];
        if is_async { self.add(Shape::Promise(result)) } else { result }
    }
}
