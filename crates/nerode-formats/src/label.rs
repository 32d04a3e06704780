//! Labels as text: a class in brackets, or the name of a letter, with backslash escapes.

use nerode_alphabet::{CharSet, Label, Letter};
use nerode_regex::{Regex, RegexKind};

use crate::escape::{escape, next_char, push_code, unescape};

/// A class of more ranges is written with `\w`, `\d` and `\s`, where they make it shorter.
const MAX_PLAIN_RANGES: usize = 8;

/// Whether `text` is one of the ways in which people write the empty word.
pub(crate) fn is_epsilon(text: &str) -> bool {
    const NAMES: [&str; 5] = ["eps", "epsilon", "lambda", r"\epsilon", r"\varepsilon"];
    matches!(text, "ε" | "ϵ" | "ɛ" | "λ" | "Λ" | "𝜀" | "𝜖" | "𝜆")
        || NAMES.iter().any(|name| name.eq_ignore_ascii_case(text))
}

/// The label that `text` spells, or `None` for the empty word.
pub(crate) fn parse(text: &str) -> Option<Label> {
    (!is_epsilon(text)).then(|| match parse_class(text) {
        Some(set) => Label::Chars(set),
        None => Letter::new(&unescape(text)).into(),
    })
}

/// Spells `label` so that [`parse`] takes it back, escaping each character that `is_special`
/// picks by its offset.
pub(crate) fn spell(label: &Label, is_special: impl Fn(usize, char) -> bool) -> String {
    let Label::Chars(set) = label else {
        return spell_name(&label.to_string(), is_special);
    };
    if let Some(c) = set.as_char() {
        return spell_name(&c.to_string(), is_special);
    }
    let (class, mut text) = (class_text(set), String::from('['));
    let mut rest = &class[1..class.len() - 1];
    while let Some((c, after)) = next_char(rest) {
        let member = &rest[..rest.len() - after.len()];
        // An escaped hyphen may stand next to that of a range, so a backslash is not enough.
        let is_open = member == r"\-" || !member.starts_with(['\\', '-', '^']);
        match c {
            Some(c) if is_open && is_special(text.len(), c) => {
                push_code(&mut text, c);
            }
            _ => text.push_str(member),
        }
        rest = after;
    }
    text + "]"
}

fn spell_name(name: &str, is_special: impl Fn(usize, char) -> bool) -> String {
    let is_reserved = is_epsilon(name) || name.starts_with('[');
    escape(name, |at, c| (at == 0 && is_reserved) || is_special(at, c)).into_owned()
}

/// About the bytes that a label holds. `[\w]` has hundreds of ranges.
pub(crate) fn bytes(label: &Option<Label>) -> usize {
    match label {
        Some(Label::Chars(set)) => size_of_val(set.ranges()),
        _ => 0,
    }
}

/// `set` in brackets, as [`parse_class`] takes it.
pub(crate) fn class_text(set: &CharSet) -> String {
    let plain = set.to_string();
    if set.ranges().len() <= MAX_PLAIN_RANGES {
        return plain;
    }
    let pattern = Regex::label(set.clone()).to_string();
    let short = if pattern.starts_with('[') {
        pattern
    } else {
        format!("[{pattern}]")
    };
    // Writers escape braces and brackets within a class, and XML comments cannot hold `--`.
    let is_flat = ![r"\p", r"\P", "[", "--"]
        .iter()
        .any(|sign| short[1..].contains(sign));
    let fits = is_flat && short.len() < plain.len() && parse_class(&short).as_ref() == Some(set);
    if fits { short } else { plain }
}

/// The class that `text` spells, unless it is empty: ranges in brackets, as [`CharSet`] shows
/// them, or a pattern's class that uses `\w`, `\d`, `\s` or `\p{…}`.
pub(crate) fn parse_class(text: &str) -> Option<CharSet> {
    let is_bare = matches!(text, r"\w" | r"\W" | r"\d" | r"\D" | r"\s" | r"\S");
    let is_pattern =
        is_bare || (text.starts_with('[') && text.ends_with(']') && text.contains('\\'));
    parse_ranges(text).or_else(
        || match is_pattern.then(|| text.parse::<Regex>())?.ok()?.kind() {
            RegexKind::Label(Label::Chars(set)) => Some(set.clone()),
            _ => None,
        },
    )
}

fn parse_ranges(text: &str) -> Option<CharSet> {
    let inner = text.strip_prefix('[')?.strip_suffix(']')?;
    let (negated, mut rest) = inner
        .strip_prefix('^')
        .map_or((false, inner), |r| (true, r));
    let mut ranges = Vec::new();
    while !rest.is_empty() {
        let (first, after) = member(rest)?;
        let (last, after) = match after.strip_prefix('-') {
            Some(upper) if !upper.is_empty() => member(upper)?,
            _ => (first, after),
        };
        ranges.push((first <= last).then_some((first, last))?);
        rest = after;
    }
    let set = (!ranges.is_empty()).then(|| CharSet::from_ranges(ranges))?;
    Some(if negated { set.complement() } else { set }).filter(|set| !set.is_empty())
}

/// One character of a class. A bare bracket or an unknown escape such as `\d` is none.
fn member(text: &str) -> Option<(char, &str)> {
    let (c, rest) = next_char(text)?;
    let is_bare = text.len() - rest.len() == 1;
    let c = c.filter(|c| !(is_bare && matches!(c, '[' | ']' | '\\')))?;
    Some((c, rest))
}
