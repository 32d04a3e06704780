//! From a tree to text that parses back to the same language.

mod class;
mod infix;
mod leaf;
mod wildcard;

use std::fmt;

use crate::{Regex, Syntax};

/// Writes expressions in one [`Syntax`].
///
/// ```
/// use nerode_regex::{Printer, Regex, Syntax};
///
/// let regex: Regex = "(a|b)*[0-9]".parse()?;
/// assert_eq!(Printer::new(Syntax::Regex).with_ascii(true).print(&regex)?, r"(a|b)*\d");
/// assert_eq!(Printer::new(Syntax::Algebraic).print(&regex)?, "(a + b)*[0-9]");
/// assert!(Printer::new(Syntax::Like).print(&regex).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Printer {
    syntax: Syntax,
    ascii: bool,
}

/// The reason why an expression cannot be written in a syntax.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PrintError {
    /// The syntax has no way to write a part of the expression.
    #[error("the {syntax} syntax cannot express {what}")]
    Inexpressible {
        /// The syntax that was asked for.
        syntax: Syntax,
        /// The part, as a noun phrase.
        what: &'static str,
    },
    /// The text would have more bytes than this.
    #[error("the expression is longer than {0} bytes when written out")]
    TooLong(usize),
}

impl Printer {
    const MOST_BYTES: usize = 1 << 28;

    /// Returns a printer of `syntax`.
    pub fn new(syntax: Syntax) -> Printer {
        Printer {
            syntax,
            ascii: false,
        }
    }

    /// Writes for a reader that confines `\d`, `\w`, `\s` and `\b` to ASCII, as
    /// [`Parser::with_ascii`](crate::Parser::with_ascii) does.
    #[must_use]
    pub fn with_ascii(mut self, ascii: bool) -> Printer {
        self.ascii = ascii;
        self
    }

    /// Returns the text of `regex`.
    ///
    /// # Errors
    ///
    /// If the syntax cannot express a part of it, or the text would pass 256 MiB. The default
    /// syntax can express everything, and the textbook ones everything but anchors and lookaround.
    pub fn print(&self, regex: &Regex) -> Result<String, PrintError> {
        let too_long = PrintError::TooLong(Printer::MOST_BYTES);
        if regex.size() / 2 > Printer::MOST_BYTES {
            return Err(too_long);
        }
        let mut text = String::new();
        self.write(regex, |piece| {
            text.push_str(piece);
            (text.len() <= Printer::MOST_BYTES)
                .then_some(())
                .ok_or_else(|| too_long.clone())
        })?;
        Ok(text)
    }

    /// Hands the text to `sink`, piece by piece.
    fn write<E: From<PrintError>>(
        &self,
        regex: &Regex,
        mut sink: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut pending = vec![Piece::Node(regex, Binding::Union)];
        let mut leaves = rustc_hash::FxHashMap::default();
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => sink(text)?,
                Piece::Count(min, max) => sink(&infix::count(min, max))?,
                Piece::Node(node, place) if node.children().is_empty() => {
                    if !leaves.contains_key(node) {
                        leaves.insert(node, self.leaf(node)?);
                    }
                    let (text, binding) = &leaves[node];
                    let (open, close) = place.brackets_around(*binding);
                    [open, text, close].into_iter().try_for_each(&mut sink)?;
                }
                Piece::Node(node, place) => {
                    let first = pending.len();
                    match self.syntax {
                        Syntax::Glob | Syntax::Like => self.wildcard(node, &mut pending)?,
                        _ => self.infix(node, place, &mut pending)?,
                    }
                    pending[first..].reverse();
                }
            }
        }
        Ok(())
    }

    fn is_textbook(&self) -> bool {
        matches!(self.syntax, Syntax::Textbook | Syntax::Algebraic)
    }

    fn inexpressible(&self, what: &'static str) -> PrintError {
        let syntax = self.syntax;
        PrintError::Inexpressible { syntax, what }
    }
}

/// A part of the text that is still to be written.
#[derive(Clone, Copy)]
enum Piece<'a> {
    Text(&'static str),
    Count(u32, Option<u32>),
    /// A node, and how tightly it has to bind to do without parentheses.
    Node(&'a Regex, Binding),
}

/// How tightly text holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Atom,
}

impl Binding {
    /// What goes around text that binds as `inner` does, in a place that needs `self`.
    fn brackets_around(self, inner: Binding) -> (&'static str, &'static str) {
        if inner < self { ("(", ")") } else { ("", "") }
    }
}

impl Regex {
    /// Returns the text of this expression in `syntax`. [`Printer`] has options.
    ///
    /// # Errors
    ///
    /// As [`Printer::print`].
    pub fn print(&self, syntax: Syntax) -> Result<String, PrintError> {
        Printer::new(syntax).print(self)
    }
}

/// The default syntax. Shared nodes are written out, so look at [`Regex::size`] first, or use
/// [`Regex::print`], if the expression was derived without a limit.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        struct Stopped;

        impl From<PrintError> for Stopped {
            fn from(_: PrintError) -> Stopped {
                Stopped
            }
        }

        let written = Printer::default().write(self, |text| f.write_str(text).or(Err(Stopped)));
        written.or(Err(fmt::Error))
    }
}
