//! A syntax tree as S-expressions, with nothing of its spelling or layout.

use squiggle_syntax::Symbol;
use squiggle_syntax::ast::*;

pub fn outline(module: &Module) -> String {
    join(&module.statements, "; ", |statement| Outline(module).statement(statement))
}

fn join<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(separator)
}

fn flag(is_set: bool, text: &str) -> &str {
    if is_set { text } else { "" }
}

#[derive(Clone, Copy)]
struct Outline<'a>(&'a Module);

impl<'a> Outline<'a> {
    fn text(self, symbol: Symbol) -> &'a str {
        self.0.symbols.text(symbol)
    }

    fn name(self, prefix: &str, name: Option<Name>) -> String {
        name.map_or(String::new(), |name| format!("{prefix}{}", self.text(name.symbol)))
    }

    fn statement(self, statement: &Statement) -> String {
        match &statement.kind {
            StatementKind::Let { pattern, value, exported } => {
                let export = flag(*exported, "export ");
                format!("{export}let {} = {}", self.pattern(pattern), self.expression(value))
            }
            StatementKind::Def { function, exported } => {
                format!("{}def {}", flag(*exported, "export "), self.function(function))
            }
            StatementKind::Declare(name) => self.name("declare ", Some(*name)),
            StatementKind::Debugger => "debugger".into(),
            StatementKind::Expression(value) => self.expression(value),
            StatementKind::Import(import) => {
                let named = join(import.named.as_deref().unwrap_or_default(), "", |name| {
                    format!(" {}:{}", self.text(name.imported.symbol), self.text(name.local.symbol))
                });
                let whole =
                    self.name(" default:", import.default) + &self.name(" *:", import.namespace);
                format!("import {:?}{whole}{named}", self.text(import.path.symbol))
            }
            StatementKind::Export { name, alias } => {
                let outer = alias.map_or(name.symbol, |alias| alias.symbol);
                format!("export {}:{}", self.text(outer), self.text(name.symbol))
            }
            StatementKind::ExportDefault(value) => {
                format!("export default {}", self.expression(value))
            }
        }
    }

    fn block(self, block: &Block) -> String {
        join(&block.statements, "", |statement| self.statement(statement) + "; ")
            + &self.expression(&block.value)
    }

    /// `else if` and `elseif` have the same outline.
    fn branches(self, branches: &[Branch], otherwise: &Block) -> String {
        let rest = match &otherwise.value.kind {
            ExpressionKind::If { branches, otherwise: last } if otherwise.statements.is_empty() => {
                self.branches(branches, last)
            }
            _ => self.block(otherwise),
        };
        join(branches, "", |branch| {
            format!("{} -> {} | ", self.expression(&branch.condition), self.block(&branch.body))
        }) + &rest
    }

    fn expression(self, expression: &Expression) -> String {
        match &expression.kind {
            ExpressionKind::Literal(literal) => self.literal(*literal),
            ExpressionKind::Global => "global".into(),
            ExpressionKind::ImportMeta => "import.meta".into(),
            ExpressionKind::Invalid => "<invalid>".into(),
            ExpressionKind::Name(name) => self.text(name.symbol).into(),
            ExpressionKind::Template(parts) => {
                let parts = join(parts, " ", |part| match part {
                    TemplatePart::Text(text) => self.literal(Literal::String(*text)),
                    TemplatePart::Expression(value) => self.expression(value),
                });
                format!("(template {parts})")
            }
            ExpressionKind::Array { items, frozen } => {
                format!("{}[{}]", flag(!frozen, "&"), self.items(items))
            }
            ExpressionKind::Object { entries, frozen } => {
                let entries = join(entries, ", ", |entry| {
                    format!("{}: {}", self.key(&entry.key), self.expression(&entry.value))
                });
                format!("{}{{{entries}}}", flag(!frozen, "&"))
            }
            ExpressionKind::Function(function) => self.function(function),
            ExpressionKind::Group(inner) => format!("(group {})", self.expression(inner)),
            ExpressionKind::Unary { operator, operand } => {
                format!("({operator:?} {})", self.expression(operand))
            }
            ExpressionKind::Binary { first, rest } => {
                let rest = join(rest, "", |next| {
                    format!(" {} {}", next.operator.text(), self.expression(&next.operand))
                });
                format!("({}{rest})", self.expression(first))
            }
            ExpressionKind::Chain { base, links } => {
                format!("({} {})", self.expression(base), join(links, " ", |link| self.link(link)))
            }
            ExpressionKind::New { constructor, arguments } => {
                format!("(new {} ({}))", self.expression(constructor), self.items(arguments))
            }
            ExpressionKind::Assign(assign) => {
                let (object, value) =
                    (self.expression(&assign.object), self.expression(&assign.value));
                format!("(set {object} {} {value})", self.link(&assign.place))
            }
            ExpressionKind::If { branches, otherwise } => {
                format!("(if {})", self.branches(branches, otherwise))
            }
            ExpressionKind::Match(form) => {
                let cases = join(&form.cases, "", |case| {
                    let guard = join(case.guard.as_slice(), "", |guard| {
                        format!(" when {}", self.expression(guard))
                    });
                    format!(
                        " | {}{guard} -> {}",
                        self.pattern(&case.pattern),
                        self.block(&case.body)
                    )
                });
                let otherwise = join(form.otherwise.as_slice(), "", |block| {
                    format!(" | {}", self.block(block))
                });
                format!("(match {}{cases}{otherwise})", self.expression(&form.subject))
            }
            ExpressionKind::Do(block) => format!("(do {})", self.block(block)),
        }
    }

    fn literal(self, literal: Literal) -> String {
        match literal {
            Literal::Number(number) => number.to_string(),
            Literal::String(text) => format!("{:?}", self.text(text)),
            Literal::Boolean(value) => value.to_string(),
            Literal::Null => "null".into(),
            Literal::Undefined => "undefined".into(),
        }
    }

    fn items(self, items: &[Item]) -> String {
        join(items, ", ", |item| {
            flag(item.spread.is_some(), "...").to_owned() + &self.expression(&item.value)
        })
    }

    fn key(self, key: &Key) -> String {
        match key {
            Key::Fixed(text) => self.text(text.symbol).into(),
            Key::Computed(key) => format!("{{{}}}", self.expression(key)),
        }
    }

    fn link(self, link: &Link) -> String {
        let access = match &link.kind {
            LinkKind::Property(key) => format!(".{}", self.key(key)),
            LinkKind::Index(index) => format!("[{}]", self.expression(index)),
            LinkKind::Slice { from, to, inclusive } => {
                format!(
                    "[{} {} {}]",
                    self.expression(from),
                    if *inclusive { "through" } else { "until" },
                    self.expression(to)
                )
            }
            LinkKind::Call(items) => format!("({})", self.items(items)),
        };
        flag(link.optional, "?").to_owned() + &access
    }

    fn function(self, function: &Function) -> String {
        let head = self.name(" ", function.name) + &self.name(" @", function.receiver);
        let parameters = self.patterns(&function.parameters, function.rest);
        format!(
            "({}fn{head} ({parameters}) {})",
            flag(function.is_async, "async "),
            self.expression(&function.body)
        )
    }

    fn patterns(self, patterns: &[Pattern], rest: Option<Rest>) -> String {
        let rest = rest.map(|rest| format!("...{}", self.name("", rest.name)));
        patterns
            .iter()
            .map(|pattern| self.pattern(pattern))
            .chain(rest)
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn pattern(self, pattern: &Pattern) -> String {
        match &pattern.kind {
            PatternKind::Ignore => "_".into(),
            PatternKind::Name(name) => self.text(name.symbol).into(),
            PatternKind::Array { items, rest } => format!("[{}]", self.patterns(items, *rest)),
            PatternKind::Object(entries) => {
                format!(
                    "{{{}}}",
                    join(entries, ", ", |entry| format!(
                        "{}: {}",
                        self.key(&entry.key),
                        self.pattern(&entry.pattern)
                    ))
                )
            }
            PatternKind::Literal(literal) => self.literal(*literal),
            PatternKind::Value(value) => format!("(value {})", self.expression(value)),
        }
    }
}
