//! `Language`, held to its promises by plain models and by examples with known answers.

mod api;
mod exercises;
mod front_door;
mod meanings;
mod pitfalls;
mod plain;

use nerode::{Alphabet, Dfa, Language, Nfa, Regex, Syntax};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed};

fn config() -> Config {
    Config {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

fn regexes(letters: &str) -> impl Strategy<Value = Regex> + use<> {
    nerode_proptest::regexes(&Alphabet::from_chars(letters), 12)
}

fn nfas(letters: &str) -> impl Strategy<Value = Nfa> + use<> {
    nerode_proptest::nfas(&Alphabet::from_chars(letters), 5)
}

fn dfas(letters: &str) -> impl Strategy<Value = Dfa> + use<> {
    nerode_proptest::dfas(&Alphabet::from_chars(letters), 8)
}

#[track_caller]
fn language(pattern: &str) -> Language {
    pattern.parse().unwrap()
}

#[track_caller]
fn textbook(pattern: &str) -> Language {
    Language::parse(pattern, Syntax::Textbook).unwrap()
}

#[track_caller]
fn min_states(language: &Language) -> usize {
    language.minimal_dfa().unwrap().state_count()
}

#[track_caller]
fn assert_same(left: &Language, right: &Language) {
    let difference = left.equivalence(right).unwrap().into_witness();
    assert_eq!(difference, None, "{left:?} against {right:?}");
}

/// All the words of a finite language, in order.
#[track_caller]
fn listed(language: &Language) -> Vec<String> {
    assert!(language.is_finite().unwrap());
    let words = language.words().unwrap();
    words.map(|word| word.to_string()).collect()
}
