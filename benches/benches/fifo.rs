//! Proving FIFO systems safe, from the built model to the checked invariant.

#![allow(missing_docs, reason = "criterion declares a public function")]

use criterion::{Criterion, criterion_group, criterion_main};
use nerode_automata::Limits;
use nerode_fifo::examples::{Variant, alternating_bit, sliding_window, token_ring};
use nerode_fifo::{Engine, Options, verify};

fn proofs(criterion: &mut Criterion) {
    let models = [
        ("alternating_bit", alternating_bit(Variant::Correct)),
        ("sliding_window", sliding_window(Variant::Correct)),
        ("token_ring_625", token_ring(4, Variant::Correct)),
    ];
    let engines = [
        ("learning", Options::default().with_engine(Engine::Learning)),
        ("both_engines", Options::default()),
    ];
    let limits = Limits::default();
    for (engine, options) in &engines {
        let mut group = criterion.benchmark_group(format!("fifo/{engine}"));
        group.sample_size(20);
        for (name, system) in &models {
            group.bench_function(*name, |bencher| {
                bencher.iter(|| {
                    let report = verify(system, options, &limits);
                    assert_eq!(report.outcome.name(), "safe");
                    report
                });
            });
        }
        group.finish();
    }
}

criterion_group!(benches, proofs);
criterion_main!(benches);
