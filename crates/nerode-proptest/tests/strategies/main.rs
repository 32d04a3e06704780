//! What each strategy gives, what it shrinks to, and what the assertions say.

mod assertions;
mod structures;
mod words;

use std::fmt::Debug;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};

/// Proptest's defaults, 256 cases and 1024 attempts at shrinking, under a fixed seed.
fn runner(seed: u64) -> TestRunner {
    TestRunner::new(Config {
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Config::default()
    })
}

fn draws<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    let mut runner = runner(0);
    let draw = |_| strategy.new_tree(&mut runner).unwrap().current();
    (0..count).map(draw).collect()
}

/// The value that a test which fails on the `bad` values is left with, under each of a few seeds.
fn smallest<T: Debug>(strategy: impl Strategy<Value = T>, bad: impl Fn(&T) -> bool) -> Vec<T> {
    let test = |value| match bad(&value) {
        true => Err(TestCaseError::fail("bad")),
        false => Ok(()),
    };
    let shrunk = |seed| match runner(seed).run(&strategy, test) {
        Err(TestError::Fail(_, value)) => value,
        other => panic!("no bad value was found with seed {seed}: {other:?}"),
    };
    (0..8).map(shrunk).collect()
}
