//! Documents of the `pretty` crate that know their width on one line.
//!
//! With the width known, a choice between two layouts needs only the column. `pretty`'s own `union`
//! tries one layout and then the other, which takes exponential time as calls nest.

use std::ops::Add;

use pretty::{Arena, Doc as Node, DocAllocator, DocBuilder, RefDoc};
use unicode_width::UnicodeWidthStr;

pub const LINE_WIDTH: usize = 100;
const INDENT: isize = 2;
/// The width of what cannot stand on one line.
const NEVER_FLAT: usize = usize::MAX;

type Builder<'a> = DocBuilder<'a, Arena<'a>>;

#[derive(Clone, Copy)]
pub struct Docs<'a>(pub &'a Arena<'a>);

#[derive(Clone, Copy)]
pub struct Doc<'a> {
    docs: Docs<'a>,
    inner: RefDoc<'a>,
    pub width: usize,
}

impl<'a> Docs<'a> {
    fn wrap(self, builder: Builder<'a>, width: usize) -> Doc<'a> {
        Doc { docs: self, inner: builder.into_doc(), width }
    }

    /// The commonest documents are constants, so that they take no memory each time.
    fn shared(self, node: &'a Node<'a, RefDoc<'a>>, width: usize) -> Doc<'a> {
        Doc { docs: self, inner: RefDoc(node), width }
    }

    pub fn nothing(self) -> Doc<'a> {
        self.shared(const { &Node::Nil }, 0)
    }

    pub fn text(self, text: &'a str) -> Doc<'a> {
        match text {
            "" => self.nothing(),
            "," => self.shared(const { &Node::BorrowedText(",") }, 1),
            _ => self.wrap(self.0.text(text), text.width()),
        }
    }

    /// Text that never makes the code before it break.
    pub fn weightless(self, text: &'a str) -> Doc<'a> {
        let text = self.0.alloc(Node::BorrowedText(text));
        Doc { docs: self, inner: self.0.alloc(Node::RenderLen(0, text)), width: 0 }
    }

    /// Text whose later lines get no indentation. The last one must not be empty.
    pub fn lines(self, text: &'a str) -> Doc<'a> {
        if !text.contains(['\n', '\r']) {
            return self.text(text);
        }
        let lines = text.split("\r\n").flat_map(|part| part.split(['\n', '\r']));
        let parts = lines.flat_map(|line| [self.hard_line(), self.text(line)]).skip(1);
        self.concat(parts.collect()).map(|lines| lines.nest(isize::MIN))
    }

    /// A space, or a line end if its group is broken.
    pub fn line(self) -> Doc<'a> {
        self.shared(
            const { &Node::FlatAlt(RefDoc(&Node::Hardline), RefDoc(&Node::BorrowedText(" "))) },
            1,
        )
    }

    /// Nothing, or a line end if its group is broken.
    pub fn soft_line(self) -> Doc<'a> {
        self.shared(const { &Node::FlatAlt(RefDoc(&Node::Hardline), RefDoc(&Node::Nil)) }, 0)
    }

    pub fn line_or(self, flat: &'a str) -> Doc<'a> {
        self.wrap(self.0.hardline().flat_alt(flat), flat.len())
    }

    pub fn hard_line(self) -> Doc<'a> {
        self.wrap(self.0.hardline(), NEVER_FLAT)
    }

    /// Two line ends, with no indentation between them.
    pub fn blank_line(self) -> Doc<'a> {
        self.weightless("\n") + self.hard_line()
    }

    /// A comma, if its group is broken.
    pub fn trailing_comma(self) -> Doc<'a> {
        self.shared(
            const { &Node::FlatAlt(RefDoc(&Node::BorrowedText(",")), RefDoc(&Node::Nil)) },
            0,
        )
    }

    /// Breaks every group around it.
    pub fn force(self) -> Doc<'a> {
        self.wrap(self.0.nil().flat_alt(self.0.fail()), NEVER_FLAT)
    }

    /// Nests to the right, so that looking at the start of a long list takes constant time.
    pub fn concat(self, parts: Vec<Doc<'a>>) -> Doc<'a> {
        parts.into_iter().rfold(self.nothing(), |rest, part| part + rest)
    }
}

impl<'a> Doc<'a> {
    fn builder(self) -> Builder<'a> {
        DocBuilder(self.docs.0, self.inner.into())
    }

    fn map(self, change: impl FnOnce(Builder<'a>) -> Builder<'a>) -> Self {
        self.docs.wrap(change(self.builder()), self.width)
    }

    pub fn can_be_flat(self) -> bool {
        self.width != NEVER_FLAT
    }

    pub fn group(self) -> Self {
        self.map(Builder::group)
    }

    pub fn indent(self) -> Self {
        self.map(|builder| builder.nest(INDENT))
    }

    /// This layout where `width` more columns fit on the line, and `other` elsewhere. On one line,
    /// the two must be the same.
    pub fn if_room_for(self, width: usize, other: Self) -> Self {
        let (roomy, cramped) = (self.inner, other.inner);
        let choice = self.docs.0.column(move |column| {
            if column.saturating_add(width) <= LINE_WIDTH { roomy } else { cramped }
        });
        self.docs.wrap(choice, self.width)
    }

    /// On one line however long it is, unless it cannot be.
    pub fn unbreakable(self) -> Self {
        if !self.can_be_flat() {
            return self;
        }
        let mut text = String::new();
        self.group().render_at(usize::MAX, &mut text);
        self.docs.wrap(self.docs.0.text(text), self.width)
    }

    pub fn render(self, output: &mut String) {
        self.render_at(LINE_WIDTH, output);
    }

    fn render_at(self, width: usize, output: &mut String) {
        self.inner.render_fmt(width, output).expect("a group with a forced break is never flat");
    }
}

impl<'a> Add for Doc<'a> {
    type Output = Self;

    fn add(self, next: Self) -> Self {
        self.docs.wrap(self.builder().append(next.inner), self.width.saturating_add(next.width))
    }
}

impl<'a> Add<&'a str> for Doc<'a> {
    type Output = Self;

    fn add(self, next: &'a str) -> Self {
        self + self.docs.text(next)
    }
}
