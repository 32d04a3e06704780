//! Moving an NFA to another alphabet.
//!
//! Each transition is copied once for every new symbol that its old symbol splits into.

use std::borrow::Cow;

use nerode_alphabet::{Alphabet, Symbol};

use crate::rows::Rows;
use crate::{Edge, LimitError, Limits, Nfa};

impl Nfa {
    /// Returns this automaton over the letters of `alphabet`, whose classes are split where this
    /// automaton tells letters apart. Moves on other letters are dropped.
    pub fn with_alphabet(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Nfa, LimitError> {
        let finer = alphabet.refine(self.alphabet.labels());
        Ok(self.over(&finer, limits)?.into_owned())
    }

    /// Both automata over one alphabet.
    pub(crate) fn align<'a>(
        &'a self,
        other: &'a Nfa,
        limits: &Limits,
    ) -> Result<(Cow<'a, Nfa>, Cow<'a, Nfa>), LimitError> {
        let joint = self.alphabet.align(&other.alphabet);
        Ok((self.over(&joint, limits)?, other.over(&joint, limits)?))
    }

    /// This automaton over `finer`, in which no class straddles two of this automaton's.
    fn over(&self, finer: &Alphabet, limits: &Limits) -> Result<Cow<'_, Nfa>, LimitError> {
        if self.alphabet == *finer {
            return Ok(Cow::Borrowed(self));
        }
        let origins = finer.projection(&self.alphabet);
        let pairs = finer
            .symbols()
            .zip(&origins)
            .filter_map(|(new, &old)| Some((old?.index(), new)));
        let parts: Rows<Symbol> = Rows::group(self.alphabet.len(), pairs);

        let count: usize = self
            .edges
            .items()
            .iter()
            .map(|e| parts[e.symbol.index()].len())
            .sum();
        let bytes = count.saturating_mul(size_of::<Edge>());
        limits.meter("aligning the alphabets").check(0, bytes)?;

        let mut edges = Rows::with_capacity(self.state_count(), count);
        for row in self.edges.iter() {
            for &Edge { symbol, target } in row {
                parts[symbol.index()]
                    .iter()
                    .for_each(|&symbol| edges.push(Edge { symbol, target }));
            }
            edges.end_row();
        }
        Ok(Cow::Owned(Nfa {
            alphabet: finer.clone(),
            edges: edges.into_sets(),
            empty: self.empty.clone(),
            initial: self.initial.clone(),
            finals: self.finals.clone(),
            names: self.names.clone(),
            predecessors: Default::default(),
        }))
    }
}
