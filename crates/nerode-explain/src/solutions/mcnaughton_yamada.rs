//! McNaughton and Yamada's matrices.

use nerode_automata::Nfa;
use nerode_convert::to_regex::mcnaughton_yamada_steps;
use nerode_regex::{Regex, RegexKind};
use serde_json::{Value, json};

use super::{Explainer, data, show};
use crate::document::{Role, Text, text};
use crate::{ExplainError, Solution};

const MAX_ORDER: usize = 12;

impl Explainer {
    /// Explains McNaughton and Yamada's matrices, for at most 12 states.
    pub fn mcnaughton_yamada(&self, nfa: &Nfa) -> Result<Solution, ExplainError> {
        ExplainError::check(
            "states in a matrix of expressions",
            nfa.state_count(),
            MAX_ORDER,
        )?;
        let method = text!(
            "Let $R^n(p, q)$ describe the paths from $p$ to $q$ that pass through none but the \
             first $n$ states. When one more state $r$ is allowed, a path either avoids it, or \
             goes to $r$, comes back to it any number of times, and goes on to $q$. So the new \
             $R(p, q)$ is {}, in terms of the old matrix.",
            self.union([text!("$R(p, q)$"), text!("$R(p, r)·R(r, r)^*·R(r, q)$")])
        );
        let mut solution = Solution::new(
            "mcnaughton-yamada",
            "McNaughton and Yamada's method",
            method,
        );
        solution.input(nfa)?;
        let steps = mcnaughton_yamada_steps(nfa, &self.limits)?;
        let names: Vec<Text> = nfa.states().map(|state| show::state(nfa, state)).collect();
        let matrix_name = |k: usize| text!("$R{}$", Text::new(Role::Superscript, k.to_string()));
        let entry =
            |k, p: usize, q: usize| text!("${}({}, {})$", matrix_name(k), &names[p], &names[q]);

        for (k, matrix) in steps.matrices.iter().enumerate() {
            let through = k.checked_sub(1);
            if let Some(r) = through {
                solution.heading(text!("Paths through {}", &names[r]));
                let old = &steps.matrices[r];
                let exists = |regex: &Regex| !matches!(regex.kind(), RegexKind::EmptySet);
                let pairs = (0..names.len()).flat_map(|p| (0..names.len()).map(move |q| (p, q)));
                let changed = pairs.filter(|&(p, q)| {
                    exists(&old[p][r]) && exists(&old[r][q]) && old[p][q] != matrix[p][q]
                });
                let lines = Vec::from_iter(changed.map(|(p, q)| {
                    let paths =
                        self.detour(Some(&old[p][q]), [&old[p][r], &old[r][q]], Some(&old[r][r]));
                    [
                        entry(k, p, q),
                        text!("$= {} = {}$", paths, self.expression(&matrix[p][q])),
                    ]
                }));
                solution.say(if lines.is_empty() {
                    "No entry changes."
                } else {
                    "These entries change."
                });
                solution.equations(lines)?;
            } else {
                solution.heading("Paths through no state");
                solution.say(text!(
                    "These are the single moves, and $ε$ from a state to itself."
                ));
            }
            let rows = names.iter().zip(matrix).map(|(name, row)| {
                let cells = row.iter().map(|regex| self.expression(regex));
                Vec::from_iter([name.clone()].into_iter().chain(cells))
            });
            solution.table([matrix_name(k)].iter().chain(&names), rows)?;
            let row =
                |row: &Vec<Regex>| Value::from_iter(row.iter().map(|r| self.expression_data(r)));
            solution.step(json!({
                "through": data::state(nfa, through.and_then(|r| nfa.states().nth(r))),
                "matrix": Value::from_iter(matrix.iter().map(row)),
            }));
        }
        let terms = steps
            .terms
            .iter()
            .map(|(p, q)| entry(names.len(), p.index(), q.index()));
        let remark = text!(
            "The language is that of the paths from an initial to a final state: {}.",
            self.union(terms)
        );
        self.result_expression(solution, remark, &steps.regex)
    }
}
