//! `fn`, `def` and their parameters.

use super::State;
use super::atoms::invalid;
use super::combinators::*;
use super::control::do_block;
use super::operators::expression;
use super::patterns::{Element, Fit, element, split_rest};
use super::words::binding;
use crate::ast::{Expression, ExpressionKind, Function, Name, Pattern, Rest};
use crate::{Span, errors};

/// Whether the next tokens are `async` and this keyword.
pub fn is_async(input: &mut Input, keyword: Kind) -> bool {
    let following = input.ahead(1);
    following.kind == keyword
        && (!following.starts_line || input.state().in_brackets)
        && input.is_word(0, "async")
}

pub fn lambda<'s>() -> impl Rule<'s, Expression> {
    let name = dispatch! { input;
        Kind::Name => binding("for the function"),
        _ => rule(|_| Ok(None)),
    };
    prefixed(function(name, expression())).node(ExpressionKind::Function)
}

/// The function has no name only after an error.
pub fn definition<'s>() -> impl Rule<'s, Box<Function>> {
    let other_body = dispatch! { input;
        Kind::OpenBrace => invalid(skipped_tree()),
        _ => invalid(rule(|_| Ok(()))),
    };
    let body = dispatch! { input;
        Kind::Do => do_block(),
        _ => mistake(errors::missing_do).ignore_then(other_body),
    };
    function(binding("for the function"), body)
}

fn function<'s>(
    name: impl Rule<'s, Option<Name>>,
    body: impl Rule<'s, Expression>,
) -> impl Rule<'s, Box<Function>> {
    let is_async = word("async").or_not().map(|word| word.is_some());
    is_async.then_ignore(next()).then(name).then(parameters()).then(body).build(
        |(((is_async, name), list), body), span, state| {
            let Parameters { receiver, parameters, rest, span: parameters_span } = list;
            let id = state.id();
            Box::new(Function {
                id,
                name,
                is_async,
                receiver,
                parameters,
                rest,
                parameters_span,
                body,
                span,
            })
        },
    )
}

struct Parameters {
    receiver: Option<Name>,
    parameters: Vec<Pattern>,
    rest: Option<Rest>,
    span: Span,
}

fn parameters<'s>() -> impl Rule<'s, Parameters> {
    let receiver = next().ignore_then(binding("for `this`"));
    let parameter = dispatch! { input;
        Kind::At => receiver.build(|name, span, _| Element::Receiver(name, span)),
        _ => element(Fit::Always),
    };
    let elements = dispatch! { input;
        Kind::OpenParen => list("parameters", parameter),
        _ => mistake(errors::missing_parameters).map(|()| Vec::new()),
    };
    elements.build(sort_parameters)
}

fn sort_parameters(mut elements: Vec<Element>, span: Span, state: &mut State) -> Parameters {
    let mut receiver = None;
    if let Some(&Element::Receiver(name, _)) = elements.first() {
        receiver = name;
        elements.remove(0);
    }
    let (parameters, rest) = split_rest(elements, state);
    Parameters { receiver, parameters, rest, span }
}
