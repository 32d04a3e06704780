//! Completing a partial DFA.

use nerode_automata::steps::CompletionSteps;
use nerode_automata::{Dfa, StateId, Symbol};
use serde_json::{Value, json};

use super::{Explainer, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains completion: the moves that are missing, and the sink that takes them.
    pub fn completion(&self, dfa: &Dfa) -> Result<Solution, ExplainError> {
        let method = text!(
            "A DFA is complete if every state has a move on every letter. To complete one, send \
             each missing move to a sink: a new state that is not final, and that no move leaves."
        );
        let mut solution = Solution::new("completion", "Completion", method);
        solution.input(dfa)?;
        let steps = dfa.complete_steps(&self.limits)?;
        solution.heading("The missing moves");
        for missing in solution.missing_moves(&steps)? {
            solution.step(missing);
        }
        solution.record("sink", data::state(&steps.dfa, steps.sink));
        solution.result(
            text!("This DFA is complete, and has the same language."),
            &steps.dfa,
        )
    }
}

impl Solution {
    /// Shows the moves that completion adds, and returns them as data.
    pub(super) fn missing_moves(
        &mut self,
        steps: &CompletionSteps,
    ) -> Result<Vec<Value>, ExplainError> {
        let (dfa, alphabet) = (&steps.dfa, steps.dfa.alphabet());
        self.say(match steps.sink {
            Some(sink) => text!(
                "A new state, {}, takes every missing move, and loops on every letter.",
                show::state(dfa, sink)
            ),
            None => text!("No move is missing, so no sink is needed."),
        });
        let row = |moves: &[(StateId, Symbol)]| {
            let symbols = moves.iter().map(|step| show::symbol(alphabet, step.1));
            [show::state(dfa, moves[0].0), Text::join(symbols, ", ")]
        };
        let by_state = steps.missing.chunk_by(|a, b| a.0 == b.0);
        self.table(["state", "has no move on"], by_state.map(row))?;
        let object = |&(state, symbol): &(StateId, Symbol)| json!({ "state": data::state(dfa, state), "symbol": data::symbol(alphabet, symbol) });
        Ok(steps.missing.iter().map(object).collect())
    }
}
