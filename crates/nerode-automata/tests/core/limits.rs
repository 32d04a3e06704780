//! Each limit stops a blowup, and the error says which.

use std::time::Duration;

use nerode_automata::{Alphabet, CancelToken, Dfa, Limit, LimitError, Limits, Nfa, StateId};

use crate::model::{Model, nth_from_end, spelled};

fn blowup(limits: &Limits) -> LimitError {
    nth_from_end(40).nfa().determinize(limits).unwrap_err()
}

/// Words over {a} whose length is a multiple of `length`.
fn cycle(length: usize) -> Dfa {
    let next = |state: StateId, _| Some(StateId::new((state.index() + 1) % length));
    Dfa::from_fn(Alphabet::from_chars("a"), length, next, |state| {
        state.index() == 0
    })
    .unwrap()
}

#[test]
fn each_kind_of_limit_is_named_in_its_error() {
    let token = CancelToken::new();
    token.cancel();
    let limits = Limits::default;
    let cases = [
        (
            limits().with_max_states(1000),
            "passed the limit of 1000 states",
        ),
        (
            limits().with_max_memory(64 << 10),
            "passed the memory limit of 64 KiB",
        ),
        (
            limits().with_max_memory(50_001),
            "passed the memory limit of 50001 bytes",
        ),
        (
            limits().with_timeout(Duration::ZERO),
            "passed the time limit of 0ns",
        ),
        (limits().with_cancel_token(token), "was cancelled"),
    ];
    for (limits, message) in cases {
        assert_eq!(
            blowup(&limits).to_string(),
            format!("the subset construction {message}")
        );
    }
}

#[test]
fn a_limit_allows_exactly_its_number() {
    let nfa = nth_from_end(6).nfa();
    assert!(
        nfa.determinize(&Limits::default().with_max_states(64))
            .is_ok()
    );
    assert!(
        nfa.determinize(&Limits::default().with_max_states(63))
            .is_err()
    );
    let limits = Limits::default()
        .with_max_memory(10)
        .with_max_expression_size(5);
    let mut meter = limits.meter("the test");
    assert_eq!(
        (meter.check(0, 10), meter.check_expression(5)),
        (Ok(()), Ok(()))
    );
    assert_eq!(meter.check(0, 11).unwrap_err().limit(), Limit::Memory(10));
    assert_eq!(
        meter.check_expression(6).unwrap_err().limit(),
        Limit::ExpressionSize(5)
    );
}

#[test]
fn progress_is_reported_and_can_cancel() {
    let token = CancelToken::new();
    let limits = Limits::default()
        .with_cancel_token(token.clone())
        .with_progress(move |progress| {
            assert!(progress.states > 0 && progress.bytes > progress.states);
            token.cancel();
        });
    assert_eq!(blowup(&limits).limit(), Limit::Cancelled);
}

#[test]
fn products_and_searches_stop_at_either_size_limit() {
    let (p, q) = (cycle(211), cycle(223));
    let (a, b) = (
        p.to_nfa(&Limits::none()).unwrap(),
        q.to_nfa(&Limits::none()).unwrap(),
    );
    let never = q.intersection(&q.complement(), &Limits::none()).unwrap();
    let (always, never_nfa) = (never.complement(), never.to_nfa(&Limits::none()).unwrap());
    let long = cycle(30_000).to_nfa(&Limits::none()).unwrap();
    for limits in [
        Limits::default().with_max_states(9000),
        Limits::default().with_max_memory(99_000),
    ] {
        let outcomes = [
            p.union(&q, &limits).is_err(),
            p.inclusion(&always, &limits).is_err(),
            a.intersection(&b, &limits).is_err(),
            a.disjointness(&never_nfa, &limits).is_err(),
            long.concat(&b, &limits).is_err(),
            long.inclusion(&long.reverse(), &limits).is_err(),
            long.determinize(&limits).is_err(),
        ];
        assert_eq!(outcomes, [true; 7], "{limits:?}");
    }
}

#[test]
fn a_long_chain_of_empty_moves_overflows_no_stack() {
    let states = 50_000;
    let moves = (1..states)
        .flat_map(|state| [(state - 1, None, state), (state, Some(0), state)])
        .collect();
    let nfa: Nfa = Model {
        labels: spelled(&["a"]),
        states,
        initial: [0].into(),
        finals: [states - 1].into(),
        moves,
    }
    .nfa();
    assert!(nfa.accepts("aa") && !nfa.is_finite());
    assert_eq!(
        nfa.determinize(&Limits::default()).unwrap().state_count(),
        2
    );
    let error = nfa
        .remove_epsilon(&Limits::default().with_max_memory(2 << 20))
        .unwrap_err();
    assert_eq!(error.stage(), "removing empty moves");
}

#[test]
fn limits_return_what_they_were_given() {
    let sizes = |limits: Limits| {
        [
            limits.max_states(),
            limits.max_memory(),
            limits.max_expression_size(),
        ]
    };
    assert_eq!(sizes(Limits::default()), [100_000_000, 1 << 30, 1_000_000]);
    let given = Limits::default()
        .with_max_states(7)
        .with_max_memory(8)
        .with_max_expression_size(9);
    assert!(given.deadline().is_none());
    assert_eq!(sizes(given), [7, 8, 9]);
    assert!(
        Limits::default()
            .with_timeout(Duration::from_secs(9))
            .deadline()
            .is_some()
    );
}
