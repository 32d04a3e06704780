//! The pumping lemma.

use nerode_automata::{Dfa, Word};
use nerode_minimize::myhill_nerode::{pumping_constant, pumping_split};
use serde_json::{Value, json};

use super::{Explainer, check_word, data, show};
use crate::document::{Role, Text, text};
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains how `word` is pumped, or with none, the first accepted word that is long enough.
    ///
    /// # Errors
    ///
    /// [`ExplainError::Pumping`] if `word` is rejected, or is too short to repeat a state.
    pub fn pumping(&self, dfa: &Dfa, word: Option<&Word>) -> Result<Solution, ExplainError> {
        word.map_or(Ok(()), check_word)?;
        let method = text!(
            "If a DFA has $p$ useful states, its run on an accepted word of $p$ letters or more \
             must repeat one of them. That splits the word as $xyz$, where $y$ is the loop between \
             the two visits, $y$ is not empty, and $xy$ has at most $p$ letters. The loop can be \
             taken any number of times, so every $xy^nz$ is accepted."
        );
        let mut solution = Solution::new("pumping", "The pumping lemma", method);
        solution.input(dfa)?;
        let constant = pumping_constant(dfa);
        solution.say(text!(
            "The constant is $p = {}$.",
            Text::new(Role::Notation, constant.to_string())
        ));
        solution.record("constant", constant);
        let Some(word) = word
            .cloned()
            .map_or_else(|| self.long_word(dfa, constant), |w| Ok(Some(w)))?
        else {
            solution.heading("Result");
            solution.say(text!("The language is finite: no word of it has $p$ letters, so there is nothing to pump."));
            solution.record("result", Value::Null);
            return Ok(solution);
        };
        let split = pumping_split(dfa, &word)?;

        solution.heading(text!("The run on {}", show::word(&word)));
        let visits = [split.x.len(), split.x.len() + split.y.len()];
        let mut rows = Vec::new();
        for (length, &state) in split.run.iter().enumerate() {
            let prefix = word.get(..length).unwrap_or_default();
            let visit = visits.iter().position(|&visit| visit == length);
            let remark = visit.map_or("", |visit| ["first visit", "second visit"][visit]);
            rows.push([show::word(&prefix), show::state(dfa, state), remark.into()]);
            solution
                .step(json!({ "prefix": data::word(&prefix), "state": data::state(dfa, state) }));
        }
        solution.table(["read so far", "state", ""], rows)?;

        solution.heading("Result");
        solution.say(text!(
            "The first state to repeat is {}, which gives this split.",
            show::state(dfa, split.state)
        ));
        let equal = |word: &Word| text!("$= {}$", show::word(word));
        let parts = [("$x$", &split.x), ("$y$", &split.y), ("$z$", &split.z)];
        solution.equations(parts.map(|(name, part)| [text!(name), equal(part)]))?;
        solution.say("So these words are accepted, and so on without end.");
        solution.equations((0..4).map(|n| {
            let power = Text::new(Role::Superscript, n.to_string());
            [text!("$xy{}z$", power), equal(&split.pump(n))]
        }))?;
        let [x, y, z] = parts.map(|(_, part)| data::word(part));
        let state = data::state(dfa, split.state);
        solution.record("word", data::word(&word));
        solution.record("result", json!({ "x": x, "y": y, "z": z, "state": state }));
        Ok(solution)
    }

    /// The first accepted word of at least `constant` letters. If there is one, it has fewer than
    /// twice as many.
    fn long_word(&self, dfa: &Dfa, constant: usize) -> Result<Option<Word>, ExplainError> {
        for length in constant..2 * constant {
            if let Some(word) = dfa.words_of_length(length, &self.limits)?.next() {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }
}
