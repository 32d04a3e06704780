//! The limits hold for work that has no meter, and for all that the process holds.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::{answer, nerode, nerode_reading};

/// A Turing machine that steps right and left for ever.
const RESTLESS: &str =
    "blank: 0\nstate\treads\twrites\tmoves\tnext\np\t1\t1\tR\tq\nq\t1\t1\tL\tp\n";

#[test]
fn a_turing_machine_stops_at_the_timeout() {
    let steps = u64::MAX.to_string();
    let arguments = ["run", "@-", "11", "--max-steps", &steps, "--timeout=0.01"];
    let ran = nerode_reading(RESTLESS, &arguments).exits(3);
    assert_eq!(ran.says("--timeout").stdout, "");
}

#[test]
fn a_search_that_waits_for_input_ends_its_list_at_the_timeout() {
    let mut child = Command::new(env!("CARGO_BIN_EXE_nerode"))
        .args(["search", "b", "--json", "--timeout=0.01"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut open_input = child.stdin.take().unwrap();
    // The command may have given up already.
    let _ = open_input.write_all(b"abc\n");
    let output = child.wait_with_output().unwrap();
    let object: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert_eq!(object["error"]["kind"], "limit");
}

#[test]
fn operands_that_each_fit_the_memory_limit_may_not_fit_together() {
    let operand = "[ab]{60000}";
    nerode(&["disjoint", operand, operand, "--max-memory=32M"]).exits(1);
    let arguments = [
        &["op", "intersect", "--to=nfa", "--max-memory=32M"][..],
        &[operand; 100],
    ];
    let error = &answer(3, &arguments.concat())["error"]["message"];
    assert!(error.as_str().unwrap().contains("--max-memory"), "{error}");
}
