//! Types, and the arena that holds their structure.

use smallvec::SmallVec;
use squiggle_syntax::ast::NodeId;
use squiggle_syntax::{Symbol, Symbols};

use crate::Kinds;
use crate::flow::{Flow, Variable};
use crate::shapes::{ArrayShape, Field, ObjectShape, Shape};
use crate::signatures::Signature;

/// The most items or keys that one operation copies. Past it a type says less, which keeps
/// inference linear.
pub(crate) const MAX_WIDTH: usize = 64;
const MAX_ALTERNATIVES: usize = 6;

/// A value of this type has one of the `kinds`, and one that the `variable` holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Type {
    pub kinds: Kinds,
    pub variable: Variable,
    /// If it has alternatives of the value's kind, the value fits one of them.
    pub shape: ShapeId,
}

impl Type {
    pub const UNKNOWN: Self = Self::of(Kinds::ANY);
    pub const NEVER: Self = Self::of(Kinds::NONE);

    pub const fn of(kinds: Kinds) -> Self {
        Self { kinds, variable: Variable::FREE, shape: ShapeId::UNKNOWN }
    }

    pub fn held_by(variable: Variable) -> Self {
        Self { variable, ..Self::UNKNOWN }
    }

    pub fn within(self, kinds: Kinds) -> Self {
        Self { kinds: self.kinds & kinds, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ShapeId(u32);

impl ShapeId {
    pub const UNKNOWN: Self = Self(0);
}

pub(crate) type Alternatives = SmallVec<[ShapeId; MAX_ALTERNATIVES]>;

/// The inferred types of a module.
#[derive(Debug)]
pub struct Types {
    shapes: Vec<Shape>,
    pub(crate) signatures: Vec<Signature>,
    pub(crate) flow: Flow,
    pub(crate) by_node: Vec<Type>,
}

impl std::ops::Index<ShapeId> for Types {
    type Output = Shape;
    fn index(&self, shape: ShapeId) -> &Shape {
        &self.shapes[shape.0 as usize]
    }
}

impl Types {
    pub(crate) fn new(node_count: u32) -> Self {
        Self {
            shapes: vec![Shape::Unknown],
            signatures: Vec::new(),
            flow: Flow::new(),
            by_node: vec![Type::UNKNOWN; node_count as usize],
        }
    }

    pub(crate) fn record(&mut self, node: NodeId, found: Type) {
        self.by_node[node.index()] = found;
    }

    /// Only right once the flow is solved.
    pub(crate) fn solved(&self, found: Type) -> Kinds {
        found.kinds & self.flow.kinds(found.variable)
    }

    pub(crate) fn add(&mut self, shape: Shape) -> Type {
        let kinds = shape.kind();
        self.shapes.push(shape);
        Type { kinds, variable: Variable::FREE, shape: ShapeId(self.shapes.len() as u32 - 1) }
    }

    pub(crate) fn array(&mut self, items: &[Type], rest: Option<Type>, frozen: bool) -> Type {
        if items.len() > MAX_WIDTH {
            let item = self.join_all(items.iter().copied().chain(rest));
            return self.list(item, frozen);
        }
        self.add(Shape::Array(ArrayShape { items: items.into(), rest, frozen }))
    }

    pub(crate) fn list(&mut self, item: Type, frozen: bool) -> Type {
        self.array(&[], Some(item), frozen)
    }

    /// Of two fields with one key, the later wins.
    pub(crate) fn object(&mut self, mut fields: Vec<Field>, exact: bool, frozen: bool) -> Type {
        fields.sort_by_key(|field| field.key);
        fields.dedup_by(|later, earlier| {
            let repeats = later.key == earlier.key;
            if repeats {
                earlier.value = later.value;
            }
            repeats
        });
        self.add(Shape::Object(ObjectShape { fields: fields.into(), exact, frozen }))
    }

    /// The shapes that a value of this type can have.
    pub(crate) fn alternatives(&self, found: Type) -> Alternatives {
        let possible = |shape: &ShapeId| self[*shape].kind().overlaps(found.kinds);
        match &self[found.shape] {
            Shape::Union(all) => all.iter().copied().filter(possible).collect(),
            _ => Some(found.shape).into_iter().filter(possible).collect(),
        }
    }

    fn kinds_of(&self, shapes: &[ShapeId]) -> Kinds {
        shapes.iter().fold(Kinds::NONE, |kinds, &shape| kinds | self[shape].kind())
    }

    /// The shape that every value of this type has.
    pub(crate) fn only(&self, found: Type) -> Option<&Shape> {
        let shape = match &self[found.shape] {
            Shape::Union(_) => match self.alternatives(found)[..] {
                [only] => &self[only],
                _ => return None,
            },
            shape => shape,
        };
        (shape.kind() == found.kinds && found.kinds != Kinds::NONE).then_some(shape)
    }

    /// Whether every value of this type has a shape, and each passes the test.
    pub(crate) fn always(&self, found: Type, test: impl Fn(&Shape) -> bool) -> bool {
        if !matches!(self[found.shape], Shape::Union(_)) {
            return self.only(found).is_some_and(test);
        }
        let shapes = self.alternatives(found);
        !shapes.is_empty()
            && self.kinds_of(&shapes) == found.kinds
            && shapes.iter().all(|&shape| test(&self[shape]))
    }

    pub(crate) fn text<'a>(&self, found: Type, symbols: &'a Symbols) -> Option<&'a str> {
        match self.only(found)? {
            Shape::Text(text) => Some(symbols.text(*text)),
            Shape::Tag(text) => Some(text),
            _ => None,
        }
    }

    pub(crate) fn is_frozen(&self, found: Type) -> bool {
        self.always(found, |shape| shape.tuple().is_some() || shape.record().is_some())
    }

    pub(crate) fn is_promise(&self, found: Type) -> bool {
        self.always(found, |shape| matches!(shape, Shape::Promise(_)))
    }

    /// The fields of all its object shapes.
    pub(crate) fn keys_of(&self, found: Type) -> impl Iterator<Item = &Field> {
        self.alternatives(found).into_iter().flat_map(|shape| match &self[shape] {
            Shape::Object(object) => &object.fields[..],
            _ => &[],
        })
    }

    pub(crate) fn tuple_length(&self, found: Type) -> Option<usize> {
        let length_of = |shape: &Shape| shape.tuple()?.length();
        if !matches!(self[found.shape], Shape::Union(_)) {
            return self.only(found).and_then(length_of);
        }
        let length = length_of(&self[*self.alternatives(found).first()?])?;
        self.always(found, |shape| length_of(shape) == Some(length)).then_some(length)
    }

    /// The join of one part of each shape, if every value has a shape with that part.
    pub(crate) fn project(
        &mut self,
        found: Type,
        part: impl Fn(&Shape) -> Option<Type>,
    ) -> Option<Type> {
        if !self.always(found, |shape| part(shape).is_some()) {
            return None;
        }
        let shapes = self.alternatives(found);
        shapes
            .into_iter()
            .try_fold(Type::NEVER, |all, shape| part(&self[shape]).map(|next| self.join(all, next)))
    }

    /// The type of a key that is certainly an own plain property of a frozen object.
    pub(crate) fn field(&mut self, object: Type, key: Symbol) -> Option<Type> {
        self.project(object, |shape| shape.field(key))
    }

    /// The type of any item, if this is certainly an array whose shape can be trusted.
    pub(crate) fn any_item(&mut self, array: Type, is_unshared: bool) -> Option<Type> {
        let trusted = |shape: &Shape| matches!(shape, Shape::Array(it) if it.frozen || is_unshared);
        if !self.always(array, trusted) {
            return None;
        }
        let mut items = SmallVec::<[Type; 8]>::new();
        for shape in self.alternatives(array) {
            if let Shape::Array(array) = &self[shape] {
                items.extend(array.items.iter().copied().chain(array.rest));
            }
        }
        Some(self.join_all(items))
    }

    /// Leaves out the shapes that fail the test, and with them any kind that has none left.
    pub(crate) fn filter(&mut self, found: Type, keep: impl Fn(&Self, &Shape) -> bool) -> Type {
        if found.shape == ShapeId::UNKNOWN {
            return found;
        }
        let all = self.alternatives(found);
        let kept: Alternatives = all.iter().copied().filter(|&it| keep(self, &self[it])).collect();
        if kept.len() == all.len() {
            return found;
        }
        let lost = self.kinds_of(&all) & !self.kinds_of(&kept);
        Type { shape: self.union(kept), ..found.within(!lost) }
    }

    fn union(&mut self, shapes: Alternatives) -> ShapeId {
        match shapes[..] {
            [] => ShapeId::UNKNOWN,
            [only] => only,
            _ if shapes.len() > MAX_ALTERNATIVES => ShapeId::UNKNOWN,
            _ => self.add(Shape::Union(shapes)).shape,
        }
    }

    pub(crate) fn join_all(&mut self, types: impl IntoIterator<Item = Type>) -> Type {
        types.into_iter().fold(Type::NEVER, |all, next| self.join(all, next))
    }

    pub(crate) fn join(&mut self, left: Type, right: Type) -> Type {
        if left.kinds == Kinds::NONE || left == right {
            return right;
        }
        if right.kinds == Kinds::NONE {
            return left;
        }
        let swallows = |wide: Type, narrow: Type| {
            wide.variable == Variable::FREE && narrow.kinds.is_within(wide.kinds)
        };
        let variable = if left.variable == right.variable {
            left.variable
        } else if swallows(left, right) || swallows(right, left) {
            Variable::FREE
        } else {
            let variable = self.flow.variable();
            self.send(left, variable);
            self.send(right, variable);
            variable
        };
        Type { kinds: left.kinds | right.kinds, variable, shape: self.join_shapes(left, right) }
    }

    fn join_shapes(&mut self, left: Type, right: Type) -> ShapeId {
        if left.shape == right.shape {
            return left.shape;
        }
        let (mut shapes, others) = (self.alternatives(left), self.alternatives(right));
        // Only a single text is worth knowing: it tells the members of a union apart.
        let shapeless = (left.kinds & !self.kinds_of(&shapes))
            | (right.kinds & !self.kinds_of(&others))
            | (left.kinds & right.kinds & Kinds::STRING);
        for other in others {
            if !shapes.contains(&other) {
                shapes.push(other);
            }
        }
        shapes.retain(|shape| !self[*shape].kind().overlaps(shapeless));
        self.union(shapes)
    }

    /// Says that values of this type reach the variable.
    pub(crate) fn send(&mut self, found: Type, to: Variable) {
        self.flow.copy(found.variable, found.kinds, to);
    }
}
