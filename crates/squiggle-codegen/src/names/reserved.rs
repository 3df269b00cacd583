//! The names that a binding cannot have in the output.

/// Words that strict JavaScript does not let a variable have, or gives a meaning of its own.
#[rustfmt::skip]
pub fn is_keyword(name: &str) -> bool {
    matches!(name,
        "arguments" | "await" | "break" | "case" | "catch" | "class" | "const" | "continue"
        | "debugger" | "default" | "delete" | "do" | "else" | "enum" | "eval" | "export" | "extends"
        | "false" | "finally" | "for" | "function" | "if" | "implements" | "import" | "in"
        | "instanceof" | "interface" | "let" | "new" | "null" | "package" | "private" | "protected"
        | "public" | "return" | "static" | "super" | "switch" | "this" | "throw" | "true" | "try"
        | "typeof" | "var" | "void" | "while" | "with" | "yield")
}

/// Also what generated code, the runtime and the wrapper of a CommonJS module use.
#[rustfmt::skip]
pub fn is_reserved(name: &str) -> bool {
    is_keyword(name) || matches!(name,
        "Array" | "Error" | "JSON" | "Number" | "Object" | "Promise" | "RangeError"
        | "ReferenceError" | "Reflect" | "String" | "Symbol" | "SyntaxError" | "TypeError"
        | "globalThis" | "exports" | "module" | "__dirname" | "__filename")
}
