//! Labels as text: a class in brackets, or the name of a letter, with backslash escapes.

use nerode_alphabet::{CharSet, Label, Letter};

use crate::escape::{escape, next_char, push_code, unescape};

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
    if let Some(letter) = label.as_letter() {
        let name = letter.to_string();
        let reserved = is_epsilon(&name) || name.starts_with('[');
        return escape(&name, |at, c| (at == 0 && reserved) || is_special(at, c)).into_owned();
    }
    let (class, mut text) = (label.to_string(), String::from('['));
    let mut rest = &class[1..class.len() - 1];
    while let Some((c, after)) = next_char(rest) {
        let member = &rest[..rest.len() - after.len()];
        match c {
            Some(c) if !member.starts_with(['\\', '-', '^']) && is_special(text.len(), c) => {
                push_code(&mut text, c);
            }
            _ => text.push_str(member),
        }
        rest = after;
    }
    text + "]"
}

/// The class that `text` spells in the notation of [`CharSet`]'s `Display`, unless it is empty.
pub(crate) fn parse_class(text: &str) -> Option<CharSet> {
    if text == r"[\s\S]" {
        return Some(CharSet::full());
    }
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
