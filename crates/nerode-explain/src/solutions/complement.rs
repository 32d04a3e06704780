//! The complement.

use nerode_automata::Nfa;
use serde_json::json;

use super::{Explainer, data, show};
use crate::document::text;
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains the complement: determinising if need be, completing, and swapping final states.
    pub fn complement(&self, nfa: &Nfa) -> Result<Solution, ExplainError> {
        let method = text!(
            "In a complete DFA every word leads to exactly one state, so swapping the final \
             states with the others swaps the accepted words with the rejected ones. That fails \
             for any other automaton, so make it deterministic and complete first."
        );
        let mut solution = Solution::new("complement", "The complement", method);
        solution.input(nfa)?;
        solution.heading("Make it deterministic");
        let dfa = if let Some(dfa) = nfa.to_dfa(&self.limits)? {
            solution.say("It is deterministic already.");
            dfa
        } else {
            solution.say("Use the subset construction.");
            let (dfa, rows) = solution.subsets(nfa, &nfa.determinize_steps(&self.limits)?, None)?;
            solution.step(json!({ "step": "determinize", "subsets": rows }));
            dfa
        };
        let steps = dfa.complement_steps(&self.limits)?;
        solution.heading("Make it complete");
        let missing = solution.missing_moves(&steps.completion)?;
        let sink = data::state(&steps.dfa, steps.completion.sink);
        solution.step(json!({ "step": "complete", "missing": missing, "sink": sink }));

        let dfa = &steps.dfa;
        let (now, before): (Vec<_>, Vec<_>) = dfa.states().partition(|&state| dfa.is_final(state));
        solution.heading("Swap the final states");
        solution.say(text!(
            "The final states were {}. Now they are {}.",
            show::states(dfa, &before),
            show::states(dfa, &now)
        ));
        solution.step(json!({ "step": "swap", "final": data::states(dfa, &now) }));
        let remark = text!(
            "This DFA accepts the words over {} that the first automaton rejects.",
            show::set(dfa.alphabet().labels().iter().map(show::label))
        );
        solution.result(remark, dfa)
    }
}
