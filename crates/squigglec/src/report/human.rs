//! Messages for people, drawn by miette.

use std::fmt;

use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, SourceCode, ThemeCharacters, ThemeStyles,
};
use squiggle::{Diagnostic, Severity};

use super::excerpt::Excerpt;
use super::{File, severity_name};

/// A message can quote a name or a string of any length.
const LONGEST_SENTENCE: usize = 600;
const MOST_LABELS: usize = 6;

#[derive(Clone, Copy)]
pub struct Style {
    pub is_terminal: bool,
    pub has_color: bool,
}

impl Style {
    pub fn full(self, file: &File, diagnostic: &Diagnostic, severity: Severity) -> String {
        let related = diagnostic.related.iter().map(|label| (label.span, Some(&*label.text)));
        let primary = (diagnostic.span, diagnostic.label.as_deref());
        let (spans, texts): (Vec<_>, Vec<_>) =
            [primary].into_iter().chain(related).take(MOST_LABELS).unzip();
        let excerpt = Excerpt::new(file, &spans);
        let labels = excerpt.spans().zip(texts).enumerate().map(|(index, (span, text))| {
            let text = text.map(sentence);
            match index {
                0 => LabeledSpan::new_primary_with_span(text, span),
                _ => LabeledSpan::new_with_span(text, span),
            }
        });
        let drawing = Drawing { labels: labels.collect(), excerpt, diagnostic };

        let mut text = String::new();
        // A terminal wraps long lines itself, and a tool that reads them wants them whole.
        let handler = GraphicalReportHandler::new_themed(self.theme(severity));
        let drawn = handler.with_wrap_lines(false).render_report(&mut text, &drawing);
        drawn.expect("an excerpt holds its own spans");
        // miette puts the code on a line of its own and a sign before the message. Our heading
        // takes the place of both.
        let body = text.split_once('\n').map_or("", |(_, body)| body);
        let heading = self.heading(severity, &format!("[{}]", diagnostic.code));
        format!("{heading} {}\n{body}\n", sentence(&diagnostic.message))
    }

    /// One line, which also counts the file's `more` diagnostics.
    pub fn brief(self, file: &File, first: &Diagnostic, severity: Severity, more: usize) -> String {
        let start = file.lines.position(first.span.start);
        let more = if more == 0 { String::new() } else { format!(" (and {more} more)") };
        format!(
            "{}:{}:{}: {} {}{more}\n",
            printable(file.name),
            start.line + 1,
            start.column + 1,
            self.heading(severity, &format!("[{}]", first.code)),
            sentence(&first.message),
        )
    }

    pub fn note(self, severity: Severity, message: &str) -> String {
        format!("{} {}\n", self.heading(severity, ""), printable(message))
    }

    fn heading(self, severity: Severity, code: &str) -> String {
        let heading = format!("{}{code}:", severity_name(severity));
        let styles = self.theme(severity).styles;
        let style = if self.has_color { styles.error.bold() } else { styles.error };
        style.style(heading).to_string()
    }

    fn theme(self, severity: Severity) -> GraphicalTheme {
        let mut styles = if self.has_color { ThemeStyles::ansi() } else { ThemeStyles::none() };
        if severity == Severity::Warning {
            styles.error = styles.warning;
        }
        let characters = if self.is_terminal {
            ThemeCharacters::unicode()
        } else {
            ThemeCharacters { underbar: '^', ..ThemeCharacters::ascii() }
        };
        GraphicalTheme { characters, styles }
    }
}

/// A visible stand-in for a character that could drive the terminal or reorder the line.
pub fn harmless(character: char) -> char {
    match character {
        '\t' => character,
        // The "control pictures" follow the order of the controls.
        '\0'..='\x1f' => char::from_u32(0x2400 + character as u32).unwrap_or('?'),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => character,
    }
}

pub fn printable(text: &str) -> String {
    text.chars().map(harmless).collect()
}

/// Keeps line ends, and both ends of a text that is too long.
fn sentence(text: &str) -> String {
    let mut characters: Vec<_> =
        text.chars().map(|each| if each == '\n' { each } else { harmless(each) }).collect();
    if characters.len() > LONGEST_SENTENCE {
        characters.splice(LONGEST_SENTENCE / 2..characters.len() - LONGEST_SENTENCE / 2, ['…']);
    }
    characters.into_iter().collect()
}

#[derive(Debug)]
struct Drawing<'a> {
    diagnostic: &'a Diagnostic,
    excerpt: Excerpt,
    labels: Vec<LabeledSpan>,
}

impl fmt::Display for Drawing<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.diagnostic.code)
    }
}

impl std::error::Error for Drawing<'_> {}

impl miette::Diagnostic for Drawing<'_> {
    fn help<'a>(&'a self) -> Option<Box<dyn fmt::Display + 'a>> {
        Some(Box::new(sentence(self.diagnostic.help.as_ref()?)))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.excerpt)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.labels.iter().cloned()))
    }
}
