//! Brzozowski's derivatives and Antimirov's partial derivatives.

use nerode_automata::{Alphabet, Automaton, StateId};
use nerode_convert::derivatives::{antimirov_steps, brzozowski_steps};
use nerode_regex::Regex;
use serde_json::{Value, json};

use super::automaton::{check_size, renamed};
use super::{EXPRESSION_CAP, Explainer, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains the DFA of Brzozowski's derivatives of `regex`, over `alphabet`.
    pub fn derivatives(
        &self,
        regex: &Regex,
        alphabet: &Alphabet,
    ) -> Result<Solution, ExplainError> {
        let method = text!(
            "The derivative $∂_x(E)$ matches what is left of the words of $E$ that begin with the \
             letter $x$. Take derivatives of derivatives until none is new: they are the states of \
             a DFA, and those that match $ε$ are final."
        );
        let mut solution = Solution::new("derivatives", "Brzozowski's derivatives", method);
        self.input_expression(&mut solution, regex)?;
        let steps = brzozowski_steps(regex, alphabet, &self.limits)?;
        let dfa = renamed(&steps.dfa, |index| format!("E{index}"))?;
        self.derive(solution, &dfa, &steps.derivatives, Kind::Whole)
    }

    /// Explains the NFA of Antimirov's partial derivatives of `regex`, over `alphabet`.
    pub fn antimirov(&self, regex: &Regex, alphabet: &Alphabet) -> Result<Solution, ExplainError> {
        let method = text!(
            "The partial derivatives $∂_x(E)$ are a set of expressions that together match what is \
             left of the words of $E$ that begin with the letter $x$. Take partial derivatives of \
             each until none is new: they are the states of an NFA, and those that match $ε$ are \
             final."
        );
        let mut solution = Solution::new("antimirov", "Antimirov's partial derivatives", method);
        self.input_expression(&mut solution, regex)?;
        let steps = antimirov_steps(regex, alphabet, &self.limits)?;
        check_size(&steps.nfa)?;
        let names = (0..steps.nfa.state_count()).map(|index| format!("E{index}"));
        let nfa = steps.nfa.with_state_names(names);
        let nfa = nfa.expect("there is one name for each state");
        self.derive(solution, &nfa, &steps.derivatives, Kind::Partial)
    }

    fn derive(
        &self,
        mut solution: Solution,
        automaton: &impl Automaton,
        derivatives: &[Regex],
        kind: Kind,
    ) -> Result<Solution, ExplainError> {
        let largest = derivatives.iter().map(Regex::size).max().unwrap_or(0);
        ExplainError::check("nodes in an expression", largest, EXPRESSION_CAP)?;
        let alphabet = automaton.alphabet();
        let expression = |state: &StateId| self.expression(&derivatives[state.index()]);
        solution.heading("The derivatives");
        for (state, derivative) in (0..).map(StateId::new).zip(derivatives) {
            let (name, nullable) = (show::state(automaton, state), automaton.is_final(state));
            solution.say(text!(
                "${} = {}$ {} $ε$.",
                &name,
                expression(&state),
                if nullable {
                    "matches"
                } else {
                    "does not match"
                }
            ));
            let (mut lines, mut moves) = (Vec::new(), Vec::new());
            for symbol in alphabet.symbols() {
                let leaving = automaton
                    .transitions_from(state)
                    .filter(|t| t.symbol == Some(symbol));
                let targets = Vec::from_iter(leaving.map(|step| step.target));
                let value = match (kind, &targets[..]) {
                    (_, []) => text!("$= ∅$"),
                    (Kind::Whole, [one]) => {
                        text!("$= {} = {}$", expression(one), show::state(automaton, *one))
                    }
                    _ => {
                        let set = Text::join(targets.iter().map(expression), "$, $");
                        text!("$= {{}} = {}$", set, show::states(automaton, &targets))
                    }
                };
                let letter = show::symbol(alphabet, symbol).lowered();
                lines.push([text!("$∂{}({})$", letter, &name), value]);
                let targets = data::states(automaton, &targets);
                moves.push(json!({ "symbol": data::symbol(alphabet, symbol), "targets": targets }));
            }
            solution.equations(lines)?;
            solution.step(json!({
                "state": data::state(automaton, state),
                "expression": self.expression_data(derivative),
                "nullable": nullable,
                "moves": Value::from(moves),
            }));
        }
        let size = show::count(automaton.state_count(), "state");
        solution.result(
            text!("No derivative is new, so the automaton has {}.", size),
            automaton,
        )
    }
}

#[derive(Clone, Copy)]
enum Kind {
    /// A letter leads to one expression.
    Whole,
    /// A letter leads to a set of them.
    Partial,
}
