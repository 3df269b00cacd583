//! What formatted code looks like.

use squiggle_fmt::format;

fn check(source: &str, formatted: &str) {
    assert_eq!(format(source).unwrap(), formatted);
}

#[test]
fn the_style() {
    insta::assert_snapshot!(format(include_str!("style.sqg")).unwrap());
}

#[test]
fn line_ends_are_those_of_the_first_line() {
    check("a;b # c\r\n\r\n\"x\r\ny\"", "a\r\nb # c\r\n\r\n\"x\r\ny\"\r\n");
    check("a;b\r\r\rc\n", "a\rb\r\rc\r");
    check("a\n\"x\r\ny\"\r\n", "a\n\"x\ny\"\n");
}

#[test]
fn files_with_no_code() {
    check("", "");
    check(" \n\t\n;", "");
    check("\n\n# one  \n\n\n# two", "# one\n\n# two\n");
    check("; # a", "# a\n");
    check("#!/bin/sh", "#!/bin/sh\n");
    check("\u{feff}#!/bin/sh\n\n# a", "\u{feff}#!/bin/sh\n\n# a\n");
}

#[test]
fn what_would_read_differently_is_kept_apart() {
    check("1. .toFixed(1)", "1. .toFixed(1)\n");
    check("1 .toFixed(1)", "1.toFixed(1)\n");
    check("a; - b", "a\n-b\n");
    check(" #!not a shebang", "\n#!not a shebang\n");
}

#[test]
fn an_else_that_does_nothing_takes_one_line() {
    check("if a then b; c else\nundefined\nend", "if a then\n  b\n  c\nelse undefined end\n");
    let commented = "if a then\n  b\nelse\n  undefined # why\nend\n";
    check(commented, commented);
}

#[test]
fn a_string_keeps_its_own_indentation_and_trailing_spaces() {
    check(
        "def f() do \"a  \n\n\tb \\(1+1)\n\" end",
        "def f() do\n  \"a  \n\n\tb \\(1 + 1)\n\"\nend\n",
    );
}

#[test]
fn a_line_may_be_100_columns_and_a_comment_does_not_count() {
    let call = |length: usize| format!("f({})", "語".repeat(40) + &"a".repeat(length - 83));
    let comment = " # a note\n";
    check(&(call(100) + comment), &(call(100) + comment));
    assert_eq!(format(&call(101)).unwrap().lines().count(), 3);
}

#[test]
fn syntax_errors_are_given_back() {
    let errors = format("let a = (1\nlet b = 2 && 3").unwrap_err();
    assert_eq!(
        errors.iter().map(|error| error.code).collect::<Vec<_>>(),
        ["unclosed", "foreign-syntax"]
    );
}
