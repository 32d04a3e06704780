//! The checker: does an automaton prove a system safe?
//!
//! It does if it holds the start, is closed under steps and holds no bad configuration. Each is
//! one breadth-first search. For closure, two copies of the automaton read a trace and the trace
//! one step later side by side, so the cost is at worst quadratic in its states for each action.
//!
//! This file uses nothing of the engines. Words that are not traces of the system's letters prove
//! nothing and do no harm, and are ignored.

use nerode_automata::{Dfa, LimitError, Limits, Meter, StateId, Symbol, Verdict, Word};
use rustc_hash::FxHashMap;

use super::{Annotation, Mark};
use crate::System;
use crate::store::Frontier;
use crate::system::{Action, BadSet, Channel, Local, Post};

/// The reason why an automaton does not prove a system safe. The system may be safe all the same.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// It lacks this trace of an initial configuration.
    #[error("it lacks the initial configuration `{0}`")]
    LacksStart(Word),
    /// It is not closed under steps.
    #[error("it holds `{before}` but not `{after}`, which is one step further")]
    NotClosed {
        /// A trace that it holds.
        before: Word,
        /// That trace one step later, which it lacks.
        after: Word,
    },
    /// It holds this trace of a bad configuration.
    #[error("it holds `{0}`, which ends in a bad configuration")]
    HoldsBad(Word),
}

/// Decides whether `invariant` proves `system` safe, without a learner or a search of the system.
///
/// It does if it holds the traces of the initial configurations, is closed under the system's
/// steps, and holds no trace of a bad configuration. The [crate's page](crate#invariants) lists the
/// letters. Any automaton will do, wherever it comes from.
///
/// # Errors
///
/// If the check passes `limits`.
pub fn check_invariant(
    system: &System,
    invariant: &Dfa,
    limits: &Limits,
) -> Result<Verdict<Flaw>, LimitError> {
    let meter = &mut limits.meter("checking the invariant");
    let checker = Checker::new(system, invariant, meter)?;
    if let Some(flaw) = checker.missing_start(meter)? {
        return Ok(Verdict::Fails(flaw));
    }
    for bad in system.bad_sets() {
        if let Some(flaw) = checker.bad_trace(bad, meter)? {
            return Ok(Verdict::Fails(flaw));
        }
    }
    checker.missing_step(meter).map(Verdict::from_witness)
}

struct Checker<'a> {
    system: &'a System,
    dfa: &'a Dfa,
    /// The symbol of each letter that the automaton has.
    symbols: FxHashMap<Mark, Symbol>,
    /// For each state, its moves on letters of the body.
    body: Vec<Vec<(Annotation, StateId)>>,
    /// For each state, its moves on the states of machines.
    ends: Vec<Vec<(usize, Local, StateId)>>,
}

/// How far a trace and its successor have been read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    /// In the body, to which the step will append a letter.
    Appending,
    /// Before the first message in flight on this channel, which the step will receive.
    BeforeFront(Channel),
    /// In the rest of the body, after that message.
    AfterFront(Post),
    /// Before the state of this machine. If there is an action, a machine has yet to take it.
    States(usize, Option<Action>),
}

impl<'a> Checker<'a> {
    fn new(system: &'a System, dfa: &'a Dfa, meter: &mut Meter<'_>) -> Result<Self, LimitError> {
        let with_symbol = |mark: Mark| Some((mark, dfa.alphabet().symbol(&mark.name(system))?));
        let symbols: Vec<_> = Mark::all(system)
            .into_iter()
            .filter_map(with_symbol)
            .collect();
        let mut body = vec![Vec::new(); dfa.state_count()];
        let mut ends = vec![Vec::new(); dfa.state_count()];
        let mut bytes = size_of_val(&body[..]) + size_of_val(&ends[..]);
        for state in dfa.states() {
            let (body, ends) = (&mut body[state.index()], &mut ends[state.index()]);
            for &(mark, symbol) in &symbols {
                match (mark, dfa.next(state, symbol)) {
                    (Mark::Body(letter), Some(next)) => body.push((letter, next)),
                    (Mark::State(machine, local), Some(next)) => ends.push((machine, local, next)),
                    (_, None) => {}
                }
            }
            bytes += size_of_val(&body[..]) + size_of_val(&ends[..]);
            meter.check(state.index(), bytes)?;
        }
        Ok(Checker {
            system,
            dfa,
            symbols: symbols.into_iter().collect(),
            body,
            ends,
        })
    }

    fn missing_start(&self, meter: &mut Meter<'_>) -> Result<Option<Flaw>, LimitError> {
        let mut frontier = Frontier::new([(0, self.dfa.initial_state())]);
        while let Some((machine, state)) = frontier.pop() {
            meter.check(frontier.len(), frontier.bytes())?;
            if let Some(process) = self.system.processes().get(machine) {
                for mark in process
                    .initial
                    .iter()
                    .map(|&local| Mark::State(machine, local))
                {
                    frontier.push(mark, (machine + 1, self.next(state, mark)));
                }
            } else if !self.accepts(state) {
                return Ok(Some(Flaw::LacksStart(self.word(frontier.path().1))));
            }
        }
        Ok(None)
    }

