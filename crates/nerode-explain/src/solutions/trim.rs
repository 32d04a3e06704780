//! Trimming.

use nerode_automata::Nfa;
use serde_json::json;

use super::{Explainer, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains trimming: which states are accessible, which are co-accessible, and which stay.
    pub fn trim(&self, nfa: &Nfa) -> Result<Solution, ExplainError> {
        let method = text!(
            "A state is accessible if a path leads to it from an initial state, and co-accessible \
             if a path leads from it to a final state. Only a state that is both can help to \
             accept a word. Trimming removes the others."
        );
        let mut solution = Solution::new("trim", "Trimming", method);
        solution.input(nfa)?;
        let steps = nfa.trim_steps();
        let mut rows = Vec::new();
        for state in nfa.states() {
            let [accessible, coaccessible, kept] =
                [&steps.accessible, &steps.coaccessible, &steps.kept]
                    .map(|set| set.contains(&state));
            let answer = |yes: bool| Text::from(if yes { "yes" } else { "no" });
            let fate = Text::from(if kept { "stays" } else { "goes" });
            rows.push([
                show::state(nfa, state),
                answer(accessible),
                answer(coaccessible),
                fate,
            ]);
            solution.step(json!({
                "state": data::state(nfa, state),
                "accessible": accessible,
                "coaccessible": coaccessible,
                "kept": kept,
            }));
        }
        solution.heading("The useful states");
        solution.say("Search forwards from the initial states, and backwards from the final ones.");
        solution.table(["state", "accessible", "co-accessible", "so it"], rows)?;
        solution.record("removed", data::states(nfa, &steps.removed));
        let removed = show::list(steps.removed.iter().map(|&state| show::state(nfa, state)));
        let remark = match steps.removed.len() {
            0 => text!("Every state is useful: the automaton was trim already."),
            _ => text!("Without {}, the language is the same.", removed),
        };
        // States that go by their numbers must not take new ones.
        let names = steps.kept.iter().map(|&state| nfa.state_name(state));
        let trimmed = steps.automaton.with_state_names(names);
        solution.result(remark, &trimmed.expect("there is one name for each state"))
    }
}
