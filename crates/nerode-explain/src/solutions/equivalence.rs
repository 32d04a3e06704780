//! Equivalence by Hopcroft and Karp's method.

use nerode_automata::steps::PairOutcome;
use nerode_automata::{Dfa, Difference, Verdict};
use serde_json::json;

use super::{Explainer, data, show};
use crate::document::text;
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains Hopcroft and Karp's test of whether two DFAs accept the same words.
    pub fn equivalence(&self, left: &Dfa, right: &Dfa) -> Result<Solution, ExplainError> {
        let method = text!(
            "Suppose that the two initial states accept the same words. Then so must the two \
             states that any word leads to. Follow these pairs, shortest word first, and merge the \
             classes of each. If a final state is ever paired with one that is not, the languages \
             differ; if the pairs run out, they are equal."
        );
        let title = "Equivalence by Hopcroft and Karp's method";
        let mut solution = Solution::new("equivalence", title, method);
        solution.inputs(left, right)?;
        let steps = left.equivalence_steps(right, &self.limits)?;
        solution.heading("The pairs");
        if steps
            .pairs
            .iter()
            .any(|pair| pair.left.is_none() || pair.right.is_none())
        {
            solution.say(text!("A missing move leads to $∅$, which accepts nothing."));
        }
        let mut rows = Vec::new();
        for pair in &steps.pairs {
            let (outcome, remark) = match pair.outcome {
                PairOutcome::Merged => ("merged", "merge them, and follow each letter"),
                PairOutcome::Known => ("known", "in one class already"),
                PairOutcome::Differ => ("differ", "only one of them is final"),
            };
            rows.push([
                show::word(&pair.word),
                show::state_or_none(left, pair.left),
                show::state_or_none(right, pair.right),
                remark.into(),
            ]);
            solution.step(json!({
                "word": data::word(&pair.word),
                "left": data::state(left, pair.left),
                "right": data::state(right, pair.right),
                "outcome": outcome,
            }));
        }
        solution.table(["word", "left", "right", "outcome"], rows)?;
        Ok(solution.verdict(&steps.verdict))
    }
}

impl Solution {
    /// Ends the solution with the answer to a question of equivalence.
    pub(super) fn verdict(mut self, verdict: &Verdict<Difference>) -> Solution {
        self.heading("Result");
        self.say(match verdict.witness() {
            Some(Difference { word, accepted_by }) => text!(
                "The automata are not equivalent: only the {} one accepts the word {}. No shorter \
                 word tells them apart.",
                &*accepted_by.to_string(),
                show::word(word)
            ),
            None => text!("No word tells the initial states apart: the automata are equivalent."),
        });
        let result = json!({
            "holds": verdict.holds(),
            "witness": verdict.witness().map(|difference| data::word(&difference.word)),
            "accepted_by": verdict.witness().map(|difference| difference.accepted_by.to_string()),
        });
        self.record("result", result);
        self
    }
}
