//! A short expression for a language.
//!
//! No one automaton always gives the shortest: an NFA can be exponentially smaller than the
//! minimal DFA, and so can the minimal DFA of the reversal. So each that is cheap is tried.

use nerode_convert::to_regex::{Candidate, shortest};
use nerode_minimize::minimize_nfa;

use super::Language;
use crate::{Error, Regex, Result};

/// A DFA is worth trying if its construction needs this many states more than the NFA has.
const SPARE_STATES: usize = 2_000;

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
        let Some(given) = self.plain_regex() else {
            // The costly DFA may yet be small once it is minimal.
            return self.regex_of_cheap_automata().or_else(|_| {
                let minimal = Candidate::new(self.minimal_dfa()?);
                Ok::<_, Error>(shortest(&[minimal], &self.limits)?)
            });
        };
        let mut meter = self.limits.meter("the search for a short expression");
        meter.check_expression(given.size())?;
        let given = given.simplify();
        let derived = self.regex_of_cheap_automata().ok();
        meter.poll()?;
        let is_shorter = |regex: &Regex| regex.to_string().len() < given.to_string().len();
        Ok(derived.filter(is_shorter).unwrap_or(given))
    }

    fn regex_of_cheap_automata(&self) -> Result<Regex> {
        let nfa = self.nfa()?;
        let states = (nfa.state_count() + SPARE_STATES).min(self.limits.max_states());
        let budget = self.limits.clone().with_max_states(states);
        let minimal = |nfa| minimize_nfa(nfa, &budget).map(crate::Dfa::merge_classes);

        let reversal = nfa.reverse();
        let (forward, backward) = (minimal(nfa), minimal(&reversal));
        let mut candidates = Vec::from_iter(forward.iter().map(Candidate::new));
        candidates.push(Candidate::new(nfa));
        candidates.extend(backward.iter().map(Candidate::reversed));
        Ok(shortest(&candidates, &self.limits)?)
    }
}
