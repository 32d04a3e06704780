//! The two readings of a JFLAP label: as JFLAP runs it, and as it looks.

use nerode_alphabet::{CharSet, Label};

use crate::error::Shown;
use crate::escape::split_list;
use crate::label::{is_epsilon, parse_class};
use crate::source::Source;
use crate::{LabelReading, ReadError, WarningKind};

/// A choice of strings, each given as the labels that it reads one after another.
pub(super) type Meaning = Vec<Vec<Label>>;

/// What the label of a finite automaton reads. Warns if it is read literally and looks otherwise.
pub(super) fn read_label(
    source: &mut Source<'_>,
    text: &str,
    at: usize,
    reading: LabelReading,
) -> Result<Meaning, ReadError> {
    let literal = match text.split_once('[') {
        None => Some(vec![string(text)]),
        Some((_, rest)) => {
            let mut chars = rest.chars();
            (chars.next().zip(chars.nth(1)))
                .map(|(first, last)| vec![vec![CharSet::range(first, last).into()]])
        }
    };
    let (intended, look) = intended(text);
    match (reading, literal) {
        (LabelReading::Intended, _) => Ok(intended),
        (LabelReading::Literal, Some(literal)) => {
            if literal != intended {
                let actual = match &literal[0][..] {
                    [class] if text.contains('[') => format!("only {class}"),
                    [_] => "an ordinary character".to_owned(),
                    string => format!("a string of {} characters", string.len()),
                };
                warn_doubtful(source, at, text, look, &actual);
            }
            Ok(literal)
        }
        (LabelReading::Literal, None) => Err(source.error(
            at,
            format!("JFLAP takes `[` for a range, but {} has none", Shown(text)),
        )),
    }
}

pub(super) fn warn_doubtful(
    source: &mut Source<'_>,
    at: usize,
    text: &str,
    look: &str,
    actual: &str,
) {
    let message = format!(
        "{} looks like {look}, but is read as JFLAP reads it: as {actual}",
        Shown(text)
    );
    source.warn(WarningKind::DoubtfulLabel, at, message);
}

/// The parts of a label such as `a, b`, or else the label alone.
pub(super) fn choices(text: &str) -> Vec<&str> {
    let parts = if text.contains('[') {
        split_list(text)
    } else {
        text.split(',').map(str::trim).collect()
    };
    if parts.len() < 2 || parts.contains(&"") {
        vec![text]
    } else {
        parts
    }
}

/// What `text` looks as if it reads, and a phrase for that.
fn intended(text: &str) -> (Meaning, &'static str) {
    match &choices(text)[..] {
        [only] => {
            let (labels, look) = intended_part(only);
            (vec![labels], look)
        }
        parts => (
            parts.iter().map(|part| intended_part(part).0).collect(),
            "a choice",
        ),
    }
}

fn intended_part(text: &str) -> (Vec<Label>, &'static str) {
    let control = |c: char| (vec![c.into()], "a control character");
    match text {
        r"\n" => control('\n'),
        r"\r" => control('\r'),
        r"\t" => control('\t'),
        _ if is_epsilon(text) => (Vec::new(), "the empty word"),
        _ => match bracket_class(text).or_else(|| bare_range(text)) {
            Some(set) => (vec![set.into()], "a class of characters"),
            None => (string(text), "a string"),
        },
    }
}

/// `[[-[]` is how a lone bracket must be written.
fn bracket_class(text: &str) -> Option<CharSet> {
    parse_class(text).or_else(|| (text == "[[-[]").then(|| '['.into()))
}

/// `0-9`, `a-f` or `A-Z`.
fn bare_range(text: &str) -> Option<CharSet> {
    let &[first, b'-', last] = text.as_bytes() else {
        return None;
    };
    let kinds = [
        u8::is_ascii_digit,
        u8::is_ascii_lowercase,
        u8::is_ascii_uppercase,
    ];
    let is_range = first < last && kinds.iter().any(|is| is(&first) && is(&last));
    is_range.then(|| CharSet::range(first.into(), last.into()))
}

fn string(text: &str) -> Vec<Label> {
    text.chars().map(Label::from).collect()
}
