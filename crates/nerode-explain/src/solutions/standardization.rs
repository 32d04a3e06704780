//! Standardisation.

use nerode_automata::{Nfa, Transition};
use serde_json::json;

use super::{Explainer, data, show};
use crate::document::text;
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains standardisation: the new initial state, and the moves that it copies.
    pub fn standardization(&self, nfa: &Nfa) -> Result<Solution, ExplainError> {
        let method = text!(
            "An automaton is standard if it has one initial state, and no move enters that state. \
             To get one, add a state that can do whatever an initial state can, and make it the \
             only initial state."
        );
        let mut solution = Solution::new("standardization", "Standardisation", method);
        solution.input(nfa)?;
        let steps = nfa.standardize_steps();
        let (standard, start) = (&steps.nfa, show::state(&steps.nfa, steps.start));
        solution.heading("The new initial state");
        solution.say(text!(
            "The new state {} stands in for {}, the initial states{}, and copies their moves.",
            &start,
            show::states(nfa, &steps.sources),
            if nfa.has_empty_moves() {
                " and their closure"
            } else {
                ""
            },
        ));
        let mut rows = Vec::new();
        for moves in steps.added.chunk_by(|a, b| a.symbol == b.symbol) {
            let Transition { symbol, .. } = moves[0];
            let targets = Vec::from_iter(moves.iter().map(|step| step.target));
            rows.push([
                show::symbol(nfa.alphabet(), symbol),
                show::states(nfa, &targets),
            ]);
            solution.step(json!({
                "symbol": data::symbol(nfa.alphabet(), symbol),
                "targets": data::states(nfa, &targets),
            }));
        }
        solution.table([text!("letter"), text!("takes {} to", &start)], rows)?;
        solution.say(
            match steps.sources.iter().find(|&&state| nfa.is_final(state)) {
                Some(&state) => text!(
                    "Since {} is final, so is {}.",
                    show::state(nfa, state),
                    start
                ),
                None => text!("None of those states is final, so neither is {}.", start),
            },
        );
        solution.record("start", data::state(standard, steps.start));
        solution.record("sources", data::states(nfa, &steps.sources));
        solution.result(
            text!("This automaton is standard, and has the same language."),
            standard,
        )
    }
}
