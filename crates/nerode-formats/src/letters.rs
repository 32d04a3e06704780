//! Classes spelled out letter by letter, for the formats that have no classes.

use nerode_alphabet::{Alphabet, Label, Letter, Symbol};

use crate::diagram::Usage;
use crate::error::Shown;
use crate::label::{class_text, parse_class};
use crate::{Format, WriteError};

/// A larger class is not spelled out: each move on it would take that many lines.
pub(crate) const MAX_SPELLED: usize = 4096;

/// The letters of `label`, or an error if there are too many.
pub(crate) fn spell_out(label: &Label, format: Format) -> Result<Vec<Letter>, WriteError> {
    match label {
        Label::Chars(set) if set.len() > MAX_SPELLED => Err(format.cannot_hold(format!(
            "the class {} of {} characters; choose a smaller alphabet",
            Shown(&class_text(set)),
            set.len()
        ))),
        Label::Chars(set) => Ok(set.chars().map(Letter::Char).collect()),
        Label::Token(token) => Ok(vec![Letter::Token(token.clone())]),
    }
}

/// The names of each symbol's letters, for a format that declares its alphabet. A large class
/// that no move reads is declared under its name in brackets, which [`declared_label`] takes back.
pub(crate) fn letter_names(
    alphabet: &Alphabet,
    usage: &Usage,
    format: Format,
) -> Result<Vec<Vec<String>>, WriteError> {
    let names = |symbol: Symbol| match alphabet.label(symbol) {
        label if label.len() > MAX_SPELLED && !usage.reads(symbol) => Ok(vec![label.to_string()]),
        Label::Token(token) if declared_label(token.as_str()).len() > 1 => {
            let name = Shown(token.as_str());
            Err(format.cannot_hold(format!("the token {name}, which would be read as a class")))
        }
        label => Ok(spell_out(label, format)?
            .iter()
            .map(Letter::to_string)
            .collect()),
    };
    alphabet.symbols().map(names).collect()
}

/// The label that `name` stands for in the declaration of an alphabet.
pub(crate) fn declared_label(name: &str) -> Label {
    match parse_class(name) {
        Some(set) if set.len() > MAX_SPELLED => set.into(),
        _ => Letter::new(name).into(),
    }
}
