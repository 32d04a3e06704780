//! The stored form of a Turing machine.

use nerode_alphabet::Letter;
use nerode_turing::{Rule, TuringMachine};
use serde::{Deserialize, Serialize};

use crate::ReadError;
use crate::source::Source;
use crate::tape::{TapeDraft, parse_move};

#[derive(Serialize, Deserialize)]
pub(super) struct StoredTuring {
    blank: Letter,
    names: Vec<String>,
    initial: usize,
    #[serde(rename = "final")]
    accepting: Vec<usize>,
    /// The state, what it reads and writes, how it moves, and the next state.
    rules: Vec<(usize, Letter, Letter, String, usize)>,
}

impl From<&TuringMachine> for StoredTuring {
    fn from(machine: &TuringMachine) -> StoredTuring {
        let accepting = machine
            .states()
            .filter(|&state| machine.is_accepting(state));
        let stored = |rule: &Rule| {
            let Rule {
                state,
                read,
                write,
                movement,
                next,
            } = rule.clone();
            (
                state.index(),
                read,
                write,
                movement.to_string(),
                next.index(),
            )
        };
        StoredTuring {
            blank: machine.blank().clone(),
            names: machine
                .states()
                .map(|s| machine.state_name(s).into())
                .collect(),
            initial: machine.initial_state().index(),
            accepting: accepting.map(|state| state.index()).collect(),
            rules: machine.rules().iter().map(stored).collect(),
        }
    }
}

impl StoredTuring {
    pub(super) fn into_machine(self, source: &Source<'_>) -> Result<TuringMachine, ReadError> {
        let mut draft = TapeDraft::new(self.blank);
        let states: Vec<_> = self
            .names
            .iter()
            .map(|name| draft.builder.add_state(name))
            .collect();
        let state = |index: usize| {
            let found = states.get(index).copied();
            found.ok_or_else(|| source.error(0, format!("there is no state {index}")))
        };
        draft.builder.set_initial(state(self.initial)?);
        for index in self.accepting {
            draft.builder.set_accepting(state(index)?);
        }
        for (from, read, write, movement, to) in self.rules {
            let rule = Rule {
                state: state(from)?,
                read,
                write,
                movement: parse_move(source, &movement, 0)?,
                next: state(to)?,
            };
            draft.add_rule(rule, 0);
        }
        draft.finish(source, 0)
    }
}
