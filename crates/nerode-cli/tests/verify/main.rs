//! `nerode verify`.

use std::fs;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};
use tempfile::TempDir;

/// No `a` is sent after the `b`, so none arrives after it.
const SAFE: &str = "scm s : nb_channels = 1 ; parameters : int a ; int b ;
automaton p : initial : 0
state 0 : to 0 : when true , 0 ! a ; to 1 : when true , 0 ! b ;
state 1 :
automaton q : initial : 0
state 0 : to 0 : when true , 0 ? a ; to 1 : when true , 0 ? b ;
state 1 : to 2 : when true , 0 ? a ;
state 2 :
bad_states : (automaton q : in 2 : true)
";

/// A folder with `safe.scm`, and `unsafe.scm` in which the sender carries on after the `b`.
fn folder() -> TempDir {
    let folder = TempDir::new().unwrap();
    let carries_on = SAFE.replace("to 1 : when true , 0 ! b", "to 0 : when true , 0 ! b");
    fs::write(folder.path().join("safe.scm"), SAFE).unwrap();
    fs::write(folder.path().join("unsafe.scm"), carries_on).unwrap();
    folder
}

struct Answer {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Answer {
    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

fn verify(folder: &TempDir, arguments: &str) -> Answer {
    let mut command = cargo_bin_cmd!("nerode");
    let output = command
        .current_dir(folder)
        .arg("verify")
        .args(arguments.split(' '))
        .output()
        .unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Answer {
        status: output.status.code().unwrap(),
        stdout,
        stderr,
    }
}

#[test]
fn every_method_and_learner_proves_the_safe_model() {
    let folder = folder();
    for method in ["improved", "paper"] {
        for learner in ["lstar", "rs", "ttt", "lsharp"] {
            let answer = verify(
                &folder,
                &format!("@safe.scm --json --engine learning --method {method} --via {learner}"),
            );
            let json = answer.json();
            assert_eq!(
                (answer.status, &json["verdict"], &json["engine"]),
                (0, &json!("safe"), &json!("learning"))
            );
            assert!(
                json["invariant_states"].is_u64() && json["trace"].is_null(),
                "{json}"
            );
        }
    }
}

#[test]
fn unsafe_model_prints_its_run_with_the_channels() {
    let answer = verify(&folder(), "@unsafe.scm");
    let expected = "\
unsafe: search found a shortest run of 4 steps to a bad configuration

step  machine  action  p  q  channel 0
0              start   0  0  []
1     p        0!b     0  0  [b]
2     p        0!a     0  0  [b a]
3     q        0?b     0  1  [a]
4     q        0?a     0  2  []
";
    assert_eq!(
        (answer.status, &*answer.stdout, &*answer.stderr),
        (1, expected, "")
    );
}

#[test]
fn json_trace_has_each_step_and_configuration() {
    let json = verify(&folder(), "@unsafe.scm --json").json();
    let third = json!({
        "machine": "q", "source": "0", "target": "1", "action": "receive", "channel": "0", "message": "b",
        "after": {"states": {"p": "0", "q": "1"}, "channels": [["a"]]},
    });
    assert_eq!(
        (&json["verdict"], &json["trace"][2]),
        (&json!("unsafe"), &third)
    );
}

#[test]
fn diagram_goes_to_a_file_or_alone_to_standard_output() {
    let folder = folder();
    assert_eq!(verify(&folder, "@unsafe.scm --diagram run.mmd").status, 1);
    let piped = verify(&folder, "@unsafe.scm --diagram -");
    assert!(piped.stdout.starts_with("sequenceDiagram\n") && piped.stderr.contains("unsafe"));
    assert_eq!(
        fs::read_to_string(folder.path().join("run.mmd")).unwrap(),
        piped.stdout
    );
    assert_eq!(verify(&folder, "@unsafe.scm --diagram - --json").status, 2);
}

#[test]
fn saved_invariant_proves_its_model_and_no_other() {
    let folder = folder();
    for file in ["i.json", "i.tsv", "i.dot", "i.att", "i.mata"] {
        assert_eq!(
            verify(&folder, &format!("@safe.scm --engine learning -o {file}")).status,
            0
        );
        let same = verify(&folder, &format!("@safe.scm --check {file} --json"));
        assert_eq!(
            (same.status, &same.json()["verdict"]),
            (0, &json!("safe")),
            "{file}"
        );
        let other = verify(&folder, &format!("@unsafe.scm --check @{file}"));
        assert!(
            other.status == 1 && other.stdout.starts_with("not an invariant: it holds `"),
            "{file}"
        );
    }
}

#[test]
fn no_invariant_is_written_without_a_proof() {
    let folder = folder();
    let answer = verify(&folder, "@unsafe.scm -o i.json");
    assert!(
        answer.stderr.contains("i.json was not written") && !folder.path().join("i.json").exists()
    );
}

#[test]
fn each_limit_gives_unknown_and_names_its_option() {
    let folder = folder();
    let cases = [
        ("search", "--max-configurations", 9),
        ("search", "--max-states", 9),
        ("learning", "--max-rounds", 0),
        ("learning", "--max-queries", 3),
        ("learning", "--max-states", 5),
    ];
    for (engine, option, value) in cases {
        let answer = verify(
            &folder,
            &format!("@safe.scm --json --engine {engine} {option} {value}"),
        );
        let json = answer.json();
        assert_eq!(
            (answer.status, &json["verdict"]),
            (3, &json!("unknown")),
            "{option}"
        );
        assert!(json["reason"].as_str().unwrap().ends_with(option), "{json}");
    }
}

#[test]
fn fault_in_the_model_is_shown_in_place() {
    let folder = folder();
    fs::write(
        folder.path().join("typo.scm"),
        SAFE.replace("0 ? b", "0 ? c"),
    )
    .unwrap();
    let answer = verify(&folder, "@typo.scm");
    assert_eq!(answer.status, 2);
    assert!(
        answer
            .stderr
            .contains("typo.scm, line 6, column 61: message `c` is not declared"),
        "{}",
        answer.stderr
    );
}

#[test]
fn model_with_no_bad_states_gets_a_warning() {
    let folder = folder();
    fs::write(
        folder.path().join("cut.scm"),
        SAFE.split("bad_states").next().unwrap(),
    )
    .unwrap();
    assert!(
        verify(&folder, "@cut.scm --engine learning")
            .stderr
            .contains("lists no bad_states")
    );
}

#[test]
fn model_may_be_utf_16_with_windows_line_ends() {
    let (folder, text) = (folder(), format!("\u{feff}{}", SAFE.replace('\n', "\r\n")));
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(folder.path().join("wide.scm"), bytes).unwrap();
    assert_eq!(verify(&folder, "@wide.scm --engine learning").status, 0);
}

#[test]
fn the_invariant_of_a_long_chain_needs_little_memory() {
    const STATES: usize = 20_000;
    let mut model =
        String::from("scm s : nb_channels = 1 ; parameters : automaton p : initial : 0\n");
    for state in 0..STATES {
        model += &format!(
            "state {state} : to {} : when true ;\n",
            (state + 1) % STATES
        );
    }
    model += &format!("state {STATES} : bad_states : (automaton p : in {STATES} : true)");
    let folder = folder();
    fs::write(folder.path().join("chain.scm"), model).unwrap();
    let answer = verify(&folder, "@chain.scm --engine search --max-memory 40M");
    assert_eq!(answer.status, 0, "{}{}", answer.stdout, answer.stderr);
}
