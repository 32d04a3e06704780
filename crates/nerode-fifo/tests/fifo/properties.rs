//! The engines and the checker against brute force, on random small systems.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use nerode_automata::{Dfa, Limits, StateId, Symbol};
use nerode_fifo::{Flaw, Method, Outcome, Run, check_invariant};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::plain::{Model, Trace, letters, models};
use crate::{LEARNERS, learning, read, report, searching};

/// Runs `test` on `cases` values, and counts the labels that it returns. The counts show that the
/// interesting cases do occur.
fn tally<S: Strategy>(
    cases: u32,
    values: S,
    test: impl Fn(S::Value) -> Vec<String>,
) -> BTreeMap<String, usize> {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    };
    let counts = RefCell::new(BTreeMap::new());
    let outcome = TestRunner::new(config).run(&values, |value| {
        for label in test(value) {
            *counts.borrow_mut().entry(label).or_default() += 1;
        }
        Ok(())
    });
    outcome.unwrap();
    counts.into_inner()
}

#[test]
fn membership_agrees_with_brute_force() {
    const LENGTH: usize = 4;
    let counts = tally(60, models(), |model| {
        let system = read(&model.to_scm());
        let mut ends: BTreeMap<Vec<String>, BTreeSet<Vec<String>>> = BTreeMap::new();
        for Trace { body, states } in model.traces(LENGTH).into_keys() {
            ends.entry(body)
                .or_default()
                .insert(states.iter().map(usize::to_string).collect());
        }
        // Every real body, and every way to change one letter of a short one or add one to it.
        let mut bodies: BTreeSet<Vec<String>> = ends.keys().cloned().collect();
        for body in ends.keys().filter(|body| body.len() < LENGTH) {
            for (at, letter) in
                (0..=body.len()).flat_map(|at| letters().into_iter().map(move |l| (at, l)))
            {
                bodies.insert(
                    [
                        &body[..at],
                        &[letter],
                        body.get(at + 1..).unwrap_or_default(),
                    ]
                    .concat(),
                );
            }
        }
        let check = |body: Vec<String>| {
            let found = system.states_after(&body, &Limits::default()).unwrap();
            let found: BTreeSet<Vec<String>> = found
                .iter()
                .map(|states| states.iter().map(|&s| s.to_owned()).collect())
                .collect();
            assert_eq!(
                found,
                ends.get(&body).cloned().unwrap_or_default(),
                "{body:?}"
            );
            let barred = body.iter().any(|letter| letter.contains('?'));
            format!("real: {}, barred: {barred}", !found.is_empty())
        };
        bodies.into_iter().map(check).collect()
    });
    assert!(
        counts.len() == 4 && counts.values().all(|&count| count > 200),
        "{counts:?}"
    );
}

/// Follows `run` by the plain rules, and checks that it ends in a bad configuration.
fn assert_is_bad_run(model: &Model, run: &Run) {
    let numbers = |states: &[&str]| {
        states
            .iter()
            .map(|state| state.parse().unwrap())
            .collect::<Vec<usize>>()
    };
    let mut traces = model.starts();
    traces.retain(|trace| trace.states == numbers(&run.start().states));
    for step in run.steps() {
        traces = traces
            .iter()
            .flat_map(|trace| model.successors(trace))
            .collect();
        let channels: Vec<String> = step
            .after
            .channels
            .iter()
            .map(|messages| messages.concat())
            .collect();
        traces.retain(|trace| {
            trace.states == numbers(&step.after.states)
                && channels == [trace.contents(0), trace.contents(1)]
        });
    }
    assert!(traces.iter().any(|trace| model.is_bad(trace)), "{run:?}");
}

