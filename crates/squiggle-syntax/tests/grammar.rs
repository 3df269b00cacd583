//! The tree that each form gives.

#[path = "support/outline.rs"]
mod outline;

use squiggle_syntax::{Diagnostic, parse};

#[track_caller]
fn check(source: &str, tree: &str) {
    let parsed = parse(source);
    assert!(!parsed.diagnostics.iter().any(Diagnostic::is_error), "{:#?}", parsed.diagnostics);
    assert_eq!(outline::outline(&parsed.module), tree);
}

#[test]
fn precedence() {
    check(
        "a |> b ?? c or d and not e < f ..< g ++ h + i * -j ** k.l",
        "(a |> (b ?? (c or (d and (Not (e < (f ..< (g ++ (h + (i * (Negate (j ** (k .l)))))))))))))",
    );
    check(
        "a ** b * c + d .. e ..= f is g and h or i ?? j |> k",
        "((((((((((a ** b) * c) + d) .. e) ..= f) is g) and h) or i) ?? j) |> k)",
    );
    check("a - b + c * d / e", "(a - b + (c * d / e))");
    check("a ** b ** -c ** d", "(a ** b ** (Negate (c ** d)))");
    check("a == not b and c", "((a == (Not b)) and c)");
    check("typeof a == await b * c", "((Typeof a) == ((Await b) * c))");
    check("1 + try a |> b", "(1 + (Try (a |> b)))");
    check("try a.b = c[0] = 1 + 2", "(Try (set a .b (set c [0] (1 + 2))))");
    check("a or fn() b or c", "(a or (fn () (b or c)))");
}

#[test]
fn chains() {
    check("a.b{c}[d](e, ...f)?.g?.{h}?.[i]", "(a .b .{c} [d] (e, ...f) ?.g ?.{h} ?[i])");
    check("a[1 ..< 2][3 ..= 4][(5 ..< 6)]", "(a [1 until 2] [3 through 4] [(group (5 ..< 6))])");
    check("new a.B(1).c", "((new (a .B) (1)) .c)");
    check("new new A()()", "(new (new A ()) ())");
    check("do a end.b; if a then b else c end(1)", "((do a) .b); ((if a -> b | c) (1))");
}

#[test]
fn line_ends() {
    check("a\n(b)\n[c]\n{d}\n-e\n.5", "a; (group b); [c]; {d: d}; (Negate e); 0.5");
    check("a\n- b\n* c\n.d\n?.e", "(a - (b * (c .d ?.e)))");
    check("[a\n-b, fn() c\n-d, do e\n-f end]", "[(a - b), (fn () (c - d)), (do e; (Negate f))]");
    check("if a\n-b > 0 then c\n-d else e end", "(if ((a - b) > 0) -> c; (Negate d) | e)");
    check("let a =\nfn(b)\nnot\nb.\nend", "let a = (fn (b) (Not (b .end)))");
    check(";;a;\r;b # c\rd\r\n", "a; b; d");
}

#[test]
fn keywords_as_keys_and_contextual_words_as_names() {
    check("do {end: a.if, do: b?.end, null: 1} end", "(do {end: (a .if), do: (b ?.end), null: 1})");
    check("let {match: a} = b", "let {match: a} = b");
    check(
        "import {end as a, if as b, as as as} from \"c\"; export a as do",
        "import \"c\" end:a if:b as:as; export do:a",
    );
    check(
        "import from from \"a\"; [1, if as then 2 else 3 end]",
        "import \"a\" default:from; [1, (if as -> 2 | 3)]",
    );
    check("match a case when when when then when end", "(match a | when when when -> when)");
    check("async\nfn() async; async fn() 1", "async; (fn () async); (async fn () 1)");
    check("let in = [1]\nin[0]\nlet a = 1\nin - 1", "let in = [1]; (in [0]); let a = 1; (in - 1)");
    check(
        "let default = 1\nexport default\nexport default as a",
        "let default = 1; export default:default; export a:default",
    );
    check("export default\n  [1]", "export default [1]");
    check("export class as from", "export from:class");
    check("export a\nas", "export a:a; as");
    check("return(1); for.a; while - 1; const", "(return (1)); (for .a); (while - 1); const");
    check(
        "iffy; end_; ifé; größe; 変数; a.$b; {$: 1}",
        "iffy; end_; ifé; größe; 変数; (a .$b); {$: 1}",
    );
}

#[test]
fn the_2015_forms() {
    check("let a = 1 let b = 2\nlet c = 3 in a", "let a = 1; let b = 2; let c = 3; a");
    check("let a = 1\nlet b = 2 in a", "let a = 1; let b = 2; a");
    check("let a = 1\nin\n  [a]", "let a = 1; [a]");
    check("let a = 1; let b = 2 let c = 3 in b; a", "let a = 1; (do let b = 2; let c = 3; b); a");
    check("f(let a = 1 in a, 2)", "(f ((do let a = 1; a), 2))");
    check("[if a then 1 else 2 + 3, 4]", "[(if a -> 1 | (2 + 3)), 4]");
    check("if a then if b then 1 else 2 else 3", "(if a -> (if b -> 1 | 2) | 3)");
    check("if a then 1 else 2\ndo 3 end", "(if a -> 1 | 2); (do 3)");
}

#[test]
fn numbers() {
    check(
        "[1.e3, 1.5e3, 1e+2, 0xe+2, 1..2, 1 .. .5 + 1]",
        "[(1 .e3), 1500, 100, (14 + 2), (1 .. 2), (1 .. (0.5 + 1))]",
    );
    check("0x20000000000001; 0x20000000000003", "9007199254740992; 9007199254740996");
    check(
        &format!("0x20000000000001{}1", "0".repeat(30)),
        &(9007199254740994.0 * 16_f64.powi(31)).to_string(),
    );
    check(
        "{1e21: 1, 1e-7: 1, 0.000001: 1, 1e999: 1, 007: 1, 1.5e20: 1}",
        "{1e+21: 1, 1e-7: 1, 0.000001: 1, Infinity: 1, 7: 1, 150000000000000000000: 1}",
    );
}

#[test]
fn strings() {
    check("\"a\r\nb\rc\\n\r\n\\r\"", r#""a\nb\nc\n\n\r""#);
    check(r#""\08 \012 \u{d83c}\u{df0d} \u{000041}""#, r#""\08 \n 🌍 A""#);
    check(r#""\(f(1))\((2)) \\(3)""#, r#"(template (f (1)) (group 2) " \\(3)")"#);
    check("\"\\(a # )\"\n)\"", "(template a)");
    check("\"\"\" \r\n a\r\n\r\n\t\"\"\"; \"\"\"\n\"\"\"; \"\"\"  \"\"\"", r#"" a\n"; ""; "  ""#);
}

#[test]
fn comments_and_spaces() {
    let source = "\u{feff}#!run\r\n# a\r\nb\u{a0}+\t1 #!c";
    check(source, "(b + 1)");
    let module = parse(source).module;
    assert_eq!(&source[module.shebang.unwrap().range()], "#!run");
    assert_eq!(
        module.comments.iter().map(|span| &source[span.range()]).collect::<Vec<_>>(),
        ["# a", "#!c"]
    );
}
