//! The text being read, with the means to point into it and to hold the reader to its limits.
//!
//! Readers remember places as byte offsets. Lines and columns are counted only for a message.

use nerode_automata::{Limits, Meter};

use crate::error::Shown;
use crate::{Position, ReadError, Warning, WarningKind};

/// Further warnings are dropped: nobody would read them, and placing each costs a pass.
const MAX_WARNINGS: usize = 50;

#[derive(Clone)]
pub(crate) struct Source<'a> {
    /// Every line ends in `\n` alone.
    pub(crate) text: &'a str,
    pub(crate) limits: &'a Limits,
    meter: Meter<'a>,
    /// The bytes of the text, and of whatever else is kept until reading ends.
    held: usize,
    warnings: Vec<Warning>,
}

impl<'a> Source<'a> {
    pub(crate) fn new(text: &'a str, limits: &'a Limits) -> Result<Source<'a>, ReadError> {
        if text.trim_start().is_empty() {
            return Err(ReadError::Empty);
        }
        let mut source = Source {
            text,
            limits,
            meter: limits.meter("reading the file"),
            held: text.len(),
            warnings: Vec::new(),
        };
        source.check(0, 0)?;
        Ok(source)
    }

    /// The offset of `part`, which is a slice of the text.
    pub(crate) fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub(crate) fn error(&self, at: usize, cause: impl Into<String>) -> ReadError {
        ReadError::Invalid {
            position: self.position(at),
            cause: cause.into(),
        }
    }

    /// An error at the start of `part`, which is a slice of the text.
    pub(crate) fn error_in(&self, part: &str, cause: impl Into<String>) -> ReadError {
        self.error(self.offset(part), cause)
    }

    /// An error just after the last thing in the text.
    pub(crate) fn error_at_end(&self, cause: impl Into<String>) -> ReadError {
        self.error(self.text.trim_end().len(), cause)
    }

    /// An error that says that `what` should come at the start of `rest`, a slice of the text.
    pub(crate) fn expected(&self, rest: &str, what: &str) -> ReadError {
        match rest.split_whitespace().next() {
            Some(found) => self.error_in(found, format!("expected {what}, found {}", Shown(found))),
            None => self.error_at_end(format!("expected {what}, but the file ends")),
        }
    }

    pub(crate) fn warn(&mut self, kind: WarningKind, at: usize, message: impl Into<String>) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(Warning {
                kind,
                position: self.position(at),
                message: message.into(),
            });
        }
    }

    pub(crate) fn into_warnings(mut self) -> Vec<Warning> {
        self.warnings.sort_by_key(Warning::position);
        self.warnings
    }

    /// Records that the reader holds `states` states in `bytes` bytes, beside those that it keeps.
    #[inline]
    pub(crate) fn check(&mut self, states: usize, bytes: usize) -> Result<(), ReadError> {
        let bytes = bytes.saturating_add(self.held);
        Ok(self.meter.check(states, bytes)?)
    }

    /// Records that the reader keeps `bytes` more bytes until it ends.
    #[inline]
    pub(crate) fn hold(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.held = self.held.saturating_add(bytes);
        self.check(0, 0)
    }

    #[inline]
    pub(crate) fn tick(&mut self, steps: usize) -> Result<(), ReadError> {
        Ok(self.meter.tick(steps)?)
    }

    fn position(&self, at: usize) -> Position {
        Position::after(&self.text[..self.text.floor_char_boundary(at)])
    }
}
