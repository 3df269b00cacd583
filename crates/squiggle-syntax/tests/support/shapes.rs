//! Programs of any depth or length.

/// A program is its start, then `open` and `close` around its middle once for each level.
#[rustfmt::skip]
const NESTINGS: &[[&str; 5]] = &[
    // start, open, middle, close, finish
    ["", "(", "1", ")", ""],
    ["", "[", "1", "]", ""],
    ["", "&{a: ", "1", "}", ""],
    ["", "f(", "1", ")", ""],
    ["", "fn(x) a.b(1).c(2, ", "1", ")", ""],
    ["", "fn() f(", "1", ", 2)", ""],
    ["", "a[", "1", "]", ""],
    ["", "a?.{", "1", "}", ""],
    ["", "1 + 2 * (", "1", ")", ""],
    ["", "\"a\\(", "1", ")b\"", ""],
    ["", "do let a = 1; ", "1", " end", ""],
    ["", "def f() do ", "1", " end; f", ""],
    ["", "if ", "a", " then 1 else 2 end", ""],
    ["", "if a then 1 else ", "1", " end", ""],
    ["", "if a then 1 else ", "1", "", ""],
    ["", "match a case 1 then ", "1", " end", ""],
    ["", "fn() ", "1", "", ""],
    ["", "fn() do ", "1", " end", ""],
    ["", "-", "1", "", ""],
    ["", "not ", "a", "", ""],
    ["", "typeof ", "a", "", ""],
    ["", "try ", "a", "", ""],
    ["", "2 ** -", "1", "", ""],
    ["", "new ", "A", "()", ""],
    ["", "import(", "a", ")", ""],
    ["", "a.b = ", "1", "", ""],
    ["let ", "[", "a", "]", " = b"],
    ["let ", "{a: ", "a", "}", " = b"],
    ["let b = ", "let a = ", "1", " in a", ""],
];

pub fn nested(depth: usize) -> impl Iterator<Item = String> {
    NESTINGS.iter().map(move |[start, open, middle, close, finish]| {
        format!("{start}{}{middle}{}{finish}", open.repeat(depth), close.repeat(depth))
    })
}

#[rustfmt::skip]
const RUNS: &[[&str; 3]] = &[
    // start, repeated, finish
    ["1", " + 1", ""],
    ["1", " ** 1", ""],
    ["1", " |> f", ""],
    ["a", ".b()", ""],
    ["[", "1, ", "]"],
    ["f({", "a: 1, ", "})"],
    ["\"", "\\(a)\\x61", "\""],
    ["", "let a = 1; ", "a"],
    ["do ", "a # b\n", "end"],
    ["if a then 1 ", "elseif a then 1 ", "else 1 end"],
    ["match a ", "case 1 then 1 ", "end"],
    ["", "if a then 1 else 2\n", ""],
    ["fn() ", "let a = 1 ", "in a"],
];

pub fn flat(length: usize) -> impl Iterator<Item = String> {
    RUNS.iter()
        .map(move |[start, repeated, finish]| format!("{start}{}{finish}", repeated.repeat(length)))
}
