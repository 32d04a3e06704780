//! A short expression for a language.
//!
//! No one automaton always gives the shortest: an NFA can be exponentially smaller than the
//! minimal DFA, and so can the minimal DFA of the reversal. So each that is cheap is tried.

use nerode_convert::to_regex::{Candidate, shortest};
use nerode_minimize::minimize_nfa;
use nerode_regex::Simplifier;

use super::Language;
use super::budget::{GROWTH, budget};
use crate::{Dfa, Nfa, Regex, Result};

/// Of automata with more states than this, only the most promising is worth its time.
const LARGE: usize = 10_000;

/// # Back to a regex
impl Language {
    /// Returns a short expression for the language, with no anchor and no lookaround.
    ///
    /// It is the shortest of those from the expression that the language was made from, its NFA,
    /// its minimal DFA and the minimal DFA of its reversal, leaving out any that is costly.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let pairs: Language = r"(\d{2})+".parse()?;
    /// let triples: Language = r"(\d{3})+".parse()?;
    /// assert_eq!(pairs.intersection(&triples)?.to_regex()?.to_string(), r"(\d{6})+");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn to_regex(&self) -> Result<Regex> {
        let derived = self.regex_of_automata();
        let Some(given) = self.plain_regex() else {
            return derived;
        };
        let mut meter = self.limits.meter("the search for a short expression");
        meter.poll()?;
        let mut simplifier = Simplifier::new();
        let given = simplifier.simplify(given);
        let is_shorter = |regex: &Regex| simplifier.cost(regex) < simplifier.cost(&given);
        let best = derived.ok().filter(is_shorter).unwrap_or(given);
        meter.check_expression(best.size())?;
        Ok(best)
    }

    fn regex_of_automata(&self) -> Result<Regex> {
        let nfa = self.nfa()?;
        let is_large = nfa.state_count() > LARGE;
        let trimmed = is_large.then(|| nfa.trim());
        let nfa = trimmed.as_ref().unwrap_or(nfa);
        let states = GROWTH * nfa.state_count();
        let forward = self.cheap_minimal(nfa, states);
        let backward = match &forward {
            Some(dfa) if dfa.state_count() > LARGE => {
                self.cheap_minimal(&nfa.reverse(), dfa.state_count() / GROWTH)
            }
            _ => self.cheap_minimal(&nfa.reverse(), states),
        };

        let mut candidates = Vec::from_iter(forward.iter().map(Candidate::new));
        let is_enough = |dfa: &Dfa| is_large || dfa.state_count() == nfa.state_count();
        if !(nfa.is_deterministic() && forward.as_ref().is_some_and(is_enough)) {
            candidates.push(Candidate::new(nfa));
        }
        candidates.extend(backward.iter().map(Candidate::reversed));
        match shortest(&candidates, &self.limits) {
            // The last resort: a DFA that is costly to build may yet be small once it is minimal.
            Err(_) if forward.is_none() && self.plain_regex().is_none() => {
                let minimal = Candidate::new(self.minimal_dfa()?);
                Ok(shortest(&[minimal], &self.limits)?)
            }
            found => Ok(found?),
        }
    }

    /// The minimal DFA of `nfa`, if it can be found in about this many `states`.
    fn cheap_minimal(&self, nfa: &Nfa, states: usize) -> Option<Dfa> {
        let budget = budget(nfa, states, &self.limits);
        minimize_nfa(nfa, &budget).ok().map(Dfa::merge_classes)
    }
}
