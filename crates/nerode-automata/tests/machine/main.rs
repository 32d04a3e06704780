//! Mealy and Moore machines, against plain runs on all short words.

use std::collections::HashSet;

use nerode_automata::machine::{Mealy, Moore, RunError};
use nerode_automata::{Alphabet, BuildError, Dfa, Limits, StateId, Symbol, Word};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// For each state its output, and for each of two symbols perhaps a target and an output.
type Plan = Vec<(bool, [Option<(usize, bool)>; 2])>;

fn plans(max_states: usize) -> impl Strategy<Value = Plan> {
    (1..=max_states).prop_flat_map(|states| {
        let step = || prop::option::weighted(0.9, (0..states, prop::bool::weighted(0.15)));
        prop::collection::vec((prop::bool::weighted(0.25), [step(), step()]), states)
    })
}

fn ab() -> Alphabet {
    Alphabet::from_chars("ab")
}

fn step(plan: &Plan, state: StateId, symbol: Symbol) -> Option<(StateId, bool)> {
    let (target, output) = plan[state.index()].1[symbol.index()]?;
    Some((StateId::new(target), output))
}

fn mealy(plan: &Plan) -> Mealy<bool> {
    Mealy::from_fn(ab(), plan.len(), |q, a| step(plan, q, a)).unwrap()
}

fn moore(plan: &Plan) -> Moore<bool> {
    let next = |q, a| Some(step(plan, q, a)?.0);
    Moore::from_fn(ab(), plan.len(), next, |q| plan[q.index()].0).unwrap()
}

/// All words of at most `length` letters, shortlex.
fn words(length: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..=length)
        .flat_map(|n| (0..1 << n).map(move |bits| (0..n).rev().map(|at| bits >> at & 1).collect()))
}

fn spelled(word: &[usize]) -> Word {
    ab().decode(word.iter().map(|&at| Symbol::new(at)))
}

/// The state after `word` and the output of the last move, unless a move is missing.
fn follow(plan: &Plan, start: usize, word: &[usize]) -> Option<(usize, bool)> {
    word.iter()
        .try_fold((start, false), |(state, _), &at| plan[state].1[at])
}

fn as_mealy(plan: &Plan, start: usize, word: &[usize]) -> Option<bool> {
    Some(follow(plan, start, word)?.1)
}

fn as_moore(plan: &Plan, start: usize, word: &[usize]) -> Option<bool> {
    Some(plan[follow(plan, start, word)?.0].0)
}

type Reading = fn(&Plan, usize, &[usize]) -> Option<bool>;

fn behaviors(plan: &Plan, output: Reading) -> usize {
    let reached: HashSet<_> = words(plan.len())
        .filter_map(|w| Some(follow(plan, 0, &w)?.0))
        .collect();
    let behavior = |&state: &usize| words(plan.len()).map(|w| output(plan, state, &w)).collect();
    reached
        .iter()
        .map(behavior)
        .collect::<HashSet<Vec<_>>>()
        .len()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() })]

    #[test]
    fn minimizing_leaves_one_state_for_each_behavior(plan in plans(8)) {
        let (small_mealy, small_moore) = (mealy(&plan).minimize(), moore(&plan).minimize());
        prop_assert_eq!(small_mealy.state_count(), behaviors(&plan, as_mealy));
        prop_assert_eq!(small_moore.state_count(), behaviors(&plan, as_moore));
        for word in words(5).skip(1) {
            let last = |run: Result<Vec<&bool>, _>| run.ok()?.pop().copied();
            prop_assert_eq!(last(small_mealy.run(spelled(&word))), as_mealy(&plan, 0, &word));
            prop_assert_eq!(last(small_moore.run(spelled(&word))), as_moore(&plan, 0, &word));
        }
    }

    #[test]
    fn the_witness_is_the_shortlex_least_difference(left in plans(4), right in plans(4)) {
        let least = |output: Reading| {
            words(8).find(|w| output(&left, 0, w) != output(&right, 0, w)).map(|w| spelled(&w))
        };
        prop_assert_eq!(mealy(&left).equivalence(&mealy(&right)).into_witness(), least(as_mealy));
        prop_assert_eq!(moore(&left).equivalence(&moore(&right)).into_witness(), least(as_moore));
        prop_assert_eq!(mealy(&left).minimize() == mealy(&right).minimize(), least(as_mealy).is_none());
    }

    #[test]
    fn a_dfa_and_its_moore_machine_agree(plan in plans(6)) {
        let dfa: Dfa = moore(&plan).to_dfa();
        let back = Moore::from_dfa(&dfa);
        for word in words(5) {
            let accepted = as_moore(&plan, 0, &word) == Some(true);
            prop_assert_eq!(dfa.accepts(spelled(&word)), accepted);
            let outputs = back.run(spelled(&word)).unwrap();
            prop_assert_eq!(outputs.last(), Some(&&accepted));
            let delayed = back.to_mealy();
            prop_assert_eq!(&delayed.run(spelled(&word)).unwrap()[..], &outputs[1..]);
        }
    }
}

