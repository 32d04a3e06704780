//! Listing, counting, sampling and rewriting words, held against brute force.

mod counting;
mod listing;
#[allow(dead_code, reason = "the core's tests use the rest")]
#[path = "../core/model.rs"]
mod model;
mod rewriting;
mod word_lists;

use nerode_automata::{Alphabet, CharSet, Dfa, Label, Letter, StateId, Word};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use model::{Model, models};

fn config() -> ProptestConfig {
    let mut config = ProptestConfig::with_cases(96);
    (config.rng_seed, config.failure_persistence) = (RngSeed::Fixed(2), None);
    config
}

/// In order. The token lies inside a range of one class, and the two classes interleave.
const LETTERS: [&str; 5] = ["a", "ab", "b", "c", "d"];

/// Automata over the classes `[abd]`, `ab` and `c`, or the first few of them.
fn interleaved(states: usize) -> impl Strategy<Value = Model> {
    models(states).prop_map(|mut model| {
        let class: CharSet = "abd".chars().collect();
        model.labels = vec![class.into(), 'c'.into(), Letter::new("ab").into()];
        for (_, label, target) in &mut model.moves {
            *label = label.map(|label| (label + *target) % 3);
        }
        model
    })
}

/// Every word of at most `length` of the [`LETTERS`] that `model` accepts, in shortlex order.
fn accepted(model: &Model, length: usize) -> Vec<Word> {
    let (mut words, mut level) = (Vec::new(), vec![(Word::empty(), model.start())]);
    for _ in 0..=length {
        let mut longer = Vec::new();
        for (word, states) in level.into_iter().filter(|entry| !entry.1.is_empty()) {
            longer.extend(LETTERS.map(|name| {
                let next = model.step(&states, &Letter::new(name));
                (word.concat(&Word::from_tokens([name])), next)
            }));
            words.extend(model.is_final(&states).then_some(word));
        }
        level = longer;
    }
    words
}

/// `length` letters of `class`, and then any number more if `open`.
fn chain(class: CharSet, length: usize, open: bool) -> Dfa {
    let alphabet = Alphabet::from_labels([Label::from(class)]).unwrap();
    let next = |state: StateId, _| match state.index() < length {
        true => Some(StateId::new(state.index() + 1)),
        false => open.then_some(state),
    };
    Dfa::from_fn(alphabet, length + 1, next, |state| state.index() == length).unwrap()
}
