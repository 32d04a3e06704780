//! Input text under its name, and the short pieces of it that messages quote.

use std::borrow::Cow;
use std::ops::Range;

/// The characters that an excerpt shows on each side of a place.
const CONTEXT: usize = 36;

/// A pattern, or the decoded text of a file.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) text: String,
}

/// A piece of one line around a place, short enough to show however long the line is.
#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    /// The line of the place, from 1.
    pub(crate) line: usize,
    /// The character of that line at which the place starts, from 1.
    pub(crate) column: usize,
    pub(crate) text: String,
    /// The place, in `text`.
    pub(crate) span: Range<usize>,
}

impl Source {
    /// Returns the byte at a line and a character of that line, both counting from 1.
    pub(crate) fn offset(&self, line: usize, column: usize) -> Option<usize> {
        let mut lines = self.text.split_inclusive('\n');
        let start: usize = lines
            .by_ref()
            .take(line.checked_sub(1)?)
            .map(str::len)
            .sum();
        let text = lines.next()?.trim_end();
        Some(start + first_chars(text, column.saturating_sub(1)).len())
    }

    /// Returns the surroundings of the bytes `span`, in the line in which they start.
    pub(crate) fn excerpt(&self, span: Range<usize>) -> Excerpt {
        let (head, tail) = self
            .text
            .split_at(self.text.floor_char_boundary(span.start));
        let before = head.rsplit('\n').next().unwrap_or_default();
        let rest = tail.lines().next().unwrap_or_default();
        let (place, after) = rest.split_at(rest.ceil_char_boundary(span.len()));

        let mut text = match last_chars(before, CONTEXT) {
            kept if kept.len() < before.len() => format!("…{kept}"),
            _ => before.to_owned(),
        };
        let start = text.len();
        text += &abridge(place, 2 * CONTEXT);
        let span = start..text.len();
        let kept = first_chars(after, CONTEXT);
        text += kept;
        if kept.len() < after.len() {
            text.push('…');
        }
        Excerpt {
            line: head.matches('\n').count() + 1,
            column: before.chars().count() + 1,
            text,
            span,
        }
    }
}

/// Returns `text`, without its middle if it has more than `length` characters.
pub(crate) fn abridge(text: &str, length: usize) -> Cow<'_, str> {
    if first_chars(text, length).len() == text.len() {
        return text.into();
    }
    let (head, tail) = (first_chars(text, length / 2), last_chars(text, length / 2));
    format!("{head}…{tail}").into()
}

fn first_chars(text: &str, count: usize) -> &str {
    let end = text.char_indices().nth(count);
    end.map_or(text, |(at, _)| &text[..at])
}

fn last_chars(text: &str, count: usize) -> &str {
    let start = text.char_indices().rev().take(count).last();
    start.map_or("", |(at, _)| &text[at..])
}
