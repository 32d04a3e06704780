//! From text to a tree.
//!
//! Every parser is one loop over the text. Open groups wait on a stack on the heap, so nesting has
//! no limit, and the cost is linear in the text and the ranges of its classes.

mod bracket;
mod count;
mod ere;
mod error;
mod glob;
mod groups;
mod like;
mod reader;
mod regex;
mod textbook;

use std::str::FromStr;

pub use error::{Construct, ParseError, ParseErrorKind};
pub(crate) use textbook::RESERVED as RESERVED_IN_TEXTBOOKS;

use crate::{Regex, Syntax};
use reader::{Flags, Reader};

/// Reads patterns of one [`Syntax`], with options.
///
/// ```
/// use nerode_regex::{Parser, Syntax};
///
/// let parser = Parser::new(Syntax::Regex).with_ascii(true).with_ignore_case(true);
/// assert_eq!(parser.parse(r"x\d+")?.to_string(), "[Xx][0-9]+");
/// # Ok::<(), nerode_regex::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Parser {
    syntax: Syntax,
    ascii: bool,
    ignore_case: bool,
    path_mode: bool,
    escape: Option<char>,
}

impl Parser {
    /// Returns a parser of `syntax` with every switch off.
    pub fn new(syntax: Syntax) -> Parser {
        Parser {
            syntax,
            ascii: false,
            ignore_case: false,
            path_mode: false,
            escape: Some('\\'),
        }
    }

    /// Confines `\d`, `\w`, `\s` and `\b` to ASCII. Ignoring case then never takes an ASCII
    /// letter for a character outside ASCII.
    #[must_use]
    pub fn with_ascii(mut self, ascii: bool) -> Parser {
        self.ascii = ascii;
        self
    }

    /// Lets each character stand for all its cases, by Unicode's simple case folding.
    #[must_use]
    pub fn with_ignore_case(mut self, ignore_case: bool) -> Parser {
        self.ignore_case = ignore_case;
        self
    }

    /// In a glob, keeps `*`, `?` and brackets from matching `/`. Only `**` crosses it.
    #[must_use]
    pub fn with_path_mode(mut self, path_mode: bool) -> Parser {
        self.path_mode = path_mode;
        self
    }

    /// Sets the escape character of a `LIKE` pattern, or takes it away. The default is `\`.
    #[must_use]
    pub fn with_escape(mut self, escape: Option<char>) -> Parser {
        self.escape = escape;
        self
    }

    /// Returns the syntax that this parser reads.
    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// Returns the tree of `pattern`.
    ///
    /// # Errors
    ///
    /// If the pattern is malformed, is not regular, or is one that engines read differently.
    pub fn parse(&self, pattern: &str) -> Result<Regex, ParseError> {
        let flags = Flags {
            ascii: self.ascii,
            ignore_case: self.ignore_case,
            ..Flags::default()
        };
        let reader = Reader::new(pattern, flags);
        match self.syntax {
            Syntax::Regex => regex::parse(reader),
            Syntax::Textbook => textbook::parse(reader, textbook::PlusSign::Repetition),
            Syntax::Algebraic => textbook::parse(reader, textbook::PlusSign::Union),
            Syntax::Ere => ere::parse(reader),
            Syntax::Glob => glob::parse(reader, self.path_mode),
            Syntax::Like => like::parse(reader, self.escape),
        }
    }
}

/// A parser of the default syntax.
impl Default for Parser {
    fn default() -> Parser {
        Parser::new(Syntax::default())
    }
}

impl Regex {
    /// Returns the tree of `pattern`. [`Parser`] has options.
    ///
    /// # Errors
    ///
    /// As [`Parser::parse`].
    pub fn parse(pattern: &str, syntax: Syntax) -> Result<Regex, ParseError> {
        Parser::new(syntax).parse(pattern)
    }
}

/// Reads the default syntax.
impl FromStr for Regex {
    type Err = ParseError;

    fn from_str(pattern: &str) -> Result<Regex, ParseError> {
        Parser::default().parse(pattern)
    }
}
