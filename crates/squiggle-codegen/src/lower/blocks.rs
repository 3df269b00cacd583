//! Blocks and their statements.

use squiggle_analysis::{BindingId, makes_record};
use squiggle_syntax::ast::{
    Block, Expression, ExpressionKind, Name, Pattern, PatternKind, Statement, StatementKind,
};

use super::expressions::is_control;
use super::functions::Naming;
use super::loops::Definitions;
use super::unseen::makes_array;
use super::{Destination, Lowerer, Value};
use crate::js::{self, Atom, Stmt};

pub fn binds(statement: &Statement) -> bool {
    matches!(statement.kind, StatementKind::Let { .. } | StatementKind::Def { .. })
}

impl<'a> Lowerer<'a> {
    pub(super) fn block(&mut self, block: &'a Block, destination: &Destination<'a>) {
        self.block_statements(block);
        let start = self.statements.len();
        self.deliver(&block.value, destination);
        self.lay_out(start, block.statements.last(), block.value.span, None);
    }

    pub(super) fn block_statements(&mut self, block: &'a Block) {
        if block.statements.is_empty() {
            return;
        }
        let mut definitions = self.begin_block(&block.statements);
        let mut previous = None;
        for statement in &block.statements {
            let start = self.statements.len();
            self.statement(statement, &mut definitions);
            self.lay_out(start, previous, statement.span, Some(statement));
            previous = Some(statement);
        }
    }

    /// Names the block's bindings, which functions may use early, and readies its hoisted `def`s.
    pub(super) fn begin_block(&mut self, statements: &'a [Statement]) -> Definitions<'a> {
        let mut functions = Vec::new();
        for statement in statements {
            match &statement.kind {
                StatementKind::Let { pattern, .. } => {
                    pattern.for_each_name(&mut |name| drop(self.name_of(name)));
                }
                StatementKind::Def { function, .. } => {
                    function.name.iter().for_each(|name| drop(self.name_of(name)));
                    functions.push(&**function);
                }
                StatementKind::Import(import) => {
                    import.names().for_each(|name| drop(self.name_of(name)))
                }
                _ => {}
            }
        }
        functions.iter().for_each(|function| self.finish_definition(function));
        self.plan_definitions(&functions)
    }

    pub(super) fn binding(&self, name: &Name) -> BindingId {
        self.bindings.of(name).expect("a name that binds has a binding")
    }

    pub(super) fn name_of(&mut self, name: &Name) -> Atom {
        self.names.of(self.binding(name))
    }

    pub(super) fn statement(
        &mut self,
        statement: &'a Statement,
        definitions: &mut Definitions<'a>,
    ) {
        match &statement.kind {
            StatementKind::Let { pattern, value, .. } => self.let_statement(pattern, value),
            StatementKind::Def { function, .. } => self.definition(function, definitions),
            StatementKind::Debugger => self.emit(js::debugger(js::at(statement.span))),
            StatementKind::Expression(expression) => {
                self.deliver(expression, &Destination::Discard)
            }
            StatementKind::Declare(_)
            | StatementKind::Import(_)
            | StatementKind::Export { .. }
            | StatementKind::ExportDefault(_) => {}
        }
    }

    fn let_statement(&mut self, pattern: &'a Pattern, value: &'a Expression) {
        if self.take_namespaces(pattern, value) {
            return;
        }
        match &pattern.kind {
            PatternKind::Ignore => self.deliver(value, &Destination::Discard),
            PatternKind::Name(name) => self.let_name(name, value),
            _ => {
                let subject =
                    self.subject(value, matches!(pattern.kind, PatternKind::Array { .. }));
                self.destructure(pattern, subject);
            }
        }
    }

    fn let_name(&mut self, name: &Name, value: &'a Expression) {
        let binding = self.binding(name);
        let (variable, place) = (self.names.of(binding), js::at(name.span));
        if self.requires_builtin(value) {
            self.namespaces.insert(binding);
        }
        if let ExpressionKind::Function(function) = &value.ungrouped().kind {
            let function = self.function_value(function, Naming::Binding(binding));
            return self.emit(js::naming_constant(variable, function.code, place));
        }
        // An early read must throw, and not find a variable that is not assigned yet.
        if is_control(value) && !self.bindings[binding].read_early {
            self.names.pin(binding);
            let code =
                self.deliver_to(&variable, place, |this, result| this.deliver(value, result));
            self.names.unpin(binding);
            return code
                .into_iter()
                .for_each(|code| self.emit(js::constant(variable.clone(), code, place)));
        }
        let start = self.statements.len();
        let is_array = makes_array(value);
        let is_unseen =
            (is_array || makes_record(value)) && !self.bindings[binding].shows_frozenness(is_array);
        let value = if is_unseen { self.unseen(value) } else { self.value(value) };
        if self.bindings[binding].read_early
            || !self.rename_last_read(start, &value, &variable, place)
        {
            self.emit(js::constant(variable, value.code, place));
        }
    }

    /// Makes `let size = box.size` read straight into `size`, and not through a temporary. Such a
    /// read is a declaration followed by its check.
    fn rename_last_read(
        &mut self,
        start: usize,
        value: &Value,
        name: &Atom,
        place: js::Place,
    ) -> bool {
        let (Some(temporary), [.., Stmt::Decl(declaration), Stmt::If(check)]) =
            (value.code.as_ident(), &mut self.statements[start..])
        else {
            return false;
        };
        let declared =
            declaration.as_mut_var().and_then(|variables| variables.decls[0].name.as_mut_ident());
        let tested = check.test.as_mut_bin().filter(|test| test.right.is_ident_ref_to("undefined"));
        let tested = tested.and_then(|test| test.left.as_mut_ident());
        let (Some(declared), Some(tested)) = (declared, tested) else { return false };
        let is_read =
            check.cons.is_throw() && declared.sym == temporary.sym && tested.sym == temporary.sym;
        if is_read && temporary.sym.starts_with('$') {
            declared.id = js::identifier(name.clone(), place);
            tested.sym = name.clone();
            return true;
        }
        false
    }
}
