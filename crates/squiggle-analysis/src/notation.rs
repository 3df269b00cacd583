//! Writes types in TypeScript's notation.

mod functions;
mod keys;
mod text;

use rustc_hash::FxHashMap;
use squiggle_syntax::Symbols;
use squiggle_syntax::ast::NodeId;

use self::functions::Generic;
pub use self::text::quoted;
use self::text::{Text, key};
use crate::flow::Variable;
use crate::shapes::{ArrayShape, Field, ObjectShape, Shape};
use crate::signatures::Parameter;
use crate::types::{ShapeId, Type};
use crate::{Kinds, Types};

const MAX_DEPTH: usize = 12;
const MAX_TAG_LENGTH: usize = 64;

const PRIMITIVES: [(Kinds, &str); 5] = [
    (Kinds::STRING, "string"),
    (Kinds::NUMBER, "number"),
    (Kinds::BIGINT, "bigint"),
    (Kinds::BOOLEAN, "boolean"),
    (Kinds::SYMBOL, "symbol"),
];
const ABSENT: [(Kinds, &str); 2] = [(Kinds::NULL, "null"), (Kinds::UNDEFINED, "undefined")];

#[derive(Clone, Copy)]
enum Audience {
    Reader,
    /// With the test for names that a parameter cannot have.
    TypeScript(fn(&str) -> bool),
}

pub struct Notation<'a> {
    types: &'a Types,
    symbols: &'a Symbols,
    audience: Audience,
    parameters: FxHashMap<Variable, &'a Parameter>,
    generics: Vec<Generic>,
    /// How many more parts the current type may have. Types share their parts, so one written in
    /// full could be exponentially long.
    budget: usize,
    depth: usize,
}

impl<'a> Notation<'a> {
    /// Short, with `unknown` where nothing is known.
    pub fn for_reader(types: &'a Types, symbols: &'a Symbols) -> Self {
        let parameters = types.signatures.iter().flat_map(|signature| &signature.parameters);
        let parameters = parameters.map(|it| (it.variable, it)).collect();
        let audience = Audience::Reader;
        Self { types, symbols, audience, parameters, generics: Vec::new(), budget: 0, depth: 0 }
    }

    /// For a declaration file, with `any` where nothing is known, so that right uses pass.
    pub fn for_typescript(
        types: &'a Types,
        symbols: &'a Symbols,
        is_reserved: fn(&str) -> bool,
    ) -> Self {
        Self { audience: Audience::TypeScript(is_reserved), ..Self::for_reader(types, symbols) }
    }

    /// A node is an expression, a link, a pattern or a name.
    pub fn type_of(&mut self, node: NodeId) -> String {
        let known = self.begin(node);
        self.text(known, false).text
    }

    /// For a known function, what follows its name in a declaration: `(n: number): string`.
    pub fn signature_of(&mut self, node: NodeId) -> Option<String> {
        let signature = self.types.signature(self.begin(node))?;
        Some(self.signature(signature, ":"))
    }

    fn begin(&mut self, node: NodeId) -> Type {
        self.budget = if self.is_for_reader() { 80 } else { 1000 };
        self.types.by_node[node.index()]
    }

    fn is_for_reader(&self) -> bool {
        matches!(self.audience, Audience::Reader)
    }

