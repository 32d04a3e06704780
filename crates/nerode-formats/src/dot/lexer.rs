//! The tokens of DOT.

use std::borrow::Cow;

use crate::ReadError;
use crate::source::Source;

/// A name or a value. Backslash escapes and entities are still in it.
#[derive(Clone, Default)]
pub(super) struct Id<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) form: Form,
    pub(super) at: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Form {
    #[default]
    Bare,
    Quoted,
    Html,
}

impl Id<'_> {
    pub(super) fn is_keyword(&self, keyword: &str) -> bool {
        self.form == Form::Bare && self.text.eq_ignore_ascii_case(keyword)
    }
}

pub(super) struct Lexer<'a> {
    /// What follows the last token taken, from the next token on.
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Lexer<'a> {
        let mut lexer = Lexer { rest: text };
        lexer.skip(0);
        lexer
    }

    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    /// Takes `sign` if it is next.
    pub(super) fn eat(&mut self, sign: &str) -> bool {
        let is_next = self.rest.starts_with(sign);
        if is_next {
            self.skip(sign.len());
        }
        is_next
    }

    /// Takes a name or a value, or fails and says that `what` was expected.
    pub(super) fn id(&mut self, source: &Source<'_>, what: &str) -> Result<Id<'a>, ReadError> {
        let at = source.offset(self.rest);
        let (text, form) = match self.rest.bytes().next() {
            Some(b'"') => {
                let mut text = self.quoted(source)?;
                while self.eat("+") {
                    let more = self.quoted(source)?;
                    text.to_mut().push_str(&more);
                }
                (text, Form::Quoted)
            }
            Some(b'<') => (self.html(source)?.into(), Form::Html),
            _ => (
                self.bare()
                    .ok_or_else(|| source.expected(self.rest, what))?
                    .into(),
                Form::Bare,
            ),
        };
        Ok(Id { text, form, at })
    }

    fn bare(&mut self) -> Option<&'a str> {
        let digits = self.rest.strip_prefix('-').unwrap_or(self.rest);
        let is_number = digits.starts_with(|c: char| c.is_ascii_digit() || c == '.');
        let after = (if is_number { digits } else { self.rest }).trim_start_matches(|c: char| {
            c.is_ascii_alphanumeric()
                || c == '_'
                || (c == '.' && is_number)
                || !(c.is_ascii() || c.is_whitespace())
        });
        let text = &self.rest[..self.rest.len() - after.len()];
        self.skip(text.len());
        Some(text).filter(|text| !text.is_empty())
    }

    fn quoted(&mut self, source: &Source<'_>) -> Result<Cow<'a, str>, ReadError> {
        let inner = self.rest.strip_prefix('"');
        let inner = inner.ok_or_else(|| source.expected(self.rest, "a quoted string"))?;
        // The text up to `from`, less each backslash that continues a line.
        let (mut joined, mut from, mut end) = (String::new(), 0, 0);
        loop {
            match inner.as_bytes().get(end..).unwrap_or_default() {
                [] => return Err(source.error_in(self.rest, "a quote is not closed")),
                [b'"', ..] => break,
                [b'\\', b'\n', ..] => {
                    joined.push_str(&inner[from..end]);
                    (from, end) = (end + 2, end + 2);
                }
                [b'\\', ..] => end += 2,
                _ => end += 1,
            }
        }
        self.skip(end + 2);
        let last = &inner[from..end];
        Ok(if from == 0 {
            last.into()
        } else {
            (joined + last).into()
        })
    }

    fn html(&mut self, source: &Source<'_>) -> Result<&'a str, ReadError> {
        let mut depth = 0;
        let end = self.rest.bytes().position(|byte| {
            depth += isize::from(byte == b'<') - isize::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| source.error_in(self.rest, "a `<` is not closed"))?;
        let text = &self.rest[1..end];
        self.skip(end + 1);
        Ok(text)
    }

    /// Passes `length` bytes, and then any white space and comments.
    fn skip(&mut self, length: usize) {
        self.rest = self.rest[length..].trim_start();
        loop {
            let end = match self.rest.as_bytes() {
                [b'/', b'*', ..] => "*/",
                [b'/', b'/', ..] | [b'#', ..] => "\n",
                _ => return,
            };
            let after = self.rest[1..].split_once(end).map(|(_, after)| after);
            self.rest = after.unwrap_or(&self.rest[self.rest.len()..]).trim_start();
        }
    }
}
