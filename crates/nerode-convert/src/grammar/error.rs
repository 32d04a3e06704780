//! Why rules, or a text, do not form a regular grammar.

use super::lex::MAX_RANGES;

/// A rule that is neither right- nor left-linear, or that leans the other way from an earlier one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the rule `{rule}` is not regular: {fault}")]
pub struct BuildError {
    pub(super) index: usize,
    pub(super) rule: String,
    pub(super) fault: Fault,
}

impl BuildError {
    /// Returns the position of the rule among those given, counting from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// Returns the rule as text. A long one is cut short.
    pub fn rule(&self) -> &str {
        &self.rule
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Fault {
    #[error("it has more than one nonterminal")]
    SeveralNonterminals,
    #[error("it has terminals on both sides of a nonterminal")]
    Embedded,
    #[error("it is left-linear, and `{0}` is right-linear")]
    LeftAfterRight(String),
    #[error("it is right-linear, and `{0}` is left-linear")]
    RightAfterLeft(String),
}

/// The place and the reason why a text is not a regular grammar.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {kind}")]
pub struct ParseError {
    offset: usize,
    line: usize,
    column: usize,
    kind: ParseErrorKind,
}

impl ParseError {
    pub(super) fn new(text: &str, offset: usize, kind: ParseErrorKind) -> ParseError {
        let before = text[..offset].trim_start_matches('\u{feff}');
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let on_line = before.chars().rev().take_while(|c| !"\n\r".contains(*c));
        ParseError {
            offset,
            line: breaks + 1,
            column: on_line.count() + 1,
            kind,
        }
    }

    /// Returns the place in bytes from the start of the text.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Returns the line, counting from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Returns the column in characters, counting from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// Returns what is wrong.
    pub fn kind(&self) -> &ParseErrorKind {
        &self.kind
    }
}

/// What is wrong with the text of a grammar.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// The text is blank, or all comments.
    #[error("the grammar has no rule")]
    NoRule,
    /// A rule does not begin with one name and an arrow.
    #[error("expected one nonterminal and an arrow, as in `S -> aS`")]
    ExpectedHead,
    /// A head reads as several symbols, as in a context-sensitive grammar.
    #[error("the head `{0}` is not regular: it has several symbols (for one name, write `<{0}>`)")]
    CompoundHead(String),
    /// A body holds an arrow.
    #[error("a second arrow in one rule; start each rule on a new line")]
    StrayArrow,
    /// Nothing stands where a body should.
    #[error("expected a body; write `ε` for the empty word")]
    MissingBody,
    /// `∅` is part of a longer body.
    #[error("`∅` must stand alone; quote it if it is a terminal")]
    StrayEmptySet,
    /// A name is used that stands before no arrow.
    #[error("`{0}` has no rule; give it one, or quote it if it is a terminal")]
    Undefined(String),
    /// A name is too long to be written without angle brackets.
    #[error("a name this long must be written in `<` and `>`")]
    LongName,
    /// A quote or a bracket is still open at the end of its line.
    #[error("this `{0}` is not closed on its line; write `\\{0}` for the character")]
    Unclosed(char),
    /// A class or an escape has no meaning.
    #[error("`{0}` is neither a character nor a class")]
    BadTerminal(String),
    /// The classes hold more than 16 million ranges of characters, as 20,000 times `\w` would.
    #[error("the classes are too large: together they pass {MAX_RANGES} ranges of characters")]
    TooManyRanges,
    /// A rule is not regular.
    #[error(transparent)]
    NotRegular(BuildError),
}
