//! What pictures say, in each format.

use insta::assert_snapshot;
use nerode_automata::machine::{Mealy, Moore};
use nerode_automata::{Alphabet, CharSet, Label, Nfa, Symbol};
use nerode_explain::{Picture, PictureError};

use crate::examples;

fn texts(picture: &Picture) -> Vec<String> {
    let svg = picture.to_svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let elements = document.descendants().filter(|n| n.has_tag_name("text"));
    let content = |element: roxmltree::Node| {
        let pieces = element.descendants().filter(|node| node.is_text());
        pieces.filter_map(|node| node.text()).collect()
    };
    elements.map(content).collect()
}

/// The label of a loop that reads every symbol of `alphabet`.
fn loop_label(alphabet: Alphabet, with_empty_move: bool) -> String {
    let mut builder = Nfa::builder(alphabet.clone());
    let state = builder.add_state();
    for symbol in alphabet.symbols() {
        builder.add_transition(state, symbol, state);
    }
    if with_empty_move {
        builder.add_empty_move(state, state);
    }
    texts(&Picture::new(&builder.build().unwrap()).unwrap())[1..].join(" ")
}

#[test]
fn parallel_moves_share_an_arrow_and_ranges_fold() {
    let class = |set: CharSet| Alphabet::from_labels([Label::from(set)]).unwrap();
    assert_eq!(
        loop_label(Alphabet::from_chars("01abcdex"), true),
        "ε, 0, 1, a-e, x"
    );
    assert_eq!(loop_label(Alphabet::unicode(), false), "any");
    assert_eq!(
        loop_label(class(CharSet::from('\n').complement()), false),
        r"[^\n]"
    );
    let word_characters = r"\w".parse::<nerode_regex::Regex>().unwrap().alphabet();
    assert_eq!(loop_label(word_characters, false), r"\w");
    let scattered = ('\u{4e00}'..'\u{5000}').step_by(2).collect();
    assert!(loop_label(class(scattered), false).ends_with("… (256 characters)"));
}

#[test]
fn letters_that_look_like_notation_are_quoted() {
    assert_eq!(
        loop_label(Alphabet::from_chars(" ,ε"), true),
        "ε, ' ', ',', 'ε'"
    );
}

#[test]
fn machines_show_their_outputs() {
    let mut mealy = Mealy::builder(Alphabet::from_chars("abc"));
    let state = mealy.add_named_state("s");
    for (symbol, output) in ["y", "", "y"].into_iter().enumerate() {
        mealy.add_transition(state, Symbol::new(symbol), state, output);
    }
    let picture = Picture::mealy(&mealy.build().unwrap()).unwrap();
    assert_eq!(texts(&picture), ["s", "a, c / y", "b / ε"]);

    let moore = Moore::from_dfa(&examples::dfa("odd-zeros"));
    let picture = Picture::moore(&moore).unwrap();
    assert_eq!(
        texts(&picture),
        ["1 / false", "2 / true", "1", "0", "0", "1"]
    );
}

#[test]
fn awkward_names_stay_text() {
    let picture = Picture::new(&examples::awkward()).unwrap();
    let mut expected = examples::AWKWARD;
    expected[5] = r"\x{1B}[31m\n\x{202E}";
    assert_eq!(texts(&picture)[..8], expected);
    assert_snapshot!("awkward_tikz", picture.to_tikz());
    assert_snapshot!("awkward_mermaid", picture.to_mermaid());
}

#[test]
fn tikz_and_mermaid_read_as_if_written_by_hand() {
    let picture = Picture::new(&examples::nfa("multiple-of-3")).unwrap();
    assert_snapshot!("tikz", picture.to_tikz());
    assert_snapshot!("mermaid", picture.to_mermaid());
}

#[test]
fn an_automaton_with_no_state_is_a_blank_picture() {
    let nothing = Nfa::builder(Alphabet::default()).build().unwrap();
    assert!(texts(&Picture::new(&nothing).unwrap()).is_empty());
}

#[test]
fn what_nobody_could_read_is_refused_with_advice() {
    let error = Picture::new(&examples::random(0, 61, &["a"])).unwrap_err();
    assert_eq!(error, PictureError::TooManyStates(61));
    assert!(error.to_string().contains("DOT"));
    let dense = examples::random(0, 60, &["a", "b", "c", "d"]);
    assert!(matches!(
        Picture::new(&dense),
        Err(PictureError::TooManyArrows(_))
    ));
    let wordy = examples::random(0, 1, &[&"x".repeat(100_000)]);
    assert_eq!(Picture::new(&wordy).unwrap_err(), PictureError::Crowded);
}
