//! Regular expressions: the tree, its parsers and printers, and a simplifier.
//!
//! A [`Regex`] is a tree and nothing more: it matches no text until `nerode-convert` makes an
//! automaton or a matcher of it. A [`Parser`] reads one from any [`Syntax`], and a [`Printer`]
//! writes it.
//!
//! ```
//! use nerode_regex::{Regex, Syntax};
//!
//! let regex = Regex::parse("(a + b)* a (b + ε)", Syntax::Algebraic)?;
//! assert_eq!(regex.to_string(), "(a|b)*a(b|())");
//!
//! let error = r"(a+)-\1".parse::<Regex>().unwrap_err();
//! assert_eq!(error.span(), 5..7);
//! assert_eq!(error.kind().to_string(), "backreferences are not supported");
//! # Ok::<(), nerode_regex::ParseError>(())
//! ```
//!
//! # Promises
//!
//! - An expression denotes a set of whole words. Anchors and lookaround have their exact meaning.
//! - What is not regular, and what engines would read in different ways, is refused with the place
//!   and the cause.
//! - Printed text parses back to the same language.
//! - Nothing recurses, so depth costs heap and not stack. That includes `Drop`, `Debug` and `==`.
//! - Parsing takes time and memory linear in the pattern. Counts are not written out.

#![forbid(unsafe_code)]

mod classes;
mod parse;
mod print;
mod simplify;
mod syntax;
mod tree;

pub use nerode_alphabet::{Alphabet, CharSet, Label, Letter};

pub use parse::{Construct, ParseError, ParseErrorKind, Parser};
pub use print::{PrintError, Printer};
pub use simplify::Simplifier;
pub use syntax::{ParseSyntaxError, Syntax};
pub use tree::{Anchor, Look, Regex, RegexKind, Visit, Walk};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
