//! A run on a word.

use nerode_automata::{Nfa, StateId, Word};
use serde_json::json;

use super::{Explainer, check_word, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains the run of `nfa` on `word`, letter by letter.
    pub fn run(&self, nfa: &Nfa, word: &Word) -> Result<Solution, ExplainError> {
        check_word(word)?;
        let method = match nfa.is_deterministic() {
            true => text!(
                "Start in the initial state, and follow one move for each letter. The word is \
                 accepted if the run ends in a final state."
            ),
            false => text!(
                "Keep the set of all the states that the letters read so far can lead to. The \
                 word is accepted if the last set holds a final state."
            ),
        };
        let mut solution = Solution::new("run", "A run on a word", method);
        solution.input(nfa)?;
        let run = nfa.run_steps(word, &self.limits)?;
        let place = |states: &[StateId]| match states {
            [state] if nfa.is_deterministic() => show::state(nfa, *state),
            _ => show::states(nfa, states),
        };

        solution.heading(text!("Reading {}", show::word(word)));
        let mut header = vec![text!("read so far"), text!("letter"), text!("leads to")];
        header.extend(nfa.has_empty_moves().then(|| text!("$ε$-closure")));
        let start = place(nfa.initial_states());
        let mut rows = vec![[text!("$ε$"), Text::default(), start, place(&run.start)]];
        for (index, step) in run.steps.iter().enumerate() {
            let read = show::word(&word.get(..=index).unwrap_or_default());
            rows.push([
                read,
                show::letter(&step.letter),
                place(&step.moved),
                place(&step.states),
            ]);
            solution.step(json!({
                "letter": step.letter.to_string(),
                "moved": data::states(nfa, &step.moved),
                "states": data::states(nfa, &step.states),
            }));
        }
        solution.table(header, rows)?;

        let last = run.steps.last().map_or(&run.start, |step| &step.states);
        let reason = match last.iter().find(|&&state| nfa.is_final(state)) {
            Some(&state) => text!("it leads to the final state {}", show::state(nfa, state)),
            None if last.is_empty() => text!("the run comes to a letter that has no move"),
            None => text!("it leads to {}, and so to no final state", place(last)),
        };
        let verdict = if run.accepted { "accepted" } else { "rejected" };
        solution.heading("Result");
        solution.say(text!(
            "The word {} is {}: {}.",
            show::word(word),
            verdict,
            reason
        ));
        solution.record("word", data::word(word));
        solution.record("start", data::states(nfa, &run.start));
        solution.record("result", json!({ "accepted": run.accepted }));
        Ok(solution)
    }
}
