//! Explicit search: visit the configurations breadth first, up to a bound on their number.
//!
//! The first bad configuration ends a shortest run. If the configurations run out first, they are
//! the invariant. Each takes constant space beside its control state and one id for each channel,
//! however long the channels are. The product of the machines is never built.

use nerode_automata::{Dfa, LimitError, Limits, Meter, StateId};

use crate::invariant::{Annotation, InvariantBuilder};
use crate::store::{Channels, Contents, Frontier, Queue, Slices};
use crate::system::{Action, Channel, Condition, Local, Move};
use crate::verify::Proof;
use crate::{GaveUp, Run, Statistics, System};

/// Searches at most `bound` configurations of `system`.
pub(crate) fn search(
    system: &System,
    bound: usize,
    statistics: &mut Statistics,
    limits: &Limits,
) -> Result<Proof, GaveUp> {
    let mut search = Search::new(system, bound, limits)?;
    let run = search.find_bad_run(bound);
    statistics.configurations = search.visited;
    Ok(match run? {
        Some(run) => Proof::Run(run),
        None => Proof::Invariant(search.invariant(limits)?),
    })
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    /// An index into [`Search::controls`].
    control: usize,
    contents: Contents,
}

struct Search<'a> {
    system: &'a System,
    /// The tuples of states that have been met.
    controls: Slices<Local>,
    channels: Channels,
    frontier: Frontier<Node, Move>,
    visited: usize,
    /// For each condition of each bad set, the state that the queues lead to.
    readers: Vec<Vec<Reader<'a>>>,
    reader_bytes: usize,
    meter: Meter<'a>,
}

impl<'a> Search<'a> {
    fn new(system: &'a System, bound: usize, limits: &'a Limits) -> Result<Search<'a>, LimitError> {
        let mut meter = limits.meter("the explicit search");
        let mut controls = Slices::new();
        // One start more than the bound is enough to make the search give up.
        for start in initial_tuples(system).take(bound.saturating_add(1)) {
            controls.intern(&start);
            meter.check(controls.len(), controls.bytes())?;
        }
        let roots = (0..controls.len()).map(|control| Node {
            control,
            contents: Contents::EMPTY,
        });
        let readers = system
            .bad_sets()
            .iter()
            .map(|bad| bad.conditions.iter().map(Reader::new).collect());
        Ok(Search {
            system,
            controls,
            channels: Channels::new(system.channel_count()),
            frontier: Frontier::new(roots),
            visited: 0,
            readers: readers.collect(),
            reader_bytes: 0,
            meter,
        })
    }

    fn find_bad_run(&mut self, bound: usize) -> Result<Option<Run>, GaveUp> {
        while let Some(node) = self.frontier.pop() {
            if self.visited == bound {
                return Err(GaveUp::Configurations(bound));
            }
            self.visited += 1;
            if self.is_bad(node)? {
                let (root, moves) = self.frontier.path();
                let run = Run::replay(self.system, self.controls.get(root.control).to_vec(), moves);
                return Ok(Some(run.expect("the search takes only enabled moves")));
            }
            // Nodes past the bound are never visited: one of them is enough to say so.
            if self.frontier.len() <= bound {
                self.expand(node)?;
            }
        }
        Ok(None)
    }

    fn expand(&mut self, node: Node) -> Result<(), LimitError> {
        let mut states = self.controls.get(node.control).to_vec();
        for (machine, process) in self.system.processes().iter().enumerate() {
            let source = states[machine];
            for &edge in process.edges(source) {
                let contents = match edge.action {
                    Action::Send(post) => Some(self.channels.send(node.contents, post)),
                    Action::Receive(post) => self.channels.receive(node.contents, post),
                    Action::Lose(_) | Action::Internal => Some(node.contents),
                };
                if let Some(contents) = contents {
                    states[machine] = edge.target;
                    let control = self.controls.intern(&states);
                    self.frontier
                        .push(Move { machine, edge }, Node { control, contents });
                }
                self.meter.check(self.frontier.len(), self.bytes())?;
            }
            states[machine] = source;
        }
        Ok(())
    }

    fn is_bad(&mut self, node: Node) -> Result<bool, LimitError> {
        let other_bytes = self.bytes() - self.reader_bytes;
        let states = self.controls.get(node.control);
        for (bad, readers) in self.system.bad_sets().iter().zip(&mut self.readers) {
            let holds = |reader: &mut Reader<'_>| {
                let known = reader.bytes();
                let holds = reader.holds(&self.channels, node.contents);
                self.reader_bytes += reader.bytes() - known;
                holds
            };
            if bad.holds_states(|machine| states[machine]) && readers.iter_mut().all(holds) {
                return Ok(true);
            }
            self.meter
                .check(self.frontier.len(), other_bytes + self.reader_bytes)?;
        }
        Ok(false)
    }

    /// All traces that describe a visited configuration. The automaton remembers the messages in
    /// flight and skips every other letter, so it has a state for each prefix of the contents.
    fn invariant(mut self, limits: &Limits) -> Result<Dfa, LimitError> {
        let mut builder = InvariantBuilder::new(self.system, limits);
        let mut skipped = Annotation::all(self.system);
        skipped.retain(|letter| !matches!(letter, Annotation::InFlight(_)));
        let mut state = 0;
        while state < self.channels.len() {
            for channel in (0..self.system.channel_count()).map(Channel::new) {
                if let Some((before, post)) = self.channels.unsend(Contents::new(state), channel) {
                    builder.add_letter(before.index(), Annotation::InFlight(post), state)?;
                }
            }
            for &letter in &skipped {
                builder.add_letter(state, letter, state)?;
            }
            self.meter
                .check(self.channels.len(), self.bytes() + builder.bytes())?;
            state += 1;
        }
        for node in self.frontier.nodes() {
            builder.add_end(node.contents.index(), self.controls.get(node.control))?;
        }
        drop(self);
        builder.build(Contents::EMPTY.index())
    }

    fn bytes(&self) -> usize {
        self.controls.bytes() + self.channels.bytes() + self.frontier.bytes() + self.reader_bytes
    }
}

/// Every choice of one initial state for each machine.
fn initial_tuples(system: &System) -> impl Iterator<Item = Vec<Local>> {
    (0usize..).map_while(|mut rest| {
        let choose = |initial: &[Local]| {
            let state = initial[rest % initial.len()];
            rest /= initial.len();
            state
        };
        let tuple = system
            .processes()
            .iter()
            .map(|p| &p.initial[..])
            .map(choose)
            .collect();
        (rest == 0).then_some(tuple)
    })
}

/// Runs one condition over the trie of queues, so that no queue is read twice.
struct Reader<'a> {
    condition: &'a Condition,
    /// The state that each queue leads to, for the queues up to the last one asked about.
    states: Vec<Option<StateId>>,
}

impl<'a> Reader<'a> {
    fn new(condition: &'a Condition) -> Reader<'a> {
        Reader {
            condition,
            states: Vec::new(),
        }
    }

    fn holds(&mut self, channels: &Channels, contents: Contents) -> bool {
        let queue = channels.queue(contents, self.condition.channel);
        for new in (self.states.len()..=queue.index()).map(Queue::new) {
            self.states.push(match channels.split_back(new) {
                Some((rest, back)) => {
                    self.states[rest.index()].and_then(|state| self.condition.next(state, back))
                }
                None => self.condition.start(),
            });
        }
        self.states[queue.index()].is_some_and(|state| self.condition.is_final(state))
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.states[..])
    }
}
