//! The anchors, under the flags in force.

use crate::parse::reader::Reader;
use crate::parse::{Construct, ParseError};
use crate::tree::word_context;
use crate::{Anchor, Look, Regex};

impl Reader<'_> {
    pub(super) fn caret(&self) -> Regex {
        match (self.flags.multi_line, self.flags.crlf) {
            (false, _) => Regex::look(Anchor::Start),
            (true, false) => Regex::look(Anchor::LineStart),
            (true, true) => Regex::union([
                Regex::look(Anchor::LineStart),
                between(Look::Behind, Look::NotAhead),
            ]),
        }
    }

    pub(super) fn dollar(&self) -> Regex {
        match (self.flags.multi_line, self.flags.crlf) {
            (false, _) => Regex::look(Anchor::End),
            (true, false) => Regex::look(Anchor::LineEnd),
            (true, true) => Regex::union([
                Regex::look(Anchor::End),
                Regex::look(Look::Ahead(Regex::label('\r'))),
                between(Look::NotBehind, Look::Ahead),
            ]),
        }
    }

    /// `\b` if `wanted`, and `\B` if not.
    pub(in crate::parse) fn word_boundary(&self, wanted: bool) -> Regex {
        Regex::look(match (wanted, self.flags.ascii) {
            (true, false) => Anchor::WordBoundary,
            (false, false) => Anchor::NotWordBoundary,
            (true, true) => Anchor::AsciiWordBoundary,
            (false, true) => Anchor::NotAsciiWordBoundary,
        })
    }

    /// Reads what may follow the `\b` at `start` and say which kind of boundary it is.
    pub(super) fn named_boundary(&mut self, start: usize) -> Result<Regex, ParseError> {
        let kinds = [
            ("{start}", Some(false), Some(true)),
            ("{end}", Some(true), Some(false)),
            ("{start-half}", Some(false), None),
            ("{end-half}", None, Some(false)),
        ];
        match kinds.into_iter().find(|kind| self.eat(kind.0)) {
            Some((_, before, after)) => Ok(word_context(self.flags.ascii, before, after)),
            None if self.eat("{g}") => Err(self.unsupported(start, Construct::GraphemeCluster)),
            None => Ok(self.word_boundary(true)),
        }
    }
}

/// A condition on a carriage return before this place and on a line feed after it.
fn between(before: fn(Regex) -> Look, after: fn(Regex) -> Look) -> Regex {
    Regex::concat([before(Regex::label('\r')), after(Regex::label('\n'))].map(Regex::look))
}
