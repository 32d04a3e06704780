//! Inclusion, equivalence and universality of NFAs.

use super::antichain::Search;
use crate::subset::merge_symbols;
use crate::{Difference, LimitError, Limits, Nfa, Side, Verdict};

impl Nfa {
    /// Decides whether `other` accepts every word that this automaton does. The witness is a
    /// shortest word that it misses. No whole DFA is built.
    pub fn inclusion(&self, other: &Nfa, limits: &Limits) -> Result<Verdict, LimitError> {
        let (left, right) = self.align(other, limits)?;
        Ok(Verdict::unless(
            first_gap(&[(&left, &right)], limits)?.map(|gap| gap.word),
        ))
    }

    /// Decides whether both accept the same words. The witness is a shortest word that only one
    /// accepts. No whole DFA is built.
    pub fn equivalence(
        &self,
        other: &Nfa,
        limits: &Limits,
    ) -> Result<Verdict<Difference>, LimitError> {
        let (left, right) = self.align(other, limits)?;
        Ok(Verdict::unless(first_gap(
            &[(&left, &right), (&right, &left)],
            limits,
        )?))
    }

    /// Decides whether every word over the alphabet is accepted. The witness is a shortest word
    /// that is not.
    pub fn universality(&self, limits: &Limits) -> Result<Verdict, LimitError> {
        let mut everything = Nfa::builder(self.alphabet.clone());
        let state = everything.add_state();
        everything.set_initial(state).set_final(state);
        for symbol in self.alphabet.symbols() {
            everything.add_transition(state, symbol, state);
        }
        everything.finish().inclusion(self, limits)
    }
}

fn first_gap(pairs: &[(&Nfa, &Nfa)], limits: &Limits) -> Result<Option<Difference>, LimitError> {
    let mut meter = limits.meter("the inclusion check");
    let columns = merge_symbols(&[pairs[0].0, pairs[0].1]);
    let mut searches = Vec::new();
    for (left, right) in pairs {
        searches.push(Search::new(left, right, &columns, &mut meter)?);
    }
    while !searches.iter().all(Search::is_done) {
        for (search, accepted_by) in searches.iter_mut().zip([Side::Left, Side::Right]) {
            if let Some(symbols) = search.level(&mut meter)? {
                return Ok(Some(Difference {
                    word: pairs[0].0.alphabet.decode(symbols),
                    accepted_by,
                }));
            }
        }
    }
    Ok(None)
}
