//! What JavaScript's own prototypes hold. Inference assumes that no program changes them.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::Kinds;

/// The members of the values of one kind, with what each gives when it is called.
pub(crate) type Members = FxHashMap<&'static str, Kinds>;

fn members(groups: &[(Kinds, &'static str)]) -> Members {
    let named = |&(result, names): &(Kinds, &'static str)| {
        names.split_ascii_whitespace().map(move |name| (name, result))
    };
    groups.iter().flat_map(named).collect()
}

static STRING: LazyLock<Members> = LazyLock::new(|| {
    members(&[
        (
            Kinds::STRING,
            "charAt concat normalize padEnd padStart repeat replace replaceAll slice substr \
             substring toLocaleLowerCase toLocaleUpperCase toLowerCase toString toUpperCase \
             toWellFormed trim trimEnd trimLeft trimRight trimStart valueOf",
        ),
        (Kinds::NUMBER, "charCodeAt indexOf lastIndexOf localeCompare search"),
        (Kinds::BOOLEAN, "endsWith includes isWellFormed startsWith"),
        (Kinds::STRING | Kinds::UNDEFINED, "at"),
        (Kinds::NUMBER | Kinds::UNDEFINED, "codePointAt"),
        (Kinds::ARRAY, "split"),
        (
            Kinds::ANY,
            "length match matchAll anchor big blink bold fixed fontcolor fontsize italics link \
             small strike sub sup",
        ),
    ])
});

static NUMBER: LazyLock<Members> = LazyLock::new(|| {
    members(&[
        (Kinds::STRING, "toExponential toFixed toLocaleString toPrecision toString"),
        (Kinds::NUMBER, "valueOf"),
    ])
});

static ARRAY: LazyLock<Members> = LazyLock::new(|| {
    members(&[
        (Kinds::ARRAY, "concat filter flat flatMap map slice toReversed toSorted toSpliced with"),
        (Kinds::STRING, "join"),
        (Kinds::NUMBER, "findIndex findLastIndex indexOf lastIndexOf"),
        (Kinds::BOOLEAN, "every includes some"),
        (Kinds::UNDEFINED, "forEach"),
        (
            Kinds::ANY,
            "at copyWithin entries fill find findLast keys length pop push reduce reduceRight \
             reverse shift sort splice unshift values",
        ),
    ])
});

pub(crate) fn members_of(kinds: Kinds) -> Option<&'static Members> {
    match kinds {
        Kinds::STRING => Some(&STRING),
        Kinds::NUMBER => Some(&NUMBER),
        Kinds::ARRAY => Some(&ARRAY),
        _ => None,
    }
}

/// The first of the kinds with known members that has this one.
pub(crate) fn owner_of(member: &str) -> Option<Kinds> {
    let has_it = |kinds: &Kinds| members_of(*kinds).is_some_and(|all| all.contains_key(member));
    [Kinds::STRING, Kinds::ARRAY, Kinds::NUMBER].into_iter().find(has_it)
}

pub(crate) fn method_result(receiver: Kinds, method: &str) -> Kinds {
    members_of(receiver).and_then(|members| members.get(method)).copied().unwrap_or(Kinds::ANY)
}

/// Whether every object has this key.
pub fn is_inherited(key: &str) -> bool {
    key.starts_with("__")
        || matches!(
            key,
            "constructor"
                | "hasOwnProperty"
                | "isPrototypeOf"
                | "propertyIsEnumerable"
                | "toLocaleString"
                | "toString"
                | "valueOf"
        )
}

/// Whether some primitive value has this key.
pub(crate) fn is_key_of_primitive(key: &str) -> bool {
    STRING.contains_key(key)
        || NUMBER.contains_key(key)
        || key == "description"
        || is_inherited(key)
        || key.starts_with(|first: char| first.is_ascii_digit())
}

/// These string methods let an object given as their first argument compute the result.
pub(crate) fn defers_to_argument(method: &str) -> bool {
    matches!(method, "replace" | "replaceAll" | "search" | "split")
}

/// How many arguments an array's method passes to its callback. Past two, the last is the array.
pub fn callback_arity(method: &str) -> Option<usize> {
    match method {
        "sort" | "toSorted" => Some(2),
        "every" | "filter" | "find" | "findIndex" | "findLast" | "findLastIndex" | "flatMap"
        | "forEach" | "map" | "some" => Some(3),
        "reduce" | "reduceRight" => Some(4),
        _ => None,
    }
}

/// For a method that changes its array, the way to get a new one instead.
pub(crate) fn instead_of_changing(method: &str) -> Option<&'static str> {
    Some(match method {
        "push" => "xs ++ [item]",
        "unshift" => "[item] ++ xs",
        "pop" => "xs[0 ..< -1]",
        "shift" => "xs.slice(1)",
        "sort" => "xs.toSorted()",
        "reverse" => "xs.toReversed()",
        "splice" => "xs.toSpliced(start, count)",
        "fill" | "copyWithin" => "xs.map(fn(item, index, ...) …)",
        _ => return None,
    })
}

/// The kinds for which `typeof` gives this text.
pub(crate) fn kinds_named(text: &str) -> Kinds {
    match text {
        "number" => Kinds::NUMBER,
        "string" => Kinds::STRING,
        "boolean" => Kinds::BOOLEAN,
        "undefined" => Kinds::UNDEFINED,
        "bigint" => Kinds::BIGINT,
        "symbol" => Kinds::SYMBOL,
        "function" => Kinds::FUNCTION,
        "object" => Kinds::NULL | Kinds::ARRAY | Kinds::OBJECT,
        _ => Kinds::NONE,
    }
}
