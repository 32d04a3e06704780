//! Angluin's L*.

use nerode_automata::{Dfa, Word};
use nerode_learn::{Finding, LearnError, ObservationTable, Row, lstar_steps};
use serde_json::{Value, json};

use super::automaton::renamed;
use super::{Explainer, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

const MAX_TARGET: usize = 30;

impl Explainer {
    /// Explains how L* learns the language of `target`, which has at most 30 states: each table,
    /// defect, hypothesis and counterexample. The teacher gives shortest counterexamples.
    pub fn lstar(&self, target: &Dfa) -> Result<Solution, ExplainError> {
        ExplainError::check("states for L* to learn", target.state_count(), MAX_TARGET)?;
        let method = text!(
            "The learner asks a teacher which words are in the language, and keeps the answers in \
             a table: the cell in row $u$ and column $e$ is 1 if $ue$ is in it. The rows are a set \
             $S$ of prefixes, and their extensions by one letter. The table is closed if every \
             extension has the row of some prefix, and consistent if prefixes with equal rows \
             keep equal rows after any letter. When it is both, its distinct rows are the states \
             of a hypothesis, which the teacher accepts or answers with a counterexample."
        );
        let mut solution = Solution::new("lstar", "Learning by Angluin's L*", method);
        solution.input(target)?;
        solution.say("Only the teacher sees this automaton.");
        let steps = lstar_steps(target, &self.limits).map_err(|error| match error {
            LearnError::Limit(error) => error.into(),
            // An exact teacher neither fails nor lies, which leaves the bound on queries.
            _ => ExplainError::TooLarge {
                what: "states for L* to learn",
                limit: MAX_TARGET,
            },
        })?;

        let mut learned = Dfa::clone(target);
        for (index, step) in steps.steps.iter().enumerate() {
            solution.heading(text!("Table {}", index + 1));
            solution.observations(&step.table)?;
            let mut object = match &step.finding {
                Finding::NotClosed { prefix } => solution.not_closed(prefix),
                Finding::Inconsistent {
                    first,
                    second,
                    letter,
                    suffix,
                } => {
                    let letter = Word::from_letters([letter.clone()], target.alphabet().kind());
                    solution.inconsistent([first, second], &letter, suffix)
                }
                Finding::Hypothesis {
                    machine,
                    access_words,
                    counterexample,
                } => {
                    learned = renamed(machine, |s| {
                        text!("[{}]", show::word(&access_words[s])).plain()
                    })?;
                    solution.hypothesis(&learned, counterexample.as_ref())?
                }
            };
            object["table"] = table_data(&step.table);
            solution.step(object);
        }
        let (membership, equivalence) = (
            steps.statistics.membership_queries,
            steps.statistics.equivalence_queries,
        );
        solution.heading("Result");
        solution.say(text!(
            "The last hypothesis is the minimal complete DFA of the language, with {}. The learner \
             asked about {} and {}.",
            show::count(learned.state_count(), "state"),
            show::count(membership as usize, "word"),
            match equivalence {
                1 => text!("1 hypothesis"),
                many => text!("{} hypotheses", many as usize),
            }
        ));
        solution.record("membership_queries", membership);
        solution.record("equivalence_queries", equivalence);
        solution.record("result", data::automaton(&learned));
        Ok(solution)
    }
}

impl Solution {
    fn observations(&mut self, table: &ObservationTable<bool>) -> Result<(), ExplainError> {
        let parts = [("$S$", &table.prefixes), ("$SΣ$", &table.extensions)];
        let rows = parts.into_iter().flat_map(|(part, rows)| {
            rows.iter().enumerate().map(move |(index, row)| {
                let head = [
                    text!(if index == 0 { part } else { "" }),
                    show::word(&row.prefix),
                ];
                let cells = row.outputs.iter().map(|&yes| usize::from(yes).into());
                Vec::from_iter(head.into_iter().chain(cells))
            })
        });
        let suffixes = table.suffixes.iter().map(show::word);
        self.table(
            [Text::default(), text!("row")].into_iter().chain(suffixes),
            rows,
        )
    }

    fn not_closed(&mut self, prefix: &Word) -> Value {
        self.say(text!(
            "The table is not closed: no prefix has the row of the extension {}. Move it into $S$.",
            show::word(prefix)
        ));
        json!({ "finding": "not-closed", "prefix": data::word(prefix) })
    }

    fn inconsistent(&mut self, prefixes: [&Word; 2], letter: &Word, suffix: &Word) -> Value {
        let added = letter.concat(suffix);
        self.say(text!(
            "The table is not consistent: the prefixes {} have equal rows, but after the letter {} \
             the rows {} differ in the column {}. Add the column {}.",
            show::list(prefixes.map(show::word)),
            show::word(letter),
            show::list(prefixes.map(|prefix| show::word(&prefix.concat(letter)))),
            show::word(suffix),
            show::word(&added)
        ));
        json!({
            "finding": "inconsistent",
            "prefixes": prefixes.map(data::word),
            "letter": letter.to_string(),
            "suffix": data::word(suffix),
            "added": data::word(&added),
        })
    }

    fn hypothesis(
        &mut self,
        dfa: &Dfa,
        counterexample: Option<&Word>,
    ) -> Result<Value, ExplainError> {
        self.say(text!(
            "The table is closed and consistent. It gives a hypothesis of {}, where $[u]$ is the \
             row of $u$.",
            show::count(dfa.state_count(), "state")
        ));
        self.automaton(dfa)?;
        self.say(match counterexample {
            Some(word) => text!(
                "The teacher answers with the counterexample {}, which the hypothesis wrongly {}. \
                 Add it and its prefixes to $S$.",
                show::word(word),
                if dfa.accepts(word) {
                    "accepts"
                } else {
                    "rejects"
                }
            ),
            None => text!("The teacher accepts it."),
        });
        Ok(json!({
            "finding": "hypothesis",
            "hypothesis": data::automaton(dfa),
            "counterexample": counterexample.map(data::word),
        }))
    }
}

fn table_data(table: &ObservationTable<bool>) -> Value {
    let object =
        |row: &Row<bool>| json!({ "prefix": data::word(&row.prefix), "cells": row.outputs });
    json!({
        "suffixes": Value::from_iter(table.suffixes.iter().map(data::word)),
        "prefixes": Value::from_iter(table.prefixes.iter().map(object)),
        "extensions": Value::from_iter(table.extensions.iter().map(object)),
    })
}
