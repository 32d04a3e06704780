//! An automaton as a file gives it: states by name, and labels in the file's own spelling.
//!
//! The alphabet is known only when the whole file has been read. So each distinct label is kept
//! once, under a key of the reader's choice, and is given its meaning once, at the end. A move
//! costs three look-ups and no allocation.

use std::borrow::Cow;
use std::hash::Hash;

use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;
use nerode_alphabet::{Alphabet, Label, Symbol};
use nerode_automata::{Nfa, StateId, Transition};

use crate::ReadError;
use crate::name_index::NameIndex;
use crate::source::Source;

/// A name in the index and in the automaton, and the state's rows.
const BYTES_PER_STATE: usize = 96;
/// A move here, in the builder, and in its row.
const BYTES_PER_MOVE: usize = 20;

pub(crate) struct Draft<'a, K> {
    names: NameIndex<'a>,
    /// Each label, with the offset of its first use.
    labels: IndexMap<K, usize, DefaultHashBuilder>,
    moves: Vec<(StateId, u32, StateId)>,
    pub(crate) initial: Vec<StateId>,
    pub(crate) finals: Vec<StateId>,
}

impl<'a, K: Hash + Eq> Draft<'a, K> {
    pub(crate) fn new() -> Self {
        Draft {
            names: NameIndex::default(),
            labels: IndexMap::default(),
            moves: Vec::new(),
            initial: Vec::new(),
            finals: Vec::new(),
        }
    }

    pub(crate) fn state_count(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn has_state(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// The state called `name`, which is added if it is new.
    #[inline]
    pub(crate) fn state(&mut self, name: impl Into<Cow<'a, str>>) -> StateId {
        self.names.insert(name.into())
    }

    /// A new state called `name`, or if that is taken, `name` and a number.
    pub(crate) fn fresh_state(&mut self, name: impl Into<Cow<'a, str>>) -> StateId {
        let mut name = name.into();
        while self.names.contains(&name) {
            name = format!("{name}#{}", self.names.len()).into();
        }
        self.state(name)
    }

    /// Adds a move whose label stands at offset `at`.
    #[inline]
    pub(crate) fn add_move(&mut self, source: StateId, label: K, at: usize, target: StateId) {
        let entry = self.labels.entry(label);
        self.moves.push((source, entry.index() as u32, target));
        entry.or_insert(at);
    }

    /// The distinct labels, each with the offset of its first use.
    pub(crate) fn labels(&self) -> impl Iterator<Item = (&K, usize)> + Clone {
        self.labels.iter().map(|(label, &at)| (label, at))
    }

    /// Fails if the automaton so far passes the limits.
    #[inline]
    pub(crate) fn check(&self, source: &mut Source<'_>) -> Result<(), ReadError> {
        self.check_with(source, self.moves.len())
    }

    #[inline]
    fn check_with(&self, source: &mut Source<'_>, moves: usize) -> Result<(), ReadError> {
        let named = (self.names.len() + self.labels.len()) * BYTES_PER_STATE;
        let bytes = moves.saturating_mul(BYTES_PER_MOVE).saturating_add(named);
        source.check(self.names.len(), bytes)
    }

    /// Builds the automaton over the letters of `declared` and of its moves. `meanings` has, for
    /// each of [`Draft::labels`], what it may read, with `None` for the empty word.
    pub(crate) fn finish<M: AsRef<[Option<Label>]>>(
        self,
        source: &mut Source<'_>,
        declared: &[Label],
        meanings: &[M],
    ) -> Result<Nfa, ReadError> {
        let used = meanings.iter().flat_map(M::as_ref).flatten();
        let alphabet = Alphabet::covering(declared.iter().chain(used));
        let (mut symbols, mut total) = (Vec::new(), 0);
        for meaning in meanings {
            let mut reads = Vec::new();
            for label in meaning.as_ref() {
                match label {
                    Some(label) => reads.extend(alphabet.symbols_in(label).into_iter().map(Some)),
                    None => reads.push(None),
                }
            }
            total += reads.len();
            self.check_with(source, total)?;
            symbols.push(reads);
        }
        self.finish_over(source, alphabet, &symbols)
    }

    /// Builds the automaton, given the symbols that each of [`Draft::labels`] may read.
    pub(crate) fn finish_over(
        self,
        source: &mut Source<'_>,
        alphabet: Alphabet,
        symbols: &[Vec<Option<Symbol>>],
    ) -> Result<Nfa, ReadError> {
        let reads = |label: u32| &symbols[label as usize];
        self.check_with(source, self.moves.iter().map(|m| reads(m.1).len()).sum())?;
        let mut builder = Nfa::builder(alphabet);
        builder.add_states(self.names.len());
        for state in self.initial {
            builder.set_initial(state);
        }
        for state in self.finals {
            builder.set_final(state);
        }
        for (source, label, target) in self.moves {
            builder.extend(reads(label).iter().map(|&symbol| Transition {
                source,
                symbol,
                target,
            }));
        }
        Ok(builder.build()?.with_state_names(self.names.into_names())?)
    }
}
