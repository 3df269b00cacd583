//! A plain walk through a tree, for tools that look for a node.

use squiggle_syntax::ast::{
    Block, Expression, ExpressionKind, Function, Item, Key, Link, LinkKind, Module, Pattern,
    PatternKind, Statement, StatementKind, TemplatePart,
};

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Statement(&'a Statement),
    Expression(&'a Expression),
    Pattern(&'a Pattern),
}

/// Visits each node before those inside it.
pub fn visit<'a>(module: &'a Module, visitor: &mut dyn FnMut(Node<'a>)) {
    Visit(visitor).statements(&module.statements);
}

struct Visit<'a, 'visitor>(&'visitor mut dyn FnMut(Node<'a>));

impl<'a> Visit<'a, '_> {
    fn statements(&mut self, statements: &'a [Statement]) {
        for statement in statements {
            self.0(Node::Statement(statement));
            match &statement.kind {
                StatementKind::Let { pattern, value, .. } => {
                    self.pattern(pattern);
                    self.expression(value);
                }
                StatementKind::Def { function, .. } => self.function(function),
                StatementKind::Expression(value) | StatementKind::ExportDefault(value) => {
                    self.expression(value);
                }
                _ => {}
            }
        }
    }

    fn block(&mut self, block: &'a Block) {
        self.statements(&block.statements);
        self.expression(&block.value);
    }

    fn function(&mut self, function: &'a Function) {
        function.parameters.iter().for_each(|parameter| self.pattern(parameter));
        self.expression(&function.body);
    }

    fn pattern(&mut self, pattern: &'a Pattern) {
        self.0(Node::Pattern(pattern));
        match &pattern.kind {
            PatternKind::Array { items, .. } => items.iter().for_each(|item| self.pattern(item)),
            PatternKind::Object(entries) => {
                for entry in entries {
                    self.key(&entry.key);
                    self.pattern(&entry.pattern);
                }
            }
            PatternKind::Value(value) => self.expression(value),
            PatternKind::Ignore | PatternKind::Name(_) | PatternKind::Literal(_) => {}
        }
    }

    fn key(&mut self, key: &'a Key) {
        if let Key::Computed(key) = key {
            self.expression(key);
        }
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

    fn expression(&mut self, expression: &'a Expression) {
        self.0(Node::Expression(expression));
        match &expression.kind {
            ExpressionKind::Literal(_)
            | ExpressionKind::Global
            | ExpressionKind::Name(_)
            | ExpressionKind::ImportMeta
            | ExpressionKind::Invalid => {}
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
            ExpressionKind::Function(function) => self.function(function),
            ExpressionKind::Group(inner) | ExpressionKind::Unary { operand: inner, .. } => {
                self.expression(inner);
            }
            ExpressionKind::Binary { first, rest } => {
                self.expression(first);
                rest.iter().for_each(|operation| self.expression(&operation.operand));
            }
            ExpressionKind::Chain { base, links } => {
                self.expression(base);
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
                    self.block(&branch.body);
                }
                self.block(otherwise);
            }
            ExpressionKind::Match(matching) => {
                self.expression(&matching.subject);
                for case in &matching.cases {
                    self.pattern(&case.pattern);
                    case.guard.iter().for_each(|guard| self.expression(guard));
                    self.block(&case.body);
                }
                matching.otherwise.iter().for_each(|block| self.block(block));
            }
            ExpressionKind::Do(block) => self.block(block),
        }
    }
}
