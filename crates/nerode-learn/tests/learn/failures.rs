//! Limits, failing oracles and false counterexamples.

use std::time::Duration;

use nerode_automata::{Alphabet, CancelToken, Dfa, Limit, Limits, Symbol, Verdict, Word};
use nerode_learn::equivalence::{Exact, Tester, WpMethod};
use nerode_learn::oracle::{FnOracle, MachineOracle, SystemOracle};
use nerode_learn::{
    Algorithm, EquivalenceOracle, Guarantee, Hypothesis, LearnError, Learnable, Learner,
    MembershipOracle, Unfinished, learn_dfa,
};
use nerode_turing::{Move, Outcome, Rule};

use crate::targets::{Spy, lock};

fn is_anbn(word: &Word) -> bool {
    let half = word.len() / 2;
    word.to_string() == "a".repeat(half) + &"b".repeat(half)
}

fn anbn() -> impl MembershipOracle<Machine = Dfa> {
    let alphabet = Alphabet::from_chars("ab");
    FnOracle::dfa(alphabet.clone(), move |word| {
        Ok(is_anbn(&alphabet.decode(word.to_vec())))
    })
}

fn limit_of(unfinished: &Unfinished<Dfa>) -> Limit {
    match unfinished.error {
        LearnError::Limit(error) => error.limit(),
        ref other => panic!("not a limit: {other}"),
    }
}

#[test]
fn a_language_that_is_not_regular_ends_at_each_limit_with_a_hypothesis() {
    for &algorithm in Algorithm::ALL {
        let run = |queries, limits: Limits| {
            let mut learner = Learner::new(algorithm, anbn()).with_max_queries(queries);
            let unfinished = learner.run(&mut WpMethod::new(2), &limits).unwrap_err();
            let last = unfinished.last_hypothesis.as_ref().unwrap();
            assert!(last.accepts("aabb") && !last.accepts("aab"), "{algorithm}");
            unfinished
        };
        let by_queries = run(500, Limits::default());
        assert!(matches!(by_queries.error, LearnError::QueryLimit(500)));
        assert_eq!(by_queries.statistics.membership_queries, 500);
        let by_states = run(u64::MAX, Limits::default().with_max_states(12));
        assert_eq!(limit_of(&by_states), Limit::States(12));
        assert!(by_states.last_hypothesis.unwrap().state_count() <= 12);
        let by_memory = run(u64::MAX, Limits::default().with_max_memory(20_000));
        assert_eq!(limit_of(&by_memory), Limit::Memory(20_000));
    }
}

#[test]
fn a_deadline_and_a_cancel_token_stop_learning_at_the_next_query() {
    let alphabet = Alphabet::from_chars("ab");
    let late = Limits::default().with_timeout(Duration::ZERO);
    assert_eq!(
        limit_of(&learn_dfa(&alphabet, is_anbn, &late).unwrap_err()),
        Limit::Time(Duration::ZERO)
    );

    let (token, mut calls) = (CancelToken::new(), 0);
    let limits = Limits::default().with_cancel_token(token.clone());
    let oracle = |word: &Word| {
        calls += 1;
        if calls == 50 {
            token.cancel();
        }
        is_anbn(word)
    };
    let unfinished = learn_dfa(&alphabet, oracle, &limits).unwrap_err();
    assert_eq!((limit_of(&unfinished), calls), (Limit::Cancelled, 50));
    assert!(unfinished.last_hypothesis.is_some());
}

