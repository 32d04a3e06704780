//! Answers that are lists of any length, printed as they are found.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::Value;

use crate::context::Context;
use crate::failure::Failure;
use crate::output::BUFFER_SIZE;

/// Lines of text, or under `--json` the items of an array.
pub(crate) struct List<'a> {
    cx: &'a Context,
    /// What is yet to be printed. Only whole items are, so the list can be ended at any time.
    pending: Vec<u8>,
    is_empty: bool,
}

impl List<'_> {
    /// Prints what `json` returns under `--json`, and what `text` writes otherwise.
    pub(crate) fn push<T: Serialize>(
        &mut self,
        json: impl FnOnce() -> T,
        text: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        if self.cx.json() {
            if !std::mem::take(&mut self.is_empty) {
                self.pending.push(b',');
            }
            serde_json::to_writer(&mut self.pending, &json())?;
        } else {
            text(&mut self.pending)?;
        }
        if self.pending.len() >= BUFFER_SIZE {
            self.flush()?;
        }
        Ok(())
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.cx.stderr.clear_progress();
        self.cx.stdout_used.set(true);
        let printed = self.cx.watchdog.while_listing(|| {
            io::stdout().write_all(&self.pending)?;
            io::stdout().flush()
        });
        self.pending.clear();
        printed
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
        let mut list = List {
            cx: self,
            pending: Vec::new(),
            is_empty: true,
        };
        if self.json() {
            write!(list.pending, "{{\"{key}\":[")?;
        }
        let outcome = fill(&mut list);
        self.print(|out| {
            out.write_all(&list.pending)?;
            if self.json() {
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
