//! Determinisation, minimisation, inclusion and membership.

use criterion::{BenchmarkId, Criterion, Throughput};
use nerode_automata::{Dfa, Limits, Nfa};
use nerode_benches::{blowup, fibonacci_cycle, keywords, random_dfa, random_nfa, wide_blowup};
use nerode_minimize::minimize;

fn subsets(nfa: &Nfa) -> Dfa {
    nfa.determinize(&Limits::default())
        .expect("within the default limits")
}

fn determinization(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("determinize");
    let narrow = (8..=22).step_by(2).map(|n| ("blowup", n, blowup(n)));
    let wide = [14, 16, 18].map(|n| ("wide", n, wide_blowup(n)));
    let sparse = [100, 1000].map(|count| ("sparse", count, keywords(count, 100)));
    for (family, size, nfa) in narrow.chain(wide).chain(sparse) {
        group.bench_function(BenchmarkId::new(family, size), |b| b.iter(|| subsets(&nfa)));
    }
}

fn minimization(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("minimize");
    let cases = [
        ("random", random_dfa(1_255_000, 2)),
        ("blowup", subsets(&blowup(20))),
        ("fibonacci", fibonacci_cycle(832_040)),
        ("keywords", subsets(&keywords(1000, 100))),
    ];
    for (family, dfa) in cases {
        let id = BenchmarkId::new(family, dfa.state_count());
        group.bench_function(id, |b| b.iter(|| minimize(&dfa, &Limits::default())));
    }
}

fn inclusion(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("inclusion");
    let cases = [
        ("blowup, holds", blowup(40), wide_blowup(40)),
        ("blowup, fails", blowup(40), blowup(41)),
        ("keywords", keywords(100, 20), keywords(300, 20)),
        ("random", random_nfa(100, 1.5, 1), random_nfa(100, 2.0, 1)),
    ];
    for (family, left, right) in cases {
        group.bench_function(family, |b| {
            b.iter(|| left.inclusion(&right, &Limits::default()))
        });
    }
}

fn membership(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("membership");
    let text: String = (0..1_u32 << 22)
        .map(|at| ['a', 'b'][at.count_ones() as usize % 2])
        .collect();
    group.throughput(Throughput::Bytes(text.len() as u64));
    for n in [3, 10] {
        let dfa = subsets(&blowup(n));
        let id = BenchmarkId::new("states", dfa.state_count());
        group.bench_function(id, |b| b.iter(|| dfa.accepts(&text)));
    }
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for run in [determinization, minimization, inclusion, membership] {
        run(&mut criterion);
    }
    criterion.final_summary();
}
