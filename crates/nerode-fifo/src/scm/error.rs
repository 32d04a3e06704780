//! Why a text is not a model.

use std::ops::Range;

use nerode_automata::LimitError;

/// A fault in an `.scm` text, with its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScmError {
    kind: ScmErrorKind,
    span: Range<usize>,
    line: usize,
    column: usize,
}

/// What is wrong with an `.scm` text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ScmErrorKind {
    /// The text does not follow the grammar.
    #[error("expected {expected}, found {found}")]
    #[non_exhaustive]
    Unexpected {
        /// What the grammar allows here.
        expected: String,
        /// What stands here.
        found: String,
    },
    /// A `/*` has no `*/`.
    #[error("this comment is never closed")]
    UnclosedComment,
    /// A number does not fit in 64 bits.
    #[error("this number is too large")]
    NumberTooLarge,
    /// More channels are declared than the reader takes.
    #[error("a model may have at most {0} channels")]
    TooManyChannels(usize),
    /// The model uses this feature of McScM's data variables.
    #[error(
        "data variables are not supported, and this is {0}; encode the data in states and messages"
    )]
    Data(&'static str),
    /// This channel, message, automaton or state is used but not declared.
    #[error("{0} is not declared")]
    Undeclared(String),
    /// This message, automaton or state is declared or listed twice.
    #[error("{0} appears twice")]
    Duplicate(String),
    /// An expression for the contents of this many channels matches a word with too many or too
    /// few separators.
    #[error(
        "every word of this expression must describe exactly {0} channel(s), with `#` between them"
    )]
    Separators(usize),
    /// An expression for the channels' contents is too large.
    #[error(transparent)]
    Limit(LimitError),
}

impl ScmError {
    pub(super) fn new(text: &str, span: Range<usize>, kind: ScmErrorKind) -> ScmError {
        let before = text[..span.start]
            .trim_start_matches('\u{feff}')
            .replace("\r\n", "\n");
        let mut lines = before.rsplit(['\n', '\r']);
        let column = lines.next().map_or(0, |line| line.chars().count()) + 1;
        ScmError {
            kind,
            span,
            line: lines.count() + 1,
            column,
        }
    }

    /// Returns what is wrong.
    pub fn kind(&self) -> &ScmErrorKind {
        &self.kind
    }

    /// Returns the bytes of the text that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Returns the line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Returns the column, in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl std::fmt::Display for ScmError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "line {}, column {}: ", self.line, self.column)?;
        match &self.kind {
            ScmErrorKind::Limit(_) => f.write_str("this expression is too large"),
            kind => kind.fmt(f),
        }
    }
}

impl std::error::Error for ScmError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match &self.kind {
            ScmErrorKind::Limit(limit) => Some(limit),
            _ => None,
        }
    }
}
