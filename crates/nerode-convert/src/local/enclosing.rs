//! The first letters, last letters and pairs that the words of a language have.
//!
//! In a trim automaton every path is part of an accepted word. So `ab` is a pair exactly if some
//! move on `b` leaves a state that a move on `a` enters, up to empty moves. One closure for each
//! symbol: O(symbols × transitions) at worst.

use nerode_automata::{LimitError, Limits, Nfa, StateId, Symbol};

use super::LocalLanguage;
use super::language::sorted;

impl LocalLanguage {
    /// Returns the least local language that holds the language of `nfa`: the one with just the
    /// first letters, last letters and pairs that its words have.
    pub fn enclosing(nfa: &Nfa, limits: &Limits) -> Result<LocalLanguage, LimitError> {
        let mut meter = limits.meter("listing the pairs of letters");
        let nfa = nfa.trim();
        let alphabet = nfa.alphabet().clone();
        let mut entered = vec![Vec::new(); alphabet.len()];
        for edge in nfa.states().flat_map(|state| nfa.edges(state)) {
            entered[edge.symbol.index()].push(edge.target);
        }

        let mut pairs = 0;
        // Whether a word may end in one of `states`, and the symbols that may come next.
        let mut outlook = |states: &[StateId]| {
            let closure = nfa.epsilon_closure(states.iter().copied());
            let edges = closure.iter().flat_map(|&state| nfa.edges(state));
            let next = sorted(edges.map(|edge| edge.symbol));
            pairs += next.len();
            meter.check(0, pairs * size_of::<Symbol>())?;
            meter.tick(closure.len())?;
            Ok((closure.iter().any(|&state| nfa.is_final(state)), next))
        };
        let (nullable, first) = outlook(nfa.initial_states())?;
        let (mut last, mut follow) = (Vec::new(), Vec::new());
        for (symbol, states) in alphabet.symbols().zip(&entered) {
            let (may_end, next) = outlook(states)?;
            last.extend(may_end.then_some(symbol));
            follow.push(next);
        }
        Ok(LocalLanguage {
            alphabet,
            nullable,
            first,
            last,
            follow,
        })
    }
}
