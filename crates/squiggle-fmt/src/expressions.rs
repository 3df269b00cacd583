//! Expressions, and the operators between them.

use squiggle_syntax::Span;
use squiggle_syntax::ast::{
    BinaryOperator, Entry, Expression, ExpressionKind, Item, Key, Literal, Operation, UnaryOperator,
};

use crate::Printer;
use crate::document::Doc;
use crate::gaps::Blank;
use crate::lists::List;

/// Whether it can start on the line of what comes before it, and break inside its own brackets.
pub fn opens_in_place(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::Array { items, .. } => !items.is_empty(),
        ExpressionKind::Object { entries, .. } => !entries.is_empty(),
        ExpressionKind::Do(_) | ExpressionKind::Function(_) => true,
        ExpressionKind::Binary { first, rest } => is_extension(first, rest),
        _ => false,
    }
}

/// The most that stands before the first line end of what opens in place.
pub fn opening_width(expression: &Expression) -> usize {
    match &expression.kind {
        ExpressionKind::Binary { first, .. } => first.span.range().len() + " ++ &[".len(),
        _ => "do".len(),
    }
}

/// `state ~ {…}` and `items ++ […]`, which read as one literal.
fn is_extension(first: &Expression, rest: &[Operation]) -> bool {
    use ExpressionKind::{Array, Name, Object};
    let [Operation { operator, operand, .. }] = rest else { return false };
    matches!(
        (&first.kind, operator, &operand.kind),
        (Name(_), BinaryOperator::Update, Object { .. })
            | (Name(_), BinaryOperator::Concat, Array { .. })
    )
}

/// Whether it is better on a line of its own than broken where it starts.
fn moves_down(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::If { .. } | ExpressionKind::Match(_) => true,
        ExpressionKind::Binary { first, rest } => !is_extension(first, rest),
        ExpressionKind::Unary { operand, .. } => moves_down(operand),
        _ => false,
    }
}

fn is_number(item: &Item) -> bool {
    let unsigned = match &item.value.kind {
        ExpressionKind::Unary { operator: UnaryOperator::Negate, operand } => operand,
        _ => &item.value,
    };
    matches!(unsigned.kind, ExpressionKind::Literal(Literal::Number(_)))
}

