//! The resolver's walk through expressions.

use squiggle_syntax::Span;
use squiggle_syntax::ast::{
    BinaryOperator, Block, Case, Expression, ExpressionKind, Item, Link, LinkKind, TemplatePart,
    UnaryOperator,
};

use super::{Resolver, errors};
use crate::BindingKind;

impl<'a> Resolver<'a> {
    pub(super) fn expression(&mut self, expression: &'a Expression) {
        match &expression.kind {
            ExpressionKind::Literal(_) | ExpressionKind::Global | ExpressionKind::Invalid => {}
            ExpressionKind::ImportMeta => self.bindings.import_metas.push(expression.span),
            ExpressionKind::Name(name) => self.read(name, false),
            ExpressionKind::Template(parts) => {
                for part in parts {
                    if let TemplatePart::Expression(inner) = part {
                        self.expression(inner);
                    }
                }
            }
            ExpressionKind::Array { items, .. } => self.items(items),
            ExpressionKind::Object { entries, .. } => {
                for entry in entries {
                    self.key(&entry.key);
                    self.expression(&entry.value);
                }
            }
            ExpressionKind::Function(function) => self.function(function, true),
            ExpressionKind::Group(inner) => self.expression(inner),
            ExpressionKind::Unary { operator, operand } => {
                if *operator == UnaryOperator::Await {
                    self.check_await(expression.span.start);
                }
                self.expression(operand);
            }
            ExpressionKind::Binary { first, rest } => {
                self.expression(first);
                for operation in rest {
                    match operation.operator {
                        BinaryOperator::Pipe => self.callee(&operation.operand),
                        _ => self.expression(&operation.operand),
                    }
                }
            }
            ExpressionKind::Chain { base, links } => {
                match links.first().map(|link| &link.kind) {
                    Some(LinkKind::Call(_)) => self.callee(base),
                    _ => self.expression(base),
                }
                links.iter().for_each(|link| self.link(link));
            }
            ExpressionKind::New { constructor, arguments } => {
                self.expression(constructor);
                self.items(arguments);
            }
            ExpressionKind::Assign(assign) => {
                self.expression(&assign.object);
                self.link(&assign.place);
                self.expression(&assign.value);
            }
            ExpressionKind::If { branches, otherwise } => {
                for branch in branches {
                    self.expression(&branch.condition);
                    self.body(&branch.body);
                }
                self.body(otherwise);
            }
            ExpressionKind::Match(matching) => {
                self.expression(&matching.subject);
                matching.cases.iter().for_each(|case| self.case(case));
                matching.otherwise.iter().for_each(|block| self.body(block));
            }
            ExpressionKind::Do(block) => self.body(block),
        }
    }

    fn callee(&mut self, callee: &'a Expression) {
        match &callee.kind {
            ExpressionKind::Name(name) => self.read(name, true),
            _ => self.expression(callee),
        }
    }

    fn body(&mut self, block: &'a Block) {
        self.block(&block.statements, Some(&block.value), block.span);
    }

    fn items(&mut self, items: &'a [Item]) {
        items.iter().for_each(|item| self.expression(&item.value));
    }

    fn link(&mut self, link: &'a Link) {
        match &link.kind {
            LinkKind::Property(key) => self.key(key),
            LinkKind::Index(index) => self.expression(index),
            LinkKind::Slice { from, to, .. } => {
                self.expression(from);
                self.expression(to);
            }
            LinkKind::Call(arguments) => self.items(arguments),
        }
    }

    fn case(&mut self, case: &'a Case) {
        self.pattern_expressions(&case.pattern);
        let mark = self.scopes.enter();
        let group = self.next_id();
        case.pattern.for_each_name(&mut |name| {
            self.create(name, BindingKind::Case, case.span, group);
            self.make(name);
        });
        case.guard.iter().for_each(|guard| self.expression(guard));
        self.body(&case.body);
        self.scopes.leave(mark);
    }

    fn check_await(&mut self, start: u32) {
        let keyword = Span::new(start, start + "await".len() as u32);
        match self.function {
            None => self.bindings.top_level_awaits.push(keyword),
            Some(function) if function.is_async => {}
            Some(function) => self.diagnostics.push(errors::await_outside_async(keyword, function)),
        }
    }
}
