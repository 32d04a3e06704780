//! `nerode learn`.

use std::fs;
use std::process::Output;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;
use tempfile::{TempDir, tempdir};

/// Two coins buy a coffee: three states, since a third coin is returned.
const VENDING: &str = r#"digraph {
  __start0 -> zero;
  zero -> one [label="coin/ok"];  zero -> zero [label="push/no"];
  one -> two [label="coin/ok"];   one -> one [label="push/no"];
  two -> two [label="coin/full"]; two -> zero [label="push/coffee"];
}"#;

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn nerode(folder: &TempDir, args: &[&str]) -> Output {
    let mut command = cargo_bin_cmd!("nerode");
    command.current_dir(folder).args(args).output().unwrap()
}

/// The JSON of a run that ends with this exit status.
fn learn(folder: &TempDir, args: &[&str], status: i32) -> Value {
    let output = nerode(folder, &[&["learn", "--json"], args].concat());
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{args:?}: {stderr}");
    serde_json::from_slice(&output.stdout).unwrap()
}

fn assert_refused(folder: &TempDir, args: &[&str], cause: &str) {
    let answer = learn(folder, args, 2);
    let message = answer["error"]["message"].as_str().unwrap();
    assert!(message.contains(cause), "{args:?}: {message}");
}

#[test]
fn a_result_too_large_to_draw_is_kept() {
    let folder = folder(&[]);
    let output = cargo_bin_cmd!("nerode")
        .args(["learn", "a{70}", "--alphabet", "a", "--format", "svg"])
        .envs(["TMPDIR", "TMP"].map(|name| (name, folder.path())))
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(3));
    let stderr = String::from_utf8(output.stderr).unwrap();
    let (_, path) = stderr
        .lines()
        .next()
        .unwrap()
        .split_once(" is in ")
        .unwrap();
    let comparison = nerode(&folder, &["equiv", &format!("@{path}"), "a{70}"]);
    assert!(comparison.status.success());
}

#[test]
fn every_algorithm_and_teacher_learns_a_model() {
    let folder = folder(&[("m.dot", VENDING)]);
    for via in ["lstar", "rs", "ttt", "lsharp"] {
        let answer = learn(&folder, &["@m.dot", "--via", via], 0);
        assert_eq!(
            (&answer["states"], &answer["guarantee"]),
            (&3.into(), &"exact".into())
        );
        assert!(answer["symbols"].as_u64() > answer["membership_queries"].as_u64());
    }
    for method in ["w", "wp", "random-wp", "random-walks", "pac"] {
        let answer = learn(&folder, &["@m.dot", "--equivalence", method], 0);
        assert_eq!(answer["states"], 3, "{method}");
        assert!(answer["test_queries"].as_u64().unwrap() > 0);
    }
}

#[test]
fn a_learned_pattern_is_the_same_language() {
    let folder = folder(&[]);
    let answer = learn(
        &folder,
        &["(a|b)*abb", "--alphabet", "ab", "-o", "out.json"],
        0,
    );
    assert_eq!(answer["states"], 4);
    assert!(
        nerode(&folder, &["equiv", "@out.json", "(a|b)*abb"])
            .status
            .success()
    );
}

#[test]
fn a_limit_gives_the_last_hypothesis_and_status_3() {
    let folder = folder(&[]);
    let pattern = ["(a|b)*a(a|b){5}", "--alphabet", "ab"];
    let answer = learn(
        &folder,
        &[&pattern[..], &["--max-queries", "30"]].concat(),
        3,
    );
    assert_eq!(
        (&answer["finished"], &answer["membership_queries"]),
        (&false.into(), &30.into())
    );
    assert!(answer["automaton"].is_object());
}

#[test]
fn samples_are_learned_and_a_contradiction_is_named() {
    let even = "5 1\n1 0\n0 1 0\n1 2 0 0\n0 3 0 0 0\n1 4 0 0 0 0\n";
    let folder = folder(&[("even.txt", even), ("bad.txt", "2 2\n1 2 0 1\n0 2 0 1\n")]);
    for via in ["rpni", "edsm"] {
        assert_eq!(
            learn(&folder, &["--samples", "even.txt", "--via", via], 0)["states"],
            2
        );
    }
    assert_refused(
        &folder,
        &["--samples", "bad.txt"],
        "accepted in sample 1 and rejected in sample 2",
    );
}

