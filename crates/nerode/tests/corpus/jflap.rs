//! Files that people saved from JFLAP, read literally and as their authors meant them.

use nerode_automata::{Limits, Nfa};
use nerode_formats::{
    Content, Document, Format, LabelReading, ReadError, ReadOptions, WarningKind,
};
use serde_json::{Value, from_str, json};

use crate::{path, rows};

fn read(file: &str, labels: LabelReading) -> Result<Document, ReadError> {
    let bytes = std::fs::read(path(&format!("jflap/{file}"))).unwrap();
    nerode_formats::read(
        &bytes,
        &ReadOptions::default().with_labels(labels),
        &Limits::default(),
    )
}

fn language(content: Content) -> Result<Nfa, ReadError> {
    match content {
        Content::Grammar(grammar) => Ok(grammar.to_nfa(&Limits::default())?),
        other => other.into_automaton(),
    }
}

/// `expected` has the size of the minimal DFA, and lists of accepted and of rejected words.
fn check(file: &str, nfa: &Nfa, expected: &Value) {
    let minimal = nerode_minimize::minimize_nfa(nfa, &Limits::default()).unwrap();
    assert_eq!(minimal.state_count(), expected["states"], "{file}");
    for (key, answer) in [("accepted", true), ("rejected", false)] {
        for word in expected[key].as_array().unwrap() {
            assert_eq!(
                nfa.accepts(word.as_str().unwrap()),
                answer,
                "{file}: {word}"
            );
        }
    }
}

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn both_readings_give_the_expected_languages() {
    let files = rows("jflap/expected.tsv");
    assert_eq!(files.len(), 28);
    for row in files {
        let file = &row["file"];
        let readings =
            [LabelReading::Literal, LabelReading::Intended].map(|labels| read(file, labels));
        if row["min_trim_states"] == "refuse" {
            let as_language = |read: Result<Document, _>| language(read?.content);
            assert!(
                readings.into_iter().all(|read| as_language(read).is_err()),
                "{file}"
            );
            continue;
        }
        let [literal, intended] = readings.map(Result::unwrap);
        let is_doubted = literal
            .warnings
            .iter()
            .any(|w| w.kind() == WarningKind::DoubtfulLabel);
        assert_eq!(is_doubted, row["as_author_meant"] != "-", "{file}");

        let [states, accepted, rejected] = ["min_trim_states", "accepted", "rejected"]
            .map(|key| from_str::<Value>(&row[key]).unwrap());
        let expected = json!({"states": states, "accepted": accepted, "rejected": rejected});
        let meant = if is_doubted {
            from_str(&row["as_author_meant"]).unwrap()
        } else {
            expected.clone()
        };
        for (document, expected) in [(literal, expected), (intended, meant)] {
            check(
                file,
                &language(document.content.clone()).unwrap(),
                &expected,
            );
            let mut bytes = Vec::new();
            nerode_formats::write(&document.content, Format::Jflap, &mut bytes).unwrap();
            let again = nerode_formats::read(&bytes, &ReadOptions::default(), &Limits::default());
            check(file, &language(again.unwrap().content).unwrap(), &expected);
        }
    }
}

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn the_other_machines_run_or_are_refused_by_name() {
    let content = |file| read(file, LabelReading::Literal).map(|document| document.content);
    let runs = |content| match content {
        Content::Mealy(machine) => machine.run(["WaitOneSec"; 2]).unwrap() == [".4", "1"],
        Content::Turing(machine) => machine.run(&"A".into(), 10).unwrap().steps == 0,
        _ => false,
    };
    assert!(runs(content("mealy-01.jff").unwrap()) && runs(content("turing-01.jff").unwrap()));
    for (file, cause) in [
        ("pda-01.jff", "pushdown"),
        ("jflap8-01.jflap", "JFLAP 8"),
        ("fa-15.jff", "no initial state"),
        ("grammar-03.jff", "not regular"),
    ] {
        assert!(
            content(file).unwrap_err().to_string().contains(cause),
            "{file}"
        );
    }
}
