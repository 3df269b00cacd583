//! Turns the cases of a `match` into rows of tests on the parts of its subject.

use rustc_hash::FxHashMap;
use squiggle_analysis::BindingId;
use squiggle_syntax::Symbol;
use squiggle_syntax::ast::{
    Case, Expression, Key, Literal, Name, Pattern, PatternEntry, PatternKind, Rest,
};

use crate::lower::Lowerer;

/// An index into [`Table::parts`]. Cases that look at the same part of the subject share it.
pub type PartId = usize;
pub const WHOLE: PartId = 0;

#[derive(Clone, Copy)]
pub enum Path<'a> {
    Whole,
    Item(PartId, usize),
    Property(PartId, Symbol),
    Computed(PartId, &'a Expression),
}

pub struct Part<'a> {
    pub path: Path<'a>,
    /// How many tests and bindings need it or what lies in it.
    pub uses: usize,
    /// How many patterns stand for it.
    pub patterns: usize,
    /// The first binding of it that is read.
    pub binding: Option<BindingId>,
}

#[derive(Clone, Copy)]
pub enum Test<'a> {
    IsArray,
    Length { count: usize, or_more: bool },
    IsPresent,
    IsDefined,
    Equals(Literal),
    EqualsValue(&'a Expression),
}

#[derive(Clone, Copy)]
pub struct Step<'a> {
    pub part: PartId,
    pub test: Test<'a>,
    pub pattern: &'a Pattern,
}

impl Step<'_> {
    pub fn is_same(&self, other: &Step) -> bool {
        self.part == other.part
            && match (self.test, other.test) {
                (Test::IsArray, Test::IsArray)
                | (Test::IsPresent, Test::IsPresent)
                | (Test::IsDefined, Test::IsDefined) => true,
                (Test::Length { count, or_more }, Test::Length { count: other, or_more: also }) => {
                    (count, or_more) == (other, also)
                }
                (Test::Equals(literal), Test::Equals(other)) => literal == other,
                _ => false,
            }
    }
}

pub struct Bound {
    pub binding: BindingId,
    pub part: PartId,
    /// For `...rest`, the first item that it takes.
    pub rest_from: Option<usize>,
}

pub struct Row<'a> {
    pub case: &'a Case,
    pub steps: Vec<Step<'a>>,
    pub bound: Vec<Bound>,
    /// The part that is all there is to the body, as in `case [x] then x`. It needs no variable.
    pub gives: Option<PartId>,
    /// Its guard or its pattern runs code, which may change the subject.
    pub runs_code: bool,
}

impl Row<'_> {
    /// Whether the row needs a part for nothing but one comparison with a literal.
    pub fn only_compares(&self, part: PartId) -> bool {
        let mut steps = self.steps.iter().filter(|step| step.part == part);
        matches!((steps.next(), steps.next()), (Some(Step { test: Test::Equals(_), .. }), None))
            && self.gives != Some(part)
            && self.bound.iter().all(|bound| bound.part != part)
    }
}

pub struct Table<'a> {
    pub parts: Vec<Part<'a>>,
    pub rows: Vec<Row<'a>>,
}

struct Builder<'a, 'b> {
    lowerer: &'b Lowerer<'a>,
    parts: Vec<Part<'a>>,
    by_path: FxHashMap<(PartId, Result<Symbol, usize>), PartId>,
    /// Cases of different lengths start with a literal item, which is then tested first.
    tag_first: bool,
}

/// The number of items, in an array pattern that starts with a literal.
fn tagged_length(pattern: &Pattern) -> Option<usize> {
    let PatternKind::Array { items, .. } = &pattern.kind else { return None };
    matches!(items.first()?.kind, PatternKind::Literal(_)).then_some(items.len())
}

