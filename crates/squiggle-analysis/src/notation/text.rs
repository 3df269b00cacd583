//! TypeScript's syntax for types.

use std::fmt::Write;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Function,
    /// Also `readonly`.
    Union,
    Simple,
}

#[derive(PartialEq)]
pub(super) struct Text {
    pub text: String,
    precedence: Precedence,
}

impl Text {
    pub fn simple(text: impl Into<String>) -> Self {
        Self { text: text.into(), precedence: Precedence::Simple }
    }

    pub fn function(text: String) -> Self {
        Self { text, precedence: Precedence::Function }
    }

    pub fn promise(result: Self) -> Self {
        Self::simple(format!("Promise<{}>", result.text))
    }

    pub fn object(members: &[String]) -> Self {
        Self::simple(match members {
            [] => "{}".to_owned(),
            _ => format!("{{ {} }}", members.join("; ")),
        })
    }

    pub fn array(items: Vec<Self>, rest: Option<Self>, readonly: bool) -> Self {
        let rest = rest.map(|item| item.at_least(Precedence::Simple) + "[]");
        let text = match rest {
            Some(list) if items.is_empty() => list,
            _ => {
                let items = items.into_iter().map(|item| item.text);
                let all: Vec<String> = items.chain(rest.map(|list| format!("...{list}"))).collect();
                format!("[{}]", all.join(", "))
            }
        };
        match readonly {
            true => Self { text: format!("readonly {text}"), precedence: Precedence::Union },
            false => Self::simple(text),
        }
    }

    pub fn union(all: impl Iterator<Item = Self>) -> Self {
        let mut members = Vec::new();
        for member in all {
            if member.text == "any" {
                return member;
            }
            if !members.contains(&member) {
                members.push(member);
            }
        }
        if members.len() < 2 {
            return members.pop().unwrap_or_else(|| Self::simple("never"));
        }
        let texts: Vec<_> = members.into_iter().map(|it| it.at_least(Precedence::Union)).collect();
        Self { text: texts.join(" | "), precedence: Precedence::Union }
    }

    fn at_least(self, precedence: Precedence) -> String {
        if self.precedence < precedence { format!("({})", self.text) } else { self.text }
    }
}

pub(super) fn key(text: &str) -> String {
    let is_word = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(&byte));
    let is_bare = match text.bytes().next() {
        Some(b'0'..=b'9') => text.parse::<u32>().is_ok_and(|number| number.to_string() == text),
        first => first.is_some() && is_word,
    };
    if is_bare { text.to_owned() } else { quoted(text) }
}

/// A string literal that stays on one line, whatever it holds.
pub fn quoted(text: &str) -> String {
    let mut literal = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => literal.extend(['\\', character]),
            _ if character.is_control() || matches!(character, '\u{2028}' | '\u{2029}') => {
                let _ = write!(literal, "\\u{:04x}", character as u32);
            }
            _ => literal.push(character),
        }
    }
    literal + "\""
}
