//! In each source, `«»` marks the expression or the pattern that is asked about.

use squiggle_analysis::{Facts, Kinds, Node, visit};
use squiggle_syntax::Span;
use squiggle_syntax::ast::{ExpressionKind, NodeId};

use crate::analyzed;

/// The facts, the marked node, and its last link if it is a chain.
fn marked(text: &str) -> (Facts, NodeId, NodeId) {
    let span = Span::new(text.find('«').unwrap() as u32, (text.find('»').unwrap() - 2) as u32);
    let (module, analysis) = analyzed(&text.replace(['«', '»'], ""));
    let mut found = None;
    visit(&module, &mut |node| match node {
        Node::Expression(it) if it.span == span => {
            let last = match &it.kind {
                ExpressionKind::Chain { links, .. } => links[links.len() - 1].id,
                _ => it.id,
            };
            found = Some((it.id, last));
        }
        Node::Pattern(it) if it.span == span => found = Some((it.id, it.id)),
        _ => {}
    });
    let (node, last) = found.expect(text);
    (analysis.facts, node, last)
}

#[track_caller]
fn check(expected: Kinds, sources: &[&str]) {
    for source in sources {
        let (facts, node, _) = marked(source);
        assert_eq!(facts.kinds(node), expected, "{source}");
    }
}

#[test]
fn a_passed_check_proves_a_kind() {
    check(
        Kinds::NUMBER,
        &[
            "export def f(x) do x + 1; «x» * 2 end",
            "export def f(x) do «x» * (x - 1) end",
            "export def f(x) do x * «x» end",
            "export def f(x) do let y = x; y + 1; «x» end",
            "export def f(x, c) do if c then x + 1 else -x end; «x» end",
            "export def f(x, c) do if c then x + 1 else error \"no\" end; «x» end",
            "export def f(x) do x + 1; fn() «x» end",
            "export def g(n) do n + 1 end; export def f(x) do g(x); «x» end",
        ],
    );
}

#[test]
fn tests_narrow() {
    check(
        Kinds::NUMBER,
        &[
            "export def f(x) do if typeof x == \"number\" then «x» else 0 end end",
            "export def f(x) do if not (typeof x != \"number\") then «x» else 0 end end",
            "export def f(x) do typeof x != \"number\" or «x» > 1 end",
            "export def f(x, c) do let ok = c and typeof x == \"number\"; if ok then «x» else 0 end end",
            "export def f(x) do match typeof x case \"number\" then «x» else 0 end end",
            "export def f(x, y) do match [x, y] case [0, _] then «x» else 0 end end",
            "export def f(c) do let x = if c then 1 else null end; «x ?? 2» end",
            "export def f(c) do match if c then 1 else null end case null then 0 case n then «n» end end",
            "export def f(x) do match try x + 1 case [\"ok\", n] then «n» else 0 end end",
        ],
    );
}

#[test]
fn kinds_flow_through_calls() {
    check(
        Kinds::NUMBER,
        &[
            "export def fib(n) do if n < 2 then n else «fib(n - 1)» + fib(n - 2) end end",
            "def f(n, sum) do if n == 0 then «sum» else f(n - 1, sum + n) end end; f(3, 0)",
            "def f(x) do «x» end; 1 |> f; f(...[2])",
            "export def a() do «b()» end; def b() do c end; let c = 1",
            "def f(text) do «text.length» end; f(\"a\")",
            "def f(text) do «text.trim().indexOf(\"a\")» end; f(\"a\")",
            "async def f() do 1 end; «await f()»",
            "(0 ..< 3).reduce(fn(sum, n, ...) «sum» + n, 0)",
            "«(0 ..< 3).reduce(fn(a, b, ...) if a > b then a else b end)»",
            "(0 ..< 3).map(fn(n, ...) «n»)",
            "[1].map(fn(n, ...) n + 1).filter(fn(n, ...) «n» > 1)",
        ],
    );
}

