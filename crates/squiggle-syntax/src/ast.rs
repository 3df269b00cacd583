//! The syntax tree.
//!
//! Whatever may be long without being nested (operator chains, `elseif`s, `.a.b.c`) is a list, so
//! a pass that recurses over the tree is bounded by [`MAX_DEPTH`](crate::MAX_DEPTH).

mod operators;

pub use operators::{BinaryOperator, UnaryOperator};

use crate::{Span, Symbol, Symbols};

/// Keys the tables of later passes. Unique within a module and below [`Module::node_count`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, Default)]
pub struct Module {
    /// The `#!` line, without its line end.
    pub shebang: Option<Span>,
    pub statements: Vec<Statement>,
    /// In source order, each from its `#` up to its line end.
    pub comments: Vec<Span>,
    pub symbols: Symbols,
    pub node_count: u32,
}

/// One mention of a variable, where it is bound or where it is read.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub id: NodeId,
    pub symbol: Symbol,
    pub span: Span,
}

/// Fixed text that is not a variable: a key, an exported name or a module path.
#[derive(Clone, Copy, Debug)]
pub struct Text {
    /// The value, with escapes read. A number key holds the text that JavaScript gives it.
    pub symbol: Symbol,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub value: Box<Expression>,
    /// From the first statement to the end of the value.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

/// `Import`, the exports and `exported: true` occur only at the top level.
#[derive(Clone, Debug)]
pub enum StatementKind {
    Let {
        pattern: Pattern,
        value: Expression,
        exported: bool,
    },
    /// The function always has a name.
    Def {
        function: Box<Function>,
        exported: bool,
    },
    Declare(Name),
    Debugger,
    Expression(Expression),
    Import(Box<Import>),
    Export {
        name: Name,
        alias: Option<Text>,
    },
    ExportDefault(Expression),
}

#[derive(Clone, Debug)]
pub struct Import {
    pub default: Option<Name>,
    pub namespace: Option<Name>,
    /// `None` when there are no braces.
    pub named: Option<Vec<NamedImport>>,
    pub path: Text,
}

/// `imported as local`. Without `as`, both have the same span.
#[derive(Clone, Copy, Debug)]
pub struct NamedImport {
    pub imported: Text,
    pub local: Name,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub id: NodeId,
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExpressionKind {
    Literal(Literal),
    /// The keyword `global`.
    Global,
    Name(Name),
    /// A string with at least one `\(…)`.
    Template(Vec<TemplatePart>),
    Array {
        items: Vec<Item>,
        frozen: bool,
    },
    Object {
        entries: Vec<Entry>,
        frozen: bool,
    },
    Function(Box<Function>),
    /// Parentheses. They end a `?.` chain, and `(o.m)()` passes no `this`.
    Group(Box<Expression>),
    /// The operator starts where the expression starts.
    Unary {
        operator: UnaryOperator,
        operand: Box<Expression>,
    },
    /// One or more operations of one precedence level. They group to the left, except `**`.
    Binary {
        first: Box<Expression>,
        rest: Vec<Operation>,
    },
    /// One or more accesses and calls.
    Chain {
        base: Box<Expression>,
        links: Vec<Link>,
    },
    New {
        constructor: Box<Expression>,
        arguments: Vec<Item>,
    },
    Assign(Box<Assign>),
    If {
        branches: Vec<Branch>,
        otherwise: Block,
    },
    Match(Box<Match>),
    /// `do … end`, and the 2015 form `let … in …` where it stands as an expression.
    Do(Block),
    ImportMeta,
    /// Stands where a syntax error was reported.
    Invalid,
}

/// `NaN` and `Infinity` are numbers. Only a pattern holds a negative one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Literal {
    Number(f64),
    String(Symbol),
    Boolean(bool),
    Null,
    Undefined,
}

#[derive(Clone, Debug)]
pub enum TemplatePart {
    Text(Symbol),
    Expression(Expression),
}

/// An item of an array, or an argument.
#[derive(Clone, Debug)]
pub struct Item {
    /// The `...` before it.
    pub spread: Option<Span>,
    pub value: Expression,
}

/// `key: value`. In the shorthand `{a}`, the key and the value have the same span.
#[derive(Clone, Debug)]
pub struct Entry {
    pub key: Key,
    pub value: Expression,
}

#[derive(Clone, Debug)]
pub enum Key {
    Fixed(Text),
    /// What stands inside the parentheses.
    Computed(Box<Expression>),
}

#[derive(Clone, Debug)]
pub struct Function {
    pub id: NodeId,
    pub name: Option<Name>,
    pub is_async: bool,
    /// `@self`, without the `@`.
    pub receiver: Option<Name>,
    pub parameters: Vec<Pattern>,
    pub rest: Option<Rest>,
    /// The parameter list with its parentheses.
    pub parameters_span: Span,
    /// For a `def`, always a `Do`.
    pub body: Expression,
    pub span: Span,
}

/// `...name`. A bare `...` and `..._` have no name.
#[derive(Clone, Copy, Debug)]
pub struct Rest {
    pub name: Option<Name>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Operation {
    /// Stands for the result of the chain up to and with this operation.
    pub id: NodeId,
    pub operator: BinaryOperator,
    pub operator_span: Span,
    pub operand: Expression,
}

#[derive(Clone, Debug)]
pub struct Link {
    /// Stands for the result of the chain up to and with this link.
    pub id: NodeId,
    pub kind: LinkKind,
    /// Written with `?.`. Never set on a call.
    pub optional: bool,
    /// Starts at the dot or the opening bracket.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum LinkKind {
    /// `.key` and `{expression}`.
    Property(Key),
    Index(Box<Expression>),
    /// `[from ..< to]` and `[from ..= to]`.
    Slice {
        from: Box<Expression>,
        to: Box<Expression>,
        inclusive: bool,
    },
    Call(Vec<Item>),
}

/// `object.place = value`. The place is a `Property` or an `Index`, and is not optional.
#[derive(Clone, Debug)]
pub struct Assign {
    pub object: Expression,
    pub place: Link,
    pub operator_span: Span,
    pub value: Expression,
}

/// An `if` or an `elseif`.
#[derive(Clone, Debug)]
pub struct Branch {
    pub keyword_span: Span,
    pub condition: Expression,
    pub body: Block,
}

#[derive(Clone, Debug)]
pub struct Match {
    pub subject: Expression,
    pub cases: Vec<Case>,
    pub otherwise: Option<Block>,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub pattern: Pattern,
    pub guard: Option<Expression>,
    pub body: Block,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub id: NodeId,
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    /// `_`, and what stands where a syntax error was reported.
    Ignore,
    Name(Name),
    Array {
        items: Vec<Pattern>,
        rest: Option<Rest>,
    },
    Object(Vec<PatternEntry>),
    /// Only in `match`.
    Literal(Literal),
    /// What stands inside the parentheses. Only in `match`.
    Value(Box<Expression>),
}

/// `key: pattern`. In the shorthand `{a}`, the key and the pattern have the same span.
#[derive(Clone, Debug)]
pub struct PatternEntry {
    pub key: Key,
    pub pattern: Pattern,
}

impl Function {
    /// Whether a call with this many arguments passes the arity check.
    pub fn accepts(&self, count: usize) -> bool {
        count == self.parameters.len() || (count > self.parameters.len() && self.rest.is_some())
    }
}

impl Import {
    /// The names that it binds, in source order.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        let named = self.named.iter().flatten().map(|named| &named.local);
        self.default.iter().chain(&self.namespace).chain(named)
    }
}

impl Statement {
    /// The name and the function of a `def` or a `let name = fn…`.
    pub fn bound_function(&self) -> Option<(&Name, &Function)> {
        match &self.kind {
            StatementKind::Def { function, .. } => Some((function.name.as_ref()?, function)),
            StatementKind::Let { pattern, value, .. } => {
                match (&pattern.kind, &value.ungrouped().kind) {
                    (PatternKind::Name(name), ExpressionKind::Function(function)) => {
                        Some((name, function))
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

impl Expression {
    /// Whether its last operation is a `~`.
    pub fn is_update(&self) -> bool {
        matches!(&self.ungrouped().kind, ExpressionKind::Binary { rest, .. }
            if rest.last().is_some_and(|last| last.operator == BinaryOperator::Update))
    }

    /// The expression inside any parentheses.
    pub fn ungrouped(&self) -> &Expression {
        let mut inner = self;
        while let ExpressionKind::Group(next) = &inner.kind {
            inner = next;
        }
        inner
    }
}

impl Pattern {
    /// Visits the names that the pattern binds, in source order.
    pub fn for_each_name(&self, visit: &mut impl FnMut(&Name)) {
        match &self.kind {
            PatternKind::Name(name) => visit(name),
            PatternKind::Array { items, rest } => {
                items.iter().for_each(|item| item.for_each_name(visit));
                if let Some(Rest { name: Some(name), .. }) = rest {
                    visit(name);
                }
            }
            PatternKind::Object(entries) => {
                entries.iter().for_each(|entry| entry.pattern.for_each_name(visit));
            }
            PatternKind::Ignore | PatternKind::Literal(_) | PatternKind::Value(_) => {}
        }
    }
}
