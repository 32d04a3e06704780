//! `equiv`, `subset`, `disjoint`, `accepts` and `info`.

use serde_json::json;

use crate::{answer, nerode, nerode_reading};

#[test]
fn equiv_names_a_shortest_witness_and_its_side() {
    let (wrong, right) = ("(b*ab*ab*)*", "b*(ab*ab*)*");
    let expected = json!({"holds": false, "witness": "b", "accepted_by": "right"});
    assert_eq!(answer(1, &["equiv", wrong, right]), expected);
    let ran = nerode(&["equiv", right, wrong]).exits(1);
    assert_eq!(ran.stdout, "no: \"b\" is accepted by the left one only\n");
    assert_eq!(ran.stderr, "");
}

#[test]
fn a_verdict_that_holds_has_null_keys() {
    let expected = json!({"holds": true, "witness": null, "accepted_by": null});
    assert_eq!(answer(0, &["equiv", "(a|b)*", "(a*b*)*"]), expected);
    let expected = json!({"holds": true, "witness": null});
    assert_eq!(answer(0, &["subset", "a+", "a*"]), expected);
    assert_eq!(answer(0, &["disjoint", "a+", "b*"]), expected);
}

#[test]
fn the_empty_word_is_a_witness_and_not_null() {
    let expected = json!({"holds": false, "witness": ""});
    assert_eq!(answer(1, &["subset", "a*", "a+"]), expected);
    assert_eq!(answer(1, &["disjoint", "a*", "b*"]), expected);
}

#[test]
fn a_witness_over_tokens_is_an_array_that_accepts_takes_back() {
    let witness = &answer(1, &["subset", "@coffee.tsv", "x"])["witness"];
    let tokens: Vec<String> = serde_json::from_value(witness.clone()).unwrap();
    let spellings = [witness.to_string(), tokens.join(" ")];
    let accepted = answer(0, &["accepts", "@coffee.tsv", &spellings[0], &spellings[1]]);
    assert_eq!(accepted, json!({"accepted": [true, true]}));
}

#[test]
fn accepts_says_yes_only_if_every_word_is_accepted() {
    let expected = json!({"accepted": [true, false, false]});
    assert_eq!(answer(1, &["accepts", "ab", "ab", "xaby", ""]), expected);
    nerode(&["accepts", "a*", "", "aaa"]).exits(0);
}

#[test]
fn accepts_needs_no_whole_dfa() {
    let word = format!("a{}", "b".repeat(40));
    nerode(&[
        "accepts",
        "--max-states",
        "10000",
        "(a|b)*a(a|b){40}",
        &word,
    ])
    .exits(0);
}

#[test]
fn accepts_takes_words_from_the_lines_of_a_file() {
    let ran = nerode_reading("a\r\nb\n", &["accepts", "a", "--lines", "-", "--json"]);
    assert_eq!(ran.exits(1).json()["accepted"], json!([true, false]));
}

#[test]
fn a_space_separates_letters_only_in_the_word_of_a_file() {
    nerode(&["accepts", "@second-last-a.tsv", "ab", "a b", r#"["a","b"]"#]).exits(0);
    nerode(&["accepts", "--alphabet", "ab", "ab", "a b"]).exits(1);
}

#[test]
fn epsilon_is_the_empty_word_unless_it_is_a_letter() {
    nerode(&["accepts", "--syntax", "textbook", "a*", "ε"]).exits(0);
    nerode(&["accepts", "a*", "ε"]).exits(1);
}

#[test]
fn info_counts_the_trim_dfa() {
    let facts = |arguments: &[&str]| {
        let info = answer(0, &[&["info"], arguments].concat());
        json!(["min_states", "empty", "finite", "shortest"].map(|key| &info[key]))
    };
    assert_eq!(facts(&["ab|abcb"]), json!([5, false, true, "ab"]));
    assert_eq!(facts(&["a*"]), json!([1, false, false, ""]));
    assert_eq!(
        facts(&["--syntax=textbook", "∅"]),
        json!([0, true, true, null])
    );
    assert_eq!(
        facts(&["@seven-states.tsv"]),
        json!([4, false, false, "ba"])
    );
}

#[test]
fn universality_depends_on_the_alphabet() {
    assert_eq!(answer(0, &["info", "[ab]*"])["universal"], false);
    assert_eq!(
        answer(0, &["info", "[ab]*", "--alphabet", "ab"])["universal"],
        true
    );
}