impl<'a> Printer<'a> {
    pub fn expression(&mut self, expression: &Expression) -> Doc<'a> {
        let span = expression.span;
        match &expression.kind {
            ExpressionKind::Literal(_)
            | ExpressionKind::Global
            | ExpressionKind::Name(_)
            | ExpressionKind::Invalid => self.spelling(span),
            ExpressionKind::ImportMeta => self.text("import.meta"),
            ExpressionKind::Template(parts) => self.template(parts, span),
            ExpressionKind::Array { items, frozen } => self.array(items, *frozen, span),
            ExpressionKind::Object { entries, frozen } => self.object(entries, *frozen, span),
            ExpressionKind::Function(function) => self.lambda(function).alone,
            ExpressionKind::Group(inner) => self.enclosed("(", inner, ")"),
            ExpressionKind::Unary { operator, operand } => self.unary(*operator, operand),
            ExpressionKind::Binary { first, rest } => self.binary(first, rest, Doc::indent),
            ExpressionKind::Chain { base, links } => self.chain(base, links),
            ExpressionKind::New { constructor, arguments } => {
                self.text("new ")
                    + self.expression(constructor)
                    + self.arguments(arguments, span.end).whole
            }
            ExpressionKind::Assign(assign) => {
                self.expression(&assign.object)
                    + self.link(&assign.place).whole
                    + " ="
                    + self.right_side(&assign.value)
            }
            ExpressionKind::If { branches, otherwise } => {
                self.conditional(branches, otherwise, span)
            }
            ExpressionKind::Match(form) => self.match_expression(form, span),
            ExpressionKind::Do(block) => self.do_block(block, span).group(),
        }
    }

    /// An expression that has its lines to itself, so that its operators need no indentation.
    pub fn standing_alone(&mut self, expression: &Expression) -> Doc<'a> {
        match &expression.kind {
            ExpressionKind::Binary { first, rest } => {
                self.binary(first, rest, |operations| operations)
            }
            _ => self.expression(expression),
        }
    }

    /// On the same line if it fits, or else indented on the next. In no group.
    pub fn hanging(&mut self, value: &Expression) -> Doc<'a> {
        (self.gap(value.span.start, self.docs.line(), Blank::Drop) + self.standing_alone(value))
            .indent()
    }

    /// What follows `=` or `:`.
    pub fn right_side(&mut self, value: &Expression) -> Doc<'a> {
        if moves_down(value) || self.has_comment_before(value.span.start) {
            return self.hanging(value).group();
        }
        let doc = self.expression(value);
        let is_text =
            matches!(value.kind, ExpressionKind::Literal(_) | ExpressionKind::Template(_));
        if is_text && doc.can_be_flat() {
            return (self.docs.line() + doc).indent().group();
        }
        self.text(" ") + doc
    }

    /// One expression in brackets.
    pub fn enclosed(&mut self, open: &'a str, inner: &Expression, close: &'a str) -> Doc<'a> {
        let is_word = matches!(inner.kind, ExpressionKind::Name(_) | ExpressionKind::Literal(_));
        let closer = self.token_after(inner.span.end);
        if (is_word && !self.has_comment_before(closer))
            || (opens_in_place(inner) && !self.has_comment_before(inner.span.start))
        {
            return self.text(open) + self.expression(inner) + close;
        }
        let inside = self.gap(inner.span.start, self.docs.soft_line(), Blank::Drop)
            + self.standing_alone(inner)
            + self.comments_before(closer, Blank::Keep);
        (self.text(open) + inside.indent() + self.docs.soft_line() + close).group()
    }

    fn unary(&mut self, operator: UnaryOperator, operand: &Expression) -> Doc<'a> {
        let prefix = match operator {
            UnaryOperator::Import => return self.enclosed("import(", operand, ")"),
            UnaryOperator::Negate => "-",
            UnaryOperator::Not => "not ",
            UnaryOperator::Typeof => "typeof ",
            UnaryOperator::Await => "await ",
            UnaryOperator::Try => "try ",
            UnaryOperator::Throw => "throw ",
            UnaryOperator::Error => "error ",
            UnaryOperator::Require => "require ",
        };
        self.text(prefix) + self.expression(operand)
    }

    /// A broken run has an operator at the start of each line.
    fn binary(
        &mut self,
        first: &Expression,
        rest: &[Operation],
        place: fn(Doc<'a>) -> Doc<'a>,
    ) -> Doc<'a> {
        let head = self.expression(first);
        if is_extension(first, rest) {
            return head + " " + rest[0].operator.text() + " " + self.expression(&rest[0].operand);
        }
        let mut parts = Vec::with_capacity(rest.len());
        for operation in rest {
            // A comment after an operator at the end of a line stays with that line.
            let comments = self.comments_before(operation.operand.span.start, Blank::Keep);
            let line = self.gap(operation.operator_span.start, self.docs.line(), Blank::Keep);
            parts.push(
                comments
                    + line
                    + operation.operator.text()
                    + " "
                    + self.expression(&operation.operand),
            );
        }
        (head + place(self.docs.concat(parts))).group()
    }

    pub fn item(&mut self, item: &Item) -> Doc<'a> {
        self.text(if item.spread.is_some() { "..." } else { "" }) + self.expression(&item.value)
    }

    fn array(&mut self, items: &[Item], frozen: bool, span: Span) -> Doc<'a> {
        let mut list = List::default();
        for item in items {
            list.add(self, item.spread.unwrap_or(item.value.span).start, |printer| {
                printer.item(item)
            });
        }
        list.fills_lines = items.iter().all(is_number);
        list.close(self, if frozen { "[" } else { "&[" }, span.end, "]")
    }

    fn object(&mut self, entries: &[Entry], frozen: bool, span: Span) -> Doc<'a> {
        let mut list = List::default();
        for Entry { key, value } in entries {
            list.add(self, self.key_start(key), |printer| match key {
                Key::Fixed(text) if text.span == value.span => printer.key(key),
                _ => printer.key(key) + ":" + printer.right_side(value),
            });
        }
        list.close(self, if frozen { "{" } else { "&{" }, span.end, "}")
    }

    pub fn key(&mut self, key: &Key) -> Doc<'a> {
        match key {
            Key::Fixed(text) => self.spelling(text.span),
            Key::Computed(inner) => self.enclosed("(", inner, ")"),
        }
    }

    pub fn key_start(&self, key: &Key) -> u32 {
        match key {
            Key::Fixed(text) => text.span.start,
            Key::Computed(inner) => self.start_with('(', inner.span.start),
        }
    }
}
