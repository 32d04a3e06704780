//! Classes in brackets, with the nesting and the set operators of the `regex` crate.
//!
//! Members side by side form a union. The operators `&&`, `--` and `~~` bind more loosely and from
//! the left, and negation applies last.

use std::mem;

use nerode_alphabet::CharSet;

use super::escape::Escaped;
use crate::parse::reader::Reader;
use crate::parse::{ParseError, ParseErrorKind};
use crate::{Regex, classes};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::parse) enum Nesting {
    /// As in Rust and Java: `[` opens a class inside a class, and there are set operators.
    Nested,
    /// As in Python and JavaScript: those characters are members.
    Flat,
}

type Operator = fn(&CharSet, &CharSet) -> CharSet;

/// A class whose `]` is still to come.
#[derive(Default)]
struct Open {
    negated: bool,
    /// The members since the last operator that were written as characters, and may lack cases.
    written: Vec<(char, char)>,
    /// Those that came from classes.
    included: Vec<(char, char)>,
    has_member: bool,
    /// The last operator, the byte where it stands, and the value on its left.
    pending: Option<(Operator, usize, CharSet)>,
}

impl Reader<'_> {
    /// Reads the rest of the class that opens at `start`.
    pub(in crate::parse) fn class(
        &mut self,
        start: usize,
        nesting: Nesting,
    ) -> Result<CharSet, ParseError> {
        if nesting == Nesting::Flat && self.is_javascript_any(start)? {
            return Ok(CharSet::full());
        }
        let nested = nesting == Nesting::Nested;
        let (mut class, mut outer) = (self.open_class(), Vec::new());
        loop {
            let from = self.at;
            let is_first = !class.has_member && class.pending.is_none();
            if !is_first && self.eat("]") {
                let set = classes::complement_if(class.negated, self.value(&mut class)?);
                let Some(around) = outer.pop() else {
                    return Ok(set);
                };
                class = around;
                self.include(&mut class, from, set.ranges())?;
            } else if let Some(set) = self.posix_class()? {
                self.include(&mut class, from, set.ranges())?;
            } else if nested && self.eat("[") {
                outer.push(mem::replace(&mut class, self.open_class()));
            } else if nested && let Some(operator) = self.set_operator() {
                if !class.has_member {
                    return Err(lone_operator(from));
                }
                class.pending = Some((operator, from, self.value(&mut class)?));
            } else if self.eat(r"\Q") {
                class.written.extend(self.quoted().chars().map(|c| (c, c)));
                class.has_member |= !class.written.is_empty();
            } else {
                self.range(&mut class, start, nesting)?;
            }
        }
    }

    fn open_class(&mut self) -> Open {
        Open {
            negated: self.eat("^"),
            ..Open::default()
        }
    }

    /// Reads the rest of JavaScript's `[^]`, where the `]` cannot be the first of more members.
    fn is_javascript_any(&mut self, start: usize) -> Result<bool, ParseError> {
        let Some(after) = self.rest().strip_prefix("^]") else {
            return Ok(false);
        };
        match after.split_once(']') {
            None => Ok(self.eat("^]")),
            Some((members, _)) if members.rfind('[').is_some_and(|at| at > 0) => {
                self.eat("^]");
                Err(self.ambiguous(
                    start,
                    r"write [\s\S] for any character, or \] for a bracket",
                ))
            }
            Some(_) => Ok(false),
        }
    }

    fn set_operator(&mut self) -> Option<Operator> {
        if self.eat("&&") {
            Some(CharSet::intersection)
        } else if self.eat("--") {
            Some(CharSet::difference)
        } else if self.eat("~~") {
            Some(|a, b| a.difference(b).union(&b.difference(a)))
        } else {
            None
        }
    }

    /// Reads `[:name:]` or `[:^name:]` if it comes next.
    fn posix_class(&mut self) -> Result<Option<CharSet>, ParseError> {
        let start = self.at;
        if self.eat("[:") {
            let (negated, name) = (self.eat("^"), self.eat_while(|c| c.is_ascii_alphabetic()));
            if !name.is_empty() && self.eat(":]") {
                let unknown = || self.error(start, ParseErrorKind::UnknownClass(name.into()));
                let set = self.cased(classes::posix(name).ok_or_else(unknown)?);
                return Ok(Some(classes::complement_if(negated, set)));
            }
        }
        self.at = start;
        Ok(None)
    }

    /// Reads one member, or a range. A hyphen beside a class is a member itself.
    fn range(
        &mut self,
        class: &mut Open,
        start: usize,
        nesting: Nesting,
    ) -> Result<(), ParseError> {
        let from = self.at;
        let first = match self.member(start)? {
            Escaped::Char(c) => c,
            Escaped::Class(leaf) => return self.include_leaf(class, from, &leaf),
        };
        class.has_member = true;
        let rest = self.rest();
        let is_operator = nesting == Nesting::Nested && rest.starts_with("--");
        if is_operator || rest.starts_with("-]") || !self.eat("-") {
            class.written.push((first, first));
            return Ok(());
        }
        // Python lets a leading `]` start a range, and Rust does not.
        if nesting == Nesting::Nested && self.since(from) == "]-" {
            return Err(self.ambiguous(from, "escape the bracket, or the hyphen"));
        }
        match self.member(start)? {
            Escaped::Char(last) if first <= last => class.written.push((first, last)),
            Escaped::Char(_) => return Err(self.error(from, ParseErrorKind::ReversedRange)),
            Escaped::Class(leaf) => {
                class.written.extend([(first, first), ('-', '-')]);
                self.include_leaf(class, from, &leaf)?;
            }
        }
        Ok(())
    }

    fn member(&mut self, start: usize) -> Result<Escaped, ParseError> {
        match self.next_placed() {
            None => Err(ParseErrorKind::UnclosedClass.at(start..start + 1)),
            Some((_, '\\')) if self.eat("b") => Ok(Escaped::Char('\x08')),
            Some((at, '\\')) => self.char_or_class(at),
            // Python keeps these in a verbose class, and Rust and Java skip them. Only Python
            // accepts one that stands alone.
            Some((at, c)) if self.flags.verbose && (c.is_whitespace() || c == '#') => {
                match at == start + 1 && self.peek() == Some(']') {
                    true => Ok(Escaped::Char(c)),
                    false => Err(self.ambiguous(at, "under the flag x, escape it or leave it out")),
                }
            }
            Some((_, c)) => Ok(Escaped::Char(c)),
        }
    }

    fn include_leaf(
        &mut self,
        class: &mut Open,
        from: usize,
        leaf: &Regex,
    ) -> Result<(), ParseError> {
        self.include(class, from, classes::ranges_of(leaf))
    }

    fn include(
        &mut self,
        class: &mut Open,
        from: usize,
        ranges: &[(char, char)],
    ) -> Result<(), ParseError> {
        class.included.extend_from_slice(ranges);
        class.has_member = true;
        self.charge(from, ranges.len())
    }

    /// Takes the members and the pending operator out of `class`, and returns their value.
    fn value(&mut self, class: &mut Open) -> Result<CharSet, ParseError> {
        let mut set = self.cased(CharSet::from_ranges(class.written.drain(..)));
        self.charge(self.at - 1, set.ranges().len())?;
        if !class.included.is_empty() {
            class.included.extend_from_slice(set.ranges());
            set = CharSet::from_ranges(class.included.drain(..));
        }
        match (class.pending.take(), mem::take(&mut class.has_member)) {
            (None, _) => Ok(set),
            (Some((_, at, _)), false) => Err(lone_operator(at)),
            (Some((operator, at, left)), true) => {
                self.charge(at, left.ranges().len())?;
                Ok(operator(&left, &set))
            }
        }
    }
}

/// `[+--]` is a range in Python and a difference in Rust.
fn lone_operator(at: usize) -> ParseError {
    ParseErrorKind::Ambiguous("escape these characters, or give the set operator two operands")
        .at(at..at + 2)
}
