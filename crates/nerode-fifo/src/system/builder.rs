//! Putting a system together from named parts, and checking the names.

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use nerode_automata::Dfa;

use super::parts::NamedAction;
use super::{
    Action, Bad, BadSet, Channel, Condition, Definition, Edge, Local, Machine, Message, Post,
    Process, System,
};

/// Collects the parts of a [`System`], in any order. Mistakes are reported by
/// [`SystemBuilder::build`].
///
/// The names of machines, states, channels and messages become letters of the invariant, so they
/// may not be empty or hold white space, control characters, `!`, `?` or `@`.
#[derive(Clone, Debug)]
#[must_use]
pub struct SystemBuilder {
    name: String,
    channels: Vec<(String, Delivery)>,
    messages: IndexSet<String>,
    machines: Vec<Machine>,
    bad: Vec<Bad>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Delivery {
    Perfect,
    Lossy,
}

/// The reason why the given parts do not form a system.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// There is no machine.
    #[error("a system needs at least one machine")]
    NoMachine,
    /// A name cannot be part of a letter of the invariant.
    #[error("the name {0:?} is empty, or has white space, a control character, `!`, `?` or `@`")]
    InvalidName(String),
    /// Two channels have this name.
    #[error("there are two channels called `{0}`")]
    DuplicateChannel(String),
    /// Two machines have this name.
    #[error("there are two machines called `{0}`")]
    DuplicateMachine(String),
    /// A channel was used that had not been added.
    #[error("there is no channel `{0}`")]
    UnknownChannel(String),
    /// A bad set names a machine that had not been added.
    #[error("there is no machine `{0}`")]
    UnknownMachine(String),
    /// A bad set names a state that its machine does not have.
    #[error("the machine `{machine}` has no state `{state}`")]
    UnknownState {
        /// The name of the machine.
        machine: String,
        /// The name of the state.
        state: String,
    },
    /// A condition on a channel has a letter that is not a message.
    #[error("there is no message `{0}`")]
    UnknownMessage(String),
}

impl SystemBuilder {
    pub(super) fn new(name: String) -> SystemBuilder {
        SystemBuilder {
            name,
            channels: Vec::new(),
            messages: IndexSet::new(),
            machines: Vec::new(),
            bad: Vec::new(),
        }
    }

    /// Adds a channel that delivers every message. Any machine may use it, and it starts empty.
    pub fn channel(mut self, name: &str) -> SystemBuilder {
        self.channels.push((name.to_owned(), Delivery::Perfect));
        self
    }

    /// Adds a channel that may lose any message, and keeps the others in order.
    pub fn lossy_channel(mut self, name: &str) -> SystemBuilder {
        self.channels.push((name.to_owned(), Delivery::Lossy));
        self
    }

    /// Adds a message. Only one that no machine sends or receives needs this.
    pub fn message(mut self, name: &str) -> SystemBuilder {
        self.messages.insert(name.to_owned());
        self
    }

    /// Adds a machine.
    pub fn machine(mut self, machine: Machine) -> SystemBuilder {
        self.machines.push(machine);
        self
    }

    /// Adds a set of bad configurations. A configuration is bad if it is in **any** such set.
    pub fn bad(mut self, bad: Bad) -> SystemBuilder {
        self.bad.push(bad);
        self
    }

    /// Returns the system.
    ///
    /// # Errors
    ///
    /// If there is no machine, or a name is invalid, given twice or unknown.
    pub fn build(self) -> Result<System, BuildError> {
        if self.machines.is_empty() {
            return Err(BuildError::NoMachine);
        }
        let mut names = Names {
            messages: self.messages,
            ..Names::default()
        };
        for (name, delivery) in self.channels {
            if names.channels.insert(name.clone(), delivery).is_some() {
                return Err(BuildError::DuplicateChannel(name));
            }
        }
        let machines = self.machines.into_iter();
        let processes = machines
            .map(|machine| names.process(machine))
            .collect::<Result<_, _>>()?;
        names.check()?;
        let bad = self
            .bad
            .into_iter()
            .map(|bad| names.bad_set(bad))
            .collect::<Result<_, _>>()?;
        Ok(System(Arc::new(Definition {
            name: self.name,
            channels: names.channels.into_keys().collect(),
            messages: names.messages.into_iter().collect(),
            processes,
            bad,
        })))
    }
}

