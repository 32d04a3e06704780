//! Concrete runs, and the replay that each must pass before it is reported.
//!
//! The replay uses plain queues of messages, and shares nothing with the engines but the model.

use std::collections::VecDeque;
use std::fmt;

use crate::System;
use crate::system::{Action, BadSet, Condition, Local, Message, Move};

/// A run of a system from its start to a bad configuration. Every run has been replayed.
#[derive(Clone, PartialEq, Eq)]
pub struct Run {
    system: System,
    start: Vec<Local>,
    moves: Vec<Move>,
}

/// The states of all machines, and the contents of all channels.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Configuration<'a> {
    /// The state of each machine, in the order of [`System::machine_names`].
    pub states: Vec<&'a str>,
    /// The messages in each channel, front first, in the order of [`System::channel_names`].
    pub channels: Vec<Vec<&'a str>>,
}

/// One step of a [`Run`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The machine that moves.
    pub machine: &'a str,
    /// The state that it leaves.
    pub source: &'a str,
    /// What it does.
    pub event: Event<'a>,
    /// The state that it enters.
    pub target: &'a str,
    /// The configuration after the step.
    pub after: Configuration<'a>,
}

/// What a step does to the channels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Event<'a> {
    /// A message is appended to a channel.
    Send {
        /// The name of the channel.
        channel: &'a str,
        /// The name of the message.
        message: &'a str,
    },
    /// A message is taken from the front of a channel.
    Receive {
        /// The name of the channel.
        channel: &'a str,
        /// The name of the message.
        message: &'a str,
    },
    /// A message is sent on a lossy channel, which loses it.
    Lose {
        /// The name of the channel.
        channel: &'a str,
        /// The name of the message.
        message: &'a str,
    },
    /// The channels are left alone.
    Internal,
}

/// `c!m`, `c?m`, `c!m (lost)` or `tau`.
impl fmt::Display for Event<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Event::Send { channel, message } => write!(f, "{channel}!{message}"),
            Event::Receive { channel, message } => write!(f, "{channel}?{message}"),
            Event::Lose { channel, message } => write!(f, "{channel}!{message} (lost)"),
            Event::Internal => f.write_str("tau"),
        }
    }
}

impl Run {
    /// Returns the run, if `start` is initial, each move is enabled in turn, and the end is bad.
    pub(crate) fn replay(system: &System, start: Vec<Local>, moves: Vec<Move>) -> Option<Run> {
        let mut machines = system.processes().iter().zip(&start);
        let is_initial = machines.all(|(process, state)| process.initial.contains(state));
        let mut player = Player::new(system, &start);
        let is_run = is_initial && moves.iter().all(|&step| player.take(step));
        let is_bad = is_run && system.bad_sets().iter().any(|bad| player.is_in(bad));
        is_bad.then(|| Run {
            system: system.clone(),
            start,
            moves,
        })
    }

    /// Returns the system that runs.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// Returns the number of steps, receives included.
    pub fn len(&self) -> usize {
        self.moves.len()
    }

    /// Returns whether there is no step, as when the system starts in a bad configuration.
    pub fn is_empty(&self) -> bool {
        self.moves.is_empty()
    }

    /// Returns the configuration in which the run starts.
    pub fn start(&self) -> Configuration<'_> {
        Player::new(&self.system, &self.start).configuration()
    }

    /// Returns the steps, in order. The last one leads to the bad configuration.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = Step<'_>> {
        let mut player = Player::new(&self.system, &self.start);
        self.moves.iter().map(move |&step| {
            let process = &self.system.processes()[step.machine];
            let source = player.states[step.machine];
            player.take(step);
            Step {
                machine: &process.name,
                source: &process.states[source.index()],
                event: self.event(step.edge.action),
                target: &process.states[step.edge.target.index()],
                after: player.configuration(),
            }
        })
    }

    fn event(&self, action: Action) -> Event<'_> {
        let (Action::Send(post) | Action::Receive(post) | Action::Lose(post)) = action else {
            return Event::Internal;
        };
        let (channel, message) = self.system.names_of(post);
        match action {
            Action::Send(_) => Event::Send { channel, message },
            Action::Receive(_) => Event::Receive { channel, message },
            _ => Event::Lose { channel, message },
        }
    }
}

/// The steps, each as its machine and its event.
impl fmt::Debug for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let describe = |step: &Move| {
            let machine = &self.system.processes()[step.machine].name;
            format!("{machine}: {}", self.event(step.edge.action))
        };
        f.debug_list()
            .entries(self.moves.iter().map(describe))
            .finish()
    }
}

/// The configuration that a replay has come to.
struct Player<'a> {
    system: &'a System,
    states: Vec<Local>,
    channels: Vec<VecDeque<Message>>,
}

impl<'a> Player<'a> {
    fn new(system: &'a System, start: &[Local]) -> Player<'a> {
        let channels = vec![VecDeque::new(); system.channel_count()];
        Player {
            system,
            states: start.to_vec(),
            channels,
        }
    }

    /// Makes a move, and returns whether it was enabled.
    fn take(&mut self, Move { machine, edge }: Move) -> bool {
        let source = std::mem::replace(&mut self.states[machine], edge.target);
        match edge.action {
            Action::Send(post) => self.channels[post.channel.index()].push_back(post.message),
            Action::Receive(post) => {
                if self.channels[post.channel.index()].pop_front() != Some(post.message) {
                    return false;
                }
            }
            Action::Lose(_) | Action::Internal => {}
        }
        self.system.processes()[machine]
            .edges(source)
            .contains(&edge)
    }

    fn is_in(&self, bad: &BadSet) -> bool {
        let holds = |condition: &Condition| {
            let mut messages = self.channels[condition.channel.index()].iter();
            let next = |state, &message| condition.next(state, message);
            let end = condition
                .start()
                .and_then(|start| messages.try_fold(start, next));
            end.is_some_and(|state| condition.is_final(state))
        };
        bad.holds_states(|machine| self.states[machine]) && bad.conditions.iter().all(holds)
    }

    fn configuration(&self) -> Configuration<'a> {
        let system = self.system;
        let names = |queue: &VecDeque<_>| queue.iter().map(|&m| system.message_name(m)).collect();
        Configuration {
            states: system.state_names(&self.states),
            channels: self.channels.iter().map(names).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Bad, Machine};

    #[test]
    fn replay_refuses_all_but_a_run_to_a_bad_configuration() {
        let machine = Machine::new("m", "0")
            .send("0", "c", "a", "0")
            .send("0", "c", "b", "0")
            .receive("0", "c", "b", "1")
            .internal("2", "1");
        let builder = System::builder("s").channel("c").machine(machine);
        let system = builder.bad(Bad::new().states("m", ["1"])).build().unwrap();
        let rows = [0, 2].map(|state| system.processes()[0].edges(Local::new(state)));
        let [send_a, send_b, receive_b, unreachable] = rows.concat()[..] else {
            panic!("there are four transitions");
        };
        let replays = |start, edges: &[_]| {
            let moves = edges
                .iter()
                .map(|&edge| Move { machine: 0, edge })
                .collect();
            Run::replay(&system, vec![Local::new(start)], moves).is_some()
        };
        assert!(replays(0, &[send_b, send_a, receive_b]));
        assert!(!replays(0, &[send_a, send_b, receive_b]), "out of order");
        assert!(!replays(0, &[receive_b]), "never sent");
        assert!(!replays(0, &[send_b]), "not bad");
        assert!(!replays(0, &[unreachable]), "wrong source");
        assert!(!replays(2, &[unreachable]), "not initial");
    }
}
