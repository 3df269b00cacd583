use std::fmt::Write;

use crate::analyzed;

fn programs(table: &str) -> impl Iterator<Item = &str> {
    table.lines().map(str::trim).filter(|line| !line.is_empty())
}

#[test]
fn mistakes() {
    let mut report = String::new();
    for source in programs(include_str!("mistakes.txt")) {
        let warnings = analyzed(source).1.diagnostics;
        assert_eq!(warnings.len(), 1, "{source}: {warnings:#?}");
        let warning = &warnings[0];
        let quote = |span: squiggle_syntax::Span| &source[span.range()];
        writeln!(report, "{source}\n  {}: {}", warning.code, warning.message).unwrap();
        writeln!(report, "  «{}» {}", quote(warning.span), warning.label.as_ref().unwrap())
            .unwrap();
        for related in &warning.related {
            writeln!(report, "  «{}» {}", quote(related.span), related.text).unwrap();
        }
        writeln!(report, "  help: {}\n", warning.help.as_ref().unwrap()).unwrap();

        if let Some(fix) = &warning.fix {
            let mut fixed = source.to_owned();
            fixed.replace_range(fix.span.range(), &fix.replacement);
            assert_eq!(analyzed(&fixed).1.diagnostics, [], "{fixed}");
        }
    }
    insta::assert_snapshot!(report);
}

#[test]
fn correct_programs_are_quiet() {
    for source in programs(include_str!("correct.txt")) {
        assert_eq!(analyzed(source).1.diagnostics, [], "{source}");
    }
}
