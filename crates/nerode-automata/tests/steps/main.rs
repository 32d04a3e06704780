//! The recorded steps of the core's operations, held against the plain model.

#[allow(dead_code, reason = "the core's tests use the rest")]
#[path = "../core/model.rs"]
mod model;

use nerode_automata::{Limit, Limits, StateId, Transition, Word};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use model::{Model, Set, models, nth_from_end};

fn ids(states: &Set) -> Vec<StateId> {
    states.iter().copied().map(StateId::new).collect()
}

/// The states that any moves lead to from `seeds`, forwards or backwards.
fn reached(model: &Model, seeds: &Set, backwards: bool) -> Set {
    let arc = |&(p, _, q): &_| {
        if backwards {
            (q, None, p)
        } else {
            (p, None, q)
        }
    };
    let moves = model.moves.iter().map(arc).collect();
    Model {
        moves,
        ..model.clone()
    }
    .close(seeds.clone())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn run_shows_the_states_after_each_letter(model in models(5), text in "[abc]{0,5}") {
        let (word, limits) = (Word::from(&text[..]), Limits::default());
        let run = model.nfa().run_steps(&word, &limits)?;
        let mut without_empty_moves = model.clone();
        without_empty_moves.moves.retain(|m| m.1.is_some());

        let mut states = model.start();
        prop_assert_eq!((&run.start, run.steps.len()), (&ids(&states), word.len()));
        for (step, letter) in run.steps.iter().zip(word.letters()) {
            prop_assert_eq!(&step.moved, &ids(&without_empty_moves.step(&states, letter)));
            states = model.step(&states, letter);
            prop_assert_eq!((&step.letter, &step.states), (letter, &ids(&states)));
        }
        prop_assert_eq!(run.accepted, model.is_final(&states));

        let dfa = model.dfa();
        let as_nfa = dfa.to_nfa(&limits)?.run_steps(&word, &limits);
        prop_assert_eq!(dfa.run_steps(&word, &limits), as_nfa);
    }

    #[test]
    fn closure_grows_by_one_empty_move_a_round(model in models(6)) {
        let steps = model.nfa().epsilon_closure_steps(ids(&model.initial));
        let (mut rounds, mut seen, mut new) = (Vec::new(), Set::new(), model.initial.clone());
        while !new.is_empty() {
            rounds.push(ids(&new));
            seen.append(&mut new);
            let leaving = model.moves.iter().filter(|m| m.1.is_none() && seen.contains(&m.0));
            new = leaving.map(|m| m.2).filter(|target| !seen.contains(target)).collect();
        }
        prop_assert_eq!((steps.rounds, steps.closure), (rounds, ids(&seen)));
    }

    #[test]
    fn epsilon_removal_accounts_for_all_that_changed(model in models(6)) {
        let (nfa, limits) = (model.nfa(), Limits::default());
        let steps = nfa.remove_epsilon_steps(&limits)?;
        let closure = |state: usize| model.close([state].into());
        prop_assert_eq!(steps.closures, Vec::from_iter((0..model.states).map(|s| ids(&closure(s)))));
        let gains = |s: &usize| !model.finals.contains(s) && model.is_final(&closure(*s));
        prop_assert_eq!(steps.made_final, ids(&(0..model.states).filter(gains).collect()));

        let kept = nfa.transitions().filter(|t| t.symbol.is_some());
        let mut all: Vec<Transition> = kept.chain(steps.added).collect();
        all.sort();
        prop_assert!(steps.nfa.transitions().eq(all));
        prop_assert_eq!(steps.nfa, nfa.remove_epsilon(&limits)?);
    }

    #[test]
    fn trimming_keeps_the_states_that_both_searches_find(model in models(6)) {
        let steps = model.nfa().trim_steps();
        let forwards = reached(&model, &model.initial, false);
        let backwards = reached(&model, &model.finals, true);
        let useful = &forwards & &backwards;
        prop_assert_eq!((steps.accessible, steps.coaccessible), (ids(&forwards), ids(&backwards)));
        prop_assert_eq!(steps.removed, ids(&(&Set::from_iter(0..model.states) - &useful)));
        prop_assert_eq!((steps.kept, steps.automaton.state_count()), (ids(&useful), useful.len()));
    }

    #[test]
    fn standardisation_copies_the_moves_of_the_start(model in models(5)) {
        let (nfa, sources) = (model.nfa(), ids(&model.start()));
        let steps = nfa.standardize_steps();
        let copied = nfa.transitions().filter(|t| t.symbol.is_some() && sources.contains(&t.source));
        let mut copied: Vec<_> = copied.map(|t| Transition { source: steps.start, ..t }).collect();
        copied.sort();
        copied.dedup();
        prop_assert_eq!((steps.sources, steps.added), (sources, copied));
        prop_assert_eq!(steps.nfa.initial_states(), [steps.start]);
    }

    #[test]
    fn complement_sends_exactly_the_missing_moves_to_the_sink(model in models(4)) {
        let (nfa, limits) = (model.nfa(), Limits::default());
        let steps = nfa.complement_steps(&limits)?;
        prop_assert_eq!(&steps.dfa, &nfa.complement(&limits)?);
        let (partial, completion) = (steps.subsets.unwrap().dfa, steps.completion);
        prop_assert_eq!(completion.sink.is_none(), partial.is_complete());
        let moves = completion.dfa.transitions();
        let added = moves.filter(|t| Some(t.target) == completion.sink && t.source != t.target);
        prop_assert!(added.map(|t| (t.source, t.symbol.unwrap())).eq(completion.missing));
    }
}

#[test]
fn recording_a_long_run_stops_at_the_memory_limit() {
    let (model, word) = (nth_from_end(2), Word::from("a").pow(1000));
    let limits = Limits::default().with_max_memory(10_000);
    let runs = [
        model.nfa().run_steps(&word, &limits),
        model.dfa().run_steps(&word, &limits),
    ];
    for run in runs {
        assert_eq!(run.unwrap_err().limit(), Limit::Memory(10_000));
    }
}
