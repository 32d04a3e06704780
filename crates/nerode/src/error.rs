//! The one error type of the front door.

use nerode_automata::{BuildError, LimitError};
use nerode_convert::{ConvertError, grammar};
use nerode_regex::{ParseError, PrintError};

/// A result whose error is an [`Error`] unless another is named.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Whatever can go wrong on the way to a [`Language`](crate::Language), or from one.
///
/// The error inside each variant converts into it with `?`. A limit always becomes
/// [`Error::Limit`], whichever of those errors held it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Work reached one of its limits.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// A pattern is malformed, or not regular.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// A syntax has no way to write an expression.
    #[error(transparent)]
    Print(#[from] PrintError),
    /// A grammar is malformed, or not regular.
    #[error(transparent)]
    Grammar(#[from] grammar::ParseError),
    /// The given parts do not form an automaton.
    #[error(transparent)]
    Build(BuildError),
    /// A construction does not apply to an expression.
    #[error(transparent)]
    Convert(ConvertError),
    /// A file is malformed, or holds something other than a language.
    #[cfg(feature = "formats")]
    #[error(transparent)]
    Read(nerode_formats::ReadError),
    /// A file could not be written.
    #[cfg(feature = "formats")]
    #[error(transparent)]
    Write(#[from] nerode_formats::WriteError),
}

impl From<BuildError> for Error {
    fn from(error: BuildError) -> Error {
        match error {
            BuildError::Limit(limit) => Error::Limit(limit),
            error => Error::Build(error),
        }
    }
}

impl From<ConvertError> for Error {
    fn from(error: ConvertError) -> Error {
        match error {
            ConvertError::Limit(limit) => Error::Limit(limit),
            error => Error::Convert(error),
        }
    }
}

#[cfg(feature = "formats")]
impl From<nerode_formats::ReadError> for Error {
    fn from(error: nerode_formats::ReadError) -> Error {
        match error {
            nerode_formats::ReadError::Limit(limit) => Error::Limit(limit),
            error => Error::Read(error),
        }
    }
}
