//! What can go wrong with a file, and what can look wrong.

use std::{fmt, io};

use nerode_alphabet::is_visible;
use nerode_automata::{BuildError, LimitError};

use crate::Format;

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line, counted from 1.
    pub line: usize,
    /// The character in that line, counted from 1.
    pub column: usize,
}

impl Position {
    /// The place just after `before`.
    pub(crate) fn after(before: &str) -> Position {
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        Position {
            line: memchr::memchr_iter(b'\n', before.as_bytes()).count() + 1,
            column: before[line_start..].chars().count() + 1,
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// The reason why a file could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The text breaks the rules of its format, is ambiguous, or describes something that Nerode
    /// does not have, such as a pushdown automaton.
    #[error("{position}: {cause}")]
    #[non_exhaustive]
    Invalid {
        /// Where.
        position: Position,
        /// What is wrong there.
        cause: String,
    },
    /// The bytes are not text in the encoding that was named or marked, or else in UTF-8.
    #[error(
        "{position}: byte 0x{byte:02X} is not {encoding} text; name the file's encoding, such as \
         windows-1252, or save it as UTF-8"
    )]
    #[non_exhaustive]
    Undecodable {
        /// Where.
        position: Position,
        /// The first byte that does not fit.
        byte: u8,
        /// The encoding that was tried.
        encoding: &'static str,
    },
    /// There is nothing but white space.
    #[error("the file is empty")]
    Empty,
    /// No format was named, and the content shows none.
    #[error("the file's name and content show no known format; name the format")]
    UnknownFormat,
    /// The format is for writing only, or its Cargo feature is off.
    #[error("the {0} format cannot be read here")]
    Unreadable(Format),
    /// The file is sound, but holds something other than what was asked for.
    #[error("the file holds {found}, not {expected}")]
    WrongContent {
        /// What was asked for, such as "an automaton".
        expected: &'static str,
        /// What is there, such as "a Mealy machine".
        found: &'static str,
    },
    /// Automata over different `@NFA-bits` variables have too many in all to be aligned.
    #[error(
        "the automata have different variables, {found} in all; at most {limit} can be aligned"
    )]
    TooManyVariables {
        /// The number of variables.
        found: usize,
        /// The most that can be aligned.
        limit: usize,
    },
    /// The parts do not form an automaton.
    #[error(transparent)]
    Build(BuildError),
    /// What the file describes is too large, or time ran out.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

impl ReadError {
    /// Returns the place of the fault, if it has one.
    pub fn position(&self) -> Option<Position> {
        match self {
            ReadError::Invalid { position, .. } | ReadError::Undecodable { position, .. } => {
                Some(*position)
            }
            _ => None,
        }
    }
}

impl From<BuildError> for ReadError {
    fn from(error: BuildError) -> ReadError {
        match error {
            BuildError::Limit(limit) => ReadError::Limit(limit),
            other => ReadError::Build(other),
        }
    }
}

/// The reason why something could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The format has no way to say this. Nothing has been written.
    #[error("the {format} format cannot hold {what}")]
    #[non_exhaustive]
    CannotHold {
        /// The format.
        format: Format,
        /// What it cannot hold, such as "a Turing machine".
        what: String,
    },
    /// The format's Cargo feature is off.
    #[error("the {0} format cannot be written here")]
    Unwritable(Format),
    /// The writer failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl Format {
    pub(crate) fn cannot_hold(self, what: impl Into<String>) -> WriteError {
        WriteError::CannotHold {
            format: self,
            what: what.into(),
        }
    }
}

/// Something in a file that was read, but may not mean what its author thought.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub(crate) kind: WarningKind,
    pub(crate) position: Position,
    pub(crate) message: String,
}

/// The kinds of [`Warning`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A JFLAP label looks like a choice, a range or the empty word, which JFLAP does not take it
    /// for. See [`LabelReading`](crate::LabelReading).
    DoubtfulLabel,
    /// An AT&T file has the label `0`, which is the empty move if OpenFst printed it without a
    /// symbol table. See [`ReadOptions::with_epsilon`](crate::ReadOptions::with_epsilon).
    DoubtfulZero,
    /// The file leaves something unsaid, and the message says what was assumed.
    Assumed,
    /// A part of the file has no effect.
    Ignored,
}

impl Warning {
    /// Returns the kind.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// Returns the place.
    pub fn position(&self) -> Position {
        self.position
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message)
    }
}

/// A piece of a file as a message shows it: quoted, on one line, and cut short if it is long.
pub(crate) struct Shown<'a>(pub(crate) &'a str);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut chars = self.0.chars();
        f.write_str("`")?;
        for c in chars.by_ref().take(60) {
            if c == ' ' || is_visible(c) {
                write!(f, "{c}")?;
            } else {
                write!(f, "{}", c.escape_default())?;
            }
        }
        f.write_str(if chars.next().is_some() { "…`" } else { "`" })
    }
}
