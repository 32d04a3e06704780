//! Running a machine: apply the rule for the state and the letter under the head, until none does.
//!
//! A step takes one binary search among the rules of its state.

use std::iter::FusedIterator;

use nerode_alphabet::Word;

use crate::machine::Action;
use crate::tape::Tape;
use crate::{Rule, StateId, TuringMachine};

/// A run that came to an end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// How it ended.
    pub outcome: Outcome,
    /// The number of rules that it applied.
    pub steps: u64,
    /// The state in which it ended.
    pub state: StateId,
    /// The tape, from the first cell that is not blank to the last.
    pub output: Word,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// In an accepting state.
    Accepted,
    /// Where no rule applies, in a machine that has accepting states.
    Rejected,
    /// Where no rule applies, in a machine that has none and so only computes its output.
    Halted,
}

/// A run was given up before it ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// It needs more than this many steps.
    #[error("the run passed the limit of {0} steps")]
    StepLimit(u64),
    /// It needs more than this many cells beside those of the input.
    #[error("the run passed the limit of {0} tape cells")]
    TapeLimit(usize),
}

/// One moment of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Configuration {
    /// The state.
    pub state: StateId,
    /// The cells that held the input or that the head has visited.
    pub tape: Word,
    /// The position of the head in `tape`.
    pub head: usize,
    /// The rule that is applied next, or `None` at the end of the run.
    pub rule: Option<Rule>,
}

impl TuringMachine {
    /// A step limit far above what exercises need, for callers with no better one.
    pub const DEFAULT_MAX_STEPS: u64 = 10_000_000;

    /// The most cells that [`TuringMachine::run`] adds to those of the input, whatever the step
    /// limit.
    pub const MAX_TAPE_CELLS: usize = 1 << 24;

    /// Runs the machine on `input` until it stops.
    ///
    /// # Errors
    ///
    /// If it has not stopped after `max_steps` steps, or passes [`TuringMachine::MAX_TAPE_CELLS`].
    pub fn run(&self, input: &Word, max_steps: u64) -> Result<Run, RunError> {
        let (mut execution, mut steps) = (Execution::start(self, input), 0);
        while let Some(action) = execution.action() {
            if steps == max_steps {
                return Err(RunError::StepLimit(max_steps));
            }
            execution.apply(action);
            steps += 1;
            if execution.tape.len() - input.len() > TuringMachine::MAX_TAPE_CELLS {
                return Err(RunError::TapeLimit(TuringMachine::MAX_TAPE_CELLS));
            }
        }
        Ok(Run {
            outcome: self.outcome_in(execution.state),
            steps,
            state: execution.state,
            output: execution.tape.output(),
        })
    }

    /// Returns the configurations of the run on `input`, from the first. There is no last one if
    /// the machine does not stop, so bound them with [`Iterator::take`].
    pub fn trace(&self, input: &Word) -> Trace<'_> {
        Trace(Some(Execution::start(self, input)))
    }

    fn outcome_in(&self, last: StateId) -> Outcome {
        if self.is_accepting(last) {
            Outcome::Accepted
        } else if self.states().any(|state| self.is_accepting(state)) {
            Outcome::Rejected
        } else {
            Outcome::Halted
        }
    }
}

/// An iterator over the configurations of a run. Each holds a copy of the tape.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Trace<'a>(Option<Execution<'a>>);

impl Iterator for Trace<'_> {
    type Item = Configuration;

    fn next(&mut self) -> Option<Configuration> {
        let execution = self.0.as_mut()?;
        let action = execution.action();
        let configuration = Configuration {
            state: execution.state,
            tape: execution.tape.contents(),
            head: execution.tape.head(),
            rule: action.map(|action| execution.machine.rules[action.rule].clone()),
        };
        match action {
            Some(action) => execution.apply(action),
            None => self.0 = None,
        }
        Some(configuration)
    }
}

impl FusedIterator for Trace<'_> {}

/// A run that is under way.
#[derive(Clone, Debug)]
struct Execution<'a> {
    machine: &'a TuringMachine,
    state: StateId,
    tape: Tape,
}

impl<'a> Execution<'a> {
    fn start(machine: &'a TuringMachine, input: &Word) -> Execution<'a> {
        Execution {
            machine,
            state: machine.initial,
            tape: Tape::new(&machine.alphabet, &machine.blank, input),
        }
    }

    fn action(&self) -> Option<Action> {
        self.machine.action(self.state, self.tape.read())
    }

    fn apply(&mut self, action: Action) {
        let rule = &self.machine.rules[action.rule];
        self.tape.write_and_move(action.write, rule.movement);
        self.state = rule.next;
    }
}
