//! Statements and blocks.

use squiggle_syntax::ast::{Block, Import, Statement, StatementKind};

use crate::Printer;
use crate::document::Doc;
use crate::gaps::Blank;
use crate::lists::List;

impl<'a> Printer<'a> {
    pub fn statement(&mut self, statement: &Statement) -> Doc<'a> {
        match &statement.kind {
            StatementKind::Let { pattern, value, exported } => {
                let keyword = self.text(if *exported { "export let " } else { "let " });
                keyword + self.pattern(pattern) + " =" + self.right_side(value)
            }
            StatementKind::Def { function, exported } => {
                self.text(if *exported { "export " } else { "" }) + self.definition(function)
            }
            StatementKind::Declare(name) => self.text("declare ") + self.spelling(name.span),
            StatementKind::Debugger => self.text("debugger"),
            StatementKind::Expression(value) => self.expression(value),
            StatementKind::Import(import) => self.import(import),
            StatementKind::Export { name, alias } => {
                let export = self.text("export ") + self.spelling(name.span);
                alias.map_or(export, |alias| export + " as " + self.spelling(alias.span))
            }
            StatementKind::ExportDefault(value) => {
                self.text("export default ") + self.expression(value)
            }
        }
    }

    fn import(&mut self, import: &Import) -> Doc<'a> {
        let mut clauses = Vec::new();
        clauses.extend(import.default.map(|name| self.spelling(name.span)));
        clauses.extend(import.namespace.map(|name| self.text("* as ") + self.spelling(name.span)));
        if let Some(named) = &import.named {
            let mut list = List::default();
            for name in named {
                list.add(self, name.imported.span.start, |printer| {
                    let imported = printer.spelling(name.imported.span);
                    let is_renamed = name.imported.span != name.local.span;
                    if is_renamed {
                        imported + " as " + printer.spelling(name.local.span)
                    } else {
                        imported
                    }
                });
            }
            clauses.push(list.close(self, "{", import.path.span.start, "}"));
        }
        let clauses = clauses.into_iter().reduce(|first, second| first + ", " + second);
        self.text("import ")
            + clauses.map_or(self.docs.nothing(), |clauses| clauses + " from ")
            + self.spelling(import.path.span)
    }

    /// The lines of a block, indented, from the line end that comes before them.
    pub fn block(&mut self, block: &Block) -> Doc<'a> {
        let (mut line, mut blank) = (self.docs.line(), Blank::Drop);
        let mut parts = Vec::new();
        for statement in &block.statements {
            parts.push(self.gap(statement.span.start, line, blank) + self.statement(statement));
            (line, blank) = (self.must_break() + self.docs.line_or("; "), Blank::Keep);
        }
        parts.push(self.gap(block.value.span.start, line, blank) + self.expression(&block.value));
        self.docs.concat(parts).indent()
    }

    /// The end of a block: its last comments, and the line end before the keyword at `keyword`.
    pub fn block_end(&mut self, keyword: u32) -> Doc<'a> {
        self.comments_before(keyword, Blank::Keep).indent() + self.docs.line()
    }
}
