//! Glushkov's construction, by Berry and Sethi's method.

use nerode_automata::{Alphabet, Letter};
use nerode_convert::{GlushkovSteps, glushkov_steps};
use nerode_regex::{Label, Regex, RegexKind};
use serde_json::{Value, json};

use super::automaton::check_size;
use super::expression::print;
use super::{Explainer, data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

impl Explainer {
    /// Explains Glushkov's construction over `alphabet`: the positions, and which can come first,
    /// last and after each other.
    pub fn glushkov(&self, regex: &Regex, alphabet: &Alphabet) -> Result<Solution, ExplainError> {
        let method = text!(
            "Number the letters of the expression, so that each occurs once: these are its \
             positions. Find the positions that can begin a word, those that can end one, and \
             those that can follow each position. The automaton has a state for each position, \
             which means that this position was the last one read."
        );
        let mut solution = Solution::new("glushkov", "Glushkov's construction", method);
        self.input_expression(&mut solution, regex)?;
        let steps = glushkov_steps(regex, alphabet, &self.limits)?;
        check_size(&steps.nfa)?;
        let name = |&position: &usize| &*steps.positions[position].name;
        let set = |positions: &[usize]| show::set(positions.iter().map(name).map(Text::name));
        let names = |positions: &[usize]| Value::from_iter(positions.iter().map(name));

        let linearized = self.linearized(&steps);
        solution.heading("Number the letters");
        solution.equations([[text!("$E'$"), text!("$= {}$", &linearized)]])?;
        solution.heading("First, last and follow");
        solution.say(match steps.nullable {
            true => text!("The expression is nullable: it matches $ε$."),
            false => text!("The expression is not nullable: it does not match $ε$."),
        });
        let mut sets = vec![(text!("first"), &steps.first), (text!("last"), &steps.last)];
        for (position, follow) in steps.positions.iter().zip(&steps.follow) {
            sets.push((text!("follow$({})$", Text::name(&position.name)), follow));
            solution.step(json!({
                "position": position.name,
                "symbol": data::label(&position.label),
                "follow": names(follow),
            }));
        }
        solution.equations(
            sets.into_iter()
                .map(|(name, of)| [name, text!("$= {}$", set(of))]),
        )?;
        solution.record("linearized", linearized.plain());
        solution.record("nullable", steps.nullable);
        solution.record("first", names(&steps.first));
        solution.record("last", names(&steps.last));

        let remark = text!(
            "The initial state leads to the first positions, and each position to those that \
             follow it, always on the letter of the position entered. The last positions are \
             final{}. That makes {} and {}.",
            if steps.nullable {
                ", and so is the initial state"
            } else {
                ""
            },
            show::count(steps.nfa.state_count(), "state"),
            show::count(steps.nfa.transition_count(), "transition")
        );
        solution.result(remark, &steps.nfa)
    }

    /// The expression with the name of each position in place of its letter.
    fn linearized(&self, steps: &GlushkovSteps) -> Text {
        // Print it with one token for every leaf, and put the names where that token stands.
        let blank = Regex::label(Label::from(Letter::new("position")));
        let shape = steps
            .linearized
            .fold(|node, children: &[Regex]| match node.kind() {
                RegexKind::Label(_) => blank.clone(),
                _ => node.with_children(children.iter().cloned()),
            });
        let (shape, blank) = (
            print(&shape, self.notation()),
            print(&blank, self.notation()),
        );
        let mut names = steps
            .positions
            .iter()
            .map(|position| Text::name(&position.name));
        let pieces =
            (shape.split(&blank)).flat_map(|piece| [Some(self.typeset(piece)), names.next()]);
        Text::join(pieces.flatten(), "")
    }
}
