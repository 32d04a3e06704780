//! How letters, and sets of them, are written for people.

use nerode_alphabet::{CharSet, Label, Letter};
use nerode_regex::Regex;

/// A class with more ranges than this is cut short: `\w` has hundreds.
const MAX_RANGES: usize = 12;
/// But it is shown as a pattern, such as `[^\W\d]`, if that is no longer than this.
const MAX_PATTERN: usize = 32;

/// Returns the name of `letter`, in quotes if it could be taken for notation.
pub(crate) fn letter(letter: &Letter) -> String {
    quoted(letter.to_string())
}

/// Returns a letter's name or a word's spelling, in quotes if it could be taken for notation.
pub(crate) fn quoted(text: String) -> String {
    if matches!(&*text, "" | "ε" | "∅" | "-" | ".") || text.contains([',', ' ']) {
        return format!("'{text}'");
    }
    text
}

/// Returns the items of a list of the letters of `label`, with ranges folded: `0-9`, `a`, `b`.
pub(crate) fn items(label: &Label) -> Vec<String> {
    let set = match label {
        Label::Token(token) => return vec![letter(&Letter::Token(token.clone()))],
        Label::Chars(set) if set.is_full() => return vec!["any".to_owned()],
        Label::Chars(set) => set,
    };
    let complement = set.complement();
    let negated = complement.ranges().len() < set.ranges().len();
    let ranges = if negated { &complement } else { set }.ranges();
    let shown = if ranges.len() > MAX_RANGES && set.len() > 128 {
        let pattern = Regex::label(set.clone()).to_string();
        if pattern.len() <= MAX_PATTERN {
            return vec![pattern];
        }
        &ranges[..4]
    } else {
        ranges
    };
    let mut items = Vec::new();
    if negated {
        let rest = CharSet::from_ranges(shown.iter().copied()).complement();
        items.push(rest.to_string());
    } else {
        let name = |c: char| letter(&Letter::Char(c));
        for &(first, last) in shown {
            match (first..=last).nth(3) {
                Some(_) => items.push(format!("{}-{}", name(first), name(last))),
                None => items.extend((first..=last).map(name)),
            }
        }
    }
    if shown.len() < ranges.len() {
        items.push(format!("… ({} characters)", set.len()));
    }
    items
}
