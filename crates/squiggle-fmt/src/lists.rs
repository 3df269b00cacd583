//! Items with commas between them: on one line, or one to a line with a trailing comma.

use crate::Printer;
use crate::document::Doc;
use crate::gaps::Blank;

#[derive(Default)]
pub struct List<'a> {
    /// Each item, after the gap that comes before it.
    pub items: Vec<(Doc<'a>, Doc<'a>)>,
    /// Put as many items on each line as fit.
    pub fills_lines: bool,
}

impl<'a> List<'a> {
    pub fn add(
        &mut self,
        printer: &mut Printer<'a>,
        start: u32,
        item: impl FnOnce(&mut Printer<'a>) -> Doc<'a>,
    ) {
        let gap = if self.items.is_empty() {
            printer.gap(start, printer.docs.soft_line(), Blank::Drop)
        } else {
            printer.text(",") + printer.gap(start, printer.docs.line(), Blank::Keep)
        };
        self.items.push((gap, item(printer)));
    }

    /// Whether no comment or blank line stands between the items.
    pub fn is_plain(&self) -> bool {
        self.items.iter().all(|(gap, _)| gap.can_be_flat())
    }

    pub fn close(
        self,
        printer: &mut Printer<'a>,
        open: &'a str,
        end: u32,
        close: &'a str,
    ) -> Doc<'a> {
        let docs = printer.docs;
        let is_empty = self.items.is_empty();
        if is_empty && !printer.has_comment_before(end) {
            return docs.text(open) + close;
        }
        let fills_lines = self.fills_lines && self.is_plain();
        let items = self.items.into_iter().enumerate().map(|(index, (gap, item))| {
            if fills_lines && index > 0 { gap.group() + item } else { gap + item }
        });
        let inside = docs.concat(items.collect())
            + (if is_empty { docs.nothing() } else { docs.trailing_comma() })
            + printer.comments_before(end, if is_empty { Blank::Drop } else { Blank::Keep });
        (docs.text(open) + inside.indent() + docs.soft_line() + close).group()
    }
}
