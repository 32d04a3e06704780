//! Lists of words, with and without labels.

mod abbadingo;
mod samples;
mod words;

pub(crate) use abbadingo::{is_abbadingo, read_abbadingo, write_abbadingo};
pub(crate) use samples::{is_sample, read_samples, write_samples};
pub(crate) use words::{read_words, write_words};

use nerode_alphabet::{Letter, Word};

use crate::ReadError;
use crate::source::Source;

/// The trimmed lines, less blank ones and comments. A comment starts with `#` and a space.
fn entries(text: &str) -> impl Iterator<Item = &str> + Clone {
    (text.lines().map(str::trim)).filter(|line| !line.is_empty() && !line.starts_with("# "))
}

/// Counts the word that is about to be made from `text` against the limits.
fn hold_word(source: &mut Source<'_>, text: &str) -> Result<(), ReadError> {
    source.hold(2 * size_of::<Word>() + text.len() * size_of::<Letter>())
}
