use std::collections::BTreeMap;

use nerode_automata::words::{BigUint, WordCount};
use nerode_automata::{CharSet, Dfa, Limit, Limits, Word};
use proptest::prelude::*;

use crate::{accepted, chain, config, interleaved};

proptest! {
    #![proptest_config(config())]

    #[test]
    fn count_by_length_is_that_of_brute_force(model in interleaved(5)) {
        let (dfa, words) = (model.dfa(), accepted(&model, 3));
        for length in 0..=3 {
            let expected = words.iter().filter(|word| word.len() == length).count();
            let count = dfa.count_words_of_length(length, &Limits::default());
            prop_assert_eq!(count, Ok(expected.into()));
        }
    }

    #[test]
    fn count_in_all_is_that_of_brute_force(mut model in interleaved(4), acyclic: bool) {
        model.moves.retain(|&(source, _, target)| !acyclic || source < target);
        let expected = match model.nfa().is_finite() {
            true => WordCount::Finite(accepted(&model, 3).len().into()),
            false => WordCount::Infinite,
        };
        prop_assert_eq!(model.dfa().count_words(&Limits::default()), Ok(expected));
    }

    #[test]
    fn samples_cover_exactly_the_words_of_their_length(model in interleaved(5), seed: u64) {
        let mut expected = accepted(&model, 2);
        expected.retain(|word| word.len() == 2);
        let dfa = model.dfa();
        let samples = dfa.sample_words(2, seed, &Limits::default()).unwrap();
        let drawn = tally(samples.take(1 + 20 * expected.len()));
        prop_assert_eq!(Vec::from_iter(drawn.into_keys()), expected);
    }
}

fn tally(words: impl Iterator<Item = Word>) -> BTreeMap<Word, usize> {
    let mut tally = BTreeMap::new();
    words.for_each(|word| *tally.entry(word).or_default() += 1);
    tally
}

#[test]
fn counts_are_of_letters_and_exact_past_64_bits() {
    let (limits, expected) = (Limits::default(), BigUint::from(1_112_064_u32).pow(40));
    let at_least_3 = chain(CharSet::full(), 3, true);
    assert_eq!(
        at_least_3.count_words_of_length(40, &limits).unwrap(),
        expected
    );
    let exactly_40 = chain(CharSet::full(), 40, false);
    assert_eq!(
        exactly_40.count_words(&limits),
        Ok(WordCount::Finite(expected))
    );
}

#[test]
fn samples_are_uniform_over_words_and_not_over_moves() {
    let limits = Limits::default();
    let lopsided = Dfa::from_words(["aa", "ba", "bb", "bc", "bd"], &limits).unwrap();
    let drawn = tally(lopsided.sample_words(2, 1, &limits).unwrap().take(5000));
    // Each is expected 1000 times, with a standard deviation of 28.
    assert!(drawn.values().all(|n| (880..1120).contains(n)), "{drawn:?}");
}

#[test]
fn samples_depend_on_the_seed_alone() {
    let dfa = chain(CharSet::range('a', 'z'), 0, true);
    let draw = |seed| {
        let samples = dfa.sample_words(30, seed, &Limits::default()).unwrap();
        Vec::from_iter(samples.take(3))
    };
    assert_eq!(draw(1), draw(1));
    assert_ne!(draw(1), draw(2));
}

#[test]
fn counting_and_sampling_stop_at_their_limits() {
    let (any, limits) = (chain(CharSet::full(), 0, true), Limits::default());
    let error = any.count_words_of_length(usize::MAX, &limits).unwrap_err();
    assert!(matches!(error.limit(), Limit::States(_)));
    let finite = chain(CharSet::full(), 2000, false);
    assert_eq!(
        finite.count_words_of_length(usize::MAX, &limits),
        Ok(BigUint::ZERO)
    );

    // Counting holds two layers, and sampling all of them.
    let tight = limits.with_max_memory(100_000);
    assert!(any.count_words_of_length(1000, &tight).is_ok());
    assert!(finite.count_words(&tight).is_ok());
    let error = any.sample_words(1000, 0, &tight).unwrap_err();
    assert_eq!(error.limit(), Limit::Memory(100_000));
}
