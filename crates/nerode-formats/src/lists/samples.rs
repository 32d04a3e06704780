//! One word on each line, with a label before or after it: `+ ab`, or `ab,0`.
//!
//! The label is on the same side in the whole file. The first line may be a title or a header.

use nerode_alphabet::Word;

use super::entries;
use super::words::{parse_word, spell_word};
use crate::error::Shown;
use crate::sink::Sink;
use crate::source::Source;
use crate::{ReadError, WarningKind, WriteError};

const SEPARATORS: [char; 5] = [' ', '\t', ',', ';', ':'];

/// Splits a line into its word and its label.
type Split = fn(&str) -> Option<(&str, bool)>;

pub(crate) fn read_samples(source: &mut Source<'_>) -> Result<Vec<(Word, bool)>, ReadError> {
    let is_filled = |line: &&str| !line.trim_matches(SEPARATORS).is_empty();
    let mut lines = entries(source.text).filter(is_filled).peekable();
    let others = lines.clone().skip(1);
    if let Some(title) = lines.next_if(|line| is_title(line, others)) {
        let message = "this line is taken for a title";
        source.warn(WarningKind::Ignored, source.offset(title), message);
    }
    let fits = |split: Split| lines.clone().filter_map(split).count();
    let (first, last) = (fits(label_first), fits(label_last));
    let differs =
        |line: &&str| line.starts_with(['0', '1']) && label_first(line) != label_last(line);
    if let Some(line) = lines
        .clone()
        .find(differs)
        .filter(|_| first == last && first > 0)
    {
        let cause = "either end of each line could be the label; use `+` and `-` as labels";
        return Err(source.error_in(line, cause));
    }
    let split: Split = if last > first {
        label_last
    } else {
        label_first
    };
    let sample = |line| {
        let Some((word, label)) = split(line) else {
            let cause = format!(
                "expected a word and a label, such as `+ ab`, found {}",
                Shown(line)
            );
            return Err(source.error_in(line, cause));
        };
        Ok((parse_word(source, word)?, label))
    };
    lines.map(sample).collect()
}

/// A title has several words or cells, so that a word whose label was forgotten is not one. In
/// `word,accepted` the label is a title too, unless the other lines have labels of that style.
fn is_title<'a>(line: &str, others: impl Iterator<Item = &'a str>) -> bool {
    let is_wordy = |line: &str| {
        let line = line.to_lowercase();
        ["accept", "reject", "positive", "negative"]
            .iter()
            .any(|label| line.contains(label))
    };
    let has_label = is_sample(line) || label_last(line).is_some();
    let mut others = others.peekable();
    line.contains(SEPARATORS)
        && others.peek().is_some()
        && (!has_label || (is_wordy(line) && !others.all(is_wordy)))
}

pub(crate) fn is_sample(line: &str) -> bool {
    label_first(line).is_some()
}

fn label_first(line: &str) -> Option<(&str, bool)> {
    let (label, word) = line
        .split_once(SEPARATORS)
        .unwrap_or((line, &line[line.len()..]));
    let attached = || {
        let word = line
            .strip_prefix(['+', '-'])
            .filter(|word| word.starts_with(char::is_alphanumeric))?;
        Some((word, line.starts_with('+')))
    };
    parse_label(label)
        .map(|label| (word.trim(), label))
        .or_else(attached)
}

fn label_last(line: &str) -> Option<(&str, bool)> {
    let (word, label) = line.rsplit_once(SEPARATORS).unwrap_or((&line[..0], line));
    let word = word.trim();
    let is_spaced = line[word.len()..line.len() - label.len()].trim().is_empty();
    let word = word
        .strip_suffix(SEPARATORS)
        .filter(|_| is_spaced)
        .unwrap_or(word);
    Some((word.trim(), parse_label(label)?))
}

fn parse_label(text: &str) -> Option<bool> {
    match &*text.trim_matches('"').to_lowercase() {
        "+" | "1" | "yes" | "true" | "accept" | "accepted" | "positive" => Some(true),
        "-" | "−" | "–" | "0" | "no" | "false" | "reject" | "rejected" | "negative" => {
            Some(false)
        }
        _ => None,
    }
}

pub(crate) fn write_samples(
    samples: &[(Word, bool)],
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    if samples.is_empty() {
        sink.put(["# no samples\n"])?;
    }
    for (word, accepted) in samples {
        sink.put([if *accepted { "+ " } else { "- " }, &spell_word(word), "\n"])?;
    }
    Ok(())
}
