//! Bad input: exit 2, with the place and the cause.

use serde_json::json;

use crate::{answer, nerode, nerode_reading};

#[test]
fn a_bad_pattern_is_shown_with_a_mark_at_the_place() {
    let ran = nerode(&["equiv", "a", r"(é)x\1"]).exits(2).says("column 5");
    assert_eq!(ran.stdout, "");
    let lines: Vec<&str> = ran.stderr.lines().collect();
    assert!(lines[0].contains("backreference"), "{ran:?}");
    assert_eq!(lines[2..], [r"1 | (é)x\1", "  |     ^^"]);
}

#[test]
fn a_huge_argument_is_never_echoed_whole() {
    let half = "a".repeat(10_000);
    let pattern = format!("{half}){half}");
    let ran = nerode(&["info", &pattern]).exits(2).says("column 10001");
    assert!(ran.stderr.len() < 500, "{ran:?}");
    for arguments in [
        ["info", "a", &half],
        ["info", "--syntax", &half],
        ["run", &half, "a"],
    ] {
        assert!(nerode(&arguments).exits(2).stderr.len() < 1000);
    }
}

#[test]
fn a_bad_file_is_shown_with_its_line() {
    let table = "\ta\n->p\tq\n*q\t{p\n";
    let ran = nerode_reading(table, &["info", "@-", "--from", "table"]);
    ran.exits(2).says("standard input, line 3").says("{p");
}

#[test]
fn a_missing_file_is_named() {
    nerode(&["info", "@absent.tsv"]).exits(2).says("absent.tsv");
    nerode(&["search", "a", "absent.txt"])
        .exits(2)
        .says("absent.txt");
    nerode(&["min", "a", "-o", "absent/a.tsv"])
        .exits(2)
        .says("absent/a.tsv");
}

#[test]
fn a_bad_output_is_refused_before_the_input_is_read() {
    let commands = [
        "min",
        "convert",
        "op star",
        "learn",
        "verify",
        "explain subset",
    ];
    for command in commands {
        for (output, cause) in [
            ("absent/a.json", "cannot write"),
            ("a.png", ".png"),
            ("..", ".."),
        ] {
            let line = format!("{command} @absent -o {output}");
            nerode(&Vec::from_iter(line.split(' ')))
                .exits(2)
                .says(cause);
        }
    }
    for (line, cause) in [
        ("verify @absent --diagram absent/a.mmd", "cannot write"),
        ("min @absent --format words", "cannot hold"),
        (
            "op star @absent --to regex --format svg",
            "only an automaton",
        ),
        (
            "learn --command absent --inputs a --format att",
            "cannot hold",
        ),
        (
            "learn @turnstile.dot --max-queries 0 --format att",
            "cannot hold",
        ),
    ] {
        nerode(&Vec::from_iter(line.split(' ')))
            .exits(2)
            .says(cause);
    }
}

#[test]
fn standard_input_is_not_read_twice() {
    let table = include_str!("../../examples/coffee.tsv");
    nerode_reading(table, &["equiv", "@-", "@-"])
        .exits(2)
        .says("only once");
}

#[test]
fn bad_usage_exits_with_2() {
    let cases: [&[&str]; 7] = [
        &[],
        &["frobnicate"],
        &["equiv", "a"],
        &["info", "a", "--max-memory", "lots"],
        &["info", "a", "--timeout", "-1"],
        &["info", "a", "--threads", "0"],
        &["min", "a", "--format", "png"],
    ];
    for arguments in cases {
        assert_eq!(nerode(arguments).exits(2).stdout, "");
    }
}

#[test]
fn under_json_every_failure_is_one_object() {
    let error = &answer(2, &["info", "ab)"])["error"];
    assert_eq!(
        (&error["kind"], &error["column"]),
        (&json!("input"), &json!(3))
    );
    assert_eq!(answer(2, &["equiv", "a"])["error"]["kind"], "input");
    assert_eq!(
        answer(3, &["info", "a{99}", "--max-states=9"])["error"]["kind"],
        "limit"
    );
}
