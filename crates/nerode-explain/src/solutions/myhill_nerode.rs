//! The Myhill-Nerode classes.

use nerode_automata::{Dfa, Word};
use nerode_minimize::myhill_nerode::{Class, Classes, separating_suffix};
use serde_json::{Value, json};

use super::automaton::renamed;
use super::{Explainer, check_word, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

const MAX_CLASSES: usize = 40;

impl Explainer {
    /// Explains the Myhill-Nerode classes of a language, of which there may be 40: a shortest word
    /// of each, a suffix that separates each two, and the class of `word` if one is given.
    pub fn myhill_nerode(&self, dfa: &Dfa, word: Option<&Word>) -> Result<Solution, ExplainError> {
        word.map_or(Ok(()), check_word)?;
        let method = text!(
            "Two words $u$ and $v$ are in one class if no suffix separates them: for every $w$, \
             either both of $uw$ and $vw$ are in the language or neither is. A language is regular \
             exactly when it has finitely many classes, and they are the states of its minimal \
             complete DFA."
        );
        let mut solution = Solution::new("myhill-nerode", "The Myhill-Nerode classes", method);
        solution.input(dfa)?;
        let classes = Classes::new(dfa, &self.limits)?;
        ExplainError::check("classes", classes.count(), MAX_CLASSES)?;
        let all: Vec<Class> = classes.iter().collect();
        let name = |class: &Class| text!("$[{}]$", show::word(&class.representative));

        solution.heading("The classes");
        solution.say(text!(
            "The class $[u]$ is named after $u$, its first word in order of length."
        ));
        let mut rows = Vec::new();
        for class in &all {
            let reaching = dfa
                .initial_state()
                .and_then(|s| dfa.walk(s, &class.representative));
            let remark = match (class.accepted, class.state) {
                (true, _) => "yes",
                (false, Some(_)) => "no",
                (false, None) => "no, nor with any suffix",
            };
            rows.push([
                name(class),
                show::state_or_none(dfa, reaching),
                remark.into(),
            ]);
            solution.step(json!({
                "representative": data::word(&class.representative),
                "accepted": class.accepted,
                "dead": class.state.is_none(),
            }));
        }
        solution.table(
            [
                text!("class"),
                text!("$u$ leads to"),
                text!("in the language"),
            ],
            rows,
        )?;
        solution.separating_suffixes(classes.dfa(), &all, name)?;

        if let Some(word) = word {
            let class = classes.class_of(word);
            solution.heading(text!("The class of {}", show::word(word)));
            solution.say(match &class {
                Some(class) => text!("The word {} is in {}.", show::word(word), name(class)),
                None => text!("The word is in no class: it has a letter outside the alphabet."),
            });
            let representative = class.map(|class| data::word(&class.representative));
            solution.record("class_of_word", json!(representative));
        }
        let complete = classes.dfa().complete();
        let complete = renamed(&complete, |index| {
            let sink = classes.dfa().state_count();
            let class = all
                .iter()
                .find(|class| class.state.map_or(sink, |s| s.index()) == index);
            class.map(name).unwrap_or_default().plain()
        })?;
        let remark = text!(
            "The language has {}. In its minimal complete DFA, a letter $x$ leads from $[u]$ to $[ux]$.",
            show::count(all.len(), "class")
        );
        solution.result(remark, &complete)
    }
}

impl Solution {
    fn separating_suffixes(
        &mut self,
        dfa: &Dfa,
        classes: &[Class],
        name: impl Fn(&Class) -> Text,
    ) -> Result<(), ExplainError> {
        let (mut rows, mut separators) = (Vec::new(), Vec::new());
        for (index, later) in classes.iter().enumerate().skip(1) {
            let mut row = vec![name(later)];
            for earlier in &classes[..index] {
                let (u, v) = (&earlier.representative, &later.representative);
                let suffix = separating_suffix(dfa, u, v)
                    .expect("the classes differ")
                    .word;
                row.push(show::word(&suffix));
                let pair = [data::word(u), data::word(v)];
                separators.push(json!({ "pair": pair, "suffix": data::word(&suffix) }));
            }
            rows.push(row);
        }
        if !rows.is_empty() {
            self.heading("Why they differ");
            self.say("Each cell holds a shortest suffix that separates its two classes.");
        }
        let columns = classes[..rows.len()].iter().map(&name);
        self.record("separators", Value::from(separators));
        self.table([Text::default()].into_iter().chain(columns), rows)
    }
}
