//! Minimisation by Brzozowski's double reversal.

use nerode_automata::Nfa;
use nerode_minimize::textbook::brzozowski_steps;
use serde_json::json;

use super::{Explainer, data, show};
use crate::document::text;
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains Brzozowski's minimisation: reverse and determinise, twice.
    pub fn brzozowski(&self, nfa: &Nfa) -> Result<Solution, ExplainError> {
        let method = text!(
            "Reverse the automaton and determinise it, then do both again. The first pass gives an \
             accessible DFA for the mirror language. In its reversal no two states accept a word \
             in common, so no two sets of them accept the same words: the second DFA is minimal."
        );
        let mut solution = Solution::new("brzozowski", "Minimisation by double reversal", method);
        solution.input(nfa)?;
        let steps = brzozowski_steps(nfa, &self.limits)?;

        solution.heading("Reverse");
        solution.say("Turn every arrow round, and swap the initial states with the final ones.");
        solution.automaton(&steps.reversed)?;
        solution.step(json!({ "step": "reverse", "automaton": data::automaton(&steps.reversed) }));
        solution.heading("Determinise");
        let (first, rows) = solution.subsets(&steps.reversed, &steps.first, Some('A'))?;
        solution.step(json!({ "step": "determinize", "subsets": rows }));

        solution.heading("Reverse again");
        let names = first.states().map(|state| first.state_name(state));
        let again = steps.reversed_again.with_state_names(names);
        let again = again.expect("reversal keeps the states");
        solution.automaton(&again)?;
        solution.step(json!({ "step": "reverse", "automaton": data::automaton(&again) }));
        solution.heading("Determinise again");
        let (minimal, rows) = solution.subsets(&again, &steps.second, Some('B'))?;
        solution.step(json!({ "step": "determinize", "subsets": rows }));
        let size = show::count(minimal.state_count(), "state");
        solution.result(text!("The minimal DFA has {}.", size), &minimal)
    }
}
