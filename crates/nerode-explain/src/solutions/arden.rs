//! Language equations, solved by Arden's lemma.

use nerode_automata::{Nfa, StateId};
use nerode_convert::to_regex::{Equation, arden_steps};
use nerode_regex::RegexKind;
use serde_json::{Value, json};

use super::{Explainer, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains the equations of an automaton's states, and their solution by Arden's lemma.
    pub fn arden(&self, nfa: &Nfa) -> Result<Solution, ExplainError> {
        let method = text!(
            "Let $L_q$ be the language accepted from the state $q$. The moves of each state give \
             an equation. Solve them one at a time, by substitution and by Arden's lemma: the \
             least solution of $X = {}$ is $X = A^*B$, and it is the only one unless $A$ holds $ε$.",
            self.union([text!("$AX$"), text!("$B$")])
        );
        let mut solution = Solution::new("arden", "Equations and Arden's lemma", method);
        solution.input(nfa)?;
        let steps = arden_steps(nfa, &self.limits)?;
        let line = |equation: &Equation| self.equation(nfa, equation);
        let object = |equation: &Equation| self.equation_data(nfa, equation);

        solution.heading("The equations");
        solution.say(text!(
            "A move on $x$ to $q$ gives a term $xL_q$, and a final state has the term $ε$."
        ));
        solution.equations(steps.equations.iter().map(line))?;
        solution.record(
            "equations",
            Value::from_iter(steps.equations.iter().map(object)),
        );
        for step in &steps.solutions {
            let unknown = language(nfa, step.solved.state);
            solution.heading(text!("Solve for {}", &unknown));
            solution.say(match &step.self_loop {
                Some(around) => text!(
                    "{} is on both sides, so apply the lemma with $A = {}$.",
                    &unknown,
                    self.expression(around)
                ),
                None => text!(
                    "{} is on the left only, so its equation is solved as it stands.",
                    &unknown
                ),
            });
            let before = step.self_loop.as_ref().map(|_| &step.equation);
            solution.equations(before.into_iter().chain([&step.solved]).map(line))?;
            if !step.substituted.is_empty() {
                solution.say(text!("Put that in place of {}.", unknown));
                solution.equations(step.substituted.iter().map(line))?;
            }
            solution.step(json!({
                "equation": object(&step.equation),
                "loop": step.self_loop.as_ref().map(|regex| self.expression_data(regex)),
                "solved": object(&step.solved),
                "substituted": Value::from_iter(step.substituted.iter().map(object)),
            }));
        }
        if !steps.back_substituted.is_empty() {
            solution.heading("Substitute back");
            solution.equations(steps.back_substituted.iter().map(line))?;
        }
        solution.record(
            "back_substituted",
            Value::from_iter(steps.back_substituted.iter().map(object)),
        );
        let initial = nfa
            .initial_states()
            .iter()
            .map(|&state| language(nfa, state));
        let remark = text!(
            "The language is the one accepted from the start: {}.",
            self.union(initial)
        );
        self.result_expression(solution, remark, &steps.regex)
    }

    fn equation(&self, nfa: &Nfa, equation: &Equation) -> [Text; 2] {
        let terms = equation
            .terms
            .iter()
            .map(|(factor, state)| match factor.kind() {
                RegexKind::EmptyWord => language(nfa, *state),
                _ => text!("${} {}$", self.factor(factor), language(nfa, *state)),
            });
        let constant = equation.constant.iter().map(|regex| self.expression(regex));
        [
            language(nfa, equation.state),
            text!("$= {}$", self.union(terms.chain(constant))),
        ]
    }

    fn equation_data(&self, nfa: &Nfa, equation: &Equation) -> Value {
        let terms = equation.terms.iter().map(|(factor, state)| {
            json!({ "factor": self.expression_data(factor), "state": data::state(nfa, *state) })
        });
        json!({
            "state": data::state(nfa, equation.state),
            "terms": Value::from_iter(terms),
            "constant": equation.constant.as_ref().map(|regex| self.expression_data(regex)),
        })
    }
}

fn language(nfa: &Nfa, state: StateId) -> Text {
    text!("$L{}$", show::state(nfa, state).lowered())
}
