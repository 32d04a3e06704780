//! What the better learners save.

use nerode_automata::machine::Mealy;
use nerode_automata::{Alphabet, Limits, StateId, Symbol};
use nerode_learn::equivalence::Exact;
use nerode_learn::oracle::{FnOracle, MachineOracle};
use nerode_learn::{Algorithm, Learner};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[test]
fn the_default_learner_asks_least_of_a_random_machine() {
    let mut rng = ChaCha8Rng::seed_from_u64(6);
    let step = |_, _| {
        Some((
            StateId::new(rng.random_range(..60usize)),
            rng.random_range(..3u8),
        ))
    };
    let target = Mealy::from_fn(Alphabet::from_chars("abcdef"), 60, step).unwrap();
    let queries = |algorithm| {
        let mut learner = Learner::new(algorithm, MachineOracle::new(&target));
        let learned = learner
            .run(&mut Exact::new(&target), &Limits::default())
            .unwrap();
        learned.statistics.membership_queries
    };
    assert!(queries(Algorithm::default()) < queries(Algorithm::Ttt));
    assert!(queries(Algorithm::Ttt) < queries(Algorithm::RivestSchapire));
}

#[test]
fn ttt_stops_using_the_suffixes_of_long_counterexamples() {
    // Counts a modulo 8. Each counterexample is padded with b, which changes nothing.
    let (a, b, limits) = (Symbol::new(0), Symbol::new(1), Limits::default());
    let accepts = |word: &[Symbol]| word.iter().filter(|&&symbol| symbol == a).count() % 8 == 7;
    let long_queries = |algorithm| {
        let mut long = 0;
        let oracle = FnOracle::dfa(Alphabet::from_chars("abcdefghijklmnopqrst"), |word| {
            long += usize::from(word.len() >= 200);
            Ok(accepts(word))
        });
        let mut learner = Learner::new(algorithm, oracle);
        learner
            .refine([vec![a; 7], vec![b; 200]].concat(), &limits)
            .unwrap();
        assert_eq!(learner.hypothesis(&limits).unwrap().state_count(), 8);
        long
    };
    // There are 160 moves, each of which a table asks about with each long suffix.
    assert!(long_queries(Algorithm::Ttt) < 160);
    assert!(long_queries(Algorithm::RivestSchapire) > 160);
}
