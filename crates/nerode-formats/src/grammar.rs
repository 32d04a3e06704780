//! Grammars as text, under the title that a file may have.

use nerode_convert::grammar::{Grammar, ParseError};

use crate::source::Source;
use crate::{Position, ReadError, WarningKind};

/// A grammar takes about this many bytes for each byte of its text, while it is parsed.
const EXPANSION: usize = 40;

pub(crate) fn read_grammar(source: &mut Source<'_>) -> Result<Grammar, ReadError> {
    let text = source.text;
    source.hold(text.len().saturating_mul(EXPANSION))?;
    // A title is a first line of words alone, so that a rule with a mistyped arrow is not one.
    let first = text.trim_start().lines().next().unwrap_or_default();
    let is_word = |word: &&str| word.chars().filter(|c| c.is_alphabetic()).count() > 2;
    let is_title = !first.contains(['>', '→', '=', '|', '#'])
        && first.split_whitespace().take(2).filter(is_word).count() > 0
        && first.len() < text.trim().len();
    let start = if is_title {
        let message = "this line has no arrow, and is taken for a title";
        source.warn(WarningKind::Ignored, source.offset(first), message);
        source.offset(first) + first.len()
    } else {
        0
    };
    let lines_above = text[..start].matches('\n').count();
    text[start..]
        .parse()
        .map_err(|error: ParseError| ReadError::Invalid {
            position: Position {
                line: lines_above + error.line(),
                column: error.column(),
            },
            cause: error.kind().to_string(),
        })
}
