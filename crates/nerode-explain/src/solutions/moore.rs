//! Minimisation by Moore's rounds.

use nerode_automata::{Dfa, StateId};
use nerode_minimize::textbook::moore_steps;
use serde_json::{Value, json};

use super::quotient::state_or_sink;
use super::{Explainer, data, show};
use crate::document::{Role, Text, text};
use crate::{ExplainError, Solution};

type Class = Vec<Option<StateId>>;

impl Explainer {
    /// Explains Moore's minimisation: the classes of each round, and why they split.
    pub fn moore(&self, dfa: &Dfa) -> Result<Solution, ExplainError> {
        let method = text!(
            "Put the final states in one class and the others in another. In each round, split \
             every class whose states go to different classes on some letter. When a round splits \
             nothing, the states of a class accept the same words, and can be merged."
        );
        let mut solution = Solution::new("moore", "Minimisation by Moore's method", method);
        solution.input(dfa)?;
        let steps = moore_steps(dfa, &self.limits)?;
        let has_sink = steps.rounds.iter().flatten().flatten().any(Option::is_none);
        solution.preparation(dfa, &steps.unreachable, has_sink);

        for (round, classes) in steps.rounds.iter().enumerate() {
            let set = |class: &Class| show::set(class.iter().map(|&s| state_or_sink(dfa, s)));
            solution.heading(text!("Round {}", round));
            solution.say(text!(
                "The classes are {}. The table gives the class that each letter leads to.",
                show::list(classes.iter().map(set))
            ));
            solution.class_table(dfa, classes)?;
            solution.say(match steps.rounds.get(round + 1) {
                Some(next) => {
                    let split = (0..classes.len()).filter(|&i| !next.contains(&classes[i]));
                    text!(
                        "The rows differ within {}, so split by rows.",
                        show::list(split.map(class_name))
                    )
                }
                None => text!("Within each class the rows agree, so nothing splits."),
            });
            let classes = Value::from_iter(classes.iter().map(|class| data::states(dfa, class)));
            solution.step(json!({ "round": round, "classes": classes }));
        }
        let classes = steps.rounds.last().map_or(0, Vec::len);
        solution.quotient(dfa, &steps.dfa, &steps.members, classes)
    }
}

impl Solution {
    fn class_table(&mut self, dfa: &Dfa, classes: &[Class]) -> Result<(), ExplainError> {
        let alphabet = dfa.alphabet();
        let class_of = |state| classes.iter().position(|class| class.contains(&state));
        let mut rows = Vec::new();
        for (index, class) in classes.iter().enumerate() {
            for &state in class {
                let name = (state == class[0]).then(|| class_name(index));
                let mut row = vec![name.unwrap_or_default(), state_or_sink(dfa, state)];
                let targets = alphabet.symbols().map(|symbol| dfa.next(state?, symbol));
                row.extend(
                    targets.map(|target| class_of(target).map(class_name).unwrap_or_default()),
                );
                rows.push(row);
            }
        }
        let letters = alphabet.symbols().map(|s| show::symbol(alphabet, s));
        self.table(
            [text!("class"), text!("state")].into_iter().chain(letters),
            rows,
        )
    }
}

fn class_name(index: usize) -> Text {
    text!("$C${}", Text::new(Role::Subscript, (index + 1).to_string()))
}
