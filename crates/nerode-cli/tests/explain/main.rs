//! `nerode explain`, as a user runs it.

use std::fs;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};

/// Three states, for the binary numbers that 3 divides.
const TABLE: &str = "state\t0\t1\n->*r0\tr0\tr1\nr1\tr2\tr0\nr2\tr1\tr2\n";
const GRAMMAR: &str = "S -> aabS | bT\nT -> aS | bb\n";

struct Run {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

fn explain(arguments: &[&str], stdin: &str) -> Run {
    let mut command = cargo_bin_cmd!("nerode");
    let command = command.arg("explain").args(arguments).write_stdin(stdin);
    let output = command.output().unwrap();
    Run {
        code: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

fn data(arguments: &[&str], stdin: &str) -> Value {
    let run = explain(&[arguments, &["--json"]].concat(), stdin);
    assert_eq!(run.code, Some(0), "{arguments:?}: {}", run.stderr);
    serde_json::from_str(&run.stdout).unwrap()
}

#[test]
fn every_algorithm_in_the_help_gives_steps() {
    let help = explain(&["--help"], "").stdout;
    let listed = help
        .lines()
        .filter_map(|line| line.trim().strip_prefix("- ")?.split_once(':'));
    let names: Vec<&str> = listed.map(|(name, _)| name).collect();
    let via = "thompson glushkov derivatives elimination mcnaughton-yamada arden hopcroft moore \
               table-filling brzozowski lstar";
    assert!(via.split(' ').all(|name| names.contains(&name)), "{help}");
    for name in names {
        let operands: &[&str] = match name {
            "product" | "union" | "difference" | "equivalence" => &["a*b", "ab*"],
            "run" => &["a*b", "--word", "ab"],
            "normalization" => &["@-"],
            _ => &["(a|b)*ab"],
        };
        let data = data(&[&[name], operands].concat(), GRAMMAR);
        assert!(!data["steps"].as_array().unwrap().is_empty(), "{name}");
    }
}

#[test]
fn the_order_of_elimination_is_given_in_the_files_own_names() {
    for order in ["r0,r2", "r0 r2", "r0, r2"] {
        let data = data(&["elimination", "@-", "--order", order], TABLE);
        let removed = [0, 1, 2].map(|step| data["steps"][step]["state"].clone());
        assert_eq!(removed, ["r0", "r2", "r1"]);
    }
}

#[test]
fn a_result_is_in_the_syntax_asked_for() {
    let result = |syntax| data(&["arden", "@-", "--syntax", syntax], TABLE)["result"].clone();
    assert_eq!(result("regex"), "(0|1(01*0)*1)*");
    assert_eq!(
        result("algebraic").as_str().unwrap().replace(' ', ""),
        "(0+1(01*0)*1)*"
    );
}

#[test]
fn other_letters_count_only_where_they_change_the_answer() {
    let alphabet = |arguments: &[&str]| data(arguments, "")["result"]["alphabet"].clone();
    assert_eq!(alphabet(&["moore", "a*"]), json!(["a"]));
    assert_eq!(alphabet(&["complement", "a*"]), json!(["[^a]", "a"]));
    assert_eq!(
        alphabet(&["moore", "a*", "--alphabet", "ab"]),
        json!(["a", "b"])
    );
}

#[test]
fn a_grammar_goes_to_an_automaton_and_an_automaton_to_a_grammar() {
    assert_eq!(
        data(&["grammar", "@-"], GRAMMAR)["result"]["initial"],
        json!(["S"])
    );
    assert_eq!(
        data(&["grammar", "@-"], TABLE)["result"]["linearity"],
        "right"
    );
    assert_eq!(
        data(&["grammar", "@-", "--left-linear"], TABLE)["result"]["linearity"],
        "left"
    );
}

#[test]
fn a_turing_machine_is_traced() {
    let machine = "blank: 0\nstate\treads\twrites\tmoves\tnext\ne1\t1\t0\tR\te1\n";
    assert_eq!(
        data(&["run", "@-", "--word", "11"], machine)["result"]["moves"],
        2
    );
}

#[test]
fn the_extension_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in [
        ("a.html", "<!DOCTYPE"),
        ("a.tex", r"\documentclass"),
        ("a.md", "# "),
    ] {
        let path = folder.path().join(name);
        let data = data(&["moore", "a*b", "-o", path.to_str().unwrap()], "");
        assert_eq!(data["algorithm"], "moore");
        assert!(fs::read_to_string(path).unwrap().starts_with(start));
    }
}

#[test]
fn a_large_class_goes_by_its_short_name() {
    for algorithm in ["local", "moore", "glushkov", "arden"] {
        let run = explain(&[algorithm, r"\w+@\w+"], "");
        assert!(
            run.stdout.contains(r"\w") && run.stdout.len() < 3000,
            "{algorithm}: {}",
            run.stderr
        );
    }
}

#[test]
fn mistakes_are_named() {
    for (arguments, message) in [
        ("equivalence a", "takes two languages, not 1"),
        ("run a a", "a word goes after --word"),
        ("run a", "give it with --word"),
        ("moore a --word a", "moore takes no --word"),
        ("thompson @-", "starts from an expression"),
        ("normalize a", "starts from a grammar"),
        ("glushkov a(?=b)b", "no rule for anchors or lookaround"),
        ("elimination @- --order r1,r9", "\"r9\" is not a state"),
        ("elimination @- --order r1,r1", "\"r1\" is given twice"),
        ("moore a -o a.pdf", "no format .pdf"),
    ] {
        let run = explain(&Vec::from_iter(arguments.split(' ')), TABLE);
        assert_eq!((run.code, &*run.stdout), (Some(2), ""), "{arguments}");
        assert!(run.stderr.contains(message), "{arguments}: {}", run.stderr);
    }
}

#[test]
fn what_nobody_could_read_is_a_limit() {
    for algorithm in ["subset", "moore", "thompson", "derivatives", "lstar"] {
        for pattern in ["(a|b)*a(a|b){40}", "((a{1000}){1000}){1000}"] {
            let run = explain(&[algorithm, pattern], "");
            assert_eq!(run.code, Some(3), "{algorithm} {pattern}");
            assert!(
                run.stderr.contains("too large to explain"),
                "{}",
                run.stderr
            );
        }
    }
}
