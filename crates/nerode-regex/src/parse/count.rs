//! Counts in braces: `{m}`, `{m,}`, `{,n}`, `{m,n}` and `{,}`.

use super::reader::Reader;
use super::{ParseError, ParseErrorKind};
use crate::Regex;

#[derive(Clone, Copy)]
pub(super) struct Count {
    min: u32,
    max: Option<u32>,
}

impl Count {
    pub(super) fn apply(self, operand: Regex) -> Regex {
        operand.repeat(self.min, self.max)
    }
}

impl<'a> Reader<'a> {
    /// Reads the count that the brace at `start` opens. If it opens none, reads nothing.
    pub(super) fn count(&mut self, start: usize) -> Result<Option<Count>, ParseError> {
        let after_brace = self.at;
        let least = self.digits();
        let greatest = self.eat(",").then(|| self.digits());
        if (least.is_empty() && greatest.is_none()) || !self.eat("}") {
            self.at = after_brace;
            return Ok(None);
        }
        let bound = |digits: &str| {
            let bound = (!digits.is_empty()).then(|| digits.parse::<u32>());
            (bound.transpose()).map_err(|_| self.error(start, ParseErrorKind::CountTooLarge))
        };
        let (min, max) = (
            bound(least)?.unwrap_or(0),
            bound(greatest.unwrap_or(least))?,
        );
        if max.is_some_and(|max| max < min) {
            return Err(self.error(start, ParseErrorKind::ReversedCount));
        }
        Ok(Some(Count { min, max }))
    }

    /// Reads the count that the brace at `start` has to open.
    pub(super) fn required_count(&mut self, start: usize) -> Result<Count, ParseError> {
        self.count(start)?
            .ok_or_else(|| self.error(start, ParseErrorKind::InvalidCount))
    }

    /// Reads digits, with any spaces around them.
    fn digits(&mut self) -> &'a str {
        self.eat_while(char::is_whitespace);
        let digits = self.eat_while(|c| c.is_ascii_digit());
        self.eat_while(char::is_whitespace);
        digits
    }
}
