//! Prints a Markdown table of the example models: the default method beside the paper's.
//!
//! ```text
//! cargo run --release -p nerode-fifo --example table
//! ```
//!
//! Both use learning alone, with the default learner. States are those of the last hypothesis, and
//! are 0 where a query met the bug before the first one.

use std::time::{Duration, Instant};

use nerode_automata::Limits;
use nerode_fifo::examples::{self, Variant};
use nerode_fifo::{Engine, Method, Options, Outcome, System, verify};

/// The time after which an attempt counts as "unknown".
const PATIENCE: Duration = Duration::from_secs(2);

/// A quick attempt is repeated for this long, and its best time is shown.
const SAMPLING: Duration = Duration::from_millis(100);

type Model = fn(Variant) -> System;

fn main() {
    let models: [(&str, Model); 7] = [
        ("producer and consumer", examples::producer_consumer),
        ("alternating bit", examples::alternating_bit),
        ("sliding window", examples::sliding_window),
        ("connection", examples::connection),
        ("token ring of 2", |variant| {
            examples::token_ring(2, variant)
        }),
        ("token ring of 3", |variant| {
            examples::token_ring(3, variant)
        }),
        ("token ring of 4", |variant| {
            examples::token_ring(4, variant)
        }),
    ];
    println!(
        "| model | control states | default | states | queries | time | paper | states | queries | time |"
    );
    println!("|---|--:|---|--:|--:|--:|---|--:|--:|--:|");
    for (name, model) in models {
        for (variant, suffix) in [(Variant::Correct, ""), (Variant::Buggy, ", with a bug")] {
            let system = model(variant);
            let size = system
                .control_state_count()
                .expect("the examples are small");
            let [default, paper] =
                [Method::Improved, Method::Paper].map(|method| cells(&system, method));
            println!("| {name}{suffix} | {size} | {default} | {paper} |");
        }
    }
}

fn cells(system: &System, method: Method) -> String {
    let options = Options::default()
        .with_engine(Engine::Learning)
        .with_method(method)
        .with_max_queries(u64::MAX);
    let attempt = || {
        let start = Instant::now();
        let report = verify(system, &options, &Limits::default().with_timeout(PATIENCE));
        (report, start.elapsed())
    };
    let start = Instant::now();
    let (report, mut best) = attempt();
    while start.elapsed() < SAMPLING {
        best = best.min(attempt().1);
    }
    let (states, queries) = (
        report.statistics.hypothesis_states,
        report.statistics.membership_queries,
    );
    let more = if let Outcome::Unknown(_) = report.outcome {
        "> "
    } else {
        ""
    };
    let milliseconds = best.as_secs_f64() * 1000.0;
    format!(
        "{} | {states} | {queries} | {more}{milliseconds:.2} ms",
        report.outcome.name()
    )
}
