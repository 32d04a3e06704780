//! Random expressions over three letters: an ASCII word character, another one, and a line feed.

use nerode_regex::{Anchor, CharSet, Look, Regex};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

pub(crate) fn config(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Every word of up to `length` of `letters`.
pub(crate) fn words_over(letters: &str, length: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut shorter = 0;
    while words[shorter].chars().count() < length {
        let prefix = words[shorter].clone();
        words.extend(letters.chars().map(|c| format!("{prefix}{c}")));
        shorter += 1;
    }
    words
}

pub(crate) fn words(length: usize) -> Vec<String> {
    words_over("aé\n", length)
}

pub(crate) fn plain() -> impl Strategy<Value = Regex> {
    letter().prop_recursive(4, 16, 3, operator)
}

pub(crate) fn with_lookaround() -> impl Strategy<Value = Regex> {
    use Anchor::*;
    let anchors = [
        Start,
        End,
        LineStart,
        LineEnd,
        AsciiWordBoundary,
        NotAsciiWordBoundary,
    ];
    let leaf = prop_oneof![
        30 => letter(),
        6 => select(anchors.to_vec()).prop_map(Regex::look),
        1 => select(vec![WordBoundary, NotWordBoundary]).prop_map(Regex::look),
    ];
    leaf.prop_recursive(5, 32, 3, |inner| {
        let kinds = vec![Look::Ahead, Look::NotAhead, Look::Behind, Look::NotBehind];
        let look = (select(kinds), inner.clone()).prop_map(|(kind, r)| Regex::look(kind(r)));
        prop_oneof![2 => operator(inner), 1 => look]
    })
}

fn letter() -> impl Strategy<Value = Regex> {
    let sets = [
        CharSet::from('a').complement(),
        CharSet::full(),
        "aé".chars().collect(),
    ];
    prop_oneof![
        12 => select(vec!['a', 'a', 'é', '\n']).prop_map(Regex::label),
        8 => select(sets.to_vec()).prop_map(Regex::label),
        1 => select(vec![Regex::empty_word(), Regex::empty_set()]),
    ]
}

fn operator(inner: BoxedStrategy<Regex>) -> impl Strategy<Value = Regex> {
    let count = (inner.clone(), 0..3u32, proptest::option::of(0..3u32));
    prop_oneof![
        5 => vec(inner.clone(), 2..4).prop_map(Regex::concat),
        3 => vec(inner.clone(), 2..4).prop_map(Regex::union),
        3 => (select(vec![Regex::star, Regex::plus, Regex::optional]), inner).prop_map(|(f, r)| f(r)),
        1 => count.prop_map(|(r, min, more)| r.repeat(min, more.map(|more| min + more))),
    ]
}