#[test]
fn options_that_would_be_ignored_are_refused() {
    let partial = VENDING.replace(r#"two -> two [label="coin/full"];"#, "");
    let folder = folder(&[("m.dot", VENDING), ("partial.dot", &partial)]);
    assert_refused(&folder, &["@m.dot", "--via", "rpni"], "--samples");
    assert_refused(
        &folder,
        &["@m.dot", "--extra-states", "3"],
        "--equivalence w",
    );
    assert_refused(&folder, &["@m.dot", "--inputs", "a"], "--inputs");
    assert_refused(&folder, &["@m.dot", "--reset", "x"], "--reset");
    assert_refused(&folder, &["@m.dot", "--cache", "m.dot"], "not a cache file");
    assert_refused(&folder, &["@partial.dot"], "missing moves");
}

#[cfg(unix)]
mod child {
    use super::*;

    /// The machine of [`VENDING`], which also logs each line that it is sent.
    const SCRIPT: &str = r#"n=0; lines=0
while read -r line; do
  lines=$((lines + 1))
  if [ "$lines" = "$1" ]; then kill -9 $PPID; exit; fi
  echo "$line" >> log
  case $line$n in
    coin2) echo full;; coin?) n=$((n + 1)); echo ok;;
    push2) n=0; echo coffee;; push?) echo no;;
    *) n=0; echo ready;;
  esac
done"#;

    fn log(folder: &TempDir) -> Vec<String> {
        let path = folder.path().join("log");
        let lines = fs::read_to_string(&path).unwrap_or_default();
        fs::write(path, "").unwrap();
        lines.lines().map(str::to_owned).collect()
    }

    #[test]
    fn the_counts_are_those_that_the_child_sees() {
        let folder = folder(&[("m.dot", VENDING), ("m.sh", SCRIPT)]);
        for inputs in [
            &["coin,push"][..],
            &["coin", "push"],
            &[r#"["coin", "push"]"#],
        ] {
            let fixed = [
                "--command",
                "sh m.sh",
                "--reset",
                "again",
                "--tests",
                "20",
                "-o",
                "out.dot",
                "--inputs",
            ];
            let answer = learn(&folder, &[&fixed, inputs].concat(), 0);
            let log = log(&folder);
            let resets = log.iter().filter(|line| *line == "again").count();
            assert_eq!(answer["membership_queries"], resets);
            assert_eq!(answer["symbols"], log.len() - resets);
        }
        assert!(
            nerode(&folder, &["equiv", "@out.dot", "@m.dot"])
                .status
                .success()
        );
    }

    #[test]
    fn a_killed_run_is_resumed_from_its_cache() {
        let folder = folder(&[("m.sh", SCRIPT)]);
        let args = |command, cache| {
            [
                "--command",
                command,
                "--inputs",
                "coin,push",
                "--equivalence",
                "wp",
                "--cache",
                cache,
            ]
        };
        learn(&folder, &args("sh m.sh", "whole"), 0);
        let whole = log(&folder);

        // The script kills the command that started it on being sent its 60th line.
        let killed = nerode(
            &folder,
            &[&["learn"], &args("exec sh m.sh 60", "parts")[..]].concat(),
        );
        assert_eq!((killed.status.code(), log(&folder).len()), (None, 59));
        assert_eq!(learn(&folder, &args("sh m.sh", "parts"), 0)["states"], 3);
        let cut_query = whole[..60]
            .iter()
            .rposition(|line| line == "reset")
            .unwrap();
        assert_eq!(log(&folder), whole[cut_query..]);

        assert_eq!(
            learn(&folder, &args("sh m.sh", "parts"), 0)["membership_queries"],
            0
        );
    }

    #[test]
    fn a_faulty_child_is_an_error() {
        let folder = folder(&[]);
        let args = |command| ["--command", command, "--inputs", "a,b"];
        assert_refused(&folder, &args("read x; exit 7"), "exit status: 7");
        assert_refused(
            &folder,
            &args("i=0; while read x; do i=$((i+1)); echo $i; done"),
            "not deterministic",
        );
        let silent = args("sleep 600; :");
        assert_refused(
            &folder,
            &[&silent[..], &["--answer-timeout", "0.1"]].concat(),
            "did not answer",
        );
        learn(&folder, &[&silent[..], &["--timeout", "0.1"]].concat(), 3);
    }
}
