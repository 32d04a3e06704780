//! The `.mata` format of the mata library and its benchmarks.
//!
//! ```
//! let nfa = nerode_formats::mata::read("@NFA-explicit\n%Initial p\n%Final q\np a q\n")?;
//! assert!(nfa.accepts("a"));
//! # Ok::<(), nerode_formats::ReadError>(())
//! ```
//!
//! In `@NFA-bits` a label is a formula over variables, and a letter is a valuation of all the
//! file's variables, named like `(a1&!a2)`. Labels are split into those letters, so their spelling
//! does not matter. Before automata over different variables are compared or combined, they must
//! go through [`align_variables`].

mod cubes;
mod formula;
mod reader;
mod tokens;
mod writer;

use std::io::Write;

use nerode_automata::{Automaton, Nfa};

pub use cubes::align_variables;
pub(crate) use reader::read_sections;
pub(crate) use writer::write_section;

use crate::sink::Sink;
use crate::{Format, ReadError, WriteError};

/// Reads a file of one automaton, under the default limits. [`read`](crate::read()) takes bytes,
/// limits, and files of several automata.
///
/// # Errors
///
/// If the text is not one NFA in this format.
pub fn read(text: &str) -> Result<Nfa, ReadError> {
    crate::reading::read_automaton(text, Format::Mata)
}

/// Writes `automaton` as one section. Several can be written to one file.
///
/// # Errors
///
/// If a move reads a class too large to spell out, a name has a line break, or `out` fails.
pub fn write(automaton: &impl Automaton, out: impl Write) -> Result<(), WriteError> {
    Sink::fill(out, |sink| write_section(automaton, sink))
}
