//! POSIX bracket expressions, as extended regular expressions and globs have them.

use nerode_alphabet::CharSet;

use super::reader::Reader;
use super::{ParseError, ParseErrorKind};
use crate::classes;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bracket {
    /// `^` negates, and a backslash is a member like any other.
    Ere,
    /// `!` negates too, and a backslash escapes.
    Glob,
}

enum Member {
    Char(char),
    Class(CharSet),
}

impl Reader<'_> {
    /// Reads the rest of the bracket expression that opens at `start`.
    pub(super) fn bracket(&mut self, start: usize, style: Bracket) -> Result<CharSet, ParseError> {
        let negated = self.eat("^") || (style == Bracket::Glob && self.eat("!"));
        let mut ranges = Vec::new();
        while ranges.is_empty() || !self.eat("]") {
            let from = self.at;
            let first = self.bracket_member(start, style)?;
            let is_range = !self.rest().starts_with("-]") && self.eat("-");
            let last = is_range.then(|| self.bracket_member(start, style));
            match (first, last.transpose()?) {
                (Member::Class(set), None) => ranges.extend_from_slice(set.ranges()),
                (Member::Char(c), None) => ranges.push((c, c)),
                (Member::Char(a), Some(Member::Char(b))) if a <= b => ranges.push((a, b)),
                (Member::Char(_), Some(Member::Char(_))) => {
                    return Err(self.error(from, ParseErrorKind::ReversedRange));
                }
                _ => return Err(self.error(from, ParseErrorKind::ClassInRange)),
            }
        }
        let set = self.cased(CharSet::from_ranges(ranges));
        self.charge(start, set.ranges().len())?;
        Ok(classes::complement_if(negated, set))
    }

    fn bracket_member(&mut self, start: usize, style: Bracket) -> Result<Member, ParseError> {
        let Some((from, c)) = self.next_placed() else {
            return Err(ParseErrorKind::UnclosedClass.at(start..start + 1));
        };
        let end = match c {
            '[' if self.eat(":") => ":]",
            '[' if self.eat(".") => ".]",
            '[' if self.eat("=") => "=]",
            '\\' if style == Bracket::Glob => return self.escaped(from).map(Member::Char),
            c => return Ok(Member::Char(c)),
        };
        let Some(name) = self.eat_through(end) else {
            return Err(self.error(from, ParseErrorKind::UnclosedName));
        };
        // In the POSIX locale, each character collates alone and is equivalent to no other.
        let member = match end {
            ":]" => classes::posix(name).map(Member::Class),
            _ => name.parse().ok().map(Member::Char),
        };
        member.ok_or_else(|| self.error(from, ParseErrorKind::UnknownClass(name.into())))
    }
}
