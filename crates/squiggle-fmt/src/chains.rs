//! Calls, and chains of them.

use squiggle_syntax::ast::{Expression, ExpressionKind, Item, Key, Link, LinkKind};

use crate::Printer;
use crate::document::Doc;
use crate::expressions::{opening_width, opens_in_place};
use crate::gaps::Blank;
use crate::lists::List;

/// The widest second argument that can follow a function's `end`, as in `end, 1000)`.
const SHORT_ARGUMENT_WIDTH: usize = 20;

pub struct Piece<'a> {
    pub whole: Doc<'a>,
    /// For a call whose argument can open on the line of the `(`: the width of that line's part.
    opening: Option<usize>,
}

fn is_dotted(link: &Link) -> bool {
    link.optional || matches!(link.kind, LinkKind::Property(Key::Fixed(_)))
}

fn is_call(link: &Link) -> bool {
    matches!(link.kind, LinkKind::Call(_))
}

fn has_block_body(item: &Item) -> bool {
    matches!(&item.value.kind, ExpressionKind::Function(function) if matches!(function.body.kind, ExpressionKind::Do(_)))
}

impl<'a> Printer<'a> {
    /// A chain that calls several methods and does not fit has one call to a line.
    pub fn chain(&mut self, base: &Expression, links: &[Link]) -> Doc<'a> {
        let mut head = self.expression(base);
        let base_text = &self.source[base.span.range()];
        // `1. .a` must not become `1..a`.
        if base_text.ends_with('.') && is_dotted(&links[0]) {
            head = head + " ";
        }
        let is_method =
            |index: usize| is_dotted(&links[index]) && links.get(index + 1).is_some_and(is_call);
        let methods = (0..links.len()).filter(|&index| is_method(index)).count();
        // `Object.keys(x)` reads as one function, and `xs` alone would be no wider than the indent.
        let is_namespace = matches!(base.kind, ExpressionKind::Name(_))
            && (base_text.len() <= 2 || base_text.starts_with(char::is_uppercase));

        let (mut joined, mut broken) = (Vec::new(), Vec::new());
        let (mut has_called, mut is_plain, mut opening) = (false, true, None);
        let mut width = head.width;
        for (index, link) in links.iter().enumerate() {
            let starts_step = match has_called {
                true => is_dotted(link) && !matches!(links[index - 1].kind, LinkKind::Property(_)),
                false => is_method(index) && !(is_namespace && index == 0),
            };
            if is_dotted(link) && (starts_step || self.has_comment_before(link.span.start)) {
                let gap = self.gap(link.span.start, self.docs.soft_line(), Blank::Keep);
                is_plain &= gap.can_be_flat();
                broken.push(gap);
            }
            let piece = self.link(link);
            has_called |= is_call(link);
            opening = piece.opening.map(|opening| width.saturating_add(opening));
            width = width.saturating_add(piece.whole.width);
            joined.push(piece.whole);
            broken.push(piece.whole);
        }

        let is_first_call_in_head = is_namespace && is_method(0);
        let joined = head + self.docs.concat(joined);
        if is_plain && methods <= 1 {
            return joined;
        }
        let in_head = if is_first_call_in_head && is_plain { 2 } else { 0 };
        let steps = self.docs.concat(broken.split_off(in_head)).indent();
        let broken = (head + self.docs.concat(broken) + steps).group();
        match opening {
            Some(opening) if is_plain && methods == 2 && !joined.can_be_flat() => {
                joined.if_room_for(opening, broken)
            }
            _ => broken,
        }
    }

    pub fn link(&mut self, link: &Link) -> Piece<'a> {
        let dot = self.text(if link.optional { "?." } else { "" });
        let whole = match &link.kind {
            LinkKind::Call(items) => return self.arguments(items, link.span.end),
            LinkKind::Property(Key::Fixed(key)) => {
                self.text(if link.optional { "?." } else { "." }) + self.spelling(key.span)
            }
            LinkKind::Property(Key::Computed(key)) => dot + self.enclosed("{", key, "}"),
            LinkKind::Index(index) => dot + self.enclosed("[", index, "]"),
            LinkKind::Slice { from, to, inclusive } => {
                let range = if *inclusive { " ..= " } else { " ..< " };
                dot + "[" + self.expression(from) + range + self.expression(to) + "]"
            }
        };
        Piece { whole, opening: None }
    }

    /// A function or a literal that comes last, or a block that comes first, opens on the line of
    /// the call if there is room.
    pub fn arguments(&mut self, items: &[Item], end: u32) -> Piece<'a> {
        let leads = matches!(items, [first, second] if has_block_body(first) && !opens_in_place(&second.value));
        let candidate = if leads { 0 } else { items.len().saturating_sub(1) };
        let mut list = List::default();
        let mut opened = None;
        for (index, item) in items.iter().enumerate() {
            list.add(self, item.spread.unwrap_or(item.value.span).start, |printer| {
                if index != candidate || item.spread.is_some() {
                    return printer.item(item);
                }
                let doc;
                (doc, opened) = printer.open_argument(&item.value);
                doc
            });
        }

        let mut others = list.items.iter().enumerate().filter(|&(index, _)| index != candidate);
        let can_open = list.is_plain()
            && !self.has_comment_before(end)
            && others.all(|(index, (_, doc))| {
                doc.can_be_flat()
                    && !matches!(items[index].value.kind, ExpressionKind::Function(_))
                    && (!leads || doc.width <= SHORT_ARGUMENT_WIDTH)
            });
        let in_place = opened.filter(|_| can_open).map(|(argument, opening)| {
            let before = list.items[..candidate].iter().map(|&(_, doc)| doc + ", ");
            let before = self.text("(") + self.docs.concat(before.collect());
            let after = list.items[candidate + 1..].iter().map(|&(_, doc)| self.text(", ") + doc);
            (
                before,
                argument + self.docs.concat(after.collect()) + ")",
                before.width.saturating_add(opening),
            )
        });
        let listed = list.close(self, "(", end, ")");
        match in_place {
            Some((before, rest, opening)) => Piece {
                whole: (before + rest).if_room_for(opening, listed),
                opening: Some(opening),
            },
            None => Piece { whole: listed, opening: None },
        }
    }

    /// An argument as an item of a list, and if it can open in place, that layout and its opening.
    fn open_argument(&mut self, value: &Expression) -> (Doc<'a>, Option<(Doc<'a>, usize)>) {
        if let ExpressionKind::Function(function) = &value.kind {
            let lambda = self.lambda(function);
            return (lambda.alone, Some((lambda.before_parenthesis, lambda.opening)));
        }
        let doc = self.expression(value);
        let is_text =
            matches!(value.kind, ExpressionKind::Literal(_) | ExpressionKind::Template(_));
        let can_open = opens_in_place(value) || (is_text && !doc.can_be_flat());
        (doc, can_open.then(|| (doc, opening_width(value))))
    }
}
