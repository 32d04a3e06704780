//! Timbuk's automata on words.

use nerode_alphabet::Alphabet;
use nerode_formats::Format;

use crate::{accepted, automaton, refusal};

#[test]
fn a_word_is_read_from_the_leaf_up() {
    let nfa = automaton(
        "Ops a:1 b:1 c : 1 x:0\n\nAutomaton A\nStates p:0 q:0 r:0\nFinal States r\n\
         Transitions\nx() -> p\na(p)->q\nb( q ) -> r\n",
    );
    assert_eq!(accepted(&nfa, &["ab", "ba"]), ["ab"]);
    assert_eq!(*nfa.alphabet(), Alphabet::from_chars("abc"));
}

#[test]
fn trees_and_empty_moves_are_refused() {
    let file = |ops: &str, rule: &str| {
        format!("Ops {ops}\nAutomaton A\nStates p q\nFinal States q\nTransitions\n{rule}")
    };
    assert!(
        refusal(&file("f:2", ""), Format::Timbuk)
            .starts_with("line 1, column 5: `f` has no arity of 0 or 1")
    );
    assert!(
        refusal(&file("", "f(p,p) -> q"), Format::Timbuk)
            .starts_with("line 6, column 1: only automata on words")
    );
    assert!(
        refusal(&file("x:0", "p -> q"), Format::Timbuk)
            .starts_with("line 6, column 1: a move from a state")
    );
}
