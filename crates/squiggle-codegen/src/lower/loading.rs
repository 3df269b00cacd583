//! `require` and `import(…)`, which load a module while the program runs.

use squiggle_analysis::Kinds;
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Expression, ExpressionKind, Literal, UnaryOperator};
use swc_ecma_ast::ModuleItem;

use super::{Lowerer, Value};
use crate::Format;
use crate::js::{self, BinaryOp, ImportedName, NOWHERE, Stmt};
use crate::paths::{ModuleKind, Resolved, resolve};
use crate::runtime::Helper;

/// What goes before the program.
#[derive(Default)]
pub struct Header {
    pub imports: Vec<ModuleItem>,
    pub setup: Vec<Stmt>,
    has_require: bool,
}

impl<'a> Lowerer<'a> {
    fn literal_module(&self, path: &Expression) -> Option<Resolved> {
        match path.ungrouped().kind {
            ExpressionKind::Literal(Literal::String(text)) => {
                Some(resolve(self.text(text), self.options))
            }
            _ => None,
        }
    }

    pub(super) fn require_call(&mut self, path: js::Expression, span: Span) -> js::Expression {
        let needs_making = self.options.format == Format::EsModule && !self.options.for_bundler;
        if needs_making && !std::mem::replace(&mut self.header.has_require, true) {
            let create = self.names.shared("createRequire");
            let name = ImportedName::Named("createRequire".into(), create.clone());
            self.header.imports.push(js::import(vec![name], "node:module".into(), false, NOWHERE));
            let require = js::call(js::variable(&create), [js::field(js::import_meta(), "url")]);
            self.header.setup.push(js::constant("require".into(), require, NOWHERE));
        }
        js::call(js::variable_at("require".into(), js::at(span)), [path])
    }

    pub(super) fn require(&mut self, path: &'a Expression, span: Span) -> Value {
        let path = match self.literal_module(path) {
            Some(module) if self.options.for_bundler && self.options.format == Format::EsModule => {
                return self.require_by_import(&module, span);
            }
            Some(module) => js::string(module.path.into()),
            None => {
                let path = self.value(path).code;
                match self.options.extension {
                    Some(extension) => {
                        // `require` itself tries `.js`, and also `.json` and folders.
                        let or_bare = js::boolean(extension != "js");
                        self.helper(
                            Helper::Path,
                            span,
                            [path, js::string(extension.into()), or_bare],
                        )
                    }
                    None => path,
                }
            }
        };
        Value::effect(self.require_call(path, span), Kinds::ANY)
    }

    /// Not every bundler follows a `require` in an ES module.
    fn require_by_import(&mut self, module: &Resolved, span: Span) -> Value {
        let name = self.names.shared(module.hint());
        self.add_import(vec![ImportedName::Namespace(name.clone())], module, span);
        if module.kind == ModuleKind::Squiggle {
            return Value::fixed(js::variable(&name), Kinds::ANY);
        }
        // Written as `.default`, a bundler would refuse a module that has none.
        let default =
            js::builtin("Reflect", "get", [js::variable(&name), js::string("default".into())]);
        Value::effect(
            js::binary(default, BinaryOp::NullishCoalescing, js::variable(&name)),
            Kinds::ANY,
        )
    }

    pub(super) fn dynamic_import(&mut self, path: &'a Expression, span: Span) -> Value {
        let is_commonjs = self.options.format == Format::CommonJs;
        let place = js::at(span);
        let code = match (self.literal_module(path), self.options.extension) {
            // `import()` would give the whole of `exports` as the default.
            (Some(module), _) if is_commonjs && module.kind == ModuleKind::Squiggle => {
                self.require_later(js::string(module.path.into()), span)
            }
            (Some(module), _) => {
                let attributes = (module.kind == ModuleKind::Json).then(js::json_import_options);
                let path = js::string(module.specifier(self.options));
                js::dynamic_import(std::iter::once(path).chain(attributes), place)
            }
            (None, None) => js::dynamic_import([self.value(path).code], place),
            (None, Some(extension)) => self.computed_import(path, extension, span),
        };
        Value::effect(code, Kinds::OBJECT)
    }

    fn require_later(&mut self, path: js::Expression, span: Span) -> js::Expression {
        let load = js::arrow(Vec::new(), self.require_call(path, span));
        js::call(js::field(js::builtin("Promise", "resolve", []), "then"), [load])
    }

    /// Decides at run time what a literal path lets the compiler decide.
    fn computed_import(
        &mut self,
        path: &'a Expression,
        extension: &str,
        span: Span,
    ) -> js::Expression {
        let written = self.value(path);
        let written = self.fixed(written, "path");
        let arguments = [written.repeat(), js::string(extension.into()), js::boolean(true)];
        let compiled = Value::effect(self.helper(Helper::Path, span, arguments), Kinds::ANY);
        let compiled = self.fixed(compiled, "file");

        let text = js::call(js::reserved("String"), [compiled.repeat()]);
        let is_json = js::call(js::field(text, "endsWith"), [js::string(".json".into())]);
        let attributes = js::conditional(is_json, js::json_import_options(), js::undefined());
        let import = js::dynamic_import([compiled.repeat(), attributes], js::at(span));
        if self.options.format == Format::EsModule {
            return import;
        }
        let is_squiggle = js::differs(compiled.repeat(), written.code);
        js::conditional(is_squiggle, self.require_later(compiled.code, span), import)
    }

    /// Whether it is `require "node:…"`.
    pub(super) fn requires_builtin(&self, expression: &Expression) -> bool {
        matches!(&expression.kind, ExpressionKind::Unary { operator: UnaryOperator::Require, operand }
            if self.literal_module(operand).is_some_and(|module| module.kind == ModuleKind::Builtin))
    }
}
