//! Mealy, Moore and Turing machines.

use serde_json::json;

use crate::{answer, nerode, nerode_reading, printed};

const TURNSTILE: &str = include_str!("../../examples/turnstile.dot");

/// Says after each letter whether the number of letters so far is odd, in four states.
const PARITY: &str = r#"digraph {
    __start0 -> p;
    p [label="p/0"]; q [label="q/1"]; r [label="r/0"]; s [label="s/1"];
    p -> q [label=a]; q -> r [label=a]; r -> s [label=a]; s -> p [label=a];
}"#;

#[test]
fn a_mealy_machine_gives_one_output_for_each_input() {
    let ran = answer(0, &["run", "@turnstile.dot", "push coin coin push"]);
    assert_eq!(ran["output"], json!(["alarm", "unlock", "refund", "lock"]));
    nerode(&["run", "@turnstile.dot", "coin kick"])
        .exits(2)
        .says("kick");
}

#[test]
fn a_moore_machine_starts_with_the_output_of_its_initial_state() {
    let ran = nerode_reading(PARITY, &["run", "@-", "aaa", "--json"]);
    assert_eq!(ran.exits(0).json()["output"], "0101");
}

#[test]
fn a_minimal_machine_is_smaller_and_equivalent() {
    let minimal = printed(&["min", "@turnstile.dot", "--format", "dot"]);
    assert_eq!(minimal.matches("refund").count(), 1);
    nerode_reading(minimal, &["equiv", "@-", "@turnstile.dot"]).exits(0);

    let minimal = nerode_reading(PARITY, &["min", "@-"]).exits(0).stdout;
    assert_eq!(minimal.lines().count(), 1 + 2);
}

#[test]
fn machines_differ_on_a_shortest_input() {
    let greedy = TURNSTILE.replace("open [label=\"coin/refund", "open [label=\"coin/keep");
    let ran = nerode_reading(greedy, &["equiv", "@turnstile.dot", "@-", "--json"]);
    let verdict = ran.exits(1).json();
    assert_eq!(verdict["witness"], json!(["coin", "coin", "coin"]));
    assert_eq!(verdict["right_output"], json!(["unlock", "refund", "keep"]));
}

#[test]
fn a_machine_is_not_a_language() {
    nerode(&["info", "@turnstile.dot"]).exits(2).says("Mealy");
    nerode(&["equiv", "@turnstile.dot", "a"])
        .exits(2)
        .says("Mealy");
    nerode(&["run", "@coffee.tsv", "long"])
        .exits(2)
        .says("accepts");
    nerode(&["run", "turnstile.dot", "coin"])
        .exits(2)
        .says("@turnstile.dot");
}

#[test]
fn the_copying_machine_doubles_its_input() {
    for (input, output, steps) in [("11", "11011", 14), ("111", "1110111", 27)] {
        let ran = answer(0, &["run", "@copy.tsv", input, "--trace"]);
        assert_eq!(
            (&ran["output"], &ran["steps"]),
            (&json!(output), &json!(steps))
        );
        assert_eq!(ran["trace"].as_array().unwrap().len(), steps + 1);
        assert_eq!(printed(&["run", "@copy.tsv", input]), format!("{output}\n"));
    }
}

#[test]
fn a_turing_machine_stops_at_the_step_limit() {
    let ran = nerode(&["run", "@copy.tsv", "111", "--max-steps", "26"]);
    ran.exits(3).says("--max-steps");
}
