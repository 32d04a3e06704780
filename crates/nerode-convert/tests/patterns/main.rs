//! What patterns mean: in each syntax, by each construction, and in searches.

mod constructions;
mod engines;
mod naive;
mod scale;
mod search;
mod strategies;
mod syntaxes;

use nerode_automata::{Alphabet, Limits, Nfa};
use nerode_convert::{Matcher, to_nfa};
use nerode_regex::Regex;

fn parse(pattern: &str) -> Regex {
    pattern
        .parse()
        .unwrap_or_else(|error| panic!("{pattern}: {error}"))
}

fn nfa(regex: &Regex) -> Nfa {
    to_nfa(regex, &Alphabet::unicode(), &Limits::default()).unwrap()
}

fn matcher(regex: &Regex) -> Matcher {
    Matcher::new(regex, &Alphabet::unicode(), &Limits::default()).unwrap()
}

#[track_caller]
fn assert_same_language(left: &Regex, right: &Regex) {
    let verdict = nfa(left)
        .equivalence(&nfa(right), &Limits::default())
        .unwrap();
    assert_eq!(verdict.witness(), None, "{left} against {right}");
}
