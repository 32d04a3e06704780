//! AT&T text.

use nerode_formats::{Content, Format, ReadOptions, WarningKind};

use crate::{accepted, automaton, content, document, read_with, refusal, warnings, written};

#[test]
fn acceptors_come_with_three_to_five_fields() {
    for text in [
        "3\t1\ta\ta\n1\t2\t@0@\t@0@\n2\t2\tb\tb\n2\n",
        "3 1 a\n1 2 <eps>\n2 02 b\n2\n7 Infinity\n",
        "3\t1\ta\ta\t0\n1\t2\t<eps>\t<eps>\t0.0\n2\t2\tb\t0.5\n2\t1.5\n",
    ] {
        assert_eq!(
            accepted(&automaton(text), &["", "a", "abb", "b"]),
            ["a", "abb"],
            "{text}"
        );
    }
    assert_eq!(
        warnings(&document("0 1 a a 2\n1\n")),
        ["line 1, column 9: weights are ignored"]
    );
}

#[test]
fn the_identity_symbol_is_every_character_not_named() {
    let nfa =
        automaton("0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n1\t1\ta\ta\n1\t1\t \t \n1\n");
    assert_eq!(accepted(&nfa, &["a", "b", "é a", " ", "bb"]), ["b", "é a"]);
}

#[test]
fn zero_is_a_symbol_unless_it_is_named_as_the_empty_move() {
    let text = "0\t1\t0\t0\n1\t2\t5\t5\n2\n";
    let read = document(text);
    assert_eq!(read.warnings[0].kind(), WarningKind::DoubtfulZero);
    assert!(read.content.into_automaton().unwrap().accepts("05"));
    let read = read_with(text, &ReadOptions::default().with_epsilon("0")).unwrap();
    assert!(read.warnings.is_empty() && read.content.into_automaton().unwrap().accepts("5"));
}

#[test]
fn the_initial_state_is_written_first_and_as_zero() {
    let nfa = automaton("state\ta\tb\n*p\t-\t-\n->q\tp\t-");
    assert_eq!(written(&nfa, Format::Att), "0\t1\ta\ta\n1\n2\t2\tb\tb\n");
    assert_eq!(written(&nfa, Format::Symbols), "@0@\t0\na\t1\nb\t2\n");
}

#[test]
fn two_hyphens_separate_acceptors() {
    assert!(
        matches!(content("0 1 a\n1\n--\n0 1 b\n1\n"), Content::Automata(all) if all[1].accepts("b"))
    );
}

#[test]
fn a_transducer_is_refused() {
    assert_eq!(
        refusal("0\t1\ta\tb\n1\n", Format::Att),
        "line 1, column 7: this move reads `a` and writes `b`; transducers cannot be read"
    );
}
