//! The words and signs that mean something in a table, in the spellings that people use.

use std::ops::BitOrAssign;

use crate::escape::{bare_chars, split_list};

/// What the signs beside a state's name say.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Marks {
    pub(super) initial: bool,
    pub(super) accepting: bool,
}

impl BitOrAssign for Marks {
    fn bitor_assign(&mut self, other: Marks) {
        self.initial |= other.initial;
        self.accepting |= other.accepting;
    }
}

const ARROWS: [&str; 9] = ["-->", "->", "→", "=>", "⇒", "⟶", "➔", "–>", "—>"];
const STARS: [&str; 4] = ["*", "∗", "★", "⋆"];

/// Splits a state's name from the signs before and after it. `**q**` is bold, and not final.
pub(super) fn strip_marks(mut text: &str) -> (Marks, &str) {
    let mut marks = Marks::default();
    let is_plain = |byte: Option<u8>| byte.is_none_or(|byte| byte.is_ascii_alphanumeric());
    while !(is_plain(text.bytes().next()) && is_plain(text.bytes().next_back())) {
        let before = |signs: &[&str]| signs.iter().find_map(|sign| text.strip_prefix(sign));
        let around = |signs: &[&str]| {
            let after = signs.iter().find_map(|sign| text.strip_suffix(sign));
            before(signs).or(after.filter(|name| !ends_in_escape(name)))
        };
        // Spreadsheets guard a leading sign with an apostrophe, so that it starts no formula.
        let (rest, initial, accepting) =
            if let Some(rest) = before(&["**"]).and_then(|bold| bold.strip_suffix("**")) {
                (rest, false, false)
            } else if let Some(rest) = before(&["<->", "↔"]) {
                (rest, true, true)
            } else if let Some(rest) = before(&["'->", ">"]).or_else(|| around(&ARROWS)) {
                (rest, true, false)
            } else if let Some(rest) = before(&["<-", "←"]).or_else(|| around(&STARS)) {
                (rest, false, true)
            } else {
                break;
            };
        marks |= Marks { initial, accepting };
        text = rest.trim();
    }
    (marks, text)
}

/// Whether `text` ends in a backslash that escapes what follows.
fn ends_in_escape(text: &str) -> bool {
    text.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

/// The marks of a cell that holds signs and no name.
pub(super) fn only_marks(text: &str) -> Option<Marks> {
    let (marks, name) = strip_marks(text);
    (marks != Marks::default() && name.is_empty()).then_some(marks)
}

/// Whether a cell says that there is no move.
pub(super) fn is_nothing(text: &str) -> bool {
    matches!(text, "∅" | "Ø" | "ø" | "⌀" | "Φ" | "φ" | "ϕ")
        || text.chars().all(|c| matches!(c, '-' | '–' | '—' | '−'))
}

/// The members of `{p,q}`, `(p,q)`, `[p,q]` or `p,q`.
pub(super) fn members(text: &str) -> Vec<&str> {
    let parts = split_list(text);
    let unwrap = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    match [('{', '}'), ('(', ')'), ('[', ']')]
        .into_iter()
        .find_map(unwrap)
    {
        Some(inner) if parts.len() == 1 => split_list(inner),
        _ => parts,
    }
}

/// How many more braces and parentheses `text` opens than it closes.
pub(super) fn open_brackets(text: &str) -> isize {
    if !text.contains(['{', '}', '(', ')']) {
        return 0;
    }
    let change = |(_, c)| isize::from(matches!(c, '{' | '(')) - isize::from(matches!(c, '}' | ')'));
    bare_chars(text).map(change).sum()
}

pub(super) fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether `text` is surely the title of the column of states, and not a symbol or a state.
pub(super) fn is_corner(text: &str) -> bool {
    const WORDS: [&str; 9] = [
        "state",
        "states",
        "present state",
        "current state",
        "δ",
        "Δ",
        r"\delta",
        r"Q\Σ",
        "Q/Σ",
    ];
    is_one_of(text, &WORDS)
}

/// Whether `text` can be the title of a column of marks.
pub(super) fn is_marks_title(text: &str) -> bool {
    let words = ["initial", "start", "final", "accept", "accepting", "type"];
    is_one_of(text.trim_end_matches('?'), &words)
}

pub(super) fn is_output_title(text: &str) -> bool {
    is_one_of(text, &["output", "outputs", "out"])
}

/// What a line such as `start: q0` sets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    Start,
    Final,
    Blank,
    Kind,
}

/// The key of a line such as `start: q0`, and what follows the colon.
pub(super) fn setting(text: &str) -> Option<(Key, &str)> {
    let colon = text.bytes().take(20).position(|byte| byte == b':')?;
    let name = text[..colon].trim_start();
    let name = name.strip_suffix(' ').unwrap_or(name).to_ascii_lowercase();
    let key = match name.trim_end_matches(" states").trim_end_matches(" state") {
        "start" | "initial" => Key::Start,
        "final" | "accept" | "accepting" => Key::Final,
        "blank" => Key::Blank,
        "machine" => Key::Kind,
        _ => return None,
    };
    Some((key, text[colon + 1..].trim()))
}
