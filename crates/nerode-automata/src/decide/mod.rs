//! Questions about languages, and their answers.

mod antichain;
mod covers;
mod disjoint;
mod finite;
mod hopcroft_karp;
mod inclusion;
mod shortcut;
mod trail;

use std::fmt;

use nerode_alphabet::Word;

pub use hopcroft_karp::{EquivalenceSteps, PairOutcome, PairStep};

/// The answer to a question about languages. A "no" comes with a witness.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub enum Verdict<W = Word> {
    /// Yes.
    Holds,
    /// No, as this witness shows.
    Fails(W),
}

impl<W> Verdict<W> {
    /// Returns whether the answer is yes.
    pub fn holds(&self) -> bool {
        matches!(self, Verdict::Holds)
    }

    /// Returns the witness, if the answer is no.
    pub fn witness(&self) -> Option<&W> {
        match self {
            Verdict::Holds => None,
            Verdict::Fails(witness) => Some(witness),
        }
    }

    /// Returns the witness by value, if the answer is no.
    pub fn into_witness(self) -> Option<W> {
        match self {
            Verdict::Holds => None,
            Verdict::Fails(witness) => Some(witness),
        }
    }

    /// Returns the verdict that fails with `witness` if there is one, and holds otherwise.
    pub fn from_witness(witness: Option<W>) -> Verdict<W> {
        witness.map_or(Verdict::Holds, Verdict::Fails)
    }
}

/// One of two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The first: the receiver of a method.
    Left,
    /// The second: its argument.
    Right,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Side::Left => "left",
            Side::Right => "right",
        })
    }
}

/// A word that is in exactly one of two languages.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Difference {
    /// The word.
    pub word: Word,
    /// The language that has it.
    pub accepted_by: Side,
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{:?} is accepted by the {} one only",
            self.word, self.accepted_by
        )
    }
}
