//! The stored forms of automata and machines.

#![cfg(feature = "serde")]

use std::fmt::Debug;

use nerode_automata::machine::{Mealy, Moore};
use nerode_automata::{Dfa, Nfa, Word};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::from_str;

/// A digit, then any number of `SYN`. The alphabet is not in order.
const AUTOMATON: &str = r#"{"alphabet":["SYN",[["0","9"]]],"states":2,"names":["p","q"],
    "initial":[0],"final":[1],"transitions":[[0,1,1],[1,0,1]]}"#;
const MEALY: &str = r#"{"alphabet":["b","a"],"states":1,"initial":0,"transitions":[[0,1,0,7]]}"#;
const MOORE: &str =
    r#"{"alphabet":["a"],"states":2,"initial":1,"outputs":[false,true],"transitions":[[1,0,0]]}"#;

/// Loads `text`, and checks that the value survives JSON and a format that describes nothing.
fn load<T: Serialize + DeserializeOwned + PartialEq + Debug>(text: &str) -> T {
    let value: T = from_str(text).unwrap();
    assert_eq!(
        from_str::<T>(&serde_json::to_string(&value).unwrap()).unwrap(),
        value
    );
    assert_eq!(
        postcard::from_bytes::<T>(&postcard::to_allocvec(&value).unwrap()).unwrap(),
        value
    );
    value
}

fn refusal<T: DeserializeOwned + Debug>(text: &str, old: &str, new: &str) -> String {
    from_str::<T>(&text.replace(old, new))
        .unwrap_err()
        .to_string()
}

#[test]
fn symbols_are_positions_in_the_stored_alphabet() {
    let word: Word = load(r#"["7","SYN"]"#);
    assert!(load::<Nfa>(AUTOMATON).accepts(&word) && load::<Dfa>(AUTOMATON).accepts(&word));
    assert!(!load::<Nfa>(AUTOMATON).accepts(word.reverse()));
    assert_eq!(load::<Mealy<u8>>(MEALY).run("aa").unwrap(), [&7, &7]);
    assert_eq!(
        load::<Moore<bool>>(MOORE).run("a").unwrap(),
        [&true, &false]
    );
}

#[test]
fn a_bad_automaton_is_refused() {
    for (old, new, cause) in [
        ("[1,0,1]", "[1,0,2]", "there is no state 2"),
        (
            "[1,0,1]",
            "[1,0,4294967295]",
            "there is no state 4294967295",
        ),
        ("[1,0,1]", "[1,2,1]", "no symbol number 2"),
        (r#""final":[1]"#, r#""final":[9]"#, "there is no state 9"),
        (r#","q""#, "", "expected 2 state names, found 1"),
        (r#""SYN""#, r#""5""#, "5 is in two classes"),
        (r#""states":2"#, r#""states":4000000000"#, "far more than"),
    ] {
        for error in [
            refusal::<Nfa>(AUTOMATON, old, new),
            refusal::<Dfa>(AUTOMATON, old, new),
        ] {
            assert!(error.contains(cause), "{error}");
        }
    }
}

#[test]
fn only_an_nfa_may_be_nondeterministic() {
    for (old, new) in [
        ("[1,0,1]", "[0,1,0]"),
        ("[1,0,1]", "[1,null,0]"),
        ("[0]", "[0,1]"),
    ] {
        assert!(!load::<Nfa>(&AUTOMATON.replace(old, new)).is_deterministic());
        assert!(refusal::<Dfa>(AUTOMATON, old, new).starts_with("a DFA has at most one"));
    }
}

#[test]
fn a_bad_machine_is_refused() {
    assert!(refusal::<Mealy<u8>>(MEALY, "7]", "7],[0,1,0,8]").contains("two different moves"));
    assert!(refusal::<Mealy<u8>>(MEALY, r#""states":1"#, r#""states":0"#).contains("no state 0"));
    assert!(refusal::<Moore<bool>>(MOORE, "false,", "").contains("expected 2 outputs, found 1"));
}

#[test]
fn each_entry_vouches_for_two_more_states() {
    let claim = |entries: u64| format!(r#""states":{}"#, (1 << 22) + 2 * entries);
    // A claim that is let through fails later, for its lack of names.
    let stated = r#""states":2"#;
    assert!(refusal::<Nfa>(AUTOMATON, stated, &claim(7)).contains("far more than"));
    assert!(refusal::<Nfa>(AUTOMATON, stated, &claim(6)).contains("state names"));
}
