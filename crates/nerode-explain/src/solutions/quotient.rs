//! What the minimisers share: the states that they leave out and add, and the DFA of the classes.

use nerode_automata::{Dfa, StateId};
use serde_json::Value;

use super::automaton::renamed;
use super::{data, show};
use crate::document::{Text, text};
use crate::{ExplainError, Solution};

/// A class is named after all its members if that takes no more characters than this.
const MAX_CLASS_NAME: usize = 16;

/// The name of a state of `dfa`, or of the sink that completes it.
pub(super) fn state_or_sink(dfa: &Dfa, state: Option<StateId>) -> Text {
    match state {
        Some(state) => show::state(dfa, state),
        None => Text::name(&show::fresh_name(dfa, "sink")),
    }
}

impl Solution {
    /// Says which states are dropped or added before minimising.
    pub(super) fn preparation(&mut self, dfa: &Dfa, unreachable: &[StateId], has_sink: bool) {
        if !unreachable.is_empty() {
            let states = show::list(unreachable.iter().map(|&state| show::state(dfa, state)));
            self.say(text!("First drop what no word leads to: {}.", states));
        }
        if has_sink {
            self.say(text!(
                "Some moves are missing. They are taken to lead to one more state, {}, which is \
                 not final and which no move leaves.",
                state_or_sink(dfa, None)
            ));
        }
        self.record("unreachable", data::states(dfa, unreachable));
    }

    /// Ends the solution with `minimal`, whose states stand for the `members` of `dfa`.
    /// `classes` counts the class that accepts nothing too, if there is one.
    pub(super) fn quotient(
        mut self,
        dfa: &Dfa,
        minimal: &Dfa,
        members: &[Vec<StateId>],
        classes: usize,
    ) -> Result<Solution, ExplainError> {
        let mut abridged = Vec::new();
        let mut names = Vec::new();
        for class in members {
            let (set, first) = (show::states(dfa, class), dfa.state_name(class[0]));
            names.push(match set.plain() {
                _ if class.len() == 1 => first.into_owned(),
                name if name.chars().count() <= MAX_CLASS_NAME => show::fresh_name(dfa, &name),
                _ => {
                    abridged.push(text!(
                        " The state {} stands for {}.",
                        Text::name(&first),
                        set
                    ));
                    first.into_owned()
                }
            });
        }
        let minimal = renamed(minimal, |index| names[index].clone())?;
        let size = show::count(minimal.state_count(), "state");
        let remark = match classes > minimal.state_count() {
            true => text!(
                "Each class becomes a state, but for the one that accepts nothing. The minimal DFA \
                 has {}, or {} when it is complete.",
                size,
                classes
            ),
            false => text!("Each class becomes a state. The minimal DFA has {}.", size),
        };
        self.record(
            "classes",
            Value::from_iter(members.iter().map(|m| data::states(dfa, m))),
        );
        self.result(text!("{}{}", remark, Text::join(abridged, "")), &minimal)
    }
}