    fn unknown(&self) -> &'static str {
        if self.is_for_reader() { "unknown" } else { "any" }
    }

    fn unknown_function(&self) -> Text {
        Text::function(format!("(...args: {0}[]) => {0}", self.unknown()))
    }

    /// Writes a part of a type, unless the whole has grown too large.
    fn part(&mut self, write: impl FnOnce(&mut Self) -> Text) -> Text {
        if self.budget == 0 || self.depth == MAX_DEPTH {
            return Text::simple(self.unknown());
        }
        self.budget -= 1;
        self.depth += 1;
        let text = write(self);
        self.depth -= 1;
        text
    }

    /// In code that never runs no values arrive, and what it would need is more use than `never`.
    fn likely_kinds(&self, known: Type) -> Kinds {
        Some(self.types.solved(known)).filter(|&kinds| kinds != Kinds::NONE).unwrap_or(known.kinds)
    }

    /// A tag is a string that tells the members of a union apart, so its text is written.
    fn text(&mut self, known: Type, is_tag: bool) -> Text {
        let tag = self.types.text(known, self.symbols);
        if let Some(tag) = tag.filter(|tag| is_tag && tag.len() <= MAX_TAG_LENGTH) {
            return Text::simple(quoted(tag));
        }
        let kinds = self.likely_kinds(known);
        let Some(&parameter) = self.parameters.get(&known.variable) else {
            return self.part(|notation| notation.union(Type { kinds, ..known }));
        };
        let is_whole = known.shape == ShapeId::UNKNOWN;
        if is_whole && let Some(generic) = self.generic_for(known, &parameter.demand) {
            return generic;
        }
        let kinds =
            Some(kinds & parameter.meant_kinds()).filter(|&it| it != Kinds::NONE).unwrap_or(kinds);
        let callers_choose =
            self.types.flow.kinds(known.variable) == Kinds::ANY && !kinds.is_single();
        match self.audience {
            Audience::Reader if is_whole => self.demand(&parameter.demand, kinds),
            // The caller knows more of this value than the demand says, and may rely on it.
            Audience::TypeScript(_) if callers_choose => Text::simple(self.unknown()),
            _ => self.part(|notation| notation.union(Type { kinds, ..known })),
        }
    }

    fn union(&mut self, known: Type) -> Text {
        let types = self.types;
        let shapes: Vec<&Shape> = types.alternatives(known).iter().map(|&it| &types[it]).collect();
        let shapeless = shapes.iter().fold(known.kinds, |kinds, shape| kinds & !shape.kind());
        if (!Kinds::PRIMITIVE).is_within(shapeless) {
            let is_object = known.kinds == !Kinds::PRIMITIVE && self.is_for_reader();
            return Text::simple(if is_object { "object" } else { self.unknown() });
        }
        let mut members = Vec::new();
        for shape in &shapes {
            let is_tagged = shapes.iter().filter(|other| other.kind() == shape.kind()).count() > 1;
            members.extend(self.shape(shape, is_tagged));
        }
        if shapeless.overlaps(Kinds::ARRAY) {
            members.push(Text::simple(format!("{}[]", self.unknown())));
        }
        if shapeless.overlaps(Kinds::OBJECT) {
            members.push(Text::simple(if self.is_for_reader() { "object" } else { "any" }));
        }
        if shapeless.overlaps(Kinds::FUNCTION) {
            members.push(self.unknown_function());
        }
        with_primitives(known.kinds, members)
    }

    fn shape(&mut self, shape: &Shape, is_tagged: bool) -> Option<Text> {
        Some(match shape {
            Shape::Array(array) => self.array(array, is_tagged),
            Shape::Object(object) => self.object(object, is_tagged),
            Shape::Function(signature) => Text::function(self.signature(*signature, " =>")),
            Shape::Promise(result) => Text::promise(self.text(*result, false)),
            Shape::Unknown | Shape::Text(_) | Shape::Tag(_) | Shape::Union(_) => return None,
        })
    }

    fn array(&mut self, array: &ArrayShape, is_tagged: bool) -> Text {
        let items = array.items.iter().enumerate();
        let items = items.map(|(index, &item)| self.text(item, is_tagged && index == 0)).collect();
        let rest = array.rest.map(|rest| match rest.kinds {
            Kinds::NONE => Text::simple(self.unknown()),
            _ => self.text(rest, false),
        });
        Text::array(items, rest, array.frozen)
    }

    fn object(&mut self, object: &ObjectShape, is_tagged: bool) -> Text {
        let readonly = if object.frozen { "readonly " } else { "" };
        let mut fields: Vec<&Field> = object.fields.iter().take(self.budget).collect();
        fields.sort_by_key(|field| field.span);
        let is_whole = object.exact && fields.len() == object.fields.len();
        let mut members: Vec<String> = Vec::new();
        for field in fields {
            let value = self.text(field.value, is_tagged).text;
            members.push(format!("{readonly}{}: {value}", key(self.symbols.text(field.key))));
        }
        if !is_whole {
            members.push(format!("{readonly}[key: string]: {}", self.unknown()));
        }
        Text::object(&members)
    }
}

fn with_primitives(kinds: Kinds, others: Vec<Text>) -> Text {
    let named = |names: &'static [(Kinds, &'static str)]| {
        let present = names.iter().filter(move |(kind, _)| kinds.overlaps(*kind));
        present.map(|(_, name)| Text::simple(*name))
    };
    Text::union(named(&PRIMITIVES).chain(others).chain(named(&ABSENT)))
}
