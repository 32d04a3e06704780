//! The samples of the Abbadingo competition.
//!
//! The first line gives the number of samples and the size of the alphabet. Each other line gives
//! a label, a length, and that many letters. The label is 1, 0, or -1 for unknown.

use hashbrown::HashSet;
use nerode_alphabet::{Letter, Word, is_visible};

use super::{entries, hold_word};
use crate::error::Shown;
use crate::sink::Sink;
use crate::source::Source;
use crate::{Format, ReadError, WarningKind, WriteError};

/// Whether a file that opens with `lines` is in this format.
pub(crate) fn is_abbadingo(lines: &[&str]) -> bool {
    let Some((header, rest)) = lines.split_first() else {
        return false;
    };
    let is_plausible = |count: usize| count >= rest.len() && !rest.is_empty();
    parse_header(header).is_some_and(is_plausible)
        && 2 * rest.iter().filter_map(|line| parse_line(line)).count() > rest.len()
}

fn parse_header(line: &str) -> Option<usize> {
    let (count, letters) = line.split_once([' ', '\t'])?;
    letters.trim().parse::<usize>().ok().and(count.parse().ok())
}

fn parse_line(line: &str) -> Option<(Word, Option<bool>)> {
    let mut fields = line.split_whitespace();
    let label = match fields.next()? {
        "1" => Some(true),
        "0" => Some(false),
        "-1" => None,
        _ => return None,
    };
    let length: usize = fields.next()?.parse().ok()?;
    let word: Word = fields.map(Letter::new).collect();
    (word.len() == length).then_some((word, label))
}

pub(crate) fn read_abbadingo(source: &mut Source<'_>) -> Result<Vec<(Word, bool)>, ReadError> {
    let mut lines = entries(source.text);
    let header = lines.next().ok_or(ReadError::Empty)?;
    let cause = "expected the number of samples and the size of the alphabet";
    let promised = parse_header(header).ok_or_else(|| source.error_in(header, cause))?;
    let (mut samples, mut unlabeled) = (Vec::new(), Vec::new());
    for line in lines {
        hold_word(source, line)?;
        match parse_line(line) {
            Some((word, Some(label))) => samples.push((word, label)),
            Some((_, None)) => unlabeled.push(line),
            None => {
                let cause = format!(
                    "expected a label, a length and that many letters, found {}",
                    Shown(line)
                );
                return Err(source.error_in(line, cause));
            }
        }
    }
    let found = samples.len() + unlabeled.len();
    if found != promised {
        let cause = format!("the first line promises {promised} samples, but there are {found}");
        return Err(source.error_in(header, cause));
    }
    if let Some(first) = unlabeled.first() {
        let message = format!(
            "the samples labelled -1 are left out, {} in all",
            unlabeled.len()
        );
        source.warn(WarningKind::Ignored, source.offset(first), message);
    }
    Ok(samples)
}

pub(crate) fn write_abbadingo(
    samples: &[(Word, bool)],
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let all = samples.iter().flat_map(|(word, _)| word.letters());
    let is_awkward = |name: &String| name.is_empty() || !name.chars().all(is_visible);
    if let Some(name) = all.clone().map(Letter::to_string).find(is_awkward) {
        return Err(Format::Abbadingo.cannot_hold(format!("the letter {}", Shown(&name))));
    }
    let letters = all.collect::<HashSet<_>>().len();
    sink.put([&format!("{} {letters}\n", samples.len())])?;
    for (word, accepted) in samples {
        sink.put([if *accepted { "1 " } else { "0 " }, &word.len().to_string()])?;
        (word.letters().iter()).try_for_each(|letter| sink.put([" ", &letter.to_string()]))?;
        sink.put(["\n"])?;
    }
    Ok(())
}
