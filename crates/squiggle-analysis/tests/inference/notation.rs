use squiggle_analysis::type_of_last;

use crate::analyzed;

/// Each line is a source, ` :: ` and the type of its last expression.
#[track_caller]
fn check(table: &str) {
    for line in table.trim().lines() {
        let (source, expected) = line.trim().split_once(" :: ").unwrap();
        assert_eq!(type_of_last(source, &analyzed(source).0).unwrap(), expected, "{source}");
    }
}

#[test]
fn literals() {
    for number in "123 1.23 01.23 .23 1. 1.23e2 123E+2 .1e0 -1 -0 Infinity -Infinity NaN".split(' ')
    {
        check(&format!("{number} :: number"));
    }
    check(
        r#"
        "a" :: string
        "\x61\u65e5" :: string
        "1 + 1 = \(1 +1)" :: string
        [true, null, undefined] :: readonly [boolean, null, undefined]
        [] :: readonly []
        [1 +1] :: readonly [number]
        [1, "a"] :: readonly [number, string]
        [[1, 2], ["a", "b"]] :: readonly [readonly [number, number], readonly [string, string]]
        [1, ...[]] :: readonly [number]
        let rest = [3, 4]; [1, 2, ...rest] :: readonly [number, number, number, number]
        [1, 2, ...[1, 2].map(fn(n, ...) n + 2)] :: readonly [number, number, ...number[]]
        {} :: {}
        {"a": 1} :: { readonly a: number }
        {1: "a"} :: { readonly 1: string }
        {"1": "a"} :: { readonly 1: string }
        {b: 1 +1, "a b": "c"} :: { readonly b: number; readonly "a b": string }
        &[1] :: unknown[]
        &{a: 1} :: { a: unknown; [key: string]: unknown }
        "#,
    );
}

#[test]
fn operators() {
    check(
        r#"
        1 ..< 3 :: readonly number[]
        [1] ++ ["a"] :: (string | number)[]
        {a: 1, b: 2} ~ {b: "c"} :: { readonly a: number; readonly b: string }
        try 1 :: readonly ["ok", number] | readonly ["fail", unknown]
        if Math.random() < 1 then "a" else null end :: string | null
        [1, "a"][-1] :: string
        "a b".split(" ") :: string[]
        new Map() :: object
        process :: unknown
        "#,
    );
}

#[test]
fn a_parameter_is_what_the_body_demands() {
    check(
        r#"
        fn(a, b) a + b :: (a: number, b: number) => number
        fn(x) [x] :: <T>(x: T) => readonly [T]
        fn(box) box.w * box.h :: (box: { readonly w: number; readonly h: number }) => number
        fn([a, _], {b}) -a - b :: (_: readonly [number, unknown], _: { readonly b: number }) => number
        fn(f, ...more) f(more) :: (f: (...args: unknown[]) => unknown, ...more: unknown[]) => unknown
        fn(x, flag) if flag then x + 1 else 0 end :: (x: unknown, flag: boolean) => number
        fn(v) match v case 1 then 1 case "a" then 2 end :: (v: string | number) => number
        async fn(n) n + 1 :: (n: number) => Promise<number>
        fn sum(n, total) if n < 1 then total else sum(n - 1, total + n) end :: (n: number, total: number) => number
        fn wrap(n, x) if n < 1 then x else wrap(n - 1, [x]) end :: (n: number, x: unknown) => unknown
        fn f(x) if typeof x == "number" and x > 0 then f(x - 1) else x end :: (x: unknown) => unknown
        fn() error "no" :: () => never
        fn down(n) if n < 1 then {n} else down(n - 1) end :: (n: number) => { readonly n: number }
        "#,
    );
}

#[test]
fn a_type_that_doubles_stays_short() {
    let source = format!("let t = 1\n{}t", "let t = [t, t]\n".repeat(200));
    assert!(type_of_last(&source, &analyzed(&source).0).unwrap().len() < 2000);
}
