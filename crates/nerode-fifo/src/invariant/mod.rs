//! Invariants: regular sets of annotated traces, as automata over named letters.
//!
//! The names are stored in users' files, so they never change.

mod build;
mod check;

pub(crate) use build::InvariantBuilder;
pub use check::{Flaw, check_invariant};

use crate::System;
use crate::system::{Action, Local, Post};

/// A letter of the body of an annotated trace. Receives have no letter of their own: each turns
/// the first `InFlight` of its channel into `Delivered`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Annotation {
    /// `c!m`: a send whose message is still in the channel.
    InFlight(Post),
    /// `c!?m`: a send whose message has been received. The literature puts a bar on it.
    Delivered(Post),
    /// `tau`: an internal step, or a send whose message was lost.
    Silent,
}

impl Annotation {
    /// The letter that `action` appends to a trace. A receive appends none.
    pub(crate) fn of(action: Action) -> Option<Annotation> {
        match action {
            Action::Send(post) => Some(Annotation::InFlight(post)),
            Action::Lose(_) | Action::Internal => Some(Annotation::Silent),
            Action::Receive(_) => None,
        }
    }

    /// The letters that the traces of `system` may have, once and in order.
    pub(crate) fn all(system: &System) -> Vec<Annotation> {
        let appended = system.actions().into_iter().filter_map(Annotation::of);
        let mut all: Vec<_> = appended
            .flat_map(|letter| [letter, letter.delivered()])
            .collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// This letter once its message, if it has one, has been received.
    pub(crate) fn delivered(self) -> Annotation {
        match self {
            Annotation::InFlight(post) => Annotation::Delivered(post),
            other => other,
        }
    }

    /// Whether a step that does `action` can be written as this letter.
    #[inline]
    pub(crate) fn stands_for(self, action: Action) -> bool {
        match (self, action) {
            (Annotation::InFlight(ours) | Annotation::Delivered(ours), Action::Send(post)) => {
                ours == post
            }
            (Annotation::Silent, Action::Lose(_) | Action::Internal) => true,
            _ => false,
        }
    }

    pub(crate) fn name(self, system: &System) -> String {
        let (post, sign) = match self {
            Annotation::InFlight(post) => (post, "!"),
            Annotation::Delivered(post) => (post, "!?"),
            Annotation::Silent => return "tau".to_owned(),
        };
        let (channel, message) = system.names_of(post);
        format!("{channel}{sign}{message}")
    }
}

/// A letter of an invariant. A trace is a body, then one `State` for each machine, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Mark {
    Body(Annotation),
    /// `machine@state`: where a machine is at the end of the trace.
    State(usize, Local),
}

impl Mark {
    fn all(system: &System) -> Vec<Mark> {
        let mut all: Vec<Mark> = Annotation::all(system)
            .into_iter()
            .map(Mark::Body)
            .collect();
        for (machine, process) in system.processes().iter().enumerate() {
            all.extend(
                (0..process.states.len()).map(|state| Mark::State(machine, Local::new(state))),
            );
        }
        all
    }

    fn name(self, system: &System) -> String {
        match self {
            Mark::Body(annotation) => annotation.name(system),
            Mark::State(machine, state) => {
                let process = &system.processes()[machine];
                format!("{}@{}", process.name, process.states[state.index()])
            }
        }
    }
}