#[test]
fn a_letter_that_one_alphabet_lacks_is_a_missing_move() {
    let over = |letters, moves_on: usize| {
        let step = |state, symbol: Symbol| (symbol.index() < moves_on).then_some((state, ()));
        Mealy::from_fn(Alphabet::from_chars(letters), 1, step).unwrap()
    };
    assert!(over("a", 1).equivalence(&over("ab", 1)).holds());
    assert_eq!(
        over("a", 1).equivalence(&over("ab", 2)).into_witness(),
        Some("b".into())
    );
}

#[test]
fn a_run_says_where_it_stopped() {
    let machine = mealy(&vec![
        (false, [Some((1, true)), None]),
        (false, [None, None]),
    ]);
    let (position, state) = (1, StateId::new(1));
    assert_eq!(
        machine.run("ab"),
        Err(RunError::MissingMove { position, state })
    );
    assert_eq!(machine.run("ax"), Err(RunError::UnknownLetter { position }));
}

#[test]
fn builders_refuse_what_is_not_a_machine() {
    let mut builder = Mealy::builder(ab());
    assert_eq!(
        builder.clone().build(),
        Err(BuildError::UnknownState(StateId::new(0)))
    );
    let (state, symbol) = (builder.add_named_state("idle"), Symbol::new(0));
    builder
        .add_transition(state, symbol, state, 'x')
        .add_transition(state, symbol, state, 'x');
    assert_eq!(builder.clone().build().unwrap().state_name(state), "idle");
    let tight = Limits::default().with_max_memory(1);
    assert!(matches!(
        builder.clone().build_within(&tight),
        Err(BuildError::Limit(_))
    ));
    builder.add_transition(state, symbol, state, 'y');
    assert_eq!(
        builder.build(),
        Err(BuildError::Nondeterministic { state, symbol })
    );

    let mut builder = Moore::builder(ab());
    let state = builder.add_state(());
    builder.add_transition(state, Symbol::new(2), state);
    assert_eq!(
        builder.build(),
        Err(BuildError::UnknownSymbol(Symbol::new(2)))
    );
}

#[test]
fn a_long_cycle_is_minimized_to_its_period() {
    let next = |state: StateId, _| Some(StateId::new((state.index() + 1) % 60_000));
    let cycle = Moore::from_fn(ab(), 60_000, next, |state| state.index() % 20_000 == 0).unwrap();
    assert_eq!(cycle.minimize().state_count(), 20_000);
}

#[test]
fn mapping_outputs_changes_nothing_else() {
    let flip = |output: &bool| !output;
    let plan: Plan = vec![
        (true, [Some((1, false)), None]),
        (false, [Some((0, true)), Some((1, false))]),
    ];
    let flipped: Plan = vec![
        (false, [Some((1, true)), None]),
        (true, [Some((0, false)), Some((1, true))]),
    ];
    assert_eq!(mealy(&plan).map_outputs(flip), mealy(&flipped));
    assert_eq!(moore(&plan).map_outputs(flip), moore(&flipped));
}
