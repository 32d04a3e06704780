//! Reducing and pruning by simulation keep the language, and do remove what they should.

use std::collections::BTreeSet;

use nerode_automata::{Limits, Nfa, StateId};
use proptest::prelude::*;

use crate::model::{Model, models, nth_from_end};

/// The pairs (p, q) such that q simulates p, straight from the definition.
fn simulation(nfa: &Nfa) -> BTreeSet<(StateId, StateId)> {
    let all = nfa.states().flat_map(|p| nfa.states().map(move |q| (p, q)));
    let mut pairs: BTreeSet<_> = all
        .filter(|&(p, q)| !nfa.is_final(p) || nfa.is_final(q))
        .collect();
    loop {
        let before = pairs.clone();
        pairs.retain(|&(p, q)| {
            nfa.edges(p).iter().all(|edge| {
                nfa.successors(q, edge.symbol)
                    .any(|answer| before.contains(&(edge.target, answer)))
            })
        });
        if pairs == before {
            return pairs;
        }
    }
}

/// "One of the last `n` letters is a": 2^n subsets, of which n + 1 differ in their language.
fn among_last(n: usize) -> Model {
    Model {
        finals: (1..=n).collect(),
        ..nth_from_end(n)
    }
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn a_reduced_automaton_has_the_same_language_and_no_needless_part(model in models(9)) {
        let reduced = model.nfa().reduce(&Limits::default())?;
        prop_assert!(reduced.determinize(&Limits::default())?.equivalence(&model.dfa()).holds());
        prop_assert!(!reduced.has_empty_moves() && reduced.useful().is_full());
        let pairs = simulation(&reduced);
        for &(p, q) in pairs.iter().filter(|(p, q)| p != q) {
            prop_assert!(!pairs.contains(&(q, p)));
            let siblings = reduced.transitions().any(|t| t.target == p && reduced.successors(t.source, t.symbol.unwrap()).any(|s| s == q));
            prop_assert!(!siblings);
        }
    }

    /// The second operand of the union makes pruning pay, whatever the first is.
    #[test]
    fn pruning_keeps_the_language(model in models(7), size in prop::sample::select(vec![7, 60, 120, 600])) {
        let limits = Limits::default();
        let nfa = model.scattered(size, size).nfa().concat(&among_last(8).nfa(), &limits)?;
        let plain = nfa.determinize(&limits)?;
        let pruned = nfa.determinize_pruned(&limits.with_max_states(plain.state_count() + 2 * size + 40))?;
        prop_assert!(pruned.equivalence(&plain).holds());
    }
}

#[test]
fn pruning_tames_an_exponential_construction_in_every_store() {
    for n in [30, 100, 200, 400, 600] {
        let dfa = among_last(n)
            .nfa()
            .determinize_pruned(&Limits::default().with_max_states(2000))
            .unwrap();
        assert_eq!(dfa.state_count(), n + 1);
        let after = |others: usize| dfa.accepts(format!("aba{}", "b".repeat(others)));
        assert_eq!([0, n - 1, n].map(after), [true, true, false]);
    }
}

#[test]
fn simulation_tells_apart_columns_past_the_sixty_fourth() {
    // State 0 goes to state i + 1 on letter i. All of those are final, but only the last goes on.
    let labels = ('\u{100}'..).take(130).map(Into::into).collect();
    let mut moves: Vec<_> = (0..130)
        .map(|letter| (0, Some(letter), letter + 1))
        .collect();
    moves.extend([(130, Some(1), 1), (129, Some(65), 1), (130, Some(65), 0)]);
    let model = Model {
        labels,
        states: 131,
        initial: [0].into(),
        finals: (1..=130).collect(),
        moves,
    };
    let reduced = model.nfa().reduce(&Limits::default()).unwrap();
    assert_eq!(reduced.state_count(), 4);
    assert!(
        reduced
            .determinize(&Limits::default())
            .unwrap()
            .equivalence(&model.dfa())
            .holds()
    );
}
