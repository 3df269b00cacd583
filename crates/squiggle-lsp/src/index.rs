//! The places in a module that an editor asks about.

use rustc_hash::{FxHashMap, FxHashSet};
use squiggle_analysis::{BindingId, Bindings, Node, visit};
use squiggle_syntax::ast::{
    Expression, ExpressionKind, Import, Key, Link, LinkKind, Literal, Module, Name, NodeId,
    Pattern, PatternKind, Statement, StatementKind, Text, UnaryOperator,
};
use squiggle_syntax::{Span, Symbol};

#[derive(Default)]
pub struct Index {
    pub reads: Vec<Name>,
    /// The names that are also a key: `{name}`.
    pub shorthands: FxHashSet<Span>,
    pub keys: Vec<KeyRead>,
    /// The paths of `import`s and `require`s.
    pub paths: Vec<Text>,
    pub borrowed: Vec<Borrowed>,
    /// The bindings that hold a whole module, with its path.
    pub modules: FxHashMap<BindingId, Symbol>,
    /// The statement of each `let` and `def`.
    pub statements: FxHashMap<BindingId, Span>,
    pub functions: Vec<Span>,
    pub strings: Vec<Span>,
}

/// `.key`, or a key in a pattern.
pub struct KeyRead {
    pub key: Text,
    pub object: NodeId,
    pub value: NodeId,
}

/// A mention of another module's export.
pub struct Borrowed {
    pub path: Symbol,
    /// `None` for `import name from "path"`.
    pub name: Option<Symbol>,
    pub span: Span,
    /// The binding that it is given.
    pub local: Option<BindingId>,
}

/// A cursor just after a word is still on it.
pub fn touches(span: Span, offset: u32) -> bool {
    (span.start..=span.end).contains(&offset)
}

impl Index {
    pub fn new(module: &Module, bindings: &Bindings) -> Self {
        let mut index = Self::default();
        visit(module, &mut |node| match node {
            Node::Statement(statement) => index.statement(statement, bindings),
            Node::Expression(expression) => index.expression(expression, bindings),
            Node::Pattern(pattern) => index.pattern(pattern),
        });
        index
    }

    fn statement(&mut self, statement: &Statement, bindings: &Bindings) {
        let mut defines = |name: &Name| {
            self.statements.extend(bindings.of(name).map(|binding| (binding, statement.span)));
        };
        match &statement.kind {
            StatementKind::Def { function, .. } => {
                function.name.iter().for_each(defines);
                self.functions.push(function.span);
            }
            StatementKind::Let { pattern, value, .. } => {
                pattern.for_each_name(&mut defines);
                if let Some(path) = self.module_path(value, bindings) {
                    self.module_pattern(path, pattern, bindings);
                }
            }
            StatementKind::Import(import) => self.import(import, bindings),
            StatementKind::Export { name, .. } => self.reads.push(*name),
            _ => {}
        }
    }

    fn import(&mut self, import: &Import, bindings: &Bindings) {
        let path = import.path.symbol;
        self.paths.push(import.path);
        self.strings.push(import.path.span);
        self.modules.extend(import.namespace.and_then(|name| Some((bindings.of(&name)?, path))));
        let default = import.default.map(|local| (None, local.span, local));
        let named = import.named.iter().flatten();
        let named =
            named.map(|named| (Some(named.imported.symbol), named.imported.span, named.local));
        for (name, span, local) in default.into_iter().chain(named) {
            self.borrowed.push(Borrowed { path, name, span, local: bindings.of(&local) });
        }
    }

    fn module_pattern(&mut self, path: Symbol, pattern: &Pattern, bindings: &Bindings) {
        let bound = |pattern: &Pattern| match &pattern.kind {
            PatternKind::Name(name) => bindings.of(name),
            _ => None,
        };
        self.modules.extend(bound(pattern).map(|binding| (binding, path)));
        let PatternKind::Object(entries) = &pattern.kind else { return };
        for entry in entries {
            if let Key::Fixed(Text { symbol, span }) = entry.key {
                let local = bound(&entry.pattern);
                self.borrowed.push(Borrowed { path, name: Some(symbol), span, local });
            }
        }
    }

    /// The path of the module that an expression gives.
    fn module_path(&self, expression: &Expression, bindings: &Bindings) -> Option<Symbol> {
        match &expression.ungrouped().kind {
            ExpressionKind::Name(name) => self.modules.get(&bindings.of(name)?).copied(),
            ExpressionKind::Unary { operator: UnaryOperator::Require, operand } => {
                Some(fixed_path(operand)?.symbol)
            }
            ExpressionKind::Unary { operator: UnaryOperator::Await, operand } => {
                match &operand.kind {
                    ExpressionKind::Unary { operator: UnaryOperator::Import, operand } => {
                        Some(fixed_path(operand)?.symbol)
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn expression(&mut self, expression: &Expression, bindings: &Bindings) {
        match &expression.kind {
            ExpressionKind::Name(name) => self.reads.push(*name),
            ExpressionKind::Literal(Literal::String(_)) | ExpressionKind::Template(_) => {
                self.strings.push(expression.span);
            }
            ExpressionKind::Function(function) => self.functions.push(function.span),
            ExpressionKind::Object { entries, .. } => {
                entries.iter().for_each(|entry| self.entry(&entry.key, entry.value.span));
            }
            ExpressionKind::Unary {
                operator: UnaryOperator::Require | UnaryOperator::Import,
                operand,
            } => self.paths.extend(fixed_path(operand)),
            ExpressionKind::Assign(assign) => self.link(assign.object.id, &assign.place),
            ExpressionKind::Chain { base, links } => {
                let objects = [base.id].into_iter().chain(links.iter().map(|link| link.id));
                objects.zip(links).for_each(|(object, link)| self.link(object, link));
                if let Some(path) = self.module_path(base, bindings)
                    && let Some(LinkKind::Property(Key::Fixed(key))) =
                        links.first().map(|it| &it.kind)
                {
                    let (name, span) = (Some(key.symbol), key.span);
                    self.borrowed.push(Borrowed { path, name, span, local: None });
                }
            }
            _ => {}
        }
    }

    fn link(&mut self, object: NodeId, link: &Link) {
        if let LinkKind::Property(Key::Fixed(key)) = link.kind {
            self.keys.push(KeyRead { key, object, value: link.id });
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        let PatternKind::Object(entries) = &pattern.kind else { return };
        for entry in entries {
            self.entry(&entry.key, entry.pattern.span);
            if let Key::Fixed(key) = entry.key {
                self.keys.push(KeyRead { key, object: pattern.id, value: entry.pattern.id });
            }
        }
    }

    fn entry(&mut self, key: &Key, value: Span) {
        if matches!(key, Key::Fixed(key) if key.span == value) {
            self.shorthands.insert(value);
        }
    }
}

fn fixed_path(expression: &Expression) -> Option<Text> {
    match *expression.ungrouped() {
        Expression { kind: ExpressionKind::Literal(Literal::String(symbol)), span, .. } => {
            Some(Text { symbol, span })
        }
        _ => None,
    }
}
