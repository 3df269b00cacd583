//! The structure of a string, an array, an object or a function.

use squiggle_syntax::{Span, Symbol};

use crate::signatures::SignatureId;
use crate::types::{Alternatives, Type};
use crate::{Kinds, builtins};

#[derive(Debug)]
pub(crate) enum Shape {
    Unknown,
    Text(Symbol),
    /// `"ok"` or `"fail"`, which the source need not mention.
    Tag(&'static str),
    Array(ArrayShape),
    Object(ObjectShape),
    Function(SignatureId),
    /// A promise can be tampered with, so this is proof only while nothing else holds it.
    Promise(Type),
    Union(Alternatives),
}

/// A plain array: these items, then any number of `rest`.
#[derive(Debug)]
pub(crate) struct ArrayShape {
    pub items: Box<[Type]>,
    pub rest: Option<Type>,
    /// If not, the shape is proof only while nothing else holds the array.
    pub frozen: bool,
}

#[derive(Debug)]
pub(crate) struct ObjectShape {
    /// Own plain properties, sorted by key.
    pub fields: Box<[Field]>,
    /// It has no other keys than these and those of `Object.prototype`.
    pub exact: bool,
    /// If not, the fields only tell how the object began.
    pub frozen: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub key: Symbol,
    pub span: Span,
    pub value: Type,
}

impl Shape {
    pub fn kind(&self) -> Kinds {
        match self {
            Self::Unknown | Self::Union(_) => Kinds::NONE,
            Self::Text(_) | Self::Tag(_) => Kinds::STRING,
            Self::Array(_) => Kinds::ARRAY,
            Self::Object(_) | Self::Promise(_) => Kinds::OBJECT,
            Self::Function(_) => Kinds::FUNCTION,
        }
    }

    /// The shape of a frozen array.
    pub fn tuple(&self) -> Option<&ArrayShape> {
        match self {
            Self::Array(array) if array.frozen => Some(array),
            _ => None,
        }
    }

    /// The shape of a frozen object.
    pub fn record(&self) -> Option<&ObjectShape> {
        match self {
            Self::Object(object) if object.frozen => Some(object),
            _ => None,
        }
    }

    /// The type of a frozen object's own property.
    pub fn field(&self, key: Symbol) -> Option<Type> {
        Some(self.record()?.field(key)?.value)
    }

    /// What `has` gives for a value of this shape, if that is certain. `name` is the key's text.
    pub fn has(&self, key: Symbol, name: &str) -> Option<bool> {
        let object = self.record()?;
        match object.field(key).map(|field| field.value.kinds) {
            Some(Kinds::UNDEFINED) => Some(false),
            Some(kinds) => (!kinds.overlaps(Kinds::UNDEFINED)).then_some(true),
            None => (object.exact && !builtins::is_inherited(name)).then_some(false),
        }
    }
}

impl ArrayShape {
    pub fn length(&self) -> Option<usize> {
        self.rest.is_none().then_some(self.items.len())
    }

    pub fn item(&self, index: usize) -> Option<Type> {
        self.items.get(index).copied().or(self.rest)
    }
}

impl ObjectShape {
    pub fn field(&self, key: Symbol) -> Option<&Field> {
        let index = self.fields.binary_search_by_key(&key, |field| field.key).ok()?;
        Some(&self.fields[index])
    }
}
