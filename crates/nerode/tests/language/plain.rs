//! Membership straight from the definitions, for short words. It shares no code with the crates.

use std::collections::BTreeSet;

use nerode::alphabet::Letter;
use nerode::regex::RegexKind;
use nerode::{Nfa, Regex};

/// Every word of at most `length` of these letters, shortest first.
pub(crate) fn words(letters: &str, length: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while next < words.len() && words[next].chars().count() < length {
        let word = words[next].clone();
        words.extend(letters.chars().map(|letter| format!("{word}{letter}")));
        next += 1;
    }
    words
}

pub(crate) fn matches(regex: &Regex, word: &str) -> bool {
    let word: Vec<char> = word.chars().collect();
    ends(regex, &word, &BTreeSet::from([0])).contains(&word.len())
}

/// Where in `word` a match can end that begins at one of `starts`.
fn ends(regex: &Regex, word: &[char], starts: &BTreeSet<usize>) -> BTreeSet<usize> {
    let repeat = |inner: &Regex, min: u32, max: Option<u32>| {
        let mut reached = (0..min).fold(starts.clone(), |at, _| ends(inner, word, &at));
        for _ in min..max.unwrap_or(min + word.len() as u32) {
            reached.extend(ends(inner, word, &reached));
        }
        reached
    };
    match regex.kind() {
        RegexKind::EmptySet => BTreeSet::new(),
        RegexKind::EmptyWord => starts.clone(),
        RegexKind::Label(label) => {
            let fits = |at: &&usize| word.get(**at).is_some_and(|&c| label.contains(&c.into()));
            starts.iter().filter(fits).map(|at| at + 1).collect()
        }
        RegexKind::Concat(parts) => {
            let parts = parts.iter();
            parts.fold(starts.clone(), |at, part| ends(part, word, &at))
        }
        RegexKind::Union(parts) => {
            let parts = parts.iter();
            parts.flat_map(|part| ends(part, word, starts)).collect()
        }
        RegexKind::Star(inner) => repeat(inner, 0, None),
        RegexKind::Plus(inner) => repeat(inner, 1, None),
        RegexKind::Optional(inner) => repeat(inner, 0, Some(1)),
        RegexKind::Repeat { inner, min, max } => repeat(inner, *min, *max),
        RegexKind::Look(_) => panic!("the strategies make no lookaround"),
    }
}

/// Searches the pairs of a state and a position in the word.
pub(crate) fn runs(nfa: &Nfa, word: &str) -> bool {
    let word: Vec<Letter> = word.chars().map(Letter::Char).collect();
    let mut pending = Vec::from_iter(nfa.initial_states().iter().map(|&state| (state, 0)));
    let mut seen = BTreeSet::new();
    while let Some((state, at)) = pending.pop() {
        if !seen.insert((state, at)) {
            continue;
        }
        for transition in nfa.transitions_from(state) {
            match (transition.symbol, word.get(at)) {
                (None, _) => pending.push((transition.target, at)),
                (Some(symbol), Some(letter)) if nfa.alphabet().label(symbol).contains(letter) => {
                    pending.push((transition.target, at + 1));
                }
                _ => {}
            }
        }
    }
    let mut seen = seen.into_iter();
    seen.any(|(state, at)| at == word.len() && nfa.is_final(state))
}
