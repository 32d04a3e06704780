//! Machines and sets of bad configurations, described by names.

use std::sync::Arc;

use indexmap::IndexSet;
use nerode_automata::Dfa;

use super::Local;

/// One process of a [`System`](crate::System). A state exists once it has been mentioned.
///
/// ```
/// use nerode_fifo::Machine;
///
/// let client = Machine::new("client", "idle")
///     .send("idle", "requests", "get", "waiting")
///     .receive("waiting", "replies", "ok", "idle")
///     .internal("waiting", "timed_out");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Machine {
    pub(super) name: String,
    pub(super) states: IndexSet<String>,
    pub(super) initial: Vec<Local>,
    pub(super) transitions: Vec<(Local, NamedAction, Local)>,
}

#[derive(Clone, Debug)]
pub(super) enum NamedAction {
    Send { channel: String, message: String },
    Receive { channel: String, message: String },
    Internal,
}

impl Machine {
    /// Returns a machine called `name` that starts in the state `initial`.
    pub fn new(name: &str, initial: &str) -> Machine {
        let machine = Machine {
            name: name.to_owned(),
            states: IndexSet::new(),
            initial: Vec::new(),
            transitions: Vec::new(),
        };
        machine.initial(initial)
    }

    /// Adds another state in which the machine may start.
    pub fn initial(mut self, state: &str) -> Machine {
        let state = self.id_of(state);
        self.initial.push(state);
        self
    }

    /// Adds a state, even if no transition mentions it.
    pub fn state(mut self, state: &str) -> Machine {
        self.id_of(state);
        self
    }

    /// Adds a transition that appends `message` to `channel`. It is always enabled.
    pub fn send(self, source: &str, channel: &str, message: &str, target: &str) -> Machine {
        let (channel, message) = (channel.to_owned(), message.to_owned());
        self.transition(source, NamedAction::Send { channel, message }, target)
    }

    /// Adds a transition that takes `message` from the front of `channel`. It is enabled only
    /// when that message is there.
    pub fn receive(self, source: &str, channel: &str, message: &str, target: &str) -> Machine {
        let (channel, message) = (channel.to_owned(), message.to_owned());
        self.transition(source, NamedAction::Receive { channel, message }, target)
    }

    /// Adds a transition that leaves the channels alone.
    pub fn internal(self, source: &str, target: &str) -> Machine {
        self.transition(source, NamedAction::Internal, target)
    }

    fn transition(mut self, source: &str, action: NamedAction, target: &str) -> Machine {
        let transition = (self.id_of(source), action, self.id_of(target));
        self.transitions.push(transition);
        self
    }

    fn id_of(&mut self, state: &str) -> Local {
        Local::new(self.states.insert_full(state.to_owned()).0)
    }
}

/// A set of bad configurations: those that meet **all** of its demands. Machines and channels that
/// it does not mention are free.
///
/// ```
/// use nerode_fifo::Bad;
///
/// let clash = Bad::new().states("left", ["writing"]).states("right", ["reading", "writing"]);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Bad {
    pub(super) states: Vec<(String, Vec<String>)>,
    pub(super) contents: Vec<(String, Arc<Dfa>)>,
}

impl Bad {
    /// Returns the set with no demand yet, which holds every configuration.
    pub fn new() -> Bad {
        Bad::default()
    }

    /// Demands that `machine` is in one of `states`.
    pub fn states(
        mut self,
        machine: &str,
        states: impl IntoIterator<Item = impl Into<String>>,
    ) -> Bad {
        let states = states.into_iter().map(Into::into).collect();
        self.states.push((machine.to_owned(), states));
        self
    }

    /// Demands that `language` accepts the contents of `channel`, read from front to back. Its
    /// letters are the names of messages.
    pub fn contents(self, channel: &str, language: Dfa) -> Bad {
        self.shared_contents(channel, Arc::new(language))
    }

    /// About how many bytes the demands on states take.
    pub(crate) fn state_bytes(&self) -> usize {
        let names = self
            .states
            .iter()
            .flat_map(|(machine, states)| states.iter().chain([machine]));
        names.map(|name| size_of::<String>() * 2 + name.len()).sum()
    }

    pub(crate) fn shared_contents(mut self, channel: &str, language: Arc<Dfa>) -> Bad {
        self.contents.push((channel.to_owned(), language));
        self
    }
}
