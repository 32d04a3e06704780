//! Putting operands together: the groups that are open, and the branches of each.

use std::ops::Range;

use super::{ParseError, ParseErrorKind};
use crate::Regex;

/// A tree under construction. `T` is what a syntax needs to remember of each open group.
pub(super) struct Groups<T> {
    /// For each group from the outside in, its finished branches and then the factors of its last.
    operands: Vec<Regex>,
    innermost: Starts,
    outer: Vec<Open<T>>,
}

/// Where the operands of one group start.
#[derive(Clone, Copy, Default)]
struct Starts {
    branches: usize,
    factors: usize,
}

struct Open<T> {
    opener: Range<usize>,
    around: Starts,
    note: T,
}

impl<T> Groups<T> {
    pub(super) fn new() -> Groups<T> {
        Groups {
            operands: Vec::new(),
            innermost: Starts::default(),
            outer: Vec::new(),
        }
    }

    /// Appends a factor to the current branch.
    pub(super) fn push(&mut self, factor: Regex) {
        self.operands.push(factor);
    }

    pub(super) fn has_factor(&self) -> bool {
        self.operands.len() > self.innermost.factors
    }

    pub(super) fn has_earlier_branch(&self) -> bool {
        self.innermost.factors > self.innermost.branches
    }

    /// The note of the innermost open group.
    pub(super) fn note(&self) -> Option<&T> {
        self.outer.last().map(|open| &open.note)
    }

    /// Applies the quantifier at `span` to the last factor.
    pub(super) fn quantify(
        &mut self,
        span: Range<usize>,
        quantifier: impl FnOnce(Regex) -> Regex,
    ) -> Result<(), ParseError> {
        let has_factor = self.has_factor();
        let factor = self.operands.pop_if(|_| has_factor);
        self.push(quantifier(
            factor.ok_or(ParseErrorKind::NothingToRepeat.at(span))?,
        ));
        Ok(())
    }

    /// Ends the current branch, and starts another.
    pub(super) fn end_branch(&mut self) {
        let branch = Regex::concat(self.operands.drain(self.innermost.factors..));
        self.operands.push(branch);
        self.innermost.factors = self.operands.len();
    }

    pub(super) fn open(&mut self, opener: Range<usize>, note: T) {
        let (around, here) = (self.innermost, self.operands.len());
        (self.innermost.branches, self.innermost.factors) = (here, here);
        self.outer.push(Open {
            opener,
            around,
            note,
        });
    }

    /// Ends the innermost group at `closer`, and returns its contents for the caller to push.
    pub(super) fn close(&mut self, closer: Range<usize>) -> Result<(Regex, T), ParseError> {
        let open = self.outer.pop();
        let open = open.ok_or(ParseErrorKind::UnopenedGroup.at(closer))?;
        let contents = self.contents();
        self.innermost = open.around;
        Ok((contents, open.note))
    }

    pub(super) fn finish(mut self) -> Result<Regex, ParseError> {
        match self.outer.pop() {
            Some(open) => Err(ParseErrorKind::UnclosedGroup.at(open.opener)),
            None => Ok(self.contents()),
        }
    }

    fn contents(&mut self) -> Regex {
        self.end_branch();
        Regex::union(self.operands.drain(self.innermost.branches..))
    }
}
