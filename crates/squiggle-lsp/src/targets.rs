//! What the word at a place means, across files.

use std::rc::Rc;

use squiggle::Span;
use squiggle_analysis::{Binding, BindingId, Export};
use squiggle_syntax::ast::Name;

use crate::index::{Borrowed, KeyRead, touches};
use crate::snapshot::Snapshot;
use crate::workspace::Workspace;

/// How many times a name is followed from an import to an export. Re-exports can form a cycle.
const MAX_HOPS: usize = 32;

pub struct Cursor<'a> {
    pub workspace: &'a Workspace,
    pub file: &'a Rc<Snapshot>,
    pub offset: u32,
}

/// A binding in some file.
#[derive(Clone)]
pub struct Target {
    pub file: Rc<Snapshot>,
    pub binding: BindingId,
}

/// Where a value is made.
pub enum Origin {
    Binding(Target),
    /// `export default expression`, with the span of its keywords.
    Default(Rc<Snapshot>, Span),
}

/// A file that mentions another's export, with those mentions as indexes into its `borrowed`.
pub struct Borrower {
    pub file: Rc<Snapshot>,
    pub mentions: Vec<usize>,
}

impl Cursor<'_> {
    pub fn name(&self) -> Option<(Name, Target)> {
        let code = self.file.code();
        let bindings = &code.analysis.bindings;
        let names = bindings.iter().map(|(_, binding)| &binding.name).chain(&code.index.reads);
        let name = *{ names }.find(|name| touches(name.span, self.offset))?;
        Some((name, Target { file: self.file.clone(), binding: bindings.of(&name)? }))
    }

    pub fn key(&self) -> Option<&KeyRead> {
        self.file.code().index.keys.iter().find(|read| touches(read.key.span, self.offset))
    }

    pub fn borrowed(&self) -> Option<&Borrowed> {
        self.file.code().index.borrowed.iter().find(|it| touches(it.span, self.offset))
    }

    /// The word's span, and where its value is made.
    pub fn origin(&self) -> Option<(Span, Origin)> {
        let (span, mut origin) = match self.name() {
            Some((name, target)) => (name.span, Origin::Binding(target)),
            None => {
                let borrowed = self.borrowed()?;
                (borrowed.span, lender(self.workspace, self.file, borrowed)?)
            }
        };
        for _ in 0..MAX_HOPS {
            let Origin::Binding(Target { file, binding }) = &origin else { break };
            let borrowed = file.code().index.borrowed.iter().find(|it| it.local == Some(*binding));
            let Some(next) = borrowed.and_then(|it| lender(self.workspace, file, it)) else {
                break;
            };
            origin = next;
        }
        Some((span, origin))
    }
}

/// What a mention of another module's export means there.
pub fn lender(workspace: &Workspace, file: &Snapshot, borrowed: &Borrowed) -> Option<Origin> {
    let code = file.code();
    let module = workspace.module(file, code.text(borrowed.path))?;
    let name = borrowed.name.map_or("default", |name| code.text(name));
    let exports = &module.code().analysis.bindings.exports;
    let &Export { span, binding, .. } = exports.iter().find(|export| export.name == name)?;
    Some(match binding {
        Some(binding) => Origin::Binding(Target { file: module, binding }),
        None => Origin::Default(module, span),
    })
}

impl Target {
    pub fn get(&self) -> &Binding {
        &self.file.code().analysis.bindings[self.binding]
    }

    pub fn name(&self) -> &str {
        self.file.code().text(self.get().name.symbol)
    }

    /// Where it is bound, and then where it is read.
    pub fn mentions(&self) -> impl Iterator<Item = Span> {
        [self.get().name.span].into_iter().chain(self.get().references.iter().copied())
    }

    pub fn exports(&self) -> impl Iterator<Item = &Export> {
        let exports = &self.file.code().analysis.bindings.exports;
        exports.iter().filter(|export| export.binding == Some(self.binding))
    }

    /// The files that mention what this file exports as `name`.
    pub fn borrowers(&self, workspace: &Workspace, name: &str) -> Vec<Borrower> {
        let borrower = |file: Rc<Snapshot>| {
            let code = file.code();
            let is_ours = |borrowed: &Borrowed| {
                borrowed.name.map_or("default", |name| code.text(name)) == name
                    && workspace
                        .module(&file, code.text(borrowed.path))
                        .is_some_and(|module| module.uri == self.file.uri)
            };
            let all = code.index.borrowed.iter().enumerate();
            let mentions: Vec<_> =
                all.filter(|(_, it)| is_ours(it)).map(|(index, _)| index).collect();
            (!mentions.is_empty()).then_some(Borrower { file, mentions })
        };
        let files = workspace.files_around(&self.file);
        files
            .filter(|file| name == "default" || file.text.contains(name))
            .filter_map(borrower)
            .collect()
    }
}

impl Borrower {
    /// Each mention, with the binding that it is given.
    pub fn each(&self) -> impl Iterator<Item = (Span, Option<Target>)> {
        self.mentions.iter().map(|&index| {
            let Borrowed { span, local, .. } = self.file.code().index.borrowed[index];
            (span, local.map(|binding| Target { file: self.file.clone(), binding }))
        })
    }
}
