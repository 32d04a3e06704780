//! Building a machine from states and rules given in any order.

use nerode_alphabet::{Alphabet, Label, Letter};

use crate::machine::{Action, State};
use crate::{Rule, StateId, TuringMachine};

/// Collects the parts of a [`TuringMachine`]. Mistakes are reported by
/// [`TuringMachineBuilder::build`], and giving a rule twice is not one.
#[derive(Clone, Debug)]
pub struct TuringMachineBuilder {
    blank: Letter,
    states: Vec<State>,
    initial: Option<StateId>,
    accepting: Vec<StateId>,
    rules: Vec<Rule>,
}

/// The reason why the given parts do not form a machine.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// No state was made the initial one.
    #[error("the machine has no initial state")]
    NoInitialState,
    /// A state was used that this builder had not added.
    #[error("there is no state {0}")]
    UnknownState(StateId),
    /// Two different rules apply to one state and letter.
    #[error("state {state} has two different rules for {}", Label::from(read.clone()))]
    Conflict {
        /// The name of the state.
        state: String,
        /// The letter that both read.
        read: Letter,
        /// The position of the earlier rule among those added, from 0.
        first: usize,
        /// The position of the later rule.
        second: usize,
    },
}

impl TuringMachineBuilder {
    pub(crate) fn new(blank: Letter) -> TuringMachineBuilder {
        TuringMachineBuilder {
            blank,
            states: Vec::new(),
            initial: None,
            accepting: Vec::new(),
            rules: Vec::new(),
        }
    }

    /// Adds a state called `name`. It is a new state even if another has that name.
    pub fn add_state(&mut self, name: impl Into<String>) -> StateId {
        self.states.push(State {
            name: name.into(),
            accepting: false,
            actions: Vec::new(),
        });
        StateId(self.states.len() - 1)
    }

    /// Makes `state` the initial state, in place of any earlier one.
    pub fn set_initial(&mut self, state: StateId) -> &mut Self {
        self.initial = Some(state);
        self
    }

    /// Makes the machine stop and accept on entering `state`, whatever rules that state has.
    pub fn set_accepting(&mut self, state: StateId) -> &mut Self {
        self.accepting.push(state);
        self
    }

    /// Adds a rule.
    pub fn add_rule(&mut self, rule: Rule) -> &mut Self {
        self.rules.push(rule);
        self
    }

    /// Returns the machine.
    ///
    /// # Errors
    ///
    /// If there is no initial state, a state was used but not added, or two rules conflict.
    pub fn build(mut self) -> Result<TuringMachine, BuildError> {
        let initial = self.initial.ok_or(BuildError::NoInitialState)?;
        let in_rules = self.rules.iter().flat_map(|rule| [rule.state, rule.next]);
        let mut used = in_rules.chain([initial]).chain(self.accepting.clone());
        if let Some(unknown) = used.find(|state| state.0 >= self.states.len()) {
            return Err(BuildError::UnknownState(unknown));
        }
        for state in &self.accepting {
            self.states[state.0].accepting = true;
        }

        let letters = self.rules.iter().flat_map(|rule| [&rule.read, &rule.write]);
        let alphabet: Alphabet = letters.chain([&self.blank]).cloned().collect();
        let symbol = |letter| {
            let symbol = alphabet.symbol_of_letter(letter);
            symbol.expect("the alphabet was made of these letters")
        };
        for (position, rule) in self.rules.iter().enumerate() {
            self.states[rule.state.0].actions.push(Action {
                read: symbol(&rule.read),
                write: symbol(&rule.write),
                rule: position,
            });
        }
        for state in &mut self.states {
            state.actions.sort_by_key(|action| action.read);
            check_deterministic(state, &self.rules)?;
        }
        Ok(TuringMachine {
            alphabet,
            blank: self.blank,
            states: self.states,
            initial,
            rules: self.rules,
        })
    }
}

fn check_deterministic(state: &State, rules: &[Rule]) -> Result<(), BuildError> {
    for pair in state.actions.windows(2) {
        let (first, second) = (pair[0].rule, pair[1].rule);
        if pair[0].read == pair[1].read && rules[first] != rules[second] {
            return Err(BuildError::Conflict {
                state: state.name.clone(),
                read: rules[first].read.clone(),
                first,
                second,
            });
        }
    }
    Ok(())
}
