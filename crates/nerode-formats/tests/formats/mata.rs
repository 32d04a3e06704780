//! The `.mata` format.

use nerode_alphabet::Alphabet;
use nerode_automata::{Limits, Nfa};
use nerode_formats::{Content, Format, ReadError, mata};

use crate::{accepted, content, refusal, written};

/// The automaton of one move with this label.
fn one_move(label: &str) -> Result<Nfa, ReadError> {
    mata::read(&format!("@NFA-bits\n%Initial p\n%Final q\np {label} q\n"))
}

fn letters_read(nfa: &Nfa) -> Vec<String> {
    let symbols = nfa.transitions().filter_map(|t| t.symbol);
    symbols
        .map(|symbol| nfa.alphabet().label(symbol).to_string())
        .collect()
}

fn conjunction(variables: std::ops::Range<usize>) -> String {
    variables
        .map(|index| format!("a{index}"))
        .collect::<Vec<_>>()
        .join(" & ")
}

#[test]
fn symbols_are_names_and_may_be_declared_quoted_or_empty() {
    let text = "# note\n@NFA-explicit\n%Alphabet-enum 00 z e\n%Epsilon e\n%Initial p \\\n \"q r\"\n\
                %Final s\np 00 s\n\"q r\" \"x \\\" y\" \\\n \"t\"\nt e s\n";
    let nfa = mata::read(text).unwrap();
    assert_eq!(
        *nfa.alphabet(),
        Alphabet::from_tokens(["00", "z", "x \" y"])
    );
    assert!(nfa.accepts(["00"]) && nfa.accepts(["x \" y"]) && !nfa.accepts("00"));
    assert_eq!(nfa.state_count(), 4);
}

#[test]
fn final_states_may_be_given_by_a_formula() {
    for (formula, words) in [
        ("q | r", &["a", "aa"][..]),
        ("!p & !q", &["aa"]),
        ("\\true", &["", "a", "aa"]),
        ("\\false", &[]),
    ] {
        let nfa = mata::read(&format!("@NFA\n%Initial p\n%Final {formula}\np a q\nq a r")).unwrap();
        assert_eq!(accepted(&nfa, &["", "a", "aa"]), words, "{formula}");
    }
}

#[test]
fn a_cube_has_one_name_however_it_is_spelled() {
    for label in [
        "(a2 & !a10)",
        "!a10&a2",
        "!(a10 | !a2)",
        "(((a2)) & !!!a10) & \\true",
    ] {
        assert_eq!(
            letters_read(&one_move(label).unwrap()),
            ["(a2&!a10)"],
            "{label}"
        );
    }
}

#[test]
fn a_formula_is_split_into_the_valuations_that_satisfy_it() {
    let nfa = one_move("a0 | !a1 & (a2 | a7) & !(a3 & a4) | a5 & a6").unwrap();
    assert_eq!(nfa.alphabet().len(), 256);
    for valuation in 0..256 {
        let a = |index: usize| valuation >> index & 1 == 1;
        let literal = |index| format!("{}a{index}", if a(index) { "" } else { "!" });
        let cube = format!("({})", (0..8).map(literal).collect::<Vec<_>>().join("&"));
        let truth = a(0) || (!a(1) && (a(2) || a(7)) && !(a(3) && a(4))) || (a(5) && a(6));
        assert_eq!(nfa.accepts([&*cube]), truth, "{cube}");
    }
}

#[test]
fn past_sixteen_variables_only_full_cubes_are_read() {
    assert_eq!(one_move(&conjunction(0..40)).unwrap().alphabet().len(), 1);
    let error = one_move(&format!("{} | a0", conjunction(0..40))).unwrap_err();
    assert!(
        error.to_string().contains("does not fix all 40 variables"),
        "{error}"
    );
}

#[test]
fn automata_over_different_variables_are_aligned_or_refused() {
    let limits = Limits::default();
    let (mut left, mut right) = (
        one_move("a1").unwrap(),
        one_move("a1 & a2 | !a2 & a1").unwrap(),
    );
    let mut plain = mata::read("@NFA\n%Initial p\np a p").unwrap();
    mata::align_variables([&mut left, &mut plain, &mut right], &limits).unwrap();
    assert_eq!(letters_read(&left), ["(a1&!a2)", "(a1&a2)"]);
    assert_eq!(
        (&left, letters_read(&plain)),
        (&right, vec!["a".to_owned()])
    );

    let mut wide = one_move(&conjunction(0..40)).unwrap();
    let error = mata::align_variables([&mut left, &mut wide], &limits).unwrap_err();
    assert_eq!(
        error,
        ReadError::TooManyVariables {
            found: 40,
            limit: 16
        }
    );
}

#[test]
fn valuations_are_written_as_bits() {
    let nfa = one_move("a1 & !a2").unwrap();
    let text = written(&nfa, Format::Mata);
    assert_eq!(
        text,
        "@NFA-bits\n%States-enum p q\n%Initial p\n%Final q\np (a1 & !a2) q\n"
    );
    assert_eq!(mata::read(&text).unwrap(), nfa);
}

#[test]
fn a_file_may_hold_several_automata() {
    let text = "@NFA\n%Initial p\n%Final p\np a p\n\n@NFA\n%Initial p\n%Final p\np b p\n";
    let several = content(text);
    let Content::Automata(automata) = &several else {
        panic!("not several");
    };
    assert_eq!(
        automata.iter().map(letters_read).collect::<Vec<_>>(),
        [["a"], ["b"]]
    );
    assert_eq!(content(&written(&several, Format::Mata)), several);
    assert_eq!(
        mata::read(text).unwrap_err().to_string(),
        "the file holds several automata, not an automaton"
    );
}

#[test]
fn faults_name_their_place_and_cause() {
    for (text, message) in [
        (
            "p a q",
            "line 1, column 1: expected a line such as `@NFA-explicit`",
        ),
        (
            "@AFA-bits\n",
            "line 1, column 1: `@AFA-bits` sections cannot be read",
        ),
        (
            "@NFA\np a",
            "line 2, column 1: expected a source, a label and a target",
        ),
        (
            "@NFA\np a b q",
            "line 2, column 3: expected one symbol, found `a b`",
        ),
        (
            "@NFA\n%Initial p & q",
            "line 2, column 10: `p & q` is not a set of states",
        ),
        (
            "@NFA-bits\np (a1 a2) q",
            "line 2, column 7: `&` or `|` is missing",
        ),
        (
            "@NFA-bits\np (a1 & a2)",
            "line 2, column 9: the line ends in a formula",
        ),
        (
            "@NFA-bits\np (a1 & a2 q",
            "line 2, column 3: the formula `(a1 & a2` is cut short",
        ),
    ] {
        let found = refusal(text, Format::Mata);
        assert!(found.starts_with(message), "{found}");
    }
}

#[test]
fn names_with_the_same_number_are_different_states() {
    let names = [
        "q1",
        "q01",
        "p1",
        "1",
        "q",
        "q0",
        "q00",
        "qq1",
        "q99",
        "q18446744073709551617",
    ];
    let moves = names
        .windows(2)
        .map(|pair| format!("{} a {}\n", pair[0], pair[1]));
    let moves: String = moves.collect();
    let nfa = mata::read(&format!("@NFA\n%Initial q1\n{moves}{moves}")).unwrap();
    let read: Vec<_> = nfa.states().map(|state| nfa.state_name(state)).collect();
    assert_eq!(read, names);
    assert_eq!(nfa.transition_count(), names.len() - 1);
}
