//! Builders refuse what is not an automaton, and keep what is.

use std::hash::{BuildHasher, RandomState};

use nerode_automata::{
    Alphabet, BuildError, Columns, Dfa, FixedBitSet, Limits, Nfa, StateId, Symbol, TransitionTable,
};

const A: Symbol = Symbol::new(0);
const P: StateId = StateId::new(0);
const Q: StateId = StateId::new(1);

#[test]
fn a_state_that_was_not_added_is_refused_wherever_it_appears() {
    let mistakes: [fn(&mut nerode_automata::NfaBuilder) -> &mut _; 6] = [
        |builder| builder.set_initial(Q),
        |builder| builder.set_final(Q),
        |builder| builder.add_transition(P, A, Q),
        |builder| builder.add_transition(Q, A, P),
        |builder| builder.add_empty_move(P, Q),
        |builder| builder.add_empty_move(Q, P),
    ];
    for mistake in mistakes {
        let mut builder = Nfa::builder(Alphabet::from_chars("a"));
        mistake(builder.add_states(1));
        assert_eq!(builder.build(), Err(BuildError::UnknownState(Q)));
    }
}

#[test]
fn a_symbol_outside_the_alphabet_is_refused() {
    let mut builder = Nfa::builder(Alphabet::from_chars("a"));
    builder.add_states(1).add_transition(P, Symbol::new(1), P);
    assert_eq!(
        builder.build(),
        Err(BuildError::UnknownSymbol(Symbol::new(1)))
    );
}

#[test]
fn a_dfa_takes_a_repeated_move_but_not_a_second_target() {
    let mut builder = Dfa::builder(Alphabet::from_chars("a"));
    builder
        .add_states(2)
        .set_initial(Q)
        .set_initial(P)
        .set_final(Q);
    builder.add_transition(P, A, Q).add_transition(P, A, Q);
    let dfa = builder.clone().build().unwrap();
    assert_eq!(
        ["", "a", "aa"].map(|word| dfa.accepts(word)),
        [false, true, false]
    );
    builder.add_transition(P, A, P);
    assert_eq!(
        builder.build(),
        Err(BuildError::Nondeterministic {
            state: P,
            symbol: A
        })
    );
}

#[test]
fn billions_of_states_are_refused_before_anything_is_allocated() {
    let mut builder = Dfa::builder(Alphabet::from_chars("a"));
    builder.add_states(4_000_000_000);
    assert!(matches!(builder.build(), Err(BuildError::Limit(_))));
}

#[test]
fn the_parts_of_a_table_must_agree() {
    let table = |states, cells| TransitionTable::new(states, Columns::distinct(1), cells);
    assert_eq!(table(1, vec![Some(Q)]), Err(BuildError::UnknownState(Q)));
    assert!(matches!(
        table(2, vec![None]),
        Err(BuildError::WrongCount {
            expected: 2,
            found: 1,
            ..
        })
    ));
    let dfa = |letters, initial, bits| {
        let table = table(1, vec![Some(P)]).unwrap();
        Dfa::from_table(
            Alphabet::from_chars(letters),
            table,
            Some(initial),
            FixedBitSet::with_capacity(bits),
        )
    };
    assert!(dfa("a", P, 1).is_ok());
    assert!(
        [dfa("ab", P, 1), dfa("a", Q, 1), dfa("a", P, 2)]
            .iter()
            .all(Result::is_err)
    );
}

#[test]
fn equality_sees_moves_and_not_the_grouping_of_columns() {
    let cycle = |shift: fn(Symbol) -> usize| {
        let next = |state: StateId, symbol| Some(StateId::new((state.index() + shift(symbol)) % 2));
        Dfa::from_fn(Alphabet::from_chars("abc"), 2, next, |state| state == P).unwrap()
    };
    let (plain, limits) = (cycle(|_| 1), Limits::default());
    let merged = plain.to_nfa(&limits).unwrap().determinize(&limits).unwrap();
    assert_ne!(plain.table().columns(), merged.table().columns());
    assert_eq!(plain, merged);
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(&plain), hasher.hash_one(&merged));
    assert_ne!(cycle(Symbol::index), merged);
    assert_ne!(cycle(Symbol::index), plain);
}

#[test]
fn new_states_get_names_that_are_not_taken() {
    let mut builder = Dfa::builder(Alphabet::from_chars("a"));
    let start = builder.add_named_state("sink");
    builder.add_state();
    builder.add_named_state("i");
    builder.set_initial(start);
    let dfa = builder.build().unwrap().complete();
    let nfa = dfa.to_nfa(&Limits::default()).unwrap().standardize();
    let names: Vec<_> = nfa.states().map(|state| nfa.state_name(state)).collect();
    assert_eq!(names, ["sink", "1", "i", "sink'", "i'"]);
    assert_eq!(nfa.state_named("i"), Some(StateId::new(2)));
}

#[test]
fn a_builder_counts_its_states_and_shows_their_ids() {
    let mut builder = Dfa::builder(Alphabet::from_chars("a"));
    let third = builder.add_states(2).add_state();
    assert_eq!(builder.state_count(), 3);
    assert_eq!(format!("{third} {third:?}"), "2 StateId(2)");
}

#[test]
fn a_function_over_no_states_gives_no_initial_one() {
    let dfa = Dfa::from_fn(Alphabet::from_chars("a"), 0, |_, _| None, |_| true).unwrap();
    assert_eq!(dfa.initial_state(), None);
    assert!(!dfa.accepts(""));
}
