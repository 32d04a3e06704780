//! Matching straight from the definitions, with no automaton.

use std::collections::BTreeSet;
use std::ops::Range;

use nerode_regex::{Anchor, Letter, Look, Regex, RegexKind};

type Places = BTreeSet<usize>;

pub(crate) fn accepts(regex: &Regex, word: &str) -> bool {
    let text: Vec<char> = word.chars().collect();
    ends(regex, &text, 0).contains(&text.len())
}

/// The leftmost-longest matches, in bytes.
pub(crate) fn matches(regex: &Regex, line: &str) -> Vec<Range<usize>> {
    let text: Vec<char> = line.chars().collect();
    let byte = |place: usize| text[..place].iter().map(|c| c.len_utf8()).sum();
    let (mut found, mut last_end) = (Vec::new(), None);
    for start in 0..=text.len() {
        if last_end <= Some(start)
            && let Some(&end) = ends(regex, &text, start).last()
            && last_end != Some(end)
        {
            found.push(byte(start)..byte(end));
            last_end = Some(end);
        }
    }
    found
}

/// The places at which a match from `start` can end.
fn ends(regex: &Regex, text: &[char], start: usize) -> Places {
    let after = |places: Places, part: &Regex| -> Places {
        places
            .into_iter()
            .flat_map(|place| ends(part, text, place))
            .collect()
    };
    let repeat = |inner: &Regex, min: u32, max: Option<u32>| {
        let (mut places, mut all) = (Places::from([start]), Places::new());
        for count in 0..=max.unwrap_or(min + (text.len() - start) as u32) {
            if count >= min && places.is_subset(&all) {
                break;
            }
            all.extend(places.iter().filter(|_| count >= min));
            places = after(places, inner);
        }
        all
    };
    match regex.kind() {
        RegexKind::EmptySet => Places::new(),
        RegexKind::EmptyWord => Places::from([start]),
        RegexKind::Label(label) => {
            let next = text
                .get(start)
                .filter(|&&c| label.contains(&Letter::Char(c)));
            next.map(|_| start + 1).into_iter().collect()
        }
        RegexKind::Concat(parts) => parts.iter().fold(Places::from([start]), after),
        RegexKind::Union(parts) => parts
            .iter()
            .flat_map(|part| ends(part, text, start))
            .collect(),
        RegexKind::Star(inner) => repeat(inner, 0, None),
        RegexKind::Plus(inner) => repeat(inner, 1, None),
        RegexKind::Optional(inner) => repeat(inner, 0, Some(1)),
        RegexKind::Repeat { inner, min, max } => repeat(inner, *min, *max),
        RegexKind::Look(look) => holds(look, text, start)
            .then_some(start)
            .into_iter()
            .collect(),
    }
}

fn holds(look: &Look, text: &[char], place: usize) -> bool {
    let (before, after) = (text[..place].last(), text.get(place));
    let differ =
        |is_word: fn(&char) -> bool| before.is_some_and(is_word) != after.is_some_and(is_word);
    let behind = |inner| (0..=place).any(|start| ends(inner, text, start).contains(&place));
    match look {
        Look::Ahead(inner) => !ends(inner, text, place).is_empty(),
        Look::NotAhead(inner) => ends(inner, text, place).is_empty(),
        Look::Behind(inner) => behind(inner),
        Look::NotBehind(inner) => !behind(inner),
        Look::Anchor(Anchor::Start) => before.is_none(),
        Look::Anchor(Anchor::End) => after.is_none(),
        Look::Anchor(Anchor::LineStart) => before.is_none_or(|&c| c == '\n'),
        Look::Anchor(Anchor::LineEnd) => after.is_none_or(|&c| c == '\n'),
        Look::Anchor(Anchor::WordBoundary) => differ(|c| c.is_alphabetic()),
        Look::Anchor(Anchor::NotWordBoundary) => !differ(|c| c.is_alphabetic()),
        Look::Anchor(Anchor::AsciiWordBoundary) => differ(char::is_ascii_alphabetic),
        Look::Anchor(Anchor::NotAsciiWordBoundary) => !differ(char::is_ascii_alphabetic),
        Look::Anchor(other) => panic!("{other:?} has no plain reading here"),
    }
}
