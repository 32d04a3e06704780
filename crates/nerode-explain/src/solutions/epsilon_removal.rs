//! Removing empty moves.

use nerode_automata::Nfa;
use serde_json::json;

use super::{Explainer, data, show};
use crate::document::text;
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains the removal of empty moves: each state's closure, and what the state gains from it.
    pub fn epsilon_removal(&self, nfa: &Nfa) -> Result<Solution, ExplainError> {
        let method = text!(
            "Give each state the moves of every state in its $ε$-closure, and make it final if \
             its closure holds a final state. The empty moves then add nothing, and can go."
        );
        let mut solution = Solution::new("epsilon-removal", "Removing empty moves", method);
        solution.input(nfa)?;
        let steps = nfa.remove_epsilon_steps(&self.limits)?;
        let mut rows = Vec::new();
        for (state, closure) in nfa.states().zip(&steps.closures) {
            let added = steps.added.iter().filter(|step| step.source == state);
            let made_final = steps.made_final.contains(&state);
            rows.push([
                show::state(nfa, state),
                show::states(nfa, closure),
                if made_final { "yes" } else { "" }.into(),
                show::transitions(nfa, added.clone()),
            ]);
            solution.step(json!({
                "state": data::state(nfa, state),
                "closure": data::states(nfa, closure),
                "made_final": made_final,
                "added": data::transitions(nfa, added.copied()),
            }));
        }
        solution.heading("What each state gains");
        solution.table(["state", "closure", "becomes final", "new moves"], rows)?;
        let remark = match nfa.has_empty_moves() {
            true => text!("The states and the language are the same, and no move is empty."),
            false => text!("There was no empty move, so nothing changes."),
        };
        solution.result(remark, &steps.nfa)
    }
}
