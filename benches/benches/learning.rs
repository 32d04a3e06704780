//! Active learning of random DFAs from an exact teacher, and passive learning from samples.

#![allow(missing_docs, reason = "criterion's macro makes a public function")]

use criterion::{Criterion, criterion_group, criterion_main};
use nerode_automata::{Alphabet, Dfa, Limits, StateId, Symbol};
use nerode_learn::equivalence::Exact;
use nerode_learn::oracle::{FnOracle, MachineOracle};
use nerode_learn::{Algorithm, Learner, MembershipOracle, edsm, rpni};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn random_dfa(states: usize, letters: usize) -> Dfa {
    let [mut moves, mut labels] = [1, 2].map(ChaCha8Rng::seed_from_u64);
    let alphabet = Alphabet::from_tokens((0..letters).map(|letter| letter.to_string()));
    let next = |_, _| Some(StateId::new(moves.random_range(..states)));
    Dfa::from_fn(alphabet, states, next, |_| labels.random()).unwrap()
}

fn learn(
    algorithm: Algorithm,
    oracle: impl MembershipOracle<Machine = Dfa>,
    mut teacher: Exact<'_, Dfa>,
) -> Dfa {
    let learned = Learner::new(algorithm, oracle).run(&mut teacher, &Limits::default());
    learned.unwrap().machine
}

fn active(criterion: &mut Criterion) {
    let target = random_dfa(1_000, 10);
    let mut group = criterion.benchmark_group("learn/1000x10");
    group.sample_size(10);
    for &algorithm in Algorithm::ALL {
        group.bench_function(algorithm.to_string(), |bencher| {
            bencher.iter(|| learn(algorithm, MachineOracle::new(&target), Exact::new(&target)));
        });
    }
    group.bench_function("TTT from a closure", |bencher| {
        let oracle = FnOracle::dfa(target.alphabet().clone(), |word| Ok(target.accepts(word)));
        bencher.iter(|| learn(Algorithm::Ttt, oracle.clone(), Exact::new(&target)));
    });
}

fn scaling(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("learn/TTT over 2 letters");
    group.sample_size(10);
    for states in [1_000, 10_000, 100_000] {
        let target = random_dfa(states, 2);
        group.bench_function(states.to_string(), |bencher| {
            bencher.iter(|| {
                learn(
                    Algorithm::Ttt,
                    MachineOracle::new(&target),
                    Exact::batched(&target),
                )
            });
        });
    }
}

fn passive(criterion: &mut Criterion) {
    let (target, mut rng) = (random_dfa(64, 2), ChaCha8Rng::seed_from_u64(3));
    let sample = |_| {
        let length = rng.random_range(8..=15);
        let word: Vec<_> = (0..length)
            .map(|_| Symbol::new(rng.random_range(..2usize)))
            .collect();
        (target.alphabet().decode(word.clone()), target.accepts(word))
    };
    let (samples, limits): (Vec<_>, _) = ((0..5_000).map(sample).collect(), Limits::default());
    let mut group = criterion.benchmark_group("learn/5000 samples");
    group.sample_size(10);
    group.bench_function("RPNI", |bencher| {
        bencher.iter(|| rpni(&samples, &limits).unwrap())
    });
    group.bench_function("EDSM", |bencher| {
        bencher.iter(|| edsm(&samples, &limits).unwrap())
    });
}

criterion_group!(benches, active, scaling, passive);
criterion_main!(benches);
