//! The tokens of an `.scm` text, with one token of look-ahead.
//!
//! No word is reserved: the grammar always knows whether it wants a keyword or a name.

use std::ops::Range;

use super::{ScmError, ScmErrorKind};

/// A word, a number or one other character. The end of the text is an empty token.
#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    start: usize,
}

impl Token<'_> {
    pub(super) fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// A lone `_` is the empty word, and not a name.
    pub(super) fn is_name(self) -> bool {
        self.text != "_"
            && self
                .text
                .starts_with(|c: char| c.is_alphabetic() || c == '_')
    }

    fn describe(self) -> String {
        const SHOWN: usize = 40;
        match self.text.char_indices().nth(SHOWN) {
            Some((cut, _)) => format!("`{}...`", &self.text[..cut]),
            None if self.text.is_empty() => "the end of the text".to_owned(),
            None if self.text.starts_with(['"', '\'', '\\']) => format!("`{}`", self.text),
            None => format!("`{}`", self.text.escape_debug()),
        }
    }
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    next: Token<'a>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Result<Lexer<'a>, ScmError> {
        let mut lexer = Lexer {
            text,
            next: Token { text: "", start: 0 },
        };
        lexer.advance()?;
        Ok(lexer)
    }

    pub(super) fn peek(&self) -> Token<'a> {
        self.next
    }

    pub(super) fn is_at(&self, text: &str) -> bool {
        self.next.text == text
    }

    /// Returns the next token, and moves past it.
    pub(super) fn advance(&mut self) -> Result<Token<'a>, ScmError> {
        let rest = self.skip_blanks(&self.text[self.next.span().end..])?;
        let len = match rest.chars().next() {
            Some('0'..='9') => rest.find(|c: char| !c.is_ascii_digit()),
            Some(c) if c.is_alphabetic() || c == '_' => {
                rest.find(|c: char| !c.is_alphanumeric() && c != '_')
            }
            other => other.map(char::len_utf8),
        };
        let token = Token {
            text: &rest[..len.unwrap_or(rest.len())],
            start: self.text.len() - rest.len(),
        };
        Ok(std::mem::replace(&mut self.next, token))
    }

    /// Moves past the next token if it is `text`.
    pub(super) fn eat(&mut self, text: &str) -> Result<bool, ScmError> {
        let found = self.is_at(text);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub(super) fn expect(&mut self, text: &str) -> Result<(), ScmError> {
        if self.eat(text)? {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{text}`")))
        }
    }

    /// Reads a name. `what` describes it in an error.
    pub(super) fn name(&mut self, what: &str) -> Result<Token<'a>, ScmError> {
        if self.next.is_name() {
            self.advance()
        } else {
            Err(self.unexpected(what))
        }
    }

    /// Reads a number. `what` describes it in an error.
    pub(super) fn number(&mut self, what: &str) -> Result<(u64, Token<'a>), ScmError> {
        if !self.next.text.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(self.unexpected(what));
        }
        match self.next.text.parse() {
            Ok(number) => Ok((number, self.advance()?)),
            Err(_) => Err(self.error(self.next, ScmErrorKind::NumberTooLarge)),
        }
    }

    pub(super) fn unexpected(&self, expected: &str) -> ScmError {
        let (expected, found) = (expected.to_owned(), self.next.describe());
        self.error(self.next, ScmErrorKind::Unexpected { expected, found })
    }

    pub(super) fn error(&self, token: Token<'_>, kind: ScmErrorKind) -> ScmError {
        ScmError::new(self.text, token.span(), kind)
    }

    /// The error that covers all from `first` to just before the next token.
    pub(super) fn error_since(&self, first: Token<'_>, kind: ScmErrorKind) -> ScmError {
        ScmError::new(self.text, first.start..self.next.start, kind)
    }

    fn skip_blanks(&self, mut rest: &'a str) -> Result<&'a str, ScmError> {
        loop {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            if let Some(comment) = rest.strip_prefix("//") {
                rest = comment.trim_start_matches(|c| c != '\n' && c != '\r');
            } else if let Some(comment) = rest.strip_prefix("/*") {
                let opening = Token {
                    text: "/*",
                    start: self.text.len() - rest.len(),
                };
                let closed = comment.split_once("*/");
                (_, rest) =
                    closed.ok_or_else(|| self.error(opening, ScmErrorKind::UnclosedComment))?;
            } else {
                return Ok(rest);
            }
        }
    }
}
