//! Systems of machines that communicate over FIFO channels.

mod builder;
mod parts;

use std::sync::Arc;

use nerode_automata::{Dfa, StateId, Symbol};

pub use builder::{BuildError, SystemBuilder};
pub use parts::{Bad, Machine};

/// Finite machines that share unbounded FIFO channels, and the configurations that they must never
/// reach. One machine moves at a time. A FIFO automaton is a system of one machine.
///
/// Make one with [`System::builder`] or [`System::from_scm`]. Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System(Arc<Definition>);

#[derive(Debug, PartialEq, Eq)]
struct Definition {
    name: String,
    channels: Vec<String>,
    messages: Vec<String>,
    processes: Vec<Process>,
    bad: Vec<BadSet>,
}

impl System {
    /// Starts a system called `name`, with no channel or machine yet.
    pub fn builder(name: impl Into<String>) -> SystemBuilder {
        SystemBuilder::new(name.into())
    }

    /// Returns the name.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Returns the names of the machines, in the order in which they were given.
    pub fn machine_names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.processes().iter().map(|process| process.name.as_str())
    }

    /// Returns the names of the channels, in the order in which they were given.
    pub fn channel_names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.channels.iter().map(String::as_str)
    }

    /// Returns the number of ways to choose one state of each machine, or `None` if a `usize`
    /// cannot hold it.
    pub fn control_state_count(&self) -> Option<usize> {
        let mut sizes = self.processes().iter().map(|process| process.states.len());
        sizes.try_fold(1, usize::checked_mul)
    }

    /// Returns whether any configurations were declared bad. If none were, there is nothing to
    /// verify.
    pub fn has_bad_configurations(&self) -> bool {
        !self.0.bad.is_empty()
    }

    pub(crate) fn processes(&self) -> &[Process] {
        &self.0.processes
    }

    pub(crate) fn bad_sets(&self) -> &[BadSet] {
        &self.0.bad
    }

    pub(crate) fn channel_count(&self) -> usize {
        self.0.channels.len()
    }

    /// The names of the channel and of the message.
    pub(crate) fn names_of(&self, post: Post) -> (&str, &str) {
        let channel = &self.0.channels[post.channel.index()];
        (channel, self.message_name(post.message))
    }

    pub(crate) fn message_name(&self, message: Message) -> &str {
        &self.0.messages[message.index()]
    }

    /// The names of `states`, of which there is one for each machine.
    pub(crate) fn state_names(&self, states: &[Local]) -> Vec<&str> {
        let pairs = self.processes().iter().zip(states);
        pairs
            .map(|(process, state)| &*process.states[state.index()])
            .collect()
    }

    /// The channels that some machine receives from, once and in order.
    pub(crate) fn read_channels(&self) -> Vec<Channel> {
        let read = self
            .actions()
            .into_iter()
            .filter_map(|action| match action {
                Action::Receive(post) => Some(post.channel),
                _ => None,
            });
        let mut channels: Vec<Channel> = read.collect();
        channels.dedup();
        channels
    }

    /// Every action of some machine, once and in order.
    pub(crate) fn actions(&self) -> Vec<Action> {
        let edges = self
            .processes()
            .iter()
            .flat_map(|p| p.edges.iter().flatten());
        let mut actions: Vec<Action> = edges.map(|edge| edge.action).collect();
        actions.sort_unstable();
        actions.dedup();
        actions
    }
}

crate::store::id! {
    /// A channel of a system.
    Channel
}
crate::store::id! {
    /// A message of a system.
    Message
}
crate::store::id! {
    /// A state of one machine.
    Local
}

/// One message on one channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Post {
    pub(crate) channel: Channel,
    pub(crate) message: Message,
}

/// What a transition does to the channels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Action {
    Send(Post),
    Receive(Post),
    /// The twin of a send on a lossy channel. A message that is lost later could as well have
    /// been lost at once, so no other loss is needed.
    Lose(Post),
    Internal,
}

/// A transition of one machine, as seen from its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Edge {
    pub(crate) action: Action,
    pub(crate) target: Local,
}

/// One machine taking one of its transitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Move {
    pub(crate) machine: usize,
    pub(crate) edge: Edge,
}

/// A [`Machine`] with ids in place of names.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Process {
    pub(crate) name: String,
    pub(crate) states: Vec<String>,
    /// Sorted, and never empty.
    pub(crate) initial: Vec<Local>,
    /// One sorted row for each state.
    edges: Vec<Vec<Edge>>,
}

impl Process {
    pub(crate) fn edges(&self, source: Local) -> &[Edge] {
        &self.edges[source.index()]
    }
}

/// A [`Bad`] with ids in place of names.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct BadSet {
    /// Machines, each with the sorted states that it must be in.
    states: Vec<(usize, Vec<Local>)>,
    pub(crate) conditions: Vec<Condition>,
}

impl BadSet {
    /// Whether the machines are in bad states, when `state_of` gives the state of each.
    pub(crate) fn holds_states(&self, state_of: impl Fn(usize) -> Local) -> bool {
        let mut states = self.states.iter();
        states.all(|(machine, bad)| bad.binary_search(&state_of(*machine)).is_ok())
    }

    /// Whether `machine` may be in `state` in a configuration of this set.
    pub(crate) fn allows(&self, machine: usize, state: Local) -> bool {
        let mut states = self.states.iter().filter(|(named, _)| *named == machine);
        states.all(|(_, bad)| bad.binary_search(&state).is_ok())
    }

    /// The state of each condition on empty channels, unless one of them can never hold.
    pub(crate) fn start(&self) -> Option<Vec<StateId>> {
        self.conditions.iter().map(Condition::start).collect()
    }

    /// The state of each condition once `post` is appended, unless one of them can no longer hold.
    pub(crate) fn append(&self, states: &[StateId], post: Post) -> Option<Vec<StateId>> {
        let next = |(condition, &state): (&Condition, _)| {
            if condition.channel == post.channel {
                condition.next(state, post.message)
            } else {
                Some(state)
            }
        };
        self.conditions.iter().zip(states).map(next).collect()
    }

    /// Whether every condition holds in its state.
    pub(crate) fn holds_contents(&self, states: &[StateId]) -> bool {
        let mut pairs = self.conditions.iter().zip(states);
        pairs.all(|(condition, &state)| condition.is_final(state))
    }
}

/// A regular condition on the contents of one channel, read from front to back.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Condition {
    pub(crate) channel: Channel,
    dfa: Arc<Dfa>,
    /// The automaton's symbol for each message.
    symbols: Vec<Option<Symbol>>,
}

impl Condition {
    pub(crate) fn start(&self) -> Option<StateId> {
        self.dfa.initial_state()
    }

    pub(crate) fn next(&self, state: StateId, message: Message) -> Option<StateId> {
        self.dfa.next(state, self.symbols[message.index()]?)
    }

    pub(crate) fn is_final(&self, state: StateId) -> bool {
        self.dfa.is_final(state)
    }
}
