//! The resolver's walk through expressions.

use squiggle_syntax::Span;
use squiggle_syntax::ast::{
    BinaryOperator, Block, Case, Expression, ExpressionKind, Item, Link, LinkKind, Literal,
    TemplatePart, Text, UnaryOperator,
};

use super::exposure::{Exposure, exposure};
use super::{Resolver, errors};
use crate::{BindingKind, Call, piped_call};

impl<'a> Resolver<'a> {
    pub(super) fn expression(&mut self, expression: &'a Expression) {
        match &expression.kind {
            ExpressionKind::Literal(_) | ExpressionKind::Global | ExpressionKind::Invalid => {}
            ExpressionKind::ImportMeta => self.bindings.import_metas.push(expression.span),
            ExpressionKind::Name(name) => self.read(name),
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
                match (operator, &operand.ungrouped().kind) {
                    (UnaryOperator::Require, _) => self.bindings.has_require = true,
                    (UnaryOperator::Await, _) => self.check_await(expression.span.start),
                    (UnaryOperator::Import, &ExpressionKind::Literal(Literal::String(symbol))) => {
                        self.bindings.dynamic_imports.push(Text { symbol, span: operand.span });
                    }
                    _ => {}
                }
                self.expression(operand);
            }
            ExpressionKind::Binary { first, rest } => {
                self.expression(first);
                for operation in rest {
                    match operation.operator {
                        BinaryOperator::Pipe => self.call(piped_call(&operation.operand), 1),
                        _ => self.expression(&operation.operand),
                    }
                }
            }
            ExpressionKind::Chain { base, links } => self.chain(base, links, false),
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

    fn chain(&mut self, base: &'a Expression, links: &'a [Link], is_piped: bool) {
        self.expression(base);
        self.count_read(base, exposure(links, is_piped, &self.module.symbols));
        if let Some(LinkKind::Call(arguments)) = links.first().map(|link| &link.kind) {
            self.count_call(base, arguments, 0);
        }
        links.iter().for_each(|link| self.link(link));
    }

    fn call(&mut self, call: Call<'a>, piped: u32) {
        self.chain(call.base, call.links, true);
        if call.links.is_empty() {
            self.count_call(call.base, call.arguments, piped);
        }
        self.items(call.arguments);
    }

    fn count_read(&mut self, value: &Expression, exposure: Exposure) {
        let Some(binding) = self.bindings.named_by(value) else { return };
        let binding = self.binding_mut(binding);
        binding.part_reads += u32::from(exposure == Exposure::None);
        binding.array_reads += u32::from(exposure == Exposure::UnlessArray);
    }

    fn count_call(&mut self, callee: &Expression, arguments: &[Item], piped: u32) {
        let ExpressionKind::Name(name) = &callee.kind else { return };
        let Some(binding) = self.bindings.of(name) else { return };
        let plain = arguments.iter().filter(|argument| argument.spread.is_none()).count();
        let fewest = plain as u32 + piped;
        let most = if plain == arguments.len() { fewest } else { u32::MAX };
        let binding = self.binding_mut(binding);
        binding.calls += 1;
        let (fewest_before, most_before) = binding.argument_counts;
        binding.argument_counts = (fewest.min(fewest_before), most.max(most_before));
    }

    fn body(&mut self, block: &'a Block) {
        self.block(&block.statements, Some(&block.value), block.span);
    }

    fn items(&mut self, items: &'a [Item]) {
        for item in items {
            self.expression(&item.value);
            if item.spread.is_some() {
                self.count_read(&item.value, Exposure::UnlessArray);
            }
        }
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
