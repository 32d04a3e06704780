//! Languages from patterns and from the tables in `examples`, and comparing them.

use nerode_automata::{Alphabet, Dfa, Limits, Nfa, StateId};
use nerode_regex::{Regex, Syntax};

pub(crate) fn limits() -> Limits {
    Limits::default()
}

pub(crate) fn textbook(pattern: &str) -> Regex {
    Regex::parse(pattern, Syntax::Textbook).unwrap()
}

pub(crate) fn nfa_of(regex: &Regex) -> Nfa {
    nerode_convert::thompson(regex, &regex.alphabet(), &limits()).unwrap()
}

/// The minimal DFA, by Brzozowski's double reversal.
pub(crate) fn minimal(nfa: &Nfa) -> Dfa {
    let mirror = nfa.reverse().determinize(&limits()).unwrap();
    let back = mirror.to_nfa(&limits()).unwrap().reverse();
    back.determinize(&limits()).unwrap()
}

#[track_caller]
pub(crate) fn assert_same(left: &Nfa, right: &Nfa) {
    assert_eq!(left.equivalence(right, &limits()).unwrap().witness(), None);
}

#[track_caller]
pub(crate) fn assert_denotes(regex: &Regex, nfa: &Nfa) {
    let verdict = nfa_of(regex).equivalence(nfa, &limits()).unwrap();
    assert_eq!(verdict.witness(), None, "for {regex}");
}

pub(crate) fn example(name: &str) -> Nfa {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/kleene/examples");
    let text = std::fs::read_to_string(format!("{folder}/{name}.tsv")).unwrap();
    let lines = Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split('\t'))));
    let (letters, rows) = (&lines[0][1..], &lines[1..]);
    let alphabet = Alphabet::from_tokens(letters.iter().filter(|&&letter| letter != "ε"));
    let names = Vec::from_iter(
        rows.iter()
            .map(|row| row[0].trim_start_matches(['-', '>', '*'])),
    );
    let mut builder = Nfa::builder(alphabet.clone());
    for (row, name) in rows.iter().zip(&names) {
        let source = builder.add_named_state(*name);
        if row[0].starts_with("->") {
            builder.set_initial(source);
        }
        if row[0].contains('*') {
            builder.set_final(source);
        }
        for (letter, cell) in letters.iter().zip(&row[1..]) {
            for target in cell
                .split(['{', ',', '}', '-'])
                .filter(|name| !name.is_empty())
            {
                let target = StateId::new(names.iter().position(|&name| name == target).unwrap());
                match alphabet.symbol(letter) {
                    Some(symbol) => builder.add_transition(source, symbol, target),
                    None => builder.add_empty_move(source, target),
                };
            }
        }
    }
    builder.build().unwrap()
}
