//! Transition tables: one row for each state, one column for each symbol.
//!
//! `->` marks an initial state and `*` a final one. A cell is a state, a set `{p,q}`, or `-`. A
//! column `ε` holds the empty moves. Cells may be separated by tabs, commas, semicolons, bars or
//! spaces.
//!
//! ```
//! let nfa = nerode_formats::table::read(
//!     "state  a      b
//!      ->p    {p,q}  p
//!      *q     -      -",
//! )?;
//! assert!(nfa.accepts("ba") && !nfa.accepts("ab"));
//! # Ok::<(), nerode_formats::ReadError>(())
//! ```

mod grid;
mod header;
mod notation;
mod reader;
mod sheet;
mod style;
mod turing;
mod writer;

use std::io::Write;

use nerode_automata::{Automaton, Nfa};

pub(crate) use reader::read_table;
pub(crate) use style::Style;
pub(crate) use turing::write_rules;
pub(crate) use writer::write_table;

use crate::diagram::Diagram;
use crate::sink::Sink;
use crate::{Format, ReadError, WriteError};

/// Reads the table of an automaton, under the default limits. [`read`](crate::read()) takes bytes,
/// limits, and the tables of other machines, and reports warnings.
///
/// # Errors
///
/// If the text is not the table of an automaton, or is ambiguous.
pub fn read(text: &str) -> Result<Nfa, ReadError> {
    crate::reading::read_automaton(text, Format::Table)
}

/// Writes the table of `automaton`, with tabs between its cells.
///
/// # Errors
///
/// If `out` fails.
pub fn write(automaton: &impl Automaton, out: impl Write) -> Result<(), WriteError> {
    Sink::fill(out, |sink| {
        write_table(Diagram::Automaton(automaton), Style::Tabs, sink)
    })
}
