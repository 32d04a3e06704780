//! Small random DFAs, and answers about them that come from trying every short word.

use nerode_automata::{Alphabet, Dfa, StateId, Word};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// With the sink there is one state more, so a word of this many letters reaches or separates any.
pub(crate) const MAX_STATES: usize = 6;

pub(crate) fn config() -> ProptestConfig {
    let mut config = ProptestConfig::with_cases(128);
    (config.rng_seed, config.failure_persistence) = (RngSeed::Fixed(4), None);
    config
}

/// DFAs over `letters`, of which there are two: partial and complete, some with no state.
pub(crate) fn dfas(letters: &'static str) -> impl Strategy<Value = Dfa> {
    let density = prop_oneof![Just(0.75), Just(0.999)];
    (0..=MAX_STATES, density).prop_flat_map(move |(states, density)| {
        let target = move || weighted(density, (0..states.max(1)).prop_map(StateId::new));
        vec((any::<bool>(), [target(), target()]), states).prop_map(move |rows| {
            let next = |state: StateId, symbol: nerode_automata::Symbol| {
                rows[state.index()].1[symbol.index()]
            };
            let is_final = |state: StateId| rows[state.index()].0;
            Dfa::from_fn(Alphabet::from_chars(letters), states, next, is_final).unwrap()
        })
    })
}

/// Every word of at most `length` letters over {a, b}, in shortlex order.
pub(crate) fn words(length: usize) -> Vec<Word> {
    let spell = |number: usize| {
        let binary = format!("{number:b}").replace('0', "a").replace('1', "b");
        Word::from(&binary[1..])
    };
    (1..2 << length).map(spell).collect()
}

pub(crate) fn walk(dfa: &Dfa, from: Option<StateId>, word: &Word) -> Option<StateId> {
    dfa.walk(from?, word)
}

pub(crate) fn accepts_from(dfa: &Dfa, state: Option<StateId>, word: &Word) -> bool {
    walk(dfa, state, word).is_some_and(|end| dfa.is_final(end))
}

/// The first of `words` that is accepted from exactly one of the two states.
pub(crate) fn separator<'a>(
    dfa: &Dfa,
    (p, q): (Option<StateId>, Option<StateId>),
    words: &'a [Word],
) -> Option<&'a Word> {
    let differ = |word: &&Word| accepts_from(dfa, p, word) != accepts_from(dfa, q, word);
    words.iter().find(differ)
}
