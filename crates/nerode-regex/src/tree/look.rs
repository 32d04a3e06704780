//! Anchors and lookaround: conditions on the text around a place.

use crate::{Regex, classes};

/// A condition on the text around a place. It reads no letter.
///
/// The text is the whole word when testing membership, and the whole line when searching.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// A condition on the two neighbouring letters.
    Anchor(Anchor),
    /// `(?=…)`: a match of the operand starts here.
    Ahead(Regex),
    /// `(?!…)`: no match of the operand starts here.
    NotAhead(Regex),
    /// `(?<=…)`: a match of the operand ends here.
    Behind(Regex),
    /// `(?<!…)`: no match of the operand ends here.
    NotBehind(Regex),
}

/// A condition on the letters just before and just after a place. Code that meets an anchor it
/// does not know can use its [definition](Anchor::definition).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Anchor {
    /// `^` or `\A`: there is no letter before.
    Start,
    /// `$` or `\z`: there is no letter after.
    End,
    /// `(?m:^)`: there is a line feed before, or no letter.
    LineStart,
    /// `(?m:$)`: there is a line feed after, or no letter.
    LineEnd,
    /// `\b`: there is a word character on exactly one side.
    WordBoundary,
    /// `\B`: there is a word character on both sides or on neither.
    NotWordBoundary,
    /// `\b` where only `[0-9A-Z_a-z]` are word characters.
    AsciiWordBoundary,
    /// `\B` where only `[0-9A-Z_a-z]` are word characters.
    NotAsciiWordBoundary,
}

impl Anchor {
    /// Returns an expression that means the same and has only lookaround, [`Anchor::Start`] and
    /// [`Anchor::End`]. Those two stand for themselves.
    pub fn definition(self) -> Regex {
        let either = |anchor, look| Regex::union([Regex::look(anchor), Regex::look(look)]);
        let boundary = |ascii: bool, differ: bool| {
            let sides = [(true, !differ), (false, differ)];
            Regex::union(
                sides.map(|(before, after)| word_context(ascii, Some(before), Some(after))),
            )
        };
        match self {
            Anchor::Start | Anchor::End => Regex::look(self),
            Anchor::LineStart => either(Anchor::Start, Look::Behind(Regex::label('\n'))),
            Anchor::LineEnd => either(Anchor::End, Look::Ahead(Regex::label('\n'))),
            Anchor::WordBoundary => boundary(false, true),
            Anchor::NotWordBoundary => boundary(false, false),
            Anchor::AsciiWordBoundary => boundary(true, true),
            Anchor::NotAsciiWordBoundary => boundary(true, false),
        }
    }
}

/// The condition that there is, or is not, a word character on each side that is given.
pub(crate) fn word_context(ascii: bool, before: Option<bool>, after: Option<bool>) -> Regex {
    let word = || classes::word(ascii).clone();
    let before = before.map(|is| if is { Look::Behind } else { Look::NotBehind }(word()));
    let after = after.map(|is| if is { Look::Ahead } else { Look::NotAhead }(word()));
    Regex::concat(before.into_iter().chain(after).map(Regex::look))
}

impl Look {
    pub(super) fn operand(&self) -> Option<&Regex> {
        match self {
            Look::Anchor(_) => None,
            Look::Ahead(inner)
            | Look::NotAhead(inner)
            | Look::Behind(inner)
            | Look::NotBehind(inner) => Some(inner),
        }
    }

    pub(super) fn holds_in_empty_text(&self) -> bool {
        match self {
            Look::Anchor(Anchor::WordBoundary | Anchor::AsciiWordBoundary) => false,
            Look::Anchor(_) => true,
            Look::Ahead(inner) | Look::Behind(inner) => inner.is_nullable(),
            Look::NotAhead(inner) | Look::NotBehind(inner) => !inner.is_nullable(),
        }
    }
}

impl From<Anchor> for Look {
    fn from(anchor: Anchor) -> Look {
        Look::Anchor(anchor)
    }
}
