//! The messages for mistakes, and what is left of the tree.

#[path = "support/outline.rs"]
mod outline;
#[path = "support/programs.rs"]
mod programs;

use std::fmt::Write;

use squiggle_syntax::{Diagnostic, LineIndex, Span, is_unfinished, parse, with_deep_stack};

/// The first line of a span, underlined.
fn excerpt(source: &str, span: Span, label: &str) -> String {
    let lines = LineIndex::new(source);
    let start = lines.position(span.start);
    let line = lines.line(start.line).unwrap();
    let width = source[span.start as usize..span.end.min(line.end) as usize].chars().count();
    let underline = " ".repeat(start.column as usize) + &"^".repeat(width.max(1));
    let mark = format!("   | {underline} {label}");
    format!("{:2} | {}\n{}\n", start.line + 1, &source[line.range()], mark.trim_end())
}

fn show(source: &str, diagnostic: &Diagnostic) -> String {
    let Diagnostic { severity, code, message, span, label, related, help, .. } = diagnostic;
    let mut text = format!("{severity:?} [{code}]: {message}\n");
    text += &excerpt(source, *span, label.as_deref().unwrap_or_default());
    text.extend(related.iter().map(|label| excerpt(source, label.span, &label.text)));
    text.extend(help.iter().map(|help| format!("   = {help}\n")));
    text
}

#[test]
fn newcomers() {
    let mut report = String::new();
    for program in concat!("\n", include_str!("newcomers.txt")).split("\n=== ").skip(1) {
        let (title, source) = program.split_once('\n').unwrap();
        let diagnostics = parse(source).diagnostics;
        assert!(!diagnostics.is_empty(), "no message for {title}");
        writeln!(report, "=== {title}").unwrap();
        report.extend(diagnostics.iter().map(|diagnostic| show(source, diagnostic)));
        report.push('\n');
    }
    insta::assert_snapshot!(report);
}

/// Checks the code of each diagnostic, and the text that it points at.
#[track_caller]
fn check(source: &str, expected: &[(&str, &str)]) {
    let diagnostics = parse(source).diagnostics;
    let found: Vec<_> =
        diagnostics.iter().map(|each| (each.code, &source[each.span.range()])).collect();
    assert_eq!(found, expected, "{diagnostics:#?}");
}

#[test]
fn each_error_of_a_file_is_reported_once() {
    check(
        "let a = 1 +* 2\nlet b = f(1, 2\ndef c(x) do\n  x +\nend\nlet d = [1 2]\nlet e = 0x\n",
        &[
            ("incomplete", "*"),
            ("unclosed", "("),
            ("incomplete", "+"),
            ("incomplete", "2"),
            ("invalid-number", "0x"),
        ],
    );
    check(
        "match a\ncase 1 2 then 3\ncase [4 then 5\ncase 6 then\nend",
        &[("incomplete", "2"), ("unexpected", "then"), ("missing-value", "then")],
    );
}

