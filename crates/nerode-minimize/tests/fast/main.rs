//! The fast minimiser gives exactly the DFA that a plain one does.

mod plain;

use nerode_automata::{Alphabet, Dfa, Limit, Limits, Nfa, StateId};
use nerode_minimize::{minimize, minimize_nfa};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn alphabet(letters: usize) -> Alphabet {
    Alphabet::from_chars(&"abcdefgh"[..letters])
}

fn dfa(
    letters: usize,
    states: usize,
    next: impl Fn(usize, usize) -> Option<usize>,
    is_final: impl Fn(usize) -> bool,
) -> Dfa {
    let next = |state: StateId, symbol: nerode_automata::Symbol| {
        next(state.index(), symbol.index()).map(StateId::new)
    };
    Dfa::from_fn(alphabet(letters), states, next, |state| {
        is_final(state.index())
    })
    .unwrap()
}

fn check(dfa: &Dfa) {
    assert_eq!(
        minimize(dfa, &Limits::default()).unwrap(),
        plain::minimize(dfa)
    );
}

/// A number that looks random and depends only on the arguments.
fn noise(seed: usize, at: usize) -> usize {
    let mixed = ((seed as u64) << 32 ^ at as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 40) as usize
}

/// Partial DFAs of up to `size` states, each then copied so that there is something to merge.
fn dfas(size: usize) -> impl Strategy<Value = Dfa> {
    (
        0..=4_usize,
        1..=size,
        1..=6_usize,
        0..10_usize,
        2..12_usize,
        0..1000_usize,
    )
        .prop_map(|(letters, states, copies, gaps, rarity, seed)| {
            let next = |state: usize, symbol: usize| {
                let roll = noise(seed, state % states * 8 + symbol);
                let copy = noise(seed + 1, state * 8 + symbol) % copies;
                (roll % 10 >= gaps).then(|| roll / 10 % states + copy * states)
            };
            dfa(letters, states * copies, next, |state| {
                noise(seed + 2, state % states).is_multiple_of(rarity)
            })
        })
}

fn nfas() -> impl Strategy<Value = Nfa> {
    (1..=3_usize, 1..=10_usize).prop_flat_map(|(letters, states)| {
        let state = move || (0..states).prop_map(StateId::new);
        let moves = vec((state(), 0..3 * letters + 1, state()), 0..4 * states);
        (vec(state(), 0..3), vec(state(), 0..4), moves).prop_map(move |(initial, finals, moves)| {
            let mut builder = Nfa::builder(alphabet(letters));
            builder.add_states(states);
            for state in initial {
                builder.set_initial(state);
            }
            for state in finals {
                builder.set_final(state);
            }
            for (source, label, target) in moves {
                match alphabet(letters).symbols().nth(label / 3) {
                    Some(symbol) => builder.add_transition(source, symbol, target),
                    None => builder.add_empty_move(source, target),
                };
            }
            builder.build().unwrap()
        })
    })
}

proptest! {
    #![proptest_config(Config { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn small_dfas_minimize_as_the_plain_method_does(dfa in dfas(8)) {
        check(&dfa);
    }

    #[test]
    fn larger_dfas_minimize_as_the_plain_method_does(dfa in dfas(150)) {
        check(&dfa);
    }

    #[test]
    fn deep_dfas_minimize_as_the_plain_method_does(
        letters in 1..=2_usize,
        period in 1..60_usize,
        states in 100..200_usize,
        back in proptest::option::of(0..100_usize),
        seed in 0..1000_usize,
    ) {
        let next = |state: usize, symbol| match symbol {
            0 if state + 1 == states => back,
            0 => Some(state + 1),
            _ => noise(seed, state % period).is_multiple_of(3).then_some(state / period * period),
        };
        check(&dfa(letters, states, next, |state| noise(seed + 1, state % period).is_multiple_of(5)));
    }

    #[test]
    fn an_nfa_minimizes_as_its_subset_automaton_does(nfa in nfas()) {
        let limits = Limits::default();
        prop_assert_eq!(minimize_nfa(&nfa, &limits)?, plain::minimize(&nfa.determinize(&limits)?));
    }
}

#[test]
fn a_loop_that_reaches_no_final_state_is_gone() {
    let moves = [
        [Some(1), Some(2)],
        [None, None],
        [Some(3), None],
        [Some(2), None],
    ];
    let minimal = minimize(
        &dfa(
            2,
            4,
            |state, symbol| moves[state][symbol],
            |state| state == 1,
        ),
        &Limits::default(),
    );
    assert_eq!(
        minimal.unwrap(),
        dfa(
            2,
            2,
            |state, symbol| (state + symbol == 0).then_some(1),
            |state| state == 1
        )
    );
}

#[test]
fn a_large_cycle_shrinks_to_its_period() {
    let cycle = |states| {
        dfa(
            1,
            states,
            |state, _| Some((state + 1) % states),
            |state| state % 70_001 == 5,
        )
    };
    assert!(minimize(&cycle(2 * 70_001), &Limits::default()).unwrap() == cycle(70_001));
}

#[test]
fn minimizing_respects_the_memory_limit() {
    let chain = dfa(
        1,
        10_000,
        |state, _| (state < 9999).then_some(state + 1),
        |_| true,
    );
    let error = minimize(&chain, &Limits::default().with_max_memory(50_000)).unwrap_err();
    assert_eq!(error.limit(), Limit::Memory(50_000));
}

/// Two copies of an automaton, with every move leading to either copy of its target.
#[test]
fn a_large_automaton_and_its_double_have_one_minimal_dfa() {
    let half = 40_000;
    let shallow = |state: usize, symbol| noise(1, state % half * 2 + symbol) % half;
    let deep = |state: usize, symbol| (state + 1 + symbol) % half;
    for (next, rarity) in [
        (&shallow as &dyn Fn(usize, usize) -> usize, 2),
        (&deep, 5000),
    ] {
        let is_final = |state| noise(2, state % half).is_multiple_of(rarity);
        let single = dfa(2, half, |state, symbol| Some(next(state, symbol)), is_final);
        let double = dfa(
            2,
            2 * half,
            |state, symbol| Some(next(state, symbol) + noise(3, state) % 2 * half),
            is_final,
        );
        let limits = Limits::default();
        assert!(
            minimize(&double, &limits).unwrap() == minimize(&single, &Limits::default()).unwrap()
        );
    }
}
