//! Why a pattern was refused, and where.

use std::fmt;
use std::ops::Range;

/// The reason why a pattern was refused, with the place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind} (at byte {})", span.start)]
pub struct ParseError {
    kind: ParseErrorKind,
    span: Range<usize>,
}

impl ParseError {
    /// Returns the cause.
    pub fn kind(&self) -> &ParseErrorKind {
        &self.kind
    }

    /// Returns the bytes of the pattern that are at fault. The ends lie between characters.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

/// The cause of a [`ParseError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// A group is opened and not closed.
    #[error("this group is never closed")]
    UnclosedGroup,
    /// A group is closed that was not opened.
    #[error("this parenthesis closes no group")]
    UnopenedGroup,
    /// A `[` has no `]`.
    #[error("this class is never closed")]
    UnclosedClass,
    /// The name of a token, a group or a class is not closed.
    #[error("this name is never closed")]
    UnclosedName,
    /// A quantifier follows nothing that could be repeated.
    #[error("there is nothing here to repeat")]
    NothingToRepeat,
    /// A binary operator lacks an operand.
    #[error("this operator needs an operand on each side")]
    MissingOperand,
    /// A brace does not start a count such as `{2,5}`.
    #[error("expected a count such as {{2}}, {{2,}} or {{2,5}}")]
    InvalidCount,
    /// A count does not fit in 32 bits.
    #[error("this count is above {}", u32::MAX)]
    CountTooLarge,
    /// A count such as `{3,2}`.
    #[error("the least count is above the greatest")]
    ReversedCount,
    /// A range such as `z-a`.
    #[error("this range ends before it starts")]
    ReversedRange,
    /// A range of a POSIX bracket has a class at one end.
    #[error("a class cannot be an end of a range")]
    ClassInRange,
    /// The pattern ends with its escape character.
    #[error("there is nothing here to escape")]
    DanglingEscape,
    /// An escape that means nothing, or nothing in this place.
    #[error("this escape has no meaning here")]
    UnknownEscape,
    /// A numeric escape lacks digits, or names a surrogate or a number past U+10FFFF.
    #[error("this escape does not name a character")]
    InvalidCodePoint,
    /// No Unicode property, POSIX class or collating element has this name.
    #[error("there is no class called {0:?}")]
    UnknownClass(String),
    /// A character after `(?` that is no flag and starts no kind of group.
    #[error("there is no flag {0:?}")]
    UnknownFlag(char),
    /// A group's name is empty or has punctuation.
    #[error("this is not a valid name for a group")]
    InvalidGroupName,
    /// A character that textbooks use for something else than a letter.
    #[error("{0} has no meaning here; write \\{0} for the letter")]
    Reserved(char),
    /// A feature of backtracking engines that has no place in a regular language.
    #[error("{0} are not supported")]
    Unsupported(Construct),
    /// Text that engines or books read in different ways. The string says how to be clear.
    #[error("this can be read in two ways; {0}")]
    Ambiguous(&'static str),
    /// The classes of the pattern hold more ranges than this, in all.
    #[error("the classes of this pattern hold more than {0} ranges of characters")]
    TooManyRanges(usize),
}

impl ParseErrorKind {
    pub(super) fn at(self, span: Range<usize>) -> ParseError {
        ParseError { kind: self, span }
    }
}

/// A feature of other engines that is refused by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construct {
    /// `\1`, `\k<name>` or `(?P=name)`.
    Backreference,
    /// `a*+`, `a++`, `a?+` or `a{2}+`.
    PossessiveQuantifier,
    /// `(?>…)`.
    AtomicGroup,
    /// `(?R)`, `(?1)`, `(?&name)`, `(?P>name)` or `\g<name>`.
    Recursion,
    /// `(?(1)…|…)`.
    Conditional,
    /// `\N{name}`.
    NamedCharacter,
    /// `\X` or `\b{g}`.
    GraphemeCluster,
    /// `\G` or `\K`.
    MatchPosition,
}

/// The name, in the plural.
impl fmt::Display for Construct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Construct::Backreference => "backreferences",
            Construct::PossessiveQuantifier => "possessive quantifiers",
            Construct::AtomicGroup => "atomic groups",
            Construct::Recursion => "recursion and subroutine calls",
            Construct::Conditional => "conditional groups",
            Construct::NamedCharacter => "named characters",
            Construct::GraphemeCluster => "grapheme clusters",
            Construct::MatchPosition => r"the match positions \G and \K",
        })
    }
}
