//! Every learner returns exactly the minimal machine.

use nerode_automata::machine::Moore;
use nerode_automata::{Alphabet, Dfa, Limits, StateId, Symbol};
use nerode_learn::equivalence::Exact;
use nerode_learn::oracle::{FnOracle, MachineOracle};
use nerode_learn::{Algorithm, Guarantee, LearnError, Learnable, Learner, MembershipOracle};
use proptest::prelude::*;

use crate::targets::{config, distance, lock, plans};

fn learn<M: Learnable>(
    algorithm: Algorithm,
    oracle: impl MembershipOracle<Machine = M>,
    target: &M,
) -> M {
    let mut learner = Learner::new(algorithm, oracle);
    let learned = learner
        .run(&mut Exact::new(target), &Limits::default())
        .unwrap();
    assert_eq!(learned.guarantee, Guarantee::Exact);
    // The result is minimised, so the hypothesis itself is what shows that no state was spare.
    learner.last_hypothesis().unwrap().to_machine()
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn mealy_machines_are_learned_minimal(plan in plans(14)) {
        let target = plan.mealy();
        for &algorithm in Algorithm::ALL {
            let last = |word: &[Symbol]| Ok(**target.run(word)?.last().unwrap());
            let by_words = learn(algorithm, FnOracle::mealy(plan.alphabet(), last), &target);
            for learned in [learn(algorithm, MachineOracle::new(&target), &target), by_words] {
                prop_assert_eq!(distance(&learned, &target), None);
                prop_assert_eq!(learned.state_count(), target.minimize().state_count());
            }
        }
    }

    #[test]
    fn moore_machines_are_learned_minimal(plan in plans(14)) {
        let (target, minimal) = (plan.moore(), plan.moore().minimize());
        for &algorithm in Algorithm::ALL {
            let last = |word: &[Symbol]| Ok(**target.run(word)?.last().unwrap());
            let by_words = learn(algorithm, FnOracle::moore(plan.alphabet(), last), &target);
            for learned in [learn(algorithm, MachineOracle::new(&target), &target), by_words] {
                prop_assert_eq!(learned.state_count(), minimal.state_count());
                prop_assert_eq!(&learned.minimize(), &minimal);
            }
        }
    }

    #[test]
    fn partial_dfas_are_learned_minimal_and_complete(plan in plans(14)) {
        let target = plan.dfa();
        let states = Moore::from_dfa(&target).minimize().state_count();
        for &algorithm in Algorithm::ALL {
            let accepts = |word: &[Symbol]| Ok(target.accepts(word));
            let by_words = learn(algorithm, FnOracle::dfa(plan.alphabet(), accepts), &target);
            for learned in [learn(algorithm, MachineOracle::new(&target), &target), by_words] {
                prop_assert!(learned.equivalence(&target).holds() && learned.is_complete());
                prop_assert_eq!(learned.state_count(), states);
            }
        }
    }

    #[test]
    fn batched_counterexamples_lead_to_the_same_machine(plan in plans(30)) {
        let (mealy, moore, limits) = (plan.mealy(), plan.moore(), Limits::default());
        let mut learner = Learner::new(Algorithm::Ttt, MachineOracle::new(&mealy));
        let learned = learner.run(&mut Exact::batched(&mealy), &limits).unwrap();
        prop_assert_eq!(distance(&learned.machine, &mealy), None);
        let mut learner = Learner::new(Algorithm::Ttt, MachineOracle::new(&moore));
        let learned = learner.run(&mut Exact::batched(&moore), &limits).unwrap();
        prop_assert_eq!(learned.machine, moore.minimize());
    }

    #[test]
    fn long_counterexamples_from_the_caller_are_learned_from(
        plan in plans(14),
        words in prop::collection::vec(prop::collection::vec(0..6usize, 0..40), 20),
    ) {
        let (target, limits) = (plan.moore(), Limits::default());
        for &algorithm in Algorithm::ALL {
            let mut learner = Learner::new(algorithm, MachineOracle::new(&target));
            for word in &words {
                let word: Vec<_> = word.iter().map(|at| Symbol::new(at % plan.width)).collect();
                let truth = target.run(&word).unwrap().pop();
                let before = learner.hypothesis(&limits).unwrap().to_machine();
                let was_right = before.run(&word).unwrap().pop() == truth;
                let refused = learner.refine(&word, &limits);
                prop_assert_eq!(matches!(refused, Err(LearnError::FalseCounterexample(_))), was_right);
                let after = learner.hypothesis(&limits).unwrap().to_machine();
                prop_assert_eq!(after.run(&word).unwrap().pop(), truth);
                prop_assert!(after.state_count() <= target.minimize().state_count());
            }
        }
    }
}

#[test]
fn a_lock_is_learned_from_its_one_long_counterexample() {
    let target = lock("abcabbacbcaabcbbacab");
    for &algorithm in Algorithm::ALL {
        let learned = learn(algorithm, MachineOracle::new(&target), &target);
        assert_eq!(learned.state_count(), 20, "{algorithm}");
        assert!(learned.equivalence(&target).holds(), "{algorithm}");
    }
}

#[test]
fn an_empty_alphabet_gives_one_state() {
    let target = Dfa::from_fn(Alphabet::default(), 1, |_, _| None, |_| true).unwrap();
    let mealy = Moore::from_dfa(&target).to_mealy();
    for &algorithm in Algorithm::ALL {
        assert!(learn(algorithm, MachineOracle::new(&target), &target).is_final(StateId::new(0)));
        assert_eq!(learn(algorithm, MachineOracle::new(&mealy), &mealy), mealy);
    }
}