#[test]
fn what_may_not_have_run_proves_nothing() {
    check(
        Kinds::ANY,
        &[
            "export def f(x, c) do if c then x + 1 else 0 end; «x» end",
            "export def f(x) do try x + 1; «x» end",
            "export def f(x, c) do c and x > 1; «x» end",
            "export def f(x, c) do c ?? x + 1; «x» end",
            "export def f(x, o) do o?.m(x + 1); «x» end",
            "export def f(x) do let _ = fn() x + 1; «x» end",
            "export def f(x) do match 1 case (x + 1) then 1 else «x» end end",
            "async def g(n) do n + 1 end; export def f(x) do g(x); «x» end",
            "export def f(x) do def a() do b() end; a(); x + 1; def b() do «x» end; 1 end",
            "import {x} from \"./cycle\"; x + 1; export def f() do «x» end",
        ],
    );
}

#[test]
fn what_others_can_reach_proves_nothing() {
    check(
        Kinds::ANY,
        &[
            "def f(x) do «x» end; f(1); [f]",
            "let f = fn g(x) [g, «x»]; f(1)",
            "def f(x) do «x» end; f(1); f(...process.argv)",
            "«&[1][0]»",
            "[1].reduce(fn(sum, ...) «sum», process)",
            "[1, 2].reduce(fn(sum, ...) do «sum»; process end, 0)",
            "«[1].reduce(fn(...) 1, ...process.argv)»",
            "let xs = [1] ++ [2]; «xs[0]»",
            "([1] ++ [2]).map(fn(n, _, all) do all[1] = null; «n» end)",
            "«[1].concat(new Array(1)).map(fn(...) 1)[1]»",
            "async def f() do 1 end; let p = f(); «await p»",
            "«await {then: fn(resolve, _) resolve(1)}»",
            "«\"a\".replace(process, \"b\")»",
            "«Math.floor(1)»",
            "def box(x) do [x] end; export def f(a, b) do box(a)[0] + 1; «box(b)[0]» end",
        ],
    );
    check(
        !Kinds::UNDEFINED,
        &["«&{n: 1}.n»", "«({n: 1} ~ process).n»", "«{n: 1, (process): 2}.n»"],
    );
}

#[test]
fn a_pattern_does_not_look_ahead() {
    let subject = "export def f(c) do match if c then [[1], \"a\"] else [null, \"b\"] end";
    check(Kinds::ARRAY | Kinds::NULL, &[&format!("{subject} case [«[n]», \"a\"] then n end end")]);
    let subject = "export def f(c) do match if c then {a: null} else {} end";
    check(Kinds::NULLISH, &[&format!("{subject} case {{a: «null»}} then 1 end end")]);
}

#[test]
fn plain_reads() {
    for (source, expected) in [
        ("let o = {a: 1}; «o.a»", true),
        ("«(process ~ {a: 1}).a»", true),
        ("let {a: «x»} = {a: 1}", true),
        ("def f(a) do «{a}.a» end; f(1)", true),
        ("def f(a) do «{a}.a» end; f(1); f(undefined)", false),
        ("«&{a: 1}.a»", false),
        ("«{a: 1}.toString»", false),
        ("export def f(c) do «(if c then {a: 1} else null end)?.a» end", false),
    ] {
        let (facts, _, link) = marked(source);
        assert_eq!(facts.is_plain_read(link), expected, "{source}");
    }
}

#[test]
fn tuple_lengths() {
    for (source, expected) in [
        ("«[1, ...[2, 3]]»", Some(3)),
        ("«try 1»", Some(2)),
        ("def pair() do [1, 2] end; «pair()»", Some(2)),
        ("«&[1]»", None),
        ("«[1, ...process.argv]»", None),
        ("export def f(c) do [«if c then [1] else [] end»] end", None),
    ] {
        let (facts, node, _) = marked(source);
        assert_eq!(facts.tuple_length(node), expected, "{source}");
    }
}
