//! Buffered output, and the spellings of states that are put into it millions of times.

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use hashbrown::HashSet;
use nerode_automata::StateId;

use crate::WriteError;

pub(crate) struct Sink<'a>(BufWriter<&'a mut dyn Write>);

impl Sink<'_> {
    /// Runs `write` on a buffer in front of `out`, and flushes it.
    pub(crate) fn fill(
        mut out: impl Write,
        write: impl FnOnce(&mut Sink<'_>) -> Result<(), WriteError>,
    ) -> Result<(), WriteError> {
        let mut sink = Sink(BufWriter::with_capacity(1 << 16, &mut out));
        write(&mut sink)?;
        Ok(sink.0.flush()?)
    }

    /// Writes `parts` one after another.
    #[inline]
    pub(crate) fn put<const N: usize>(&mut self, parts: [&str; N]) -> io::Result<()> {
        (parts.iter()).try_for_each(|part| self.0.write_all(part.as_bytes()))
    }
}

impl Write for Sink<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// A different spelling for each state.
pub(crate) struct StateSpellings {
    text: String,
    /// Where each spelling starts in `text`, and where the last one ends.
    bounds: Vec<usize>,
}

impl StateSpellings {
    /// Spells each of `count` states as `prefix` and its index.
    pub(crate) fn numbered(prefix: &str, count: usize) -> StateSpellings {
        let (mut spellings, mut digits) = (StateSpellings::new(count), itoa::Buffer::new());
        for index in 0..count {
            spellings.text.push_str(prefix);
            spellings.push(digits.format(index));
        }
        spellings
    }

    /// Spells each name with `spell`. A name that is used again gets `#` and its state's index.
    pub(crate) fn named<'a>(
        names: impl ExactSizeIterator<Item = Cow<'a, str>>,
        spell: impl Fn(&str) -> Cow<'_, str>,
    ) -> StateSpellings {
        let mut spellings = StateSpellings::new(names.len());
        let mut seen = HashSet::with_capacity(names.len());
        for (index, mut name) in names.enumerate() {
            while seen.contains(&name) {
                name = format!("{name}#{index}").into();
            }
            spellings.push(&spell(&name));
            seen.insert(name);
        }
        spellings
    }

    #[inline]
    pub(crate) fn get(&self, state: StateId) -> &str {
        &self.text[self.bounds[state.index()]..self.bounds[state.index() + 1]]
    }

    fn new(count: usize) -> StateSpellings {
        let mut bounds = Vec::with_capacity(count + 1);
        bounds.push(0);
        StateSpellings {
            text: String::new(),
            bounds,
        }
    }

    fn push(&mut self, spelling: &str) {
        self.text.push_str(spelling);
        self.bounds.push(self.text.len());
    }
}
