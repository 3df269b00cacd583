use swc_ecma_ast::{
    Decl, ExportDecl, ExportDefaultExpr, ExportNamedSpecifier, ImportDecl, ImportDefaultSpecifier,
    ImportNamedSpecifier, ImportSpecifier, ImportStarAsSpecifier, ModuleDecl, ModuleExportName,
    ModuleItem, NamedExport, ObjectLit,
};

use super::precedence::parenthesized;
use super::{
    Atom, Expr, Expression, Key, NOWHERE, Place, identifier, is_identifier_name, object,
    object_node, property, string, string_node, unnamed,
};

pub enum ImportedName {
    Default(Atom),
    Namespace(Atom),
    /// The exported name, and the local one.
    Named(Atom, Atom),
}

fn export_name(name: Atom) -> ModuleExportName {
    if is_identifier_name(&name) {
        ModuleExportName::Ident(identifier(name, NOWHERE))
    } else {
        ModuleExportName::Str(string_node(name, NOWHERE))
    }
}

fn json_attributes() -> ObjectLit {
    object_node(vec![property(Key::Fixed("type".into()), string("json".into()))], false)
}

pub fn json_import_options() -> Expression {
    object(
        vec![property(Key::Fixed("with".into()), Box::new(Expr::Object(json_attributes())))],
        false,
    )
}

pub fn import(names: Vec<ImportedName>, path: Atom, is_json: bool, place: Place) -> ModuleItem {
    let span = NOWHERE;
    let specifier = |name| match name {
        ImportedName::Default(local) => ImportSpecifier::Default(ImportDefaultSpecifier {
            span,
            local: identifier(local, span),
        }),
        ImportedName::Namespace(local) => ImportSpecifier::Namespace(ImportStarAsSpecifier {
            span,
            local: identifier(local, span),
        }),
        ImportedName::Named(exported, local) => ImportSpecifier::Named(ImportNamedSpecifier {
            span,
            imported: (exported != local).then(|| export_name(exported)),
            local: identifier(local, span),
            is_type_only: false,
        }),
    };
    ModuleItem::ModuleDecl(ModuleDecl::Import(ImportDecl {
        span: place,
        specifiers: names.into_iter().map(specifier).collect(),
        src: Box::new(string_node(path, place)),
        type_only: false,
        with: is_json.then(|| Box::new(json_attributes())),
        phase: Default::default(),
    }))
}

pub fn export_declaration(decl: Decl) -> ModuleItem {
    ModuleDecl::ExportDecl(ExportDecl { span: NOWHERE, decl }).into()
}

pub fn export_default(value: Expression, span: Place) -> ModuleItem {
    // Bare, a function here would be a declaration, or be named `default`.
    let value = unnamed(value);
    let expr = if value.is_fn_expr() { parenthesized(value) } else { value };
    ModuleDecl::ExportDefaultExpr(ExportDefaultExpr { span, expr }).into()
}

/// Each pair is a variable and the name to export it under.
pub fn export_names(pairs: Vec<(Atom, Atom)>) -> ModuleItem {
    let specifier = |(local, exported): (Atom, Atom)| {
        let exported = (exported != local).then(|| export_name(exported));
        ExportNamedSpecifier {
            span: NOWHERE,
            orig: export_name(local),
            exported,
            is_type_only: false,
        }
        .into()
    };
    let specifiers = pairs.into_iter().map(specifier).collect();
    ModuleDecl::ExportNamed(NamedExport {
        span: NOWHERE,
        specifiers,
        src: None,
        type_only: false,
        with: None,
    })
    .into()
}
