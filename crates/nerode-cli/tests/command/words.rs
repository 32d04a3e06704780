//! `words` and `search`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::{answer, nerode, nerode_reading, printed};

#[test]
fn words_are_listed_shortest_first() {
    let listed = answer(0, &["words", "(ab|c)*", "--limit", "5"]);
    assert_eq!(
        listed,
        json!({"words": ["", "c", "ab", "cc", "abc"], "complete": false})
    );
    assert_eq!(
        printed(&["words", "[ab]*", "--length", "2"]),
        "aa\nab\nba\nbb\n"
    );
}

#[test]
fn without_a_limit_only_a_huge_list_is_cut() {
    assert_eq!(printed(&["words", "[0-9]{3}"]).lines().count(), 1000);
    for huge in ["a*", "[0-9]{30}"] {
        let ran = nerode(&["words", huge]).exits(0).says("--limit");
        assert_eq!(ran.stdout.lines().count(), 100);
    }
}

#[test]
fn every_word_takes_one_line() {
    assert_eq!(
        printed(&["words", r#"a\nb|"x|y"#]),
        "y\n\"\\\"x\"\n\"a\\nb\"\n"
    );
}

#[test]
fn counts_are_exact_decimal_strings() {
    let count = |arguments: &[&str]| answer(0, &[&["words", "--count"], arguments].concat());
    assert_eq!(
        count(&["[0-9]*", "--length", "30"])["count"],
        format!("1{:030}", 0)
    );
    assert_eq!(count(&["@coffee.tsv"])["count"], "8");
    assert_eq!(
        count(&["a*"]),
        json!({"count": "infinite", "finite": false})
    );
}

#[test]
fn random_words_are_in_the_language_and_follow_the_seed() {
    let draw = |seed| {
        printed(&[
            "words",
            "[a-z]+@x",
            "--length=9",
            "--random=20",
            "--seed",
            seed,
        ])
    };
    assert_eq!(draw("1"), draw("1"));
    assert_ne!(draw("1"), draw("2"));
    assert_eq!(draw("1").lines().count(), 20);
    nerode_reading(draw("1"), &["accepts", "[a-z]{7}@x", "--lines", "-"]).exits(0);
}

#[test]
fn printable_ascii_has_95_characters() {
    assert_eq!(printed(&["words", ".", "--printable", "--count"]), "95\n");
}

#[test]
fn random_words_need_no_length() {
    let words = printed(&["words", "(abc)+", "--random", "7"]);
    assert_eq!(words.lines().count(), 7);
    nerode_reading(words, &["accepts", "(abc)+", "--lines", "-"]).exits(0);
    assert_eq!(
        answer(0, &["words", "ab", "--length=3", "--random=7"])["words"],
        json!([])
    );
}

fn spans(text: &[u8], pattern: &str) -> Value {
    let found = nerode_reading(text, &["search", pattern, "--json"]).json();
    let matches = found["matches"].as_array().unwrap().iter();
    matches
        .map(|m| json!([m["line"], m["start"], m["end"]]))
        .collect()
}

#[test]
fn matches_are_leftmost_longest_and_count_bytes() {
    let expected = json!([[1, 2, 4], [1, 5, 6], [3, 0, 2]]);
    assert_eq!(spans("éab a\n\nab".as_bytes(), "a|ab"), expected);
}

#[test]
fn search_copes_with_invalid_utf8_and_crlf() {
    assert_eq!(spans(b"\xff\xfeab\r\nab c\r\n", "ab$"), json!([[1, 2, 4]]));
}

#[test]
fn search_without_a_match_says_no() {
    let ran = nerode(&["search", "zebra", "coffee.tsv", "--json"]).exits(1);
    assert_eq!(ran.json(), json!({"matches": []}));
}

#[test]
fn a_list_that_reaches_a_limit_is_still_one_object() {
    let text = format!("a\n{}\n", "b".repeat(1 << 20));
    let ran = nerode_reading(text, &["search", "a", "--json", "--max-memory", "1M"]);
    let object = ran.exits(3).says("--max-memory").json();
    assert_eq!(object["matches"][0]["line"], 1);
    assert_eq!(object["error"]["kind"], "limit");
}

fn spawn(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    command
        .args(arguments)
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// Reads one line of the child's output, and closes the pipe.
fn first_line(child: &mut Child) -> String {
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    lines.next().unwrap().unwrap()
}

#[test]
fn search_answers_before_its_input_ends() {
    let mut child = spawn(&["search", "b+"]);
    child.stdin.as_mut().unwrap().write_all(b"abba\n").unwrap();
    assert_eq!(first_line(&mut child), "1:1:bb");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let endless = ["words", "[ab]+", "--limit", "100000000000"];
    for arguments in [&endless, &["min", "[ab]*a[ab]{13}", "--format", "dot"]] {
        let mut child = spawn(arguments);
        first_line(&mut child);
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
    }
}
