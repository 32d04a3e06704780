//! Whether a language is local.

use nerode_alphabet::AlphabetKind;
use nerode_automata::{Nfa, StateId, Symbol};
use nerode_convert::local::locality_steps;
use serde_json::{Value, json};

use super::automaton::renamed;
use super::{Explainer, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains whether a language is local: its first letters, last letters and forbidden pairs,
    /// and the automaton that tests them.
    pub fn locality(&self, nfa: &Nfa) -> Result<Solution, ExplainError> {
        let method = text!(
            "A language is local if a word can be tested by its first letter, its last letter and \
             its pairs of neighbouring letters alone. Collect those that the words of the language \
             have, and see whether any other word passes the test."
        );
        let mut solution = Solution::new("local", "Local languages", method);
        solution.input(nfa)?;
        let steps = locality_steps(nfa, &self.limits)?;
        let (local, alphabet) = (&steps.enclosing, steps.enclosing.alphabet());

        solution.heading("The local test");
        let mut lines = Vec::new();
        for (name, symbols) in [("first", local.first()), ("last", local.last())] {
            let set = show::set(symbols.iter().map(|&symbol| show::symbol(alphabet, symbol)));
            lines.push([text!("{} letters", name), text!("$= {}$", set)]);
            let members = Value::from_iter(symbols.iter().map(|&s| data::symbol(alphabet, s)));
            solution.step(json!({ "set": name, "members": members }));
        }
        let gap = if alphabet.kind() == AlphabetKind::Tokens {
            "$·$"
        } else {
            ""
        };
        let pair =
            |&(x, y): &(Symbol, Symbol)| Text::join([x, y].map(|s| show::symbol(alphabet, s)), gap);
        let pair_data =
            |&(x, y): &(Symbol, Symbol)| json!([x, y].map(|s| data::symbol(alphabet, s)));
        let allowed: Vec<_> = local.pairs().collect();
        for (name, pairs) in [
            ("allowed", allowed),
            ("forbidden", local.forbidden_pairs().collect()),
        ] {
            lines.push([
                text!("{} pairs", name),
                text!("$= {}$", show::set(pairs.iter().map(pair))),
            ]);
            solution.step(
                json!({ "set": name, "members": Value::from_iter(pairs.iter().map(pair_data)) }),
            );
        }
        solution.equations(lines)?;
        let verb = if local.is_nullable() { "is" } else { "is not" };
        solution.say(text!("The empty word {} in the language.", verb));
        solution.record("nullable", local.is_nullable());

        solution.heading("The local automaton");
        solution.say(
            "It remembers only the last letter read, and accepts the words that pass the test.",
        );
        // A state bears the name of its letter, which for a class can run to pages.
        let automaton = renamed(&steps.dfa, |index| {
            let name = steps.dfa.state_name(StateId::new(index));
            let label = alphabet.labels().iter().find(|l| l.to_string() == name);
            label.map_or_else(|| name.into_owned(), |label| show::label(label).plain())
        })?;
        solution.named_automaton("automaton", &automaton)?;
        solution.heading("Result");
        let witness = steps.verdict.witness();
        solution.say(match witness {
            Some(word) => text!(
                "The language is not local: the word {} passes the test, but is not in it.",
                show::word(word)
            ),
            None => text!("The two automata are equivalent, so the language is local."),
        });
        solution.record(
            "result",
            json!({ "holds": witness.is_none(), "witness": witness.map(data::word) }),
        );
        Ok(solution)
    }
}
