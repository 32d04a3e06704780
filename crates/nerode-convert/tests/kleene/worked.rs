//! Classic exercises, against their published answers.

use nerode_automata::{Label, StateId};
use nerode_convert::to_regex::*;
use nerode_regex::{Regex, RegexKind};

use crate::languages::*;

const STATED: [(&str, &str); 12] = [
    ("partial", "aa*b|bb*a"),
    ("second-last-a", "(a|b)*a(a|b)"),
    ("ends-abaa", "(a|b)*abaa"),
    ("contains-aba", "(a|b)*aba(a|b)*"),
    ("three-initial", "a*|b"),
    ("multiple-of-3", "(0|1(01*0)*1)*"),
    ("four-states", "(ba)*(a(a|b)*|ba)"),
    ("odd-zeros", "1*0(1|01*0)*"),
    ("arden", "(a|b(ab*a)*b)*"),
    ("moore-four", "(a|b)*ab(a|b)*"),
    ("moore-six", "(a|ba*ba*b)*"),
    ("seven-states", "(b|ab)b*a(a|b)*"),
];

/// The letters of `regex`, with each class and each count written out.
fn letters_written_out(regex: &Regex) -> usize {
    regex.fold(|node, operands: &[usize]| match *node.kind() {
        RegexKind::Label(ref label) => Label::len(label),
        RegexKind::Repeat { min, max, .. } => operands[0] * max.unwrap_or(min + 1) as usize,
        _ => operands.iter().sum(),
    })
}

#[test]
fn every_method_finds_the_stated_language() {
    for (name, stated) in STATED {
        let nfa = example(name);
        for method in [elimination, mcnaughton_yamada, arden] {
            assert_denotes(
                &method(&nfa, &limits()).unwrap(),
                &nfa_of(&textbook(stated)),
            );
        }
    }
}

#[test]
fn the_shortest_has_at_most_a_tenth_more_letters_than_the_stated_answers() {
    let (mut stated_letters, mut leaves, mut written_out) = (0, 0, 0);
    for (name, stated) in STATED {
        let (nfa, stated) = (example(name), textbook(stated));
        let (dfa, mirror) = (minimal(&nfa), minimal(&nfa.reverse()));
        let candidates = [
            Candidate::new(&dfa),
            Candidate::new(&nfa),
            Candidate::reversed(&mirror),
        ];
        let found = shortest(&candidates, &limits()).unwrap();
        assert_denotes(&found, &nfa_of(&stated));
        println!("{name}: {found}");
        stated_letters += stated.letter_count();
        leaves += found.letter_count();
        written_out += letters_written_out(&found);
    }
    println!("stated: {stated_letters} letters; found: {leaves}, or {written_out} written out");
    assert!(written_out * 10 <= stated_letters * 11);
}

#[test]
fn odd_zeros_has_the_stated_matrix_after_its_first_state() {
    let steps = mcnaughton_yamada_steps(&example("odd-zeros"), &limits()).unwrap();
    let matrix = |rows: [[&str; 2]; 2]| rows.map(|row| row.map(textbook));
    assert_eq!(steps.matrices[0], matrix([["ε|1", "0"], ["0", "ε|1"]]));
    assert_eq!(
        steps.matrices[1],
        matrix([["1*", "1*0"], ["01*", "ε|1|01*0"]])
    );
    assert_eq!(steps.terms, [(StateId::new(0), StateId::new(1))]);
    assert_eq!(steps.regex, textbook("1*0(1|01*0)*"));
}

#[test]
fn arden_has_the_stated_equations_and_solutions() {
    let steps = arden_steps(&example("arden"), &limits()).unwrap();
    let text = |equation: &Equation| {
        let terms = equation
            .terms
            .iter()
            .map(|(r, state)| format!("{r}L{state}"));
        let constant = equation.constant.iter().map(|r| match r.kind() {
            RegexKind::EmptyWord => "ε".to_owned(),
            _ => r.to_string(),
        });
        let right = Vec::from_iter(terms.chain(constant)).join(" | ");
        format!("L{} = {}", equation.state, right.replace("?:", ""))
    };
    assert_eq!(
        Vec::from_iter(steps.equations.iter().map(text)),
        ["L0 = aL0 | bL1 | ε", "L1 = bL0 | aL2", "L2 = aL1 | bL2"]
    );
    assert_eq!(
        Vec::from_iter(steps.solutions.iter().map(|step| text(&step.solved))),
        ["L2 = b*aL1", "L1 = (ab*a)*bL0", "L0 = (a|b(ab*a)*b)*"]
    );
    assert_eq!(steps.regex, textbook("(a|b(ab*a)*b)*"));
}

#[test]
fn states_go_in_the_order_given() {
    let nfa = example("odd-zeros");
    let [first, second] = ["1", "2"].map(|name| nfa.state_named(name).unwrap());
    let steps = elimination_steps(&nfa, &[first, first], &limits()).unwrap();
    let removal = &steps.removals[0];
    assert_eq!((removal.state, steps.removals.len()), (first, 2));
    assert_eq!(removal.self_loop, Some(textbook("1")));
    let bypass = &removal.bypasses[1];
    assert_eq!([bypass.source, bypass.target], [Node::State(second); 2]);
    assert_eq!(bypass.direct, Some(textbook("1")));
    assert_eq!(bypass.label, textbook("1|01*0"));
    assert_eq!(steps.regex, textbook("1*0(1|01*0)*"));

    let other = elimination_in_order(&nfa, &[second], &limits()).unwrap();
    assert_eq!(other, textbook("(1|01*0)*01*"));
}

#[test]
fn tokens_and_empty_moves_come_through() {
    for nfa in ["coffee", "epsilon"].map(example) {
        assert_denotes(&shortest(&[Candidate::new(&nfa)], &limits()).unwrap(), &nfa);
    }
}
