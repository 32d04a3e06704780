//! Random expressions and automata.

use nerode_automata::{Alphabet, CharSet, Letter, Nfa, StateId, Symbol};
use nerode_regex::Regex;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub(crate) fn config(cases: u32) -> Config {
    Config {
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..Config::with_cases(cases)
    }
}

pub(crate) fn regexes() -> impl Strategy<Value = Regex> {
    let leaf = prop_oneof![
        10 => Just(Regex::label('a')),
        8 => Just(Regex::label('b')),
        2 => Just(Regex::label(CharSet::range('a', 'c'))),
        1 => Just(Regex::label(Letter::new("50c"))),
        2 => Just(Regex::empty_word()),
        1 => Just(Regex::empty_set()),
    ];
    leaf.prop_recursive(4, 16, 3, |inner| {
        prop_oneof![
            4 => vec(inner.clone(), 2..4).prop_map(Regex::concat),
            3 => vec(inner.clone(), 2..4).prop_map(Regex::union),
            2 => inner.clone().prop_map(Regex::star),
            1 => inner.clone().prop_map(Regex::plus),
            1 => inner.clone().prop_map(Regex::optional),
            1 => (inner, 0..3u32, prop::option::of(0..3u32))
                .prop_map(|(r, min, more)| r.repeat(min, more.map(|more| min + more))),
        ]
    })
}

/// Automata over {a, b}, with empty moves, useless states and any number of initial states.
pub(crate) fn nfas() -> impl Strategy<Value = Nfa> {
    (1..6usize).prop_flat_map(|count| {
        let state = move || (0..count).prop_map(StateId::new);
        let symbol = prop::option::weighted(0.85, (0..2usize).prop_map(Symbol::new));
        let moves = vec((state(), symbol, state()), 0..3 * count);
        let marked = move || prop_oneof![9 => vec(state(), 1..3), 1 => Just(Vec::new())];
        (moves, marked(), marked()).prop_map(move |(moves, initial, finals)| {
            let mut builder = Nfa::builder(Alphabet::from_chars("ab"));
            builder.add_states(count);
            initial.into_iter().for_each(|s| _ = builder.set_initial(s));
            finals.into_iter().for_each(|s| _ = builder.set_final(s));
            for (source, symbol, target) in moves {
                match symbol {
                    Some(symbol) => builder.add_transition(source, symbol, target),
                    None => builder.add_empty_move(source, target),
                };
            }
            builder.build().unwrap()
        })
    })
}
