//! Words as arguments and in JSON.

use nerode::alphabet::AlphabetKind;
use nerode::{Alphabet, Word};
use serde_json::Value;

use crate::failure::Failure;
use crate::source::abridge;

/// Reads a word for a file's `alphabet`. A word of tokens is those tokens separated by spaces, or
/// a JSON array of them. Tokens that all have one character may also be run together.
pub(crate) fn parse(text: &str, alphabet: &Alphabet) -> Result<Word, Failure> {
    let is_letter = |name: &str| alphabet.symbol(name).is_some();
    if alphabet.kind() == AlphabetKind::Chars {
        let chars = parse_chars(text, alphabet);
        if !alphabet.is_spelled_out() || alphabet.encode(&chars).is_some() {
            return Ok(chars);
        }
        let tokens = parse_tokens(text, is_letter).ok();
        let letters = tokens.and_then(|tokens| alphabet.encode(tokens));
        return Ok(letters.map_or(chars, |symbols| alphabet.decode(symbols)));
    }
    parse_tokens(text, is_letter)
}

/// Reads one letter for each character. `ε` and `λ` alone are the empty word, unless they are
/// letters of `alphabet`.
pub(crate) fn parse_chars(text: &str, alphabet: &Alphabet) -> Word {
    match text {
        "ε" | "λ" if alphabet.symbol(text).is_none() => Word::empty(),
        _ => Word::from(text),
    }
}

fn parse_tokens(text: &str, is_letter: impl Fn(&str) -> bool) -> Result<Word, Failure> {
    let text = text.trim();
    if !text.is_empty() && is_letter(text) {
        return Ok(Word::from_tokens([text]));
    }
    if text == "ε" || text == "λ" {
        return Ok(Word::from_tokens([""; 0]));
    }
    if text.starts_with('[') && !text.split_whitespace().all(is_letter) {
        let names = serde_json::from_str::<Vec<String>>(text).map_err(|error| {
            let text = abridge(text, 60);
            Failure::input(format!("{text} is not a JSON array of strings: {error}"))
        })?;
        return Ok(Word::from_tokens(names));
    }
    Ok(Word::from_tokens(text.split_whitespace()))
}

/// A string for a word of characters, and an array of strings for a word of tokens.
pub(crate) fn json(word: &Word) -> Value {
    match word.kind() {
        AlphabetKind::Chars => word.to_string().into(),
        AlphabetKind::Tokens => word.letters().iter().map(ToString::to_string).collect(),
    }
}
