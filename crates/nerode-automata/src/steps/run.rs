//! The steps of a run on a word.

use crate::nfa::Active;
use crate::{Dfa, Letter, LimitError, Limits, Nfa, StateId, Word};

const STAGE: &str = "recording the run";

/// A run, with the states after each letter. Every set is sorted; a DFA's have at most one state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RunSteps {
    /// The initial states, closed under empty moves.
    pub start: Vec<StateId>,
    /// One step for each letter of the word, even after no state is left.
    pub steps: Vec<RunStep>,
    /// Whether the last set has a final state.
    pub accepted: bool,
}

/// The reading of one letter.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RunStep {
    /// The letter. No move reads one that is outside the alphabet.
    pub letter: Letter,
    /// The states that its moves enter.
    pub moved: Vec<StateId>,
    /// Those, closed under empty moves.
    pub states: Vec<StateId>,
}

impl Nfa {
    /// Returns what [`Nfa::accepts`] does, with the states after each letter.
    pub fn run_steps(&self, word: &Word, limits: &Limits) -> Result<RunSteps, LimitError> {
        let mut meter = limits.meter(STAGE);
        let mut active = Active::new(self);
        let start = active.sorted_closure(self.initial_states().iter().copied());
        let (mut steps, mut bytes) = (Vec::<RunStep>::new(), 0);
        for letter in word.letters() {
            let before = steps.last().map_or(&start, |step| &step.states);
            let mut moved = Vec::new();
            if let Some(symbol) = self.alphabet().symbol_of_letter(letter) {
                moved.extend(before.iter().flat_map(|&s| self.successors(s, symbol)));
            }
            moved.sort_unstable();
            moved.dedup();
            let states = active.sorted_closure(moved.iter().copied());
            bytes +=
                size_of::<RunStep>() + (moved.capacity() + states.len()) * size_of::<StateId>();
            meter.check(0, bytes)?;
            meter.tick(states.len())?;
            steps.push(RunStep {
                letter: letter.clone(),
                moved,
                states,
            });
        }
        let last = steps.last().map_or(&start, |step| &step.states);
        Ok(RunSteps {
            accepted: last.iter().any(|&state| self.is_final(state)),
            start,
            steps,
        })
    }
}

impl Dfa {
    /// Returns what [`Dfa::accepts`] does, with the state after each letter.
    pub fn run_steps(&self, word: &Word, limits: &Limits) -> Result<RunSteps, LimitError> {
        let each = size_of::<RunStep>() + 3 * size_of::<StateId>();
        limits.meter(STAGE).check(0, word.len() * each)?;
        let run = self.run(word);
        let after = |letters: usize| Vec::from_iter(run.get(letters).copied());
        let step = |(at, letter): (usize, &Letter)| RunStep {
            letter: letter.clone(),
            moved: after(at + 1),
            states: after(at + 1),
        };
        Ok(RunSteps {
            start: after(0),
            steps: word.letters().iter().enumerate().map(step).collect(),
            accepted: run.get(word.len()).is_some_and(|&last| self.is_final(last)),
        })
    }
}
