//! The product of two DFAs.

use nerode_automata::{BooleanOp, Dfa};
use serde_json::json;

use super::automaton::renamed;
use super::{Explainer, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains the product that combines the answers of `left` and `right` by `op`.
    pub fn product(
        &self,
        left: &Dfa,
        right: &Dfa,
        op: BooleanOp,
    ) -> Result<Solution, ExplainError> {
        let (name, condition) = match op {
            BooleanOp::Union => ("union", "at least one of them is"),
            BooleanOp::Intersection => ("intersection", "both of them are"),
            BooleanOp::Difference => ("difference", "the left one is and the right one is not"),
            _ => ("symmetric difference", "exactly one of them is"),
        };
        let method = text!(
            "Run both automata at once: a state of the product is a pair of states, and a letter \
             moves each of the two. For the {}, a pair is final if {}.",
            name,
            condition
        );
        let mut solution = Solution::new("product", "The product construction", method);
        solution.inputs(left, right)?;
        let steps = left.product_steps(right, op, &self.limits)?;
        let dfa = renamed(&steps.dfa, |index| {
            let (p, q) = steps.pairs[index];
            text!(
                "({},{})",
                show::state_or_none(left, p),
                show::state_or_none(right, q)
            )
            .plain()
        })?;

        solution.heading("The pairs");
        solution.say(
            "Begin with the pair of initial states, and follow every letter from each new pair.",
        );
        if steps.pairs.iter().any(|(p, q)| p.is_none() || q.is_none()) {
            solution.say(text!(
                "A side that has met a missing move goes on as $∅$, which is not final."
            ));
        }
        let mut origins = vec![None; dfa.state_count()];
        for step in dfa.transitions() {
            origins[step.target.index()].get_or_insert(step);
        }
        let mut rows = Vec::new();
        for ((state, &(p, q)), origin) in dfa.states().zip(&steps.pairs).zip(origins) {
            let origin = match origin.filter(|_| dfa.initial_state() != Some(state)) {
                Some(step) => {
                    let letter = show::symbol(dfa.alphabet(), step.symbol);
                    text!("{} on {}", show::state(&dfa, step.source), letter)
                }
                None => text!("the start"),
            };
            let finals = [
                p.is_some_and(|p| left.is_final(p)),
                q.is_some_and(|q| right.is_final(q)),
                dfa.is_final(state),
            ];
            let [ours, theirs, both] = finals.map(|yes| Text::from(if yes { "yes" } else { "no" }));
            rows.push([show::state(&dfa, state), origin, ours, theirs, both]);
            solution.step(json!({
                "state": data::state(&dfa, state),
                "left": data::state(left, p),
                "right": data::state(right, q),
                "final": dfa.is_final(state),
            }));
        }
        solution.table(
            [
                "pair",
                "found from",
                "left final",
                "right final",
                "pair final",
            ],
            rows,
        )?;
        solution.record("operation", name.replace(' ', "-"));
        solution.result(
            text!("This DFA accepts the {} of the two languages.", name),
            &dfa,
        )
    }
}
