//! `do`, `if` and `try`.

use squiggle_analysis::Kinds;
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Block, Branch, Expression};

use super::{Destination, Lowerer, Value, blocks};
use crate::js::{self, NOWHERE};

fn outcome(status: &'static str, value: Value) -> Value {
    let pair = js::array_of([js::string(status.into()), value.code]);
    Value::computed(js::freeze(pair), value.purity, Kinds::ARRAY)
}

impl<'a> Lowerer<'a> {
    /// A block gets braces of its own only where its names could be in the way of later ones.
    pub(super) fn do_block(&mut self, block: &'a Block, destination: &Destination<'a>) {
        if matches!(destination, Destination::Return(_))
            || !block.statements.iter().any(blocks::binds)
        {
            return self.block(block, destination);
        }
        let (statements, ()) = self.scoped(block.span, |this| this.block(block, destination));
        self.emit(js::block(statements));
    }

    pub(super) fn if_chain(
        &mut self,
        branches: &'a [Branch],
        otherwise: &'a Block,
        destination: &Destination<'a>,
    ) {
        self.alternatives(destination, |this, arms| {
            for (index, Branch { keyword_span, condition, body }) in branches.iter().enumerate() {
                let keyword = if index == 0 { "if" } else { "elseif" };
                let test = this.condition(condition, keyword, *keyword_span);
                match this.constant_boolean(&test) {
                    Some(true) => return this.do_block(body, destination),
                    Some(false) => continue,
                    None => {}
                }
                let (statements, ()) = this.scoped(body.span, |this| {
                    this.block(body, destination);
                    this.leave(arms);
                });
                this.emit(js::when(test.code, statements));
            }
            this.do_block(otherwise, destination);
        });
    }

    pub(super) fn attempt(
        &mut self,
        operand: &'a Expression,
        span: Span,
        destination: &Destination<'a>,
    ) {
        if let Destination::Discard = destination {
            let (body, ()) = self.scoped(span, |this| this.deliver(operand, destination));
            return self.emit(js::try_catch(body, None, Vec::new(), js::at(span)));
        }
        // A check on the way out must not be caught.
        if self.checks_on_return(destination) {
            let value = self.delivered(|this, result| this.attempt(operand, span, result));
            return self.put(value, destination, span);
        }
        let (body, ()) = self.scoped(span, |this| {
            let value = this.value(operand);
            this.put(outcome("ok", value), destination, span);
        });
        self.catching(body, span, |this, thrown| {
            this.put(outcome("fail", thrown), destination, span)
        });
    }

    /// The two items of a `try`, without the array around them.
    pub(super) fn attempt_apart(&mut self, operand: &'a Expression, span: Span) -> [Value; 2] {
        let (status, result) = (self.names.temporary("status"), self.names.temporary("outcome"));
        self.emit(js::mutable(status.clone(), Some(js::string("ok".into())), NOWHERE));
        self.emit(js::mutable(result.clone(), None, NOWHERE));
        let destination = Destination::Assign(result.clone());
        let (body, ()) = self.scoped(span, |this| this.deliver(operand, &destination));
        self.catching(body, span, |this, thrown| {
            this.emit(js::assign(&status, js::string("fail".into())));
            this.put(thrown, &destination, span);
        });
        [
            Value::fixed(js::variable(&status), Kinds::STRING),
            Value::fixed(js::variable(&result), Kinds::ANY),
        ]
    }

    fn catching(&mut self, body: Vec<js::Stmt>, span: Span, handle: impl FnOnce(&mut Self, Value)) {
        let (handler, thrown) = self.scoped(span, |this| {
            let thrown = this.names.temporary("thrown");
            handle(this, Value::fixed(js::variable(&thrown), Kinds::ANY));
            thrown
        });
        self.emit(js::try_catch(body, Some(thrown), handler, js::at(span)));
    }
}
