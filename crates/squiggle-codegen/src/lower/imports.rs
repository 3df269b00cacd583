//! `import` statements. In both formats they mean what Node makes them mean in an ES module.

use squiggle_analysis::{BindingId, Kinds};
use squiggle_syntax::Span;
use squiggle_syntax::ast::Import;

use super::subject::Subject;
use super::variables::Imported;
use super::{Lowerer, Value};
use crate::Format;
use crate::js::{self, Atom, ImportedName, NOWHERE};
use crate::paths::{ModuleKind, Resolved, resolve};
use crate::runtime::Helper;

/// The names of an import. `{default as x}` is one of the defaults.
struct Wanted {
    defaults: Vec<BindingId>,
    namespace: Option<BindingId>,
    named: Vec<(Atom, BindingId)>,
    span: Span,
}

impl Lowerer<'_> {
    pub(super) fn import(&mut self, import: &Import) {
        let module = resolve(self.text(import.path.symbol), self.options);
        let mut wanted = Wanted {
            defaults: import.default.iter().map(|name| self.binding(name)).collect(),
            namespace: import.namespace.map(|name| self.binding(&name)),
            named: Vec::new(),
            span: import.path.span,
        };
        for named in import.named.iter().flatten() {
            let (key, binding) =
                (self.names.atom(named.imported.symbol), self.binding(&named.local));
            if key == "default" {
                wanted.defaults.push(binding)
            } else {
                wanted.named.push((key, binding))
            }
        }
        self.namespaces.extend(wanted.namespace);
        if module.kind == ModuleKind::Builtin {
            self.namespaces.extend(&wanted.defaults);
        }
        if module.kind == ModuleKind::Unknown {
            let imported = || Imported { member: None, can_change: true };
            self.imported.extend(wanted.named.iter().map(|&(_, binding)| (binding, imported())));
        }

        let is_one_value = matches!(module.kind, ModuleKind::CommonJs | ModuleKind::Json);
        match self.options.format {
            Format::CommonJs => self.require_names(&module, wanted),
            Format::EsModule
                if is_one_value && (wanted.namespace.is_some() || !wanted.named.is_empty()) =>
            {
                let whole = self.names.shared(module.hint());
                self.add_import(vec![ImportedName::Default(whole.clone())], &module, wanted.span);
                self.take_names(&module, &whole, wanted);
            }
            Format::EsModule => self.import_natively(&module, wanted),
        }
    }

    fn import_natively(&mut self, module: &Resolved, wanted: Wanted) {
        let mut defaults = wanted.defaults.into_iter();
        let mut names: Vec<_> = defaults
            .next()
            .map(|binding| ImportedName::Default(self.names.of(binding)))
            .into_iter()
            .collect();
        names.extend(
            wanted.namespace.map(|binding| ImportedName::Namespace(self.names.of(binding))),
        );
        let named = defaults.map(|binding| ("default".into(), binding)).chain(wanted.named);
        names.extend(named.map(|(key, binding)| ImportedName::Named(key, self.names.of(binding))));
        self.add_import(names, module, wanted.span);
    }

    pub(super) fn add_import(&mut self, names: Vec<ImportedName>, module: &Resolved, span: Span) {
        let path = module.specifier(self.options);
        self.header.imports.push(js::import(
            names,
            path,
            module.kind == ModuleKind::Json,
            js::at(span),
        ));
    }

    fn require_names(&mut self, module: &Resolved, mut wanted: Wanted) {
        let loaded = self.require_call(js::string(module.path.as_str().into()), wanted.span);
        let is_squiggle = module.kind == ModuleKind::Squiggle;
        match (&wanted.defaults[..], wanted.namespace, &wanted.named[..]) {
            ([], None, []) => return self.emit(js::evaluate(loaded)),
            (&[default], None, []) if !is_squiggle && module.kind != ModuleKind::Unknown => {
                return self.bind_code(default, loaded);
            }
            ([], Some(namespace), []) if is_squiggle => return self.bind_code(namespace, loaded),
            _ => {}
        }
        let whole = self.names.shared(module.hint());
        self.emit(js::constant(whole.clone(), loaded, NOWHERE));
        if !is_squiggle {
            return self.take_names(module, &whole, wanted);
        }
        // These are read at each use: in a cycle, the module is not complete yet.
        wanted.named.extend(wanted.defaults.iter().map(|&binding| ("default".into(), binding)));
        for (key, binding) in wanted.named {
            self.imported.insert(
                binding,
                Imported { member: Some((whole.clone(), key)), can_change: false },
            );
        }
        wanted
            .namespace
            .into_iter()
            .for_each(|namespace| self.bind_code(namespace, js::variable(&whole)));
    }

    /// Binds the names from what `require` gives for a module that is not Squiggle.
    fn take_names(&mut self, module: &Resolved, whole: &Atom, wanted: Wanted) {
        let Wanted { defaults, namespace, named, span } = wanted;
        let may_be_es_module = module.kind == ModuleKind::Unknown;
        for binding in defaults {
            let mut value = js::variable(whole);
            if may_be_es_module {
                let namespace = self.namespace(module, whole, span);
                value = js::field(
                    self.helper(Helper::Imports, span, [namespace, js::string("default".into())]),
                    "default",
                );
            }
            self.bind_code(binding, value);
        }
        if let Some(binding) = namespace {
            let value = self.namespace(module, whole, span);
            self.bind_code(binding, value);
        }
        if named.is_empty() {
            return;
        }
        let keys = named.iter().map(|(key, _)| js::string(key.clone()));
        let checked =
            self.helper(Helper::Imports, span, std::iter::once(js::variable(whole)).chain(keys));
        if !may_be_es_module {
            let pairs: Vec<_> =
                named.into_iter().map(|(key, binding)| (key, self.names.of(binding))).collect();
            return self.emit(js::destructure(pairs, checked));
        }
        // A file of the project may be in a cycle with this one, and not be complete yet.
        if !module.is_relative() {
            self.emit(js::evaluate(checked));
        }
        for (key, binding) in named {
            self.imported
                .insert(binding, Imported { member: Some((whole.clone(), key)), can_change: true });
        }
    }

    fn namespace(&mut self, module: &Resolved, whole: &Atom, span: Span) -> js::Expression {
        let flag = module.may_be_copy.then(|| js::boolean(true));
        self.helper(Helper::Namespace, span, std::iter::once(js::variable(whole)).chain(flag))
    }

    fn bind_code(&mut self, binding: BindingId, code: js::Expression) {
        self.bind(binding, Subject::Plain(Value::effect(code, Kinds::ANY)));
    }
}