#[test]
fn a_turing_machine_as_the_oracle_ends_at_the_limit() {
    // Accepts aⁿbⁿ by erasing an a at the left end and a b at the right, until nothing is left.
    let mut builder = nerode_turing::TuringMachine::builder('_'.into());
    let [start, right, last, left, done] =
        ["start", "right", "last", "left", "done"].map(|name| builder.add_state(name));
    builder.set_initial(start).set_accepting(done);
    for (state, read, write, movement, next) in [
        (start, '_', '_', Move::Right, done),
        (start, 'a', '_', Move::Right, right),
        (right, 'a', 'a', Move::Right, right),
        (right, 'b', 'b', Move::Right, right),
        (right, '_', '_', Move::Left, last),
        (last, 'b', '_', Move::Left, left),
        (left, 'a', 'a', Move::Left, left),
        (left, 'b', 'b', Move::Left, left),
        (left, '_', '_', Move::Right, start),
    ] {
        let (read, write) = (read.into(), write.into());
        builder.add_rule(Rule {
            state,
            read,
            write,
            movement,
            next,
        });
    }
    let machine = builder.build().unwrap();
    let accepts = |word: &Word| machine.run(word, 100_000).unwrap().outcome == Outcome::Accepted;
    let limits = Limits::default().with_max_states(10);
    let unfinished = learn_dfa(&Alphabet::from_chars("ab"), accepts, &limits).unwrap_err();
    assert_eq!(limit_of(&unfinished), Limit::States(10));
    assert!(unfinished.last_hypothesis.unwrap().accepts("ab"));
}

#[test]
fn a_failure_at_any_step_reaches_the_caller_and_learning_goes_on() {
    let (target, limits) = (lock("abcab"), Limits::default());
    for &algorithm in Algorithm::ALL {
        for step in 1..60 {
            let mut spy = Spy::new(&target);
            spy.fails_at = Some(step);
            let mut learner = Learner::new(
                algorithm,
                SystemOracle::mealy(target.alphabet().clone(), spy),
            );
            let error = learner
                .run(&mut Exact::new(&target), &limits)
                .unwrap_err()
                .error;
            assert!(matches!(&error, LearnError::Oracle(cause) if cause.is::<std::io::Error>()));
            let learned = learner.run(&mut Exact::new(&target), &limits).unwrap();
            assert_eq!(
                learned.machine,
                target.minimize(),
                "{algorithm}, step {step}"
            );
        }
    }
}

#[test]
fn a_nondeterministic_system_is_reported_with_both_runs() {
    let (target, limits) = (lock("ab"), Limits::default());
    let mut spy = Spy::new(&target);
    spy.lies_at = Some(5);
    let mut learner = Learner::new(
        Algorithm::Ttt,
        SystemOracle::mealy(target.alphabet().clone(), spy),
    );
    learner.query("aba", &limits).unwrap();
    let Err(LearnError::Nondeterministic(conflict)) = learner.query("abc", &limits) else {
        panic!("the lie went unnoticed");
    };
    assert_eq!(conflict.inputs, Word::from("ab"));
    assert_eq!(
        [conflict.first, conflict.second],
        [["false", "true"], ["false", "false"]]
    );
}

#[test]
fn a_false_counterexample_is_an_error() {
    struct Stubborn;
    impl<M: Learnable> EquivalenceOracle<M> for Stubborn {
        fn check(
            &mut self,
            _: &Hypothesis<M>,
            _: &mut Tester<'_>,
        ) -> Result<Verdict<Vec<Symbol>>, LearnError> {
            Ok(Verdict::Fails(vec![Symbol::new(0); 3]))
        }

        fn guarantee(&self) -> Guarantee {
            Guarantee::Tested(0)
        }
    }
    let (target, limits) = (lock("aaa"), Limits::default());
    for &algorithm in Algorithm::ALL {
        let mut learner = Learner::new(algorithm, MachineOracle::new(&target));
        let unfinished = learner.run(&mut Stubborn, &limits).unwrap_err();
        assert!(
            matches!(unfinished.error, LearnError::FalseCounterexample(word) if word == "aaa".into())
        );
        assert!(matches!(
            learner.refine("ax", &limits),
            Err(LearnError::UnknownLetter { position: 1 })
        ));
        assert!(matches!(
            learner.refine("", &limits),
            Err(LearnError::FalseCounterexample(_))
        ));
        assert!(matches!(
            learner.query("", &limits),
            Err(LearnError::EmptyWord)
        ));
    }
}
