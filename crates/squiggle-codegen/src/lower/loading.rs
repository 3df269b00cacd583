//! `require` and `import(…)`, which load a module while the program runs.

use squiggle_analysis::Kinds;
use squiggle_syntax::Span;
use squiggle_syntax::ast::{Expression, ExpressionKind, Literal, UnaryOperator};
use swc_ecma_ast::ModuleItem;

use super::{Lowerer, Value};
use crate::Format;
use crate::js::{self, Atom, BinaryOp, ImportedName, NOWHERE, Stmt};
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
                let load =
                    js::arrow(Vec::new(), self.require_call(js::string(module.path.into()), span));
                js::call(js::field(js::builtin("Promise", "resolve", []), "then"), [load])
            }
            (Some(module), _) => {
                let attributes = (module.kind == ModuleKind::Json).then(js::json_import_options);
                let path = js::string(module.specifier(self.options));
                js::dynamic_import(std::iter::once(path).chain(attributes), place)
            }
            (None, None) => js::dynamic_import([self.value(path).code], place),
            (None, Some(extension)) => {
                let names: [Atom; 2] = ["path".into(), "options".into()];
                let import = js::dynamic_import(names.iter().map(js::variable), place);
                let load = js::arrow(names.map(|name| js::parameter(name, NOWHERE)).into(), import);
                let arguments = [self.value(path).code, js::string(extension.into()), load];
                let require = is_commonjs.then(|| js::reserved("require"));
                self.helper(Helper::Import, span, arguments.into_iter().chain(require))
            }
        };
        Value::effect(code, Kinds::OBJECT)
    }

    /// Whether it is `require "node:…"`.
    pub(super) fn requires_builtin(&self, expression: &Expression) -> bool {
        matches!(&expression.kind, ExpressionKind::Unary { operator: UnaryOperator::Require, operand }
            if self.literal_module(operand).is_some_and(|module| module.kind == ModuleKind::Builtin))
    }
}
