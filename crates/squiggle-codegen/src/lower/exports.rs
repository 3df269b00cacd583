//! Statements at the top level, and what they export.

use squiggle_analysis::{BindingKind, Export};
use squiggle_syntax::ast::{Name, Statement, StatementKind};
use swc_ecma_ast::{Decl, ModuleItem, VarDeclKind};

use super::Lowerer;
use super::loops::Definitions;
use crate::Format;
use crate::js::{self, Atom, Key, NOWHERE, Stmt};

fn declares(statement: &Stmt, name: &Atom) -> bool {
    match statement {
        Stmt::Decl(Decl::Fn(function)) => function.ident.sym == *name,
        Stmt::Decl(Decl::Var(variables)) => {
            variables.kind == VarDeclKind::Const
                && variables.decls[0].name.as_ident().is_some_and(|declared| declared.sym == *name)
        }
        _ => false,
    }
}

/// `exports.key = value`.
fn assign_export(key: Atom, value: js::Expression) -> Stmt {
    if key == "__proto__" {
        return define_export(key, value, true);
    }
    js::assign_member(js::reserved("exports"), Key::Fixed(key), value, NOWHERE)
}

fn define_export(key: Atom, value: js::Expression, enumerable: bool) -> Stmt {
    let mut descriptor = vec![js::property(Key::Fixed("value".into()), value)];
    descriptor.extend(
        enumerable.then(|| js::property(Key::Fixed("enumerable".into()), js::boolean(true))),
    );
    let arguments = [js::reserved("exports"), js::string(key), js::object(descriptor, false)];
    js::evaluate(js::builtin("Object", "defineProperty", arguments))
}

impl<'a> Lowerer<'a> {
    /// CommonJS exports its `def`s before it loads anything, so that import cycles find them.
    pub(super) fn export_hoisted(&mut self) {
        if self.options.format != Format::CommonJs {
            return;
        }
        let exports = &self.bindings.exports;
        if exports.iter().any(|export| export.name == "default") {
            // Tells bundlers and TypeScript that `default` is the default export.
            self.emit(define_export("__esModule".into(), js::boolean(true), false));
        }
        for Export { name, binding, .. } in exports {
            if let Some(binding) =
                binding.filter(|&binding| self.bindings[binding].kind == BindingKind::Def)
            {
                let value = js::variable(&self.names.of(binding));
                self.emit(assign_export(name.as_str().into(), value));
            }
        }
    }

    pub(super) fn top_level(
        &mut self,
        statement: &'a Statement,
        definitions: &mut Definitions<'a>,
        body: &mut Vec<ModuleItem>,
    ) {
        let mut exported: Vec<(Name, Atom)> = Vec::new();
        let mut as_itself = |name: &Name| exported.push((*name, self.text(name.symbol).into()));
        match &statement.kind {
            StatementKind::Let { pattern, exported: true, .. } => {
                pattern.for_each_name(&mut as_itself)
            }
            StatementKind::Def { function, exported: true } => {
                function.name.iter().for_each(as_itself)
            }
            StatementKind::Export { name, alias: None } => as_itself(name),
            StatementKind::Export { name, alias: Some(alias) } => {
                exported.push((*name, self.names.atom(alias.symbol)));
            }
            StatementKind::ExportDefault(expression) => {
                let value = self.value(expression).code;
                body.extend(self.statements.drain(..).map(ModuleItem::from));
                return body.push(match self.options.format {
                    Format::EsModule => js::export_default(value, js::at(statement.span)),
                    Format::CommonJs => assign_export("default".into(), value).into(),
                });
            }
            _ => {}
        }
        self.statement(statement, definitions);
        match self.options.format {
            Format::EsModule => self.export_from_module(exported, body),
            Format::CommonJs => {
                for (name, key) in exported {
                    if self.bindings[self.binding(&name)].kind != BindingKind::Def {
                        let value = self.read(&name).code;
                        self.emit(assign_export(key, value));
                    }
                }
                body.extend(self.statements.drain(..).map(ModuleItem::from));
            }
        }
    }

    fn export_from_module(&mut self, exported: Vec<(Name, Atom)>, body: &mut Vec<ModuleItem>) {
        let mut pairs: Vec<_> =
            exported.into_iter().map(|(name, key)| (self.name_of(&name), key)).collect();
        for statement in self.statements.drain(..) {
            let is_exported = matches!(&pairs[..], [(variable, key)] if variable == key && declares(&statement, key));
            body.push(match statement {
                Stmt::Decl(declaration) if is_exported => {
                    pairs.clear();
                    js::export_declaration(declaration)
                }
                other => other.into(),
            });
        }
        if !pairs.is_empty() {
            body.push(js::export_names(pairs));
        }
    }
}
