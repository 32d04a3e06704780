//! The ε-closure of each state.

use nerode_automata::Nfa;
use serde_json::{Map, Value, json};

use super::{Explainer, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains the ε-closure of each state, round by round.
    pub fn epsilon_closure(&self, nfa: &Nfa) -> Result<Solution, ExplainError> {
        let method = text!(
            "The $ε$-closure of a state is the set of states that it leads to by empty moves \
             alone. Begin with the state itself, and add the targets of empty moves until there \
             is nothing new."
        );
        let mut solution = Solution::new("epsilon-closure", "ε-closure", method);
        solution.input(nfa)?;
        let (mut rows, mut closures, mut result) = (Vec::new(), Vec::new(), Map::new());
        for state in nfa.states() {
            let steps = nfa.epsilon_closure_steps([state]);
            let added = steps
                .rounds
                .iter()
                .skip(1)
                .map(|new| show::states(nfa, new));
            let added = match steps.closure.len() {
                1 => "nothing".into(),
                _ => Text::join(added, ", then "),
            };
            rows.push([show::state(nfa, state), added]);
            closures.push([
                text!("closure$({})$", show::state(nfa, state)),
                text!("$= {}$", show::states(nfa, &steps.closure)),
            ]);
            let closure = data::states(nfa, &steps.closure);
            solution.step(json!({
                "state": data::state(nfa, state),
                "rounds": Value::from_iter(steps.rounds.iter().map(|new| data::states(nfa, new))),
                "closure": closure,
            }));
            result.insert(nfa.state_name(state).into_owned(), closure);
        }
        solution.heading("Following the empty moves");
        solution.table(["state", "added, round by round"], rows)?;
        solution.heading("Result");
        solution.equations(closures)?;
        solution.record("result", result);
        Ok(solution)
    }
}