#[test]
fn no_verdict_contradicts_explicit_search_or_brute_force() {
    const LENGTH: usize = 4;
    let counts = tally(120, (models(), 0..LEARNERS.len()), |(model, learner)| {
        let (system, traces) = (read(&model.to_scm()), model.traces(LENGTH));
        let shortest = traces
            .iter()
            .filter(|(trace, _)| model.is_bad(trace))
            .map(|(_, &steps)| steps)
            .min();
        let learner = learning()
            .with_algorithm(LEARNERS[learner])
            .with_max_rounds(15);
        let outcomes = [
            ("search", searching().with_max_configurations(300)),
            ("improved", learner.clone().with_max_queries(300)),
            (
                "paper",
                learner.with_method(Method::Paper).with_max_queries(1_000),
            ),
        ]
        .map(|(name, options)| (name, report(&system, &options).outcome));

        if let Some(steps) = shortest.filter(|&steps| steps <= LENGTH) {
            assert_eq!(outcomes[0].1.run().map(Run::len), Some(steps));
        }
        for (name, outcome) in &outcomes {
            match outcome {
                Outcome::Safe(invariant) => {
                    assert!(
                        shortest.is_none()
                            && outcomes.iter().all(|(_, other)| other.run().is_none()),
                        "{name}"
                    );
                    assert!(
                        traces.keys().all(|trace| invariant.accepts(trace.word())),
                        "{name}"
                    );
                }
                Outcome::Unsafe(run) => assert_is_bad_run(&model, run),
                Outcome::Unknown(_) => {}
            }
        }
        outcomes
            .iter()
            .map(|(name, outcome)| format!("{name}: {}", outcome.name()))
            .collect()
    });
    assert!(
        counts.len() == 9
            && counts
                .iter()
                .all(|(label, &count)| count >= 10 || label.ends_with("unknown")),
        "{counts:?}"
    );
}

/// Changes one move of `dfa`, or if there is no `target`, deletes one.
fn damage(dfa: &Dfa, choice: Index, target: Option<Index>) -> Dfa {
    let present = dfa.transitions().map(|t| (t.source, t.symbol.unwrap()));
    let all = dfa
        .states()
        .flat_map(|state| dfa.alphabet().symbols().map(move |symbol| (state, symbol)));
    let cells: Vec<(StateId, Symbol)> = if target.is_some() {
        all.collect()
    } else {
        present.collect()
    };
    let (cell, target) = (
        *choice.get(&cells),
        target.map(|t| StateId::new(t.index(dfa.state_count()))),
    );
    let next = |state, symbol| {
        if (state, symbol) == cell {
            target
        } else {
            dfa.next(state, symbol)
        }
    };
    Dfa::from_fn(dfa.alphabet().clone(), dfa.state_count(), next, |state| {
        dfa.is_final(state)
    })
    .unwrap()
}

/// Damage may leave a sound invariant. So each flaw is confirmed by the plain rules, and what
/// passes is tested on all its short traces.
#[test]
fn checker_rejects_a_damaged_invariant_unless_it_is_still_one() {
    let changes = prop::collection::vec(any::<(Index, Option<Index>)>(), 12);
    let counts = tally(150, (models(), changes), |(model, changes)| {
        let system = read(&model.to_scm());
        let Outcome::Safe(invariant) = report(&system, &learning().with_max_queries(1_000)).outcome
        else {
            return Vec::new();
        };
        let check = |(choice, target)| {
            let dfa = damage(&invariant, choice, target);
            let holds = |trace: &Trace| dfa.accepts(trace.word());
            match check_invariant(&system, &dfa, &Limits::default())
                .unwrap()
                .into_witness()
            {
                Some(Flaw::LacksStart(word)) => {
                    assert!(model.starts().contains(&Trace::parse(&word)) && !dfa.accepts(&word));
                    "start"
                }
                Some(Flaw::NotClosed { before, after }) => {
                    assert!(dfa.accepts(&before) && !dfa.accepts(&after));
                    assert!(
                        model
                            .successors(&Trace::parse(&before))
                            .contains(&Trace::parse(&after))
                    );
                    "step"
                }
                Some(Flaw::HoldsBad(word)) => {
                    assert!(dfa.accepts(&word) && model.is_bad(&Trace::parse(&word)));
                    "bad"
                }
                Some(other) => panic!("{other}"),
                None => {
                    assert!(model.starts().iter().all(holds));
                    for trace in model.short_traces_of(&dfa, 3) {
                        assert!(
                            !model.is_bad(&trace) && model.successors(&trace).iter().all(holds),
                            "{trace:?}"
                        );
                    }
                    "sound"
                }
            }
            .to_owned()
        };
        changes.into_iter().map(check).collect()
    });
    assert!(
        counts.len() == 4 && counts.values().all(|&count| count >= 10),
        "{counts:?}"
    );
}