#[test]
fn a_bad_escape_is_pointed_at() {
    for escape in
        [r"\q", r"\é", r"\1", r"\x", r"\400", r"\u", r"\U", r"\udc00", r"\u{110000}", r"\xe4\xb8"]
    {
        check(&format!("\"é\\n\\(1) {escape} z\""), &[("invalid-escape", escape)]);
    }
    check("\"a\\\nb\"", &[("invalid-escape", "\\")]);
    check(r#""\u{fffffffff1}""#, &[("invalid-escape", r"\u{fffffffff1}")]);
}

#[test]
fn numbers_that_are_not() {
    for number in
        ["1_", "1__0", "1_.5", "1e", "1e_1", "0x", "0x_1", "0b2", "0o8", "1n", "1.5x", "1$", "1é"]
    {
        check(number, &[("invalid-number", number)]);
    }
}

#[test]
fn what_is_left_open_is_pointed_at() {
    for opener in ["(", "[", "{", "&[", "&{", "do", "\"", "\"\"\""] {
        check(&format!("let a = {opener} b"), &[("unclosed", opener)]);
    }
    check("match a case 1 then 2", &[("unclosed", "match")]);
    check("f(do 1)", &[("unclosed", "do")]);
    check("do f(1 end", &[("unclosed", "(")]);
    check("\"a \\(b", &[("unclosed", "\\(")]);
}

#[test]
fn the_2015_if_is_a_warning_unless_its_end_was_forgotten() {
    let (warning, error) = ([("if-without-end", "if")], [("unclosed", "if")]);
    check("if a then 1 else 2\nb", &warning);
    check("f(if a then 1 else 2)\n  b", &warning);
    check("if a\nthen let b = 1 in b\nelse let c = 1 in c", &warning);
    check("let a = if b then 1 else 2\n  in a", &warning);
    check("if a then 1 else 2\n  b", &error);
    check("if a then 1 else\n\t2\n\tb", &error);
    check("if a then\n  1\n  2\nelse 3", &error);
    check("if a then 1 else\n  let b = 2\n  b", &error);
    check("f(fn() if a then 1 else\n  2\n  3\n)", &error);
}

#[test]
fn what_is_out_of_place() {
    check("do import \"a\"; 1 end", &[("misplaced", "import")]);
    check("do export a; 1 end", &[("misplaced", "export")]);
    check("do\n  1\nexport a\n  2\nend", &[("misplaced", "export")]);
    check("let a = do\n1\nexport a", &[("unclosed", "do")]);
    check("let a = 1 let b = 2\na", &[("unexpected", "let")]);
    check("let a = 1 let b = 2\nlet c = 3", &[("unexpected", "let")]);
    check("let [...a, b] = c", &[("invalid-pattern", "...a")]);
    check("fn(a, @b) 1", &[("invalid-pattern", "@b")]);
    check(
        "let [1, (a), -2] = c",
        &[("invalid-pattern", "1"), ("invalid-pattern", "(a)"), ("invalid-pattern", "-2")],
    );
    for place in ["a", "f()", "a?.b", "a?.b.c", "a[1 ..< 2]", "(a.b)", "1 + a.b", "[a]"] {
        check(&format!("{place} = 1"), &[("invalid-assignment", &format!("{place} ="))]);
    }
    for source in ["_", "{_}", "export _"] {
        check(source, &[("invalid-name", "_")]);
    }
    check("let {end} = a", &[("invalid-name", "end")]);
    check("{null}", &[("invalid-name", "null")]);
    check("import {if} from \"a\"", &[("invalid-name", "if")]);
}

#[test]
fn a_fix_gives_a_correct_program() {
    for source in [
        "a&&b",
        "!a",
        "a !== b",
        "const a = 1",
        "'a'",
        "“a”",
        "f (1)",
        "// a",
        "{a = 1}",
        "[1 2]",
        "if a = 1 then 1 else 2 end",
        "if a then 1 else 2",
        "if a then 1 else if b then 2 else 3 end",
    ] {
        let fix = parse(source)
            .diagnostics
            .remove(0)
            .fix
            .unwrap_or_else(|| panic!("no fix for {source}"));
        let mut fixed = source.to_owned();
        fixed.replace_range(fix.span.range(), &fix.replacement);
        check(&fixed, &[]);
    }
}

#[test]
fn a_half_typed_file_keeps_its_tree() {
    for (source, tree) in [
        ("user.", "(user .)"),
        ("def f(user) do\n  user.\nend\nlet a = 1", "def (fn f (user) (do (user .))); let a = 1"),
        ("let a = user?.\nlet b = 1", "let a = (user ?.); let b = 1"),
        ("f(user., 2)", "(f ((user .), 2))"),
        ("\"\\(user.)\"", "(template (user .))"),
        ("let a =\nlet b = 1\nb", "let a = <invalid>; let b = 1; b"),
        ("let\nlet b = 1", "let _ = <invalid>; let b = 1"),
        ("let a = f(1,\nlet b = 2", "let a = (f (1)); let b = 2"),
        (
            "def f(a) do\n  let b = a\n\ndef g() do 1 end",
            "def (fn f (a) (do let b = a; <invalid>)); def (fn g () (do 1))",
        ),
        ("def f(a) do\n  if a\nend", "def (fn f (a) (do (if a -> <invalid> | <invalid>)))"),
    ] {
        assert_eq!(outline::outline(&parse(source).module), tree);
    }
}

#[test]
fn no_number_of_errors_hides_behind_an_open_construct() {
    let later = "let z = 1 +* 2\n".repeat(8);
    for (start, first) in [
        ("let a = 1 +\n", ("incomplete", "+")),
        ("let a = (1\n", ("unclosed", "(")),
        ("let a = [1,\n", ("unclosed", "[")),
        ("def f() do\n  1\n", ("unclosed", "do")),
    ] {
        check(&format!("{start}{later}"), &[&[first][..], &[("incomplete", "*"); 8]].concat());
    }
}

#[test]
fn more_lines_can_finish_only_what_is_cut_short() {
    for source in [
        "1 +",
        "f(1,",
        "let a =",
        "def f() do",
        "def f() do let a = 1",
        "\"a",
        "\"\"\"a",
        "\"\\(a",
        "fn(a)",
        "a.",
        "match a",
        "if a",
        "if a then",
        "if a then 1",
        "if a then 1 else 2",
    ] {
        assert!(is_unfinished(source), "{source}");
    }
    for source in ["", "1", "# a", "1 2", "1)", "a && (", "do let a = 1 end", "if a then 1 end"] {
        assert!(!is_unfinished(source), "{source}");
    }
}

/// A program cut off anywhere, or with any character dropped, gives a tree and a few errors.
#[test]
fn damage_is_contained() {
    with_deep_stack(|| {
        for program in programs::programs().iter().filter(|program| program.len() < 700) {
            let before = parse(program).diagnostics.len();
            for (index, character) in program.char_indices() {
                let (start, rest) = (&program[..index], &program[index + character.len_utf8()..]);
                for source in [start.to_owned(), format!("{start}{rest}")] {
                    let parsed = parse(&source);
                    let has_error = parsed.diagnostics.iter().any(Diagnostic::is_error);
                    assert!(
                        has_error || !outline::outline(&parsed.module).contains("<invalid>"),
                        "{source}"
                    );
                    assert!(
                        parsed
                            .diagnostics
                            .iter()
                            .all(|each| source.get(each.span.range()).is_some())
                    );
                    assert!(
                        parsed.diagnostics.len() <= before + 4,
                        "{source}\n{:#?}",
                        parsed.diagnostics
                    );
                }
            }
        }
    });
}
