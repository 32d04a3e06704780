//! Words as arguments and in JSON.

use nerode::alphabet::AlphabetKind;
use nerode::{Alphabet, Word};
use serde_json::Value;

use crate::failure::Failure;
use crate::source::abridge;

/// Reads a word for a file's `alphabet`. A word of tokens is those tokens separated by spaces, or
/// a JSON array of them. Tokens that all have one character may also be run together.
pub(crate) fn parse(text: &str, alphabet: &Alphabet) -> Result<Word, Failure> {
    if is_empty_word(text, alphabet) {
        return Ok(alphabet.decode([]));
    }
    if alphabet.kind() == AlphabetKind::Tokens {
        return parse_tokens(text, alphabet);
    }
    if alphabet.is_spelled_out()
        && alphabet.encode(text).is_none()
        && let Ok(tokens) = parse_tokens(text, alphabet)
        && let Some(symbols) = alphabet.encode(tokens)
    {
        return Ok(alphabet.decode(symbols));
    }
    Ok(Word::from(text))
}

/// `ε` and `λ` alone are the empty word, unless they are letters of `alphabet`.
pub(crate) fn is_empty_word(text: &str, alphabet: &Alphabet) -> bool {
    matches!(text, "ε" | "λ") && alphabet.symbol(text).is_none()
}

fn parse_tokens(text: &str, alphabet: &Alphabet) -> Result<Word, Failure> {
    let is_letter = |name: &str| alphabet.symbol(name).is_some();
    if text.split_whitespace().all(is_letter) {
        return Ok(Word::from_tokens(text.split_whitespace()));
    }
    if is_letter(text) {
        return Ok(Word::from_tokens([text]));
    }
    if !text.trim_start().starts_with('[') {
        return Ok(Word::from_tokens(text.split_whitespace()));
    }
    let names = serde_json::from_str::<Vec<String>>(text).map_err(|error| {
        let text = abridge(text, 60);
        Failure::input(format!("{text} is not a JSON array of strings: {error}"))
    })?;
    Ok(Word::from_tokens(names))
}

/// The word as it would be typed, or in JSON if that would not be one line that reads back.
pub(crate) fn line(word: &Word) -> String {
    let text = word.to_string();
    let is_ambiguous = match word.kind() {
        AlphabetKind::Chars => text.starts_with('"'),
        AlphabetKind::Tokens => text.split_whitespace().count() != word.len(),
    };
    if is_ambiguous || text.contains(char::is_control) {
        json(word).to_string()
    } else {
        text
    }
}

/// A string for a word of characters, and an array of strings for a word of tokens.
pub(crate) fn json(word: &Word) -> Value {
    match word.kind() {
        AlphabetKind::Chars => word.to_string().into(),
        AlphabetKind::Tokens => word.letters().iter().map(ToString::to_string).collect(),
    }
}
