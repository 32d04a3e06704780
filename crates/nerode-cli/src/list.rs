//! Answers that are lists of any length, printed as they are found.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::Value;

use crate::context::Context;
use crate::failure::Failure;

/// Lines of text, or under `--json` the items of an array.
pub(crate) struct List<'a> {
    out: &'a mut dyn Write,
    is_json: bool,
    is_empty: bool,
}

impl List<'_> {
    /// Prints what `json` returns under `--json`, and what `text` writes otherwise.
    pub(crate) fn push<T: Serialize>(
        &mut self,
        json: impl FnOnce() -> T,
        text: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        if !self.is_json {
            return Ok(text(self.out)?);
        }
        if !std::mem::take(&mut self.is_empty) {
            self.out.write_all(b",")?;
        }
        Ok(serde_json::to_writer(&mut *self.out, &json())?)
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

impl Context {
    /// Prints the items that `fill` pushes.
    ///
    /// Under `--json` they are the value of `key`, beside the keys of the object that `fill`
    /// returns. If it fails, the items so far stand, and the object ends with the error.
    pub(crate) fn print_list(
        &self,
        key: &str,
        fill: impl FnOnce(&mut List) -> Result<Value, Failure>,
    ) -> Result<(), Failure> {
        self.print(|out| {
            let is_json = self.json();
            if is_json {
                write!(out, "{{\"{key}\":[")?;
            }
            let outcome = fill(&mut List {
                out,
                is_json,
                is_empty: true,
            });
            if is_json {
                let rest = outcome.as_ref().map_or_else(Failure::to_json, Value::clone);
                write!(out, "]")?;
                for (key, value) in rest.as_object().into_iter().flatten() {
                    write!(out, ",\"{key}\":{value}")?;
                }
                writeln!(out, "}}")?;
            }
            out.flush()?;
            outcome.map(drop)
        })
    }
}
