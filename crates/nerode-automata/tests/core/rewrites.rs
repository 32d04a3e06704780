//! Comparing automata that share a part whose DFA is huge, read in either direction.

use nerode_automata::{Limits, Nfa, Side};
use proptest::prelude::*;

use crate::model::{Model, models, spelled};

/// "Two x, or two y, have `gap` letters between them", with `filler` allowed in that gap. None of
/// its subsets holds another, so antichains alone do not help.
fn twins(gap: usize, filler: &[usize]) -> Model {
    let (first, last) = (0, 1);
    let mut moves = Vec::new();
    for letter in [0, 1] {
        let start = 2 + letter * (gap + 1);
        let ends = [
            (first, first),
            (first, start),
            (start + gap, last),
            (last, last),
        ];
        moves.extend(ends.map(|(source, target)| (source, Some(letter), target)));
        for state in start..start + gap {
            moves.extend(filler.iter().map(|&label| (state, Some(label), state + 1)));
        }
    }
    Model {
        labels: spelled(&["x", "y", "z"]),
        states: 2 * gap + 4,
        initial: [first].into(),
        finals: [last].into(),
        moves,
    }
}

const DELAY: usize = 20;

/// The words of `shared`, and those of `own` between two runs of [`DELAY`] letters. Neither search
/// can get that deep into `shared` without covers, so they are in use by the time it meets `own`.
fn delayed_beside(shared: &Model, own: &Model) -> Nfa {
    let limits = &Limits::default();
    let run = Model {
        labels: spelled(&["w"]),
        states: DELAY + 1,
        initial: [0].into(),
        finals: [DELAY].into(),
        moves: (0..DELAY)
            .map(|state| (state, Some(0), state + 1))
            .collect(),
    };
    let delayed = run.nfa().concat(&own.nfa(), limits).unwrap();
    let delayed = delayed.concat(&run.nfa(), limits).unwrap();
    shared.nfa().union(&delayed, limits).unwrap()
}

fn few_states() -> Limits {
    Limits::default().with_max_states(50_000)
}

/// An automaton, and a copy with other state numbers that may lack one move.
fn near_copies() -> impl Strategy<Value = (Model, Model)> {
    (models(6), 0..60_usize, 6..70_usize).prop_map(|(left, dropped, size)| {
        let mut right = left.scattered(size, dropped);
        if dropped / 3 < right.moves.len() {
            right.moves.remove(dropped / 3);
        }
        (left, right)
    })
}

proptest! {
    #![proptest_config(crate::seeded(48))]

    #[test]
    fn a_part_that_is_the_same_hides_no_difference((left, right) in near_copies()) {
        let shared = twins(30, &[0, 1]);
        let (ours, theirs) = (delayed_beside(&shared, &left), delayed_beside(&shared.scattered(70, 1), &right));
        let found = ours.equivalence(&theirs, &few_states())?.into_witness();
        let expected = left.shortest_where(&right, |x, y| x != y);
        prop_assert_eq!(found.as_ref().map(|found| found.word.len() - 2 * DELAY), expected);
        if let Some(found) = found {
            prop_assert_eq!(found.accepted_by, Side::Left);
            prop_assert!(ours.accepts(&found.word) && !theirs.accepts(&found.word));
        }
    }

    #[test]
    fn a_part_that_was_widened_hides_no_gap(
        (left, right) in prop_oneof![near_copies(), (models(4), models(4))],
    ) {
        let ours = delayed_beside(&twins(30, &[0, 1]), &left);
        let theirs = delayed_beside(&twins(30, &[0, 1, 2]), &right);
        let found = ours.inclusion(&theirs, &few_states())?.into_witness();
        let expected = left.shortest_where(&right, |x, y| x && !y);
        prop_assert_eq!(found.as_ref().map(|word| word.len() - 2 * DELAY), expected);
        prop_assert!(found.is_none_or(|word| ours.accepts(&word) && !theirs.accepts(&word)));
    }
}

#[test]
fn a_copy_too_large_for_a_simulation_is_still_recognised() {
    let large = twins(5000, &[0, 1]);
    let copy = large.scattered(large.states, 7);
    let verdict = large
        .nfa()
        .equivalence(&copy.nfa(), &Limits::default().with_max_states(500_000));
    assert!(verdict.unwrap().holds());
}
