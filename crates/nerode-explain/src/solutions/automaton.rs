//! An automaton within a solution: its transition table, and its picture.

use nerode_alphabet::{Alphabet, Label};
use nerode_automata::{Automaton, Dfa, StateId};

use super::{MAX_STATES, MAX_SYMBOLS, check_name, data, show};
use crate::document::{Role, Text, text};
use crate::picture::Diagram;
use crate::{ExplainError, Solution};

impl Solution {
    /// Shows the one automaton that the algorithm starts from.
    pub(super) fn input(&mut self, automaton: &impl Automaton) -> Result<(), ExplainError> {
        self.heading("The automaton");
        self.say(text!(
            "In a table, $→$ marks an initial state and $*$ a final one."
        ));
        self.named_automaton("input", automaton)
    }

    /// Shows the two automata that the algorithm starts from.
    pub(super) fn inputs(&mut self, left: &Dfa, right: &Dfa) -> Result<(), ExplainError> {
        self.heading("The left automaton");
        self.say(text!(
            "In a table, $→$ marks an initial state and $*$ a final one."
        ));
        self.named_automaton("left", left)?;
        self.heading("The right automaton");
        self.named_automaton("right", right)
    }

    /// Ends the solution with a remark and an automaton.
    pub(super) fn result(
        mut self,
        remark: Text,
        automaton: &impl Automaton,
    ) -> Result<Solution, ExplainError> {
        self.heading("Result");
        self.say(remark);
        self.named_automaton("result", automaton)?;
        Ok(self)
    }

    /// Shows an automaton, and records it under `key`.
    pub(super) fn named_automaton(
        &mut self,
        key: &str,
        automaton: &impl Automaton,
    ) -> Result<(), ExplainError> {
        self.automaton(automaton)?;
        self.record(key, data::automaton(automaton));
        Ok(())
    }

    pub(super) fn automaton(&mut self, automaton: &impl Automaton) -> Result<(), ExplainError> {
        check_size(automaton)?;
        let states = automaton.states();
        if states.len() == 0 {
            self.say("The automaton has no state at all, and accepts nothing.");
            return Ok(());
        }
        let alphabet = automaton.alphabet();
        let mut moves = states.clone().flat_map(|s| automaton.transitions_from(s));
        let empty = moves.any(|step| step.symbol.is_none()).then_some(None);
        let columns = Vec::from_iter(empty.into_iter().chain(alphabet.symbols().map(Some)));
        let row = |state: StateId| {
            let cells = columns.iter().map(|&symbol| {
                let moves = automaton.transitions_from(state);
                let moves = moves.filter(|step| step.symbol == symbol);
                match Vec::from_iter(moves.map(|step| step.target))[..] {
                    [] => "-".into(),
                    [target] => show::state(automaton, target),
                    ref targets => show::states(automaton, targets),
                }
            });
            let head = [marks(automaton, state), show::state(automaton, state)];
            Vec::from_iter(head.into_iter().chain(cells))
        };
        let letters = columns.iter().map(|&symbol| show::symbol(alphabet, symbol));
        let header = [Text::default(), "state".into()].into_iter().chain(letters);
        self.table(header, states.map(row))?;
        self.figure(Diagram::of_automaton(automaton).ok());
        Ok(())
    }
}

/// The arrow of an initial state, and the star of a final one.
pub(super) fn marks(automaton: &impl Automaton, state: StateId) -> Text {
    let initial = automaton.initial_states().contains(&state);
    match (initial, automaton.is_final(state)) {
        (true, true) => Text::new(Role::Notation, "→*"),
        (true, false) => Text::new(Role::Notation, "→"),
        (false, true) => Text::new(Role::Notation, "*"),
        (false, false) => Text::default(),
    }
}

/// Returns `dfa` with `name` of each state as its name.
pub(super) fn renamed(dfa: &Dfa, name: impl Fn(usize) -> String) -> Result<Dfa, ExplainError> {
    ExplainError::check("states", dfa.state_count(), MAX_STATES)?;
    let named = (dfa.clone()).with_state_names((0..dfa.state_count()).map(name));
    Ok(named.expect("there is one name for each state"))
}

pub(super) fn check_size(automaton: &impl Automaton) -> Result<(), ExplainError> {
    ExplainError::check("states", automaton.state_count(), MAX_STATES)?;
    let mut states = automaton.states();
    states.try_for_each(|state| check_name(&automaton.state_name(state)))?;
    check_alphabet(automaton.alphabet())
}

pub(super) fn check_alphabet(alphabet: &Alphabet) -> Result<(), ExplainError> {
    ExplainError::check("symbols", alphabet.len(), MAX_SYMBOLS)?;
    alphabet.labels().iter().try_for_each(|label| match label {
        Label::Token(token) => check_name(token.as_str()),
        Label::Chars(_) => Ok(()),
    })
}
