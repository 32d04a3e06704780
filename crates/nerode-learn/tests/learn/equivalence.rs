//! Equivalence oracles keep their guarantees.

use nerode_automata::machine::Mealy;
use nerode_automata::{Limits, Symbol};
use nerode_learn::equivalence::{Pac, RandomWalks, RandomWp, WMethod, WpMethod};
use nerode_learn::oracle::{FnOracle, MachineOracle};
use nerode_learn::{Algorithm, EquivalenceOracle, Guarantee, Learned, Learner};
use proptest::prelude::*;

use crate::targets::{config, distance, lock, plans};

fn learn(
    target: &Mealy<bool>,
    mut teacher: impl EquivalenceOracle<Mealy<bool>>,
) -> Learned<Mealy<bool>> {
    let mut learner = Learner::new(Algorithm::default(), MachineOracle::new(target));
    learner.run(&mut teacher, &Limits::default()).unwrap()
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn w_and_wp_are_exact_within_their_bound(plan in plans(8), extra in 0..3usize, partial: bool) {
        let (mealy, moore, limits) = (plan.mealy(), plan.moore(), Limits::default());
        let last = |word: &[Symbol]| Ok(**mealy.run(word)?.last().unwrap());
        let mut by_words = Learner::new(Algorithm::Ttt, FnOracle::mealy(plan.alphabet(), last));
        let mut by_steps = Learner::new(Algorithm::LSharp, MachineOracle::new(&moore));
        let (from_mealy, from_moore) = if partial {
            let teacher = &mut WpMethod::new(extra);
            (by_words.run(teacher, &limits).unwrap(), by_steps.run(teacher, &limits).unwrap())
        } else {
            let teacher = &mut WMethod::new(extra);
            (by_words.run(teacher, &limits).unwrap(), by_steps.run(teacher, &limits).unwrap())
        };
        let bound = from_mealy.machine.state_count() + extra;
        prop_assert_eq!(from_mealy.guarantee, Guarantee::UpToStates(bound));
        prop_assert!(mealy.minimize().state_count() > bound || distance(&from_mealy.machine, &mealy).is_none());
        let bound = from_moore.machine.state_count() + extra;
        prop_assert!(moore.minimize().state_count() > bound || from_moore.machine == moore.minimize());
    }
}

#[test]
fn a_lock_is_found_exactly_when_the_bound_covers_it() {
    let target = lock("abcab");
    assert_eq!(learn(&target, WMethod::new(3)).machine.state_count(), 1);
    let (w, wp) = (
        learn(&target, WMethod::new(4)),
        learn(&target, WpMethod::new(4)),
    );
    assert_eq!((w.machine.state_count(), wp.machine.state_count()), (5, 5));
    assert!(wp.statistics.test_queries < w.statistics.test_queries);
}

#[test]
fn random_tests_depend_on_the_seed_alone() {
    let target = lock("abca");
    let runs = |seed| {
        [
            learn(&target, RandomWp::new(300).with_seed(seed)),
            learn(&target, RandomWalks::new(300).with_seed(seed)),
            learn(&target, Pac::new(0.02, 0.05).unwrap().with_seed(seed)),
        ]
    };
    for ((first, again), other) in runs(1).into_iter().zip(runs(1)).zip(runs(2)) {
        assert_eq!((&first, &first.machine), (&again, &target.minimize()));
        assert_ne!(first.statistics, other.statistics);
    }
}

#[test]
fn pac_draws_the_textbook_number_of_words() {
    // Words this long are all distinct. The first round takes (ln 20 + ln 2) / 0.1 = 36.9 of them.
    let teacher = &mut Pac::new(0.1, 0.05).unwrap().with_mean_length(2000);
    let oracle = FnOracle::dfa(lock("a").alphabet().clone(), |_| Ok(true));
    let learned = Learner::new(Algorithm::Ttt, oracle)
        .run(teacher, &Limits::default())
        .unwrap();
    assert_eq!(learned.statistics.test_queries, 37);
    assert_eq!(
        learned.guarantee,
        Guarantee::Probable {
            epsilon: 0.1,
            delta: 0.05
        }
    );
    for bad in [0.0, 1.0, -0.5, f64::NAN] {
        assert!(Pac::new(bad, 0.5).is_err() && Pac::new(0.5, bad).is_err());
    }
}
