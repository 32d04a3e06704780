//! The place in a pattern, the flags in force there, and the leaves that they make.

use std::sync::LazyLock;

use nerode_alphabet::{CharSet, Letter};
use rustc_hash::FxHashMap;

use super::{Construct, ParseError, ParseErrorKind};
use crate::{Regex, classes};

/// The switches that change what a character or an escape means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub(super) ascii: bool,
    pub(super) ignore_case: bool,
    pub(super) dot_all: bool,
    pub(super) multi_line: bool,
    pub(super) crlf: bool,
    pub(super) verbose: bool,
}

#[derive(Clone)]
pub(super) struct Reader<'a> {
    text: &'a str,
    /// The byte at which the unread text starts.
    pub(super) at: usize,
    pub(super) flags: Flags,
    /// The leaves that took a look-up in the Unicode tables, by their text.
    pub(super) looked_up: FxHashMap<(&'a str, Flags), Regex>,
    /// The ranges that classes have taken so far. Two bytes of text can bring in hundreds.
    ranges: usize,
}

impl<'a> Reader<'a> {
    const MOST_RANGES: usize = 1 << 24;

    pub(super) fn new(text: &'a str, flags: Flags) -> Reader<'a> {
        Reader {
            text,
            at: 0,
            flags,
            looked_up: FxHashMap::default(),
            ranges: 0,
        }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The text from `start` to here.
    pub(super) fn since(&self, start: usize) -> &'a str {
        &self.text[start..self.at]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn next(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    /// The next character, and the byte at which it starts.
    pub(super) fn next_placed(&mut self) -> Option<(usize, char)> {
        Some((self.at, self.next()?))
    }

    /// Reads `prefix` if it comes next.
    #[inline]
    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    /// Reads as many characters as pass `test`.
    pub(super) fn eat_while(&mut self, mut test: impl FnMut(char) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.rest().find(|c| !test(c)).unwrap_or(self.rest().len());
        self.since(start)
    }

    /// Reads up to and including `end`, and returns what came before it.
    pub(super) fn eat_through(&mut self, end: &str) -> Option<&'a str> {
        let (before, _) = self.rest().split_once(end)?;
        self.at += before.len() + end.len();
        Some(before)
    }

    /// Reads the character after an escape character that stands at `start`.
    pub(super) fn escaped(&mut self, start: usize) -> Result<char, ParseError> {
        self.next()
            .ok_or_else(|| self.error(start, ParseErrorKind::DanglingEscape))
    }

    /// Reads the name of a token, in which a backslash escapes, up to and including `end`.
    pub(super) fn token(&mut self, start: usize, end: char) -> Result<Regex, ParseError> {
        let mut name = String::new();
        while let Some((at, c)) = self.next_placed() {
            match c {
                '\\' => name.push(self.escaped(at)?),
                c if c == end => return Ok(Regex::label(Letter::new(&name))),
                c => name.push(c),
            }
        }
        Err(self.error(start, ParseErrorKind::UnclosedName))
    }

    /// An error in the text from `start` to here.
    pub(super) fn error(&self, start: usize, kind: ParseErrorKind) -> ParseError {
        kind.at(start..self.at)
    }

    pub(super) fn unsupported(&self, start: usize, construct: Construct) -> ParseError {
        self.error(start, ParseErrorKind::Unsupported(construct))
    }

    pub(super) fn ambiguous(&self, start: usize, advice: &'static str) -> ParseError {
        self.error(start, ParseErrorKind::Ambiguous(advice))
    }

    /// The leaf for `c`, in every case if case is ignored.
    pub(super) fn literal(&self, c: char) -> Regex {
        static ASCII: LazyLock<Vec<Regex>> =
            LazyLock::new(|| ('\0'..='\x7F').map(Regex::label).collect());
        if c.is_ascii() && !(self.flags.ignore_case && c.is_ascii_alphabetic()) {
            return ASCII[c as usize].clone();
        }
        Regex::label(self.cased(c.into()))
    }

    /// `set`, in every case if case is ignored.
    pub(super) fn cased(&self, set: CharSet) -> CharSet {
        if self.flags.ignore_case {
            classes::fold_case(&set, self.flags.ascii)
        } else {
            set
        }
    }

    /// Counts `ranges` more ranges, which the text from `start` brought in, against the limit.
    pub(super) fn charge(&mut self, start: usize, ranges: usize) -> Result<(), ParseError> {
        self.ranges += ranges;
        if self.ranges > Reader::MOST_RANGES {
            return Err(self.error(start, ParseErrorKind::TooManyRanges(Reader::MOST_RANGES)));
        }
        Ok(())
    }
}
