//! The stored forms of letters, alphabets and words.

#![cfg(feature = "serde")]

use nerode_alphabet::{Alphabet, AlphabetKind, CharSet, Label, Letter, Word};
use serde_json::{from_str, to_string};

fn mixed() -> Alphabet {
    let digits = Label::from(CharSet::range('0', '9'));
    Alphabet::from_labels([Letter::new("[0-9]").into(), 'é'.into(), digits]).unwrap()
}

#[test]
fn an_alphabet_is_its_letters_and_ranges() {
    let text = r#"[[["0","9"]],"[0-9]","é"]"#;
    assert_eq!(to_string(&mixed()).unwrap(), text);
    assert_eq!(from_str::<Alphabet>(text).unwrap(), mixed());
}

#[test]
fn a_word_keeps_its_kind() {
    for (text, kind) in [
        (r#""ab""#, AlphabetKind::Chars),
        (r#"["a","b"]"#, AlphabetKind::Tokens),
    ] {
        let word: Word = from_str(text).unwrap();
        assert_eq!((&word, word.kind()), (&Word::from("ab"), kind));
        assert_eq!(to_string(&word).unwrap(), text);
    }
}

#[test]
fn a_bad_alphabet_is_refused() {
    for (text, cause) in [
        (r#"["a",[["a","z"]]]"#, "a is in two classes"),
        ("[[]]", "empty"),
        (r#"[[["z","a"]]]"#, "runs backwards"),
        ("[7]", "expected a string, or a list"),
    ] {
        let error = from_str::<Alphabet>(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
