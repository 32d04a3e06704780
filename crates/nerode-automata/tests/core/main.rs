//! NFAs and DFAs, held against a plain model that shares no code with them.

mod builders;
mod decisions;
mod graph;
mod limits;
mod model;
mod operations;
mod reduction;
mod rewrites;
mod scan;
mod subsets;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
