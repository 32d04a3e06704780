//! Thompson's construction.

use nerode_automata::Alphabet;
use nerode_convert::thompson_steps;
use nerode_regex::{Regex, RegexKind};
use serde_json::json;

use super::automaton::check_size;
use super::{Explainer, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains Thompson's construction over `alphabet`, from the letters of `regex` upwards.
    pub fn thompson(&self, regex: &Regex, alphabet: &Alphabet) -> Result<Solution, ExplainError> {
        let method = text!(
            "Build a small automaton, with one entry and one exit, for each part of the \
             expression. A letter is a single move. A union, a concatenation or a star joins the \
             automata of its parts by empty moves."
        );
        let mut solution = Solution::new("thompson", "Thompson's construction", method);
        self.input_expression(&mut solution, regex)?;
        let steps = thompson_steps(regex, alphabet, &self.limits)?;
        let nfa = &steps.nfa;
        check_size(nfa)?;

        let mut rows = Vec::new();
        for (index, fragment) in steps.fragments.iter().enumerate() {
            let rule = rule(&fragment.regex);
            let parts = show::list(fragment.parts.iter().map(|part| Text::from(part + 1)));
            rows.push([
                Text::from(index + 1),
                self.expression(&fragment.regex),
                match fragment.parts.len() {
                    0 => rule.into(),
                    _ => text!("{} of {}", rule, parts),
                },
                show::state(nfa, fragment.initial),
                show::state(nfa, fragment.accepting),
                show::transitions(nfa, &fragment.transitions),
            ]);
            solution.step(json!({
                "expression": self.expression_data(&fragment.regex),
                "rule": rule,
                "parts": fragment.parts,
                "entry": data::state(nfa, fragment.initial),
                "exit": data::state(nfa, fragment.accepting),
                "added": data::transitions(nfa, fragment.transitions.iter().copied()),
            }));
        }
        solution.heading("The parts");
        solution.table(["step", "part", "rule", "entry", "exit", "new moves"], rows)?;
        let remark = text!(
            "The entry of the whole expression is the initial state, and its exit is the final \
             one. The automaton has {}.",
            show::count(nfa.state_count(), "state")
        );
        solution.result(remark, nfa)
    }
}

fn rule(regex: &Regex) -> &'static str {
    match regex.kind() {
        RegexKind::EmptySet => "empty set",
        RegexKind::EmptyWord => "empty word",
        RegexKind::Label(_) => "letter",
        RegexKind::Concat(_) => "concatenation",
        RegexKind::Union(_) => "union",
        RegexKind::Star(_) => "star",
        RegexKind::Plus(_) => "plus",
        RegexKind::Optional(_) => "option",
        RegexKind::Repeat { .. } => "repetition",
        RegexKind::Look(_) => "assertion",
    }
}