    /// Reads traces together with the conditions of `bad`, which see only the messages in flight.
    fn bad_trace(&self, bad: &BadSet, meter: &mut Meter<'_>) -> Result<Option<Flaw>, LimitError> {
        let start = self.dfa.initial_state().zip(bad.start());
        let mut frontier = Frontier::new(start.map(|(state, conditions)| (state, 0, conditions)));
        while let Some((state, machines_read, conditions)) = frontier.pop() {
            meter.check(
                frontier.len(),
                frontier.bytes() + frontier.len() * size_of_val(&conditions[..]),
            )?;
            if machines_read == self.system.processes().len() && self.dfa.is_final(state) {
                return Ok(Some(Flaw::HoldsBad(self.word(frontier.path().1))));
            }
            if machines_read == 0 {
                for &(letter, next) in &self.body[state.index()] {
                    let conditions = match letter {
                        Annotation::InFlight(post) => bad.append(&conditions, post),
                        _ => Some(conditions.clone()),
                    };
                    if let Some(conditions) = conditions {
                        frontier.push(Mark::Body(letter), (next, 0, conditions));
                    }
                }
                if !bad.holds_contents(&conditions) {
                    continue;
                }
            }
            for &(machine, local, next) in &self.ends[state.index()] {
                if machine == machines_read && bad.allows(machine, local) {
                    frontier.push(Mark::State(machine, local), (next, machine + 1, Vec::new()));
                }
            }
        }
        Ok(None)
    }

    /// The left copy reads a trace, and the right copy that trace one step later.
    fn missing_step(&self, meter: &mut Meter<'_>) -> Result<Option<Flaw>, LimitError> {
        let Some(start) = self.dfa.initial_state() else {
            return Ok(None);
        };
        let channels = self.system.read_channels().into_iter();
        let phases = [Phase::Appending]
            .into_iter()
            .chain(channels.map(Phase::BeforeFront));
        let mut frontier = Frontier::new(phases.map(|phase| (start, Some(start), phase)));
        let done = Phase::States(self.system.processes().len(), None);
        let actions = self.system.actions();
        while let Some((left, right, phase)) = frontier.pop() {
            meter.check(frontier.len(), frontier.bytes())?;
            if phase == done && self.dfa.is_final(left) && !self.accepts(right) {
                let (before, after): (Vec<_>, Vec<_>) = frontier.path().1.into_iter().unzip();
                let [before, after] =
                    [before, after].map(|marks| self.word(marks.into_iter().flatten()));
                return Ok(Some(Flaw::NotClosed { before, after }));
            }
            self.read_both(
                left,
                phase,
                &actions,
                |marks: (Option<Mark>, Option<Mark>), left, phase| {
                    let right = marks.1.map_or(right, |mark| self.next(right, mark));
                    frontier.push(marks, (left, right, phase));
                },
            );
        }
        Ok(None)
    }

    /// Calls `read` with each pair of letters that the two copies may read next, the left copy's
    /// new state, and the new phase. This is the definition of a step.
    fn read_both(
        &self,
        left: StateId,
        phase: Phase,
        actions: &[Action],
        mut read: impl FnMut((Option<Mark>, Option<Mark>), StateId, Phase),
    ) {
        if let Phase::States(turn, pending) = phase {
            let ends = self.ends[left.index()].iter().filter(|end| end.0 == turn);
            for &(machine, local, next) in ends {
                let mark = Some(Mark::State(machine, local));
                read((mark, mark), next, Phase::States(machine + 1, pending));
                for edge in self.system.processes()[machine].edges(local) {
                    if Some(edge.action) == pending {
                        let moved = Some(Mark::State(machine, edge.target));
                        read((mark, moved), next, Phase::States(machine + 1, None));
                    }
                }
            }
            return;
        }
        for &(letter, next) in &self.body[left.index()] {
            let mark = Some(Mark::Body(letter));
            match letter {
                Annotation::InFlight(post) if phase == Phase::BeforeFront(post.channel) => {
                    let delivered = Some(Mark::Body(Annotation::Delivered(post)));
                    read((mark, delivered), next, Phase::AfterFront(post));
                }
                _ => read((mark, mark), next, phase),
            }
        }
        if let Phase::AfterFront(post) = phase {
            read(
                (None, None),
                left,
                Phase::States(0, Some(Action::Receive(post))),
            );
        } else if phase == Phase::Appending {
            for &action in actions {
                if let Some(letter) = Annotation::of(action) {
                    read(
                        (None, Some(Mark::Body(letter))),
                        left,
                        Phase::States(0, Some(action)),
                    );
                }
            }
        }
    }

    fn next(&self, state: Option<StateId>, mark: Mark) -> Option<StateId> {
        self.dfa.next(state?, *self.symbols.get(&mark)?)
    }

    fn accepts(&self, state: Option<StateId>) -> bool {
        state.is_some_and(|state| self.dfa.is_final(state))
    }

    fn word(&self, marks: impl IntoIterator<Item = Mark>) -> Word {
        Word::from_tokens(marks.into_iter().map(|mark| mark.name(self.system)))
    }
}
