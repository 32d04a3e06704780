//! RPNI and EDSM.

use std::collections::BTreeMap;

use nerode_automata::{Dfa, Limits, Symbol, Word};
use nerode_learn::{SampleError, edsm, rpni};
use proptest::prelude::*;
use rand::{RngExt, SeedableRng};

use crate::targets::{config, plans};

/// All words of at most `length` letters, labelled by `target`.
fn all_samples(target: &Dfa, length: usize) -> Vec<(Word, bool)> {
    let (mut words, mut at) = (vec![Vec::new()], 0);
    while words.get(at).is_some_and(|word| word.len() < length) {
        for symbol in target.alphabet().symbols() {
            words.push([&words[at][..], &[symbol]].concat());
        }
        at += 1;
    }
    let label = |word: Vec<Symbol>| (target.alphabet().decode(word.clone()), target.accepts(word));
    words.into_iter().map(label).collect()
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn the_result_agrees_with_every_sample(
        labels in prop::collection::vec((prop::collection::vec(prop::char::range('a', 'c'), 0..7), any::<bool>()), 0..40),
    ) {
        let labels: BTreeMap<String, bool> = labels.into_iter().map(|(word, label)| (String::from_iter(word), label)).collect();
        let samples: Vec<_> = labels.iter().map(|(word, &label)| (Word::from(&**word), label)).collect();
        for learn in [rpni, edsm] {
            let dfa = learn(&samples, &Limits::default()).unwrap();
            prop_assert!(samples.iter().all(|(word, label)| dfa.accepts(word) == *label));
        }
    }

    #[test]
    fn enough_samples_give_the_language(plan in plans(3)) {
        // With the sink there are at most 4 states: 3 letters reach one, 1 more leaves it, and 2 identify it.
        let target = plan.dfa();
        for learn in [rpni, edsm] {
            let dfa = learn(&all_samples(&target, 6), &Limits::default()).unwrap();
            prop_assert!(dfa.equivalence(&target).holds());
            prop_assert!(dfa.state_count() <= target.state_count());
        }
    }
}

#[test]
fn edsm_finds_more_languages_than_rpni_in_sparse_samples() {
    let (mut rng, mut found) = (rand_chacha::ChaCha8Rng::seed_from_u64(6), [0, 0]);
    for _ in 0..12 {
        let next = |_, _| Some(nerode_automata::StateId::new(rng.random_range(..16usize)));
        let alphabet = nerode_automata::Alphabet::from_chars("ab");
        let target = Dfa::from_fn(alphabet, 16, next, |state| state.index() % 2 == 0).unwrap();
        let mut samples = all_samples(&target, 10);
        samples.retain(|_| rng.random_ratio(1, 6));
        for (found, learn) in found.iter_mut().zip([rpni, edsm]) {
            *found += usize::from(
                learn(&samples, &Limits::default())
                    .unwrap()
                    .equivalence(&target)
                    .holds(),
            );
        }
    }
    assert!(found[0] < found[1], "{found:?}");
}

#[test]
fn contradictory_samples_are_named() {
    let samples = [("ab", false), ("a", true), ("ab", false), ("ab", true)];
    let samples = samples.map(|(word, label)| (Word::from(word), label));
    let (word, accepted, rejected) = (Word::from("ab"), 3, 0);
    let expected = Err(SampleError::Contradiction {
        word,
        accepted,
        rejected,
    });
    assert_eq!(rpni(&samples, &Limits::default()), expected);
    assert_eq!(edsm(&samples, &Limits::default()), expected);
}

#[test]
fn a_very_long_sample_needs_no_stack_and_is_held_to_the_limits() {
    let samples = [
        (Word::from("a").pow(100_000), true),
        (Word::from("b"), false),
    ];
    assert!(rpni(&samples, &Limits::default()).unwrap().accepts("aaa"));
    assert!(matches!(
        edsm(&samples, &Limits::default().with_max_states(1000)),
        Err(SampleError::Limit(_))
    ));
}
