//! Whichever store it picks, the subset construction equals the textbook one, state for state.

use std::collections::BTreeMap;

use nerode_automata::{Limits, StateId};
use proptest::prelude::*;

use crate::model::{Model, Set, cycles, models, nth_from_end, spelled};

fn check_against_textbook(model: &Model) {
    let steps = model.nfa().determinize_steps(&Limits::default()).unwrap();
    let (dfa, alphabet) = (&steps.dfa, steps.dfa.alphabet());
    assert_eq!(*dfa, model.dfa());

    let (mut subsets, mut ids) = (Vec::new(), BTreeMap::new());
    let mut id = |subsets: &mut Vec<Set>, set: Set| {
        (!set.is_empty()).then(|| {
            *ids.entry(set.clone()).or_insert_with(|| {
                subsets.push(set);
                StateId::new(subsets.len() - 1)
            })
        })
    };
    assert_eq!(dfa.initial_state(), id(&mut subsets, model.start()));
    for state in dfa.states() {
        let set = subsets[state.index()].clone();
        assert!(
            steps.subsets[state.index()]
                .iter()
                .map(|s| s.index())
                .eq(set.iter().copied())
        );
        assert_eq!(dfa.is_final(state), model.is_final(&set));
        for symbol in alphabet.symbols() {
            let next = model.step(&set, &alphabet.letter(symbol));
            assert_eq!(dfa.next(state, symbol), id(&mut subsets, next));
        }
    }
    assert_eq!(dfa.state_count(), subsets.len());
}

const BORDERS: [usize; 14] = [
    12, 32, 33, 63, 64, 65, 128, 129, 256, 257, 512, 513, 2048, 70_000,
];

proptest! {
    #![proptest_config(crate::seeded(160))]

    #[test]
    fn subsets_match_the_textbook_across_word_borders(
        model in models(12),
        size in prop::sample::select(&BORDERS[..13]),
        seed in 0..1000_usize,
    ) {
        check_against_textbook(&model.scattered(size, seed));
    }
}

proptest! {
    #![proptest_config(crate::seeded(24))]

    /// Recording the subsets rules merging out, so that construction is the plain one.
    #[test]
    fn merging_states_leaves_the_dfa_as_it_is(model in models(5), turn in 0..5_usize) {
        let mut all = nth_from_end(9);
        for copy in 0..20 {
            let finals = [(copy / 8 + turn) % model.states].into();
            all = all.beside(&nth_from_end(9)).beside(&Model { finals, ..model.clone() });
        }
        let (nfa, limits) = (all.nfa(), Limits::default());
        let plain = nfa.determinize_steps(&limits)?.dfa;
        prop_assert!(nfa.determinize(&limits)? == plain);
        prop_assert!(nfa.determinize_pruned(&limits)?.equivalence(&plain).holds());
    }
}

#[test]
fn copies_of_an_automaton_take_the_memory_of_one() {
    let copies = (0..200).fold(nth_from_end(14), |all, _| all.beside(&nth_from_end(14)));
    let (nfa, limits) = (copies.nfa(), Limits::default().with_max_memory(1 << 20));
    assert_eq!(nfa.determinize(&limits).unwrap().state_count(), 1 << 14);
    assert_eq!(
        nfa.determinize_pruned(&limits).unwrap().state_count(),
        1 << 14
    );
}

/// Past a thousand subsets, the narrow stores switch to their per-byte tables.
#[test]
fn many_subsets_match_the_textbook_at_every_width() {
    for (seed, size) in BORDERS.into_iter().enumerate() {
        let mut model = nth_from_end(11);
        let letters = 2 + seed % 4;
        model.labels = spelled(&["a", "b", "c", "d", "e"][..letters]);
        model
            .moves
            .extend((2..letters).map(|label| (label, Some(label), label + 3)));
        check_against_textbook(&model.scattered(size, seed));
    }
}

/// Cycles of coprime lengths over one letter: the subsets repeat after their product.
#[test]
fn a_single_letter_reaches_the_per_byte_tables_too() {
    let model = cycles(&[4, 5, 7, 9]);
    assert_eq!(model.dfa().state_count(), 4 * 5 * 7 * 9);
    check_against_textbook(&model);
}

#[test]
fn the_blowup_has_exactly_two_to_the_n_states() {
    assert_eq!(nth_from_end(17).dfa().state_count(), 1 << 17);
    assert_eq!(
        nth_from_end(14).scattered(900, 5).dfa().state_count(),
        1 << 14
    );
}

#[test]
fn symbols_that_behave_alike_share_a_column() {
    let mut model = nth_from_end(3);
    model.labels = spelled(&["a", "b", "c", "d"]);
    let twins: Vec<_> = model
        .moves
        .iter()
        .map(|m| (m.0, m.1.map(|label| 3 - label), m.2))
        .collect();
    model.moves.extend(twins);
    assert_eq!(model.dfa().table().columns().len(), 2);
    check_against_textbook(&model);
}

#[test]
fn an_empty_alphabet_leaves_only_the_empty_word() {
    let moves = vec![(0, None, 1)];
    let model = Model {
        labels: vec![],
        states: 2,
        initial: [0].into(),
        finals: [1].into(),
        moves,
    };
    check_against_textbook(&model);
    check_against_textbook(&model.scattered(600, 1));
    assert!(
        model
            .nfa()
            .universality(&Limits::default())
            .unwrap()
            .holds()
    );
}

#[test]
#[cfg(feature = "parallel")]
fn the_number_of_threads_does_not_change_the_result() {
    let mut model = nth_from_end(14);
    model.labels = spelled(&["a", "b", "c", "d", "e", "f"]);
    model
        .moves
        .extend((2..6).flat_map(|label| [(0, Some(label), 0), (label, Some(label), label + 1)]));
    for (size, threads) in [(15, 2), (600, 3), (2000, 2)] {
        let nfa = model.scattered(size, 7).nfa();
        let limits = Limits::default().with_threads(threads.try_into().unwrap());
        assert!(nfa.determinize(&limits).unwrap() == nfa.determinize(&Limits::default()).unwrap());
    }
}
