//! Mealy and Moore machines as a file gives them, with faults traced back to their place.

use hashbrown::HashMap;
use nerode_alphabet::{Alphabet, Label, Symbol};
use nerode_automata::StateId;
use nerode_automata::machine::{Mealy, Moore};

use crate::error::Shown;
use crate::source::Source;
use crate::{Content, ReadError};

/// A move in the index of conflicts, in the builder and in the table, less its output's text.
const BYTES_PER_MOVE: usize = 128;

pub(crate) struct MachineDraft {
    pub(crate) names: Vec<String>,
    pub(crate) initial: StateId,
    /// Inputs that need not have a move.
    pub(crate) declared: Vec<Label>,
    pub(crate) moves: Vec<MachineMove>,
}

pub(crate) struct MachineMove {
    pub(crate) source: StateId,
    /// `None` for the empty word, which is refused.
    pub(crate) input: Option<Label>,
    pub(crate) target: StateId,
    /// Empty in a Moore machine.
    pub(crate) output: String,
    pub(crate) at: usize,
}

impl MachineDraft {
    pub(crate) fn into_mealy(self, source: &mut Source<'_>) -> Result<Content, ReadError> {
        let alphabet = self.alphabet();
        let mut builder = Mealy::builder(alphabet.clone());
        for name in &self.names {
            builder.add_named_state(name);
        }
        builder.set_initial(self.initial);
        self.for_each_move(source, &alphabet, |step, symbol| {
            builder.add_transition(step.source, symbol, step.target, step.output.clone());
        })?;
        Ok(Content::Mealy(builder.build_within(source.limits)?))
    }

    /// `outputs` has one entry for each state.
    pub(crate) fn into_moore(
        self,
        source: &mut Source<'_>,
        outputs: Vec<String>,
    ) -> Result<Content, ReadError> {
        let alphabet = self.alphabet();
        let mut builder = Moore::builder(alphabet.clone());
        for (name, output) in self.names.iter().zip(outputs) {
            builder.add_named_state(name, output);
        }
        builder.set_initial(self.initial);
        self.for_each_move(source, &alphabet, |step, symbol| {
            builder.add_transition(step.source, symbol, step.target);
        })?;
        Ok(Content::Moore(builder.build_within(source.limits)?))
    }

    fn alphabet(&self) -> Alphabet {
        let used = self.moves.iter().filter_map(|step| step.input.as_ref());
        Alphabet::covering(self.declared.iter().chain(used))
    }

    /// Calls `add` once for each state and symbol with a move. Fails if two moves disagree.
    fn for_each_move(
        &self,
        source: &mut Source<'_>,
        alphabet: &Alphabet,
        mut add: impl FnMut(&MachineMove, Symbol),
    ) -> Result<(), ReadError> {
        let (mut seen, mut bytes) = (HashMap::new(), 0);
        for step in &self.moves {
            let Some(input) = &step.input else {
                return Err(
                    source.error(step.at, "a machine with output cannot have an empty move")
                );
            };
            for symbol in alphabet.symbols_in(input) {
                match seen.insert((step.source, symbol), step) {
                    None => add(step, symbol),
                    Some(other) if (other.target, &other.output) == (step.target, &step.output) => {
                    }
                    Some(_) => {
                        let cause = format!(
                            "state {} has a second move on {}, but a machine with output must be \
                             deterministic",
                            Shown(&self.names[step.source.index()]),
                            Shown(&alphabet.label(symbol).to_string())
                        );
                        return Err(source.error(step.at, cause));
                    }
                }
                bytes += BYTES_PER_MOVE + step.output.len();
                source.check(self.names.len(), bytes)?;
            }
        }
        Ok(())
    }
}
