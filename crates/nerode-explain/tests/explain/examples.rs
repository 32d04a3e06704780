//! The automata that the tests draw and explain.

use std::fs;
use std::path::{Path, PathBuf};

use nerode_automata::{Alphabet, Dfa, Limits, Nfa, StateId, Symbol};
use nerode_regex::{Regex, Syntax};
use nerode_turing::{Move, Rule, TuringMachine};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Names that are syntax in one of the formats.
pub(crate) const AWKWARD: [&str; 8] = [
    "<script>&amp;",
    "a\"b'c",
    r"\input{x}%_$^~#",
    "`x`|*y*",
    "[z](u)",
    "\u{1b}[31m\n\u{202e}",
    "é日本λ€",
    "- end;",
];

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/examples")
}

pub(crate) fn text(file: &str) -> String {
    fs::read_to_string(folder().join(file)).unwrap()
}

pub(crate) fn names() -> Vec<String> {
    let files = fs::read_dir(folder()).unwrap();
    let files = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let mut names = Vec::from_iter(files.filter_map(|f| Some(f.strip_suffix(".tsv")?.to_owned())));
    names.sort();
    names
}

pub(crate) fn nfa(name: &str) -> Nfa {
    nerode_formats::table::read(&text(&format!("{name}.tsv"))).unwrap()
}

pub(crate) fn dfa(name: &str) -> Dfa {
    nfa(name).to_dfa(&Limits::default()).unwrap().unwrap()
}

/// A ring in which both the states and the letters bear the awkward names.
pub(crate) fn awkward() -> Nfa {
    ring(&AWKWARD)
}

pub(crate) fn ring(names: &[&str]) -> Nfa {
    let alphabet = Alphabet::from_tokens(names);
    let mut builder = Nfa::builder(alphabet.clone());
    for (index, name) in names.iter().copied().enumerate() {
        let (state, next) = (builder.add_named_state(name), (index + 1) % names.len());
        builder.add_transition(state, alphabet.symbol(name).unwrap(), StateId::new(next));
    }
    builder.set_initial(StateId::new(0));
    builder.set_final(StateId::new(names.len() - 1));
    builder.build().unwrap()
}

/// An automaton with one random move for each state and letter.
pub(crate) fn random(seed: u64, states: usize, letters: &[&str]) -> Nfa {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut builder = Nfa::builder(Alphabet::from_tokens(letters));
    builder.add_states(states).set_initial(StateId::new(0));
    for state in (0..states).map(StateId::new) {
        for symbol in (0..letters.len()).map(Symbol::new) {
            builder.add_transition(state, symbol, StateId::new(rng.random_range(0..states)));
        }
        if rng.random_bool(0.3) {
            builder.set_final(state);
        }
    }
    builder.build().unwrap()
}

pub(crate) fn regex(text: &str) -> Regex {
    Regex::parse(text, Syntax::Textbook).unwrap()
}

/// The Turing machine that turns `11` into `11011`.
pub(crate) fn copier() -> TuringMachine {
    let mut builder = TuringMachine::builder('0'.into());
    let states = ["e1", "e2", "e3", "e4", "e5"].map(|name| builder.add_state(name));
    builder.set_initial(states[0]);
    for (state, read, write, movement, next) in [
        (0, '1', '0', Move::Right, 1),
        (1, '1', '1', Move::Right, 1),
        (1, '0', '0', Move::Right, 2),
        (2, '1', '1', Move::Right, 2),
        (2, '0', '1', Move::Left, 3),
        (3, '1', '1', Move::Left, 3),
        (3, '0', '0', Move::Left, 4),
        (4, '1', '1', Move::Left, 4),
        (4, '0', '1', Move::Right, 0),
    ] {
        builder.add_rule(Rule {
            state: states[state],
            read: read.into(),
            write: write.into(),
            movement,
            next: states[next],
        });
    }
    builder.build().unwrap()
}