pub fn build<'a>(lowerer: &Lowerer<'a>, cases: &'a [Case]) -> Table<'a> {
    let mut lengths = cases.iter().filter_map(|case| tagged_length(&case.pattern));
    let mut builder = Builder {
        lowerer,
        parts: vec![Part { path: Path::Whole, uses: 0, patterns: 0, binding: None }],
        by_path: FxHashMap::default(),
        tag_first: lengths.next().is_some_and(|first| lengths.any(|length| length != first)),
    };
    let row = |case: &'a Case| {
        let runs_code = case.guard.as_ref().is_some_and(|guard| !lowerer.is_quiet(guard));
        let mut row = Row { case, steps: Vec::new(), bound: Vec::new(), gives: None, runs_code };
        builder.pattern(&case.pattern, WHOLE, &mut row);
        if let [Bound { binding, part, rest_from: None }] = row.bound[..]
            && case.guard.is_none()
            && case.body.statements.is_empty()
            && lowerer.bindings.named_by(&case.body.value) == Some(binding)
        {
            row.bound.clear();
            row.gives = Some(part);
        }
        row
    };
    let rows = cases.iter().map(row).collect();
    Table { parts: builder.parts, rows }
}

impl<'a> Builder<'a, '_> {
    fn part(&mut self, path: Path<'a>) -> PartId {
        let new = self.parts.len();
        let (parent, part) = match path {
            Path::Whole => return WHOLE,
            Path::Item(parent, index) => {
                (parent, *self.by_path.entry((parent, Err(index))).or_insert(new))
            }
            Path::Property(parent, key) => {
                (parent, *self.by_path.entry((parent, Ok(key))).or_insert(new))
            }
            Path::Computed(parent, _) => (parent, new),
        };
        if part == new {
            self.parts.push(Part { path, uses: 0, patterns: 0, binding: None });
        }
        self.parts[parent].uses += 1;
        self.parts[part].patterns += 1;
        part
    }

    fn step(&mut self, part: PartId, test: Test<'a>, pattern: &'a Pattern, row: &mut Row<'a>) {
        self.parts[part].uses += 1;
        row.steps.push(Step { part, test, pattern });
    }

    fn bind(&mut self, name: &Name, part: PartId, rest_from: Option<usize>, row: &mut Row) {
        let binding = self.lowerer.binding(name);
        if self.lowerer.bindings[binding].references.is_empty() {
            return;
        }
        self.parts[part].uses += 1;
        if rest_from.is_none() {
            self.parts[part].binding.get_or_insert(binding);
        }
        row.bound.push(Bound { binding, part, rest_from });
    }

    fn pattern(&mut self, pattern: &'a Pattern, part: PartId, row: &mut Row<'a>) {
        match &pattern.kind {
            PatternKind::Ignore => {}
            PatternKind::Name(name) => self.bind(name, part, None, row),
            PatternKind::Literal(literal) => self.step(part, Test::Equals(*literal), pattern, row),
            PatternKind::Value(expression) => {
                row.runs_code |= !self.lowerer.is_quiet(expression);
                self.step(part, Test::EqualsValue(expression), pattern, row);
            }
            PatternKind::Array { items, rest } => {
                self.step(part, Test::IsArray, pattern, row);
                let length = Test::Length { count: items.len(), or_more: rest.is_some() };
                let before_length = usize::from(
                    part == WHOLE && self.tag_first && tagged_length(pattern).is_some(),
                );
                for index in 0..=items.len() {
                    if index == before_length {
                        self.step(part, length, pattern, row);
                    }
                    if let Some(item) = items.get(index) {
                        let item_part = self.part(Path::Item(part, index));
                        self.pattern(item, item_part, row);
                    }
                }
                if let Some(Rest { name: Some(name), .. }) = rest {
                    self.bind(name, part, Some(items.len()), row);
                }
            }
            PatternKind::Object(entries) => {
                self.step(part, Test::IsPresent, pattern, row);
                entries.iter().for_each(|entry| self.entry(entry, part, row));
            }
        }
    }

    fn entry(&mut self, entry: &'a PatternEntry, object: PartId, row: &mut Row<'a>) {
        let part = match &entry.key {
            Key::Fixed(key) => self.part(Path::Property(object, key.symbol)),
            Key::Computed(key) => {
                row.runs_code |= !self.lowerer.is_quiet(key);
                self.part(Path::Computed(object, key))
            }
        };
        let rules_out_undefined = match entry.pattern.kind {
            PatternKind::Literal(literal) => literal != Literal::Undefined,
            PatternKind::Array { .. } | PatternKind::Object(_) => true,
            _ => false,
        };
        if !rules_out_undefined {
            self.step(part, Test::IsDefined, &entry.pattern, row);
        }
        self.pattern(&entry.pattern, part, row);
    }
}