/// Every name so far. The position of a name is its id.
#[derive(Default)]
struct Names {
    channels: IndexMap<String, Delivery>,
    messages: IndexSet<String>,
    /// Each machine, with its states.
    machines: IndexMap<String, IndexSet<String>>,
}

impl Names {
    fn process(&mut self, machine: Machine) -> Result<Process, BuildError> {
        let Machine {
            name,
            states,
            mut initial,
            transitions,
        } = machine;
        let mut edges = vec![Vec::new(); states.len()];
        for (source, action, target) in transitions {
            let row = &mut edges[source.index()];
            let action = match action {
                NamedAction::Send { channel, message } => {
                    Action::Send(self.post(channel, message)?)
                }
                NamedAction::Receive { channel, message } => {
                    Action::Receive(self.post(channel, message)?)
                }
                NamedAction::Internal => Action::Internal,
            };
            row.push(Edge { action, target });
            if let Action::Send(post) = action
                && self.channels[post.channel.index()] == Delivery::Lossy
            {
                row.push(Edge {
                    action: Action::Lose(post),
                    target,
                });
            }
        }
        edges.iter_mut().for_each(sort_into_set);
        sort_into_set(&mut initial);
        if self.machines.insert(name.clone(), states.clone()).is_some() {
            return Err(BuildError::DuplicateMachine(name));
        }
        Ok(Process {
            name,
            states: states.into_iter().collect(),
            initial,
            edges,
        })
    }

    fn post(&mut self, channel: String, message: String) -> Result<Post, BuildError> {
        Ok(Post {
            channel: self.channel(channel)?,
            message: Message::new(self.messages.insert_full(message).0),
        })
    }

    fn channel(&self, name: String) -> Result<Channel, BuildError> {
        let index = self.channels.get_index_of(&name);
        index
            .map(Channel::new)
            .ok_or(BuildError::UnknownChannel(name))
    }

    fn check(&self) -> Result<(), BuildError> {
        let states = self.machines.values().flatten();
        let mut all = self
            .channels
            .keys()
            .chain(&self.messages)
            .chain(self.machines.keys())
            .chain(states);
        let is_reserved = |c: char| c.is_whitespace() || c.is_control() || "!?@".contains(c);
        match all.find(|name| name.is_empty() || name.contains(is_reserved)) {
            Some(name) => Err(BuildError::InvalidName(name.clone())),
            None => Ok(()),
        }
    }

    fn bad_set(&self, bad: Bad) -> Result<BadSet, BuildError> {
        let states = bad
            .states
            .into_iter()
            .map(|(machine, states)| self.locals(machine, states));
        let conditions = bad
            .contents
            .into_iter()
            .map(|(channel, dfa)| self.condition(channel, dfa));
        Ok(BadSet {
            states: states.collect::<Result<_, _>>()?,
            conditions: conditions.collect::<Result<_, _>>()?,
        })
    }

    fn locals(
        &self,
        machine: String,
        states: Vec<String>,
    ) -> Result<(usize, Vec<Local>), BuildError> {
        let Some((index, _, known)) = self.machines.get_full(&machine) else {
            return Err(BuildError::UnknownMachine(machine));
        };
        let mut locals = Vec::with_capacity(states.len());
        for state in states {
            match known.get_index_of(&state) {
                Some(local) => locals.push(Local::new(local)),
                None => return Err(BuildError::UnknownState { machine, state }),
            }
        }
        sort_into_set(&mut locals);
        Ok((index, locals))
    }

    fn condition(&self, channel: String, dfa: Arc<Dfa>) -> Result<Condition, BuildError> {
        // A misspelt message would never match, and the system would pass for safe.
        let letters = dfa
            .alphabet()
            .labels()
            .iter()
            .filter_map(|label| label.as_letter());
        let mut names = letters.map(|letter| letter.to_string());
        if let Some(name) = names.find(|name| !self.messages.contains(name)) {
            return Err(BuildError::UnknownMessage(name));
        }
        Ok(Condition {
            channel: self.channel(channel)?,
            symbols: self
                .messages
                .iter()
                .map(|name| dfa.alphabet().symbol(name))
                .collect(),
            dfa,
        })
    }
}

fn sort_into_set<T: Ord>(items: &mut Vec<T>) {
    items.sort_unstable();
    items.dedup();
}
