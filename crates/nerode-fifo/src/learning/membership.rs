//! The membership test: in which control states can a run with a given body end?
//!
//! Read the body from left to right, and keep every pair of a control state and the barred
//! messages still to be received. Receives have no letter, so the set is closed under them after
//! each one. A run may end where nothing barred is left. There are at most as many pairs as
//! control states times the product, over the channels, of one more than their barred sends.
//!
//! Equal sets get one id and each move between sets is kept, so the test is a deterministic
//! automaton that is built as the queries reach it. A known prefix costs one look-up a letter.

use indexmap::IndexMap;
use nerode_automata::{LimitError, Limits, Meter, Symbol};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::letters::{Letter, Letters};
use super::product::{Control, Product};
use super::state_sets::{StateSet, StateSets};
use crate::invariant::Annotation;
use crate::store::{Channels, Contents, Slices, id, index_bytes, table_bytes};
use crate::system::{Action, Channel};

id! {
    /// All that matters of the letters read so far.
    Prefix
}

/// The barred messages that have not been received yet, and a control state.
type Pair = (Contents, Control);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Summary {
    /// An index into [`Membership::pairs`].
    pairs: usize,
    /// An index into [`Membership::blocked`].
    blocked: usize,
}

pub(super) struct Membership<'a> {
    product: &'a Product<'a>,
    letters: &'a Letters,
    pub(super) sets: StateSets,
    channels: Channels,
    /// Sorted sets of pairs.
    pairs: Slices<Pair>,
    /// Sorted sets of channels with an unbarred send, which no barred one may follow.
    blocked: Slices<Channel>,
    /// Each prefix with the states in which it may end. The first is the empty one.
    prefixes: IndexMap<Summary, StateSet, FxBuildHasher>,
    /// `None` where no run goes on.
    moves: FxHashMap<(Prefix, Symbol), Option<Prefix>>,
    /// The set under construction, in order of arrival and for look-up.
    found: Vec<Pair>,
    seen: FxHashSet<Pair>,
    meter: Meter<'a>,
}

impl<'a> Membership<'a> {
    pub(super) fn new(
        product: &'a Product<'a>,
        letters: &'a Letters,
        limits: &'a Limits,
    ) -> Result<Self, LimitError> {
        let found: Vec<Pair> = product
            .initial()
            .iter()
            .map(|&state| (Contents::EMPTY, state))
            .collect();
        let mut membership = Membership {
            product,
            letters,
            sets: StateSets::new(),
            channels: Channels::new(product.system.channel_count()),
            pairs: Slices::new(),
            blocked: Slices::new(),
            prefixes: IndexMap::default(),
            moves: FxHashMap::default(),
            seen: found.iter().copied().collect(),
            found,
            meter: limits.meter("the membership test"),
        };
        let blocked = membership.blocked.intern(&[]);
        membership.close(blocked)?;
        Ok(membership)
    }

    /// Returns the control states in which a run with this body can end.
    pub(super) fn ends(&mut self, body: &[Symbol]) -> Result<StateSet, LimitError> {
        self.meter.tick(body.len())?;
        let mut prefix = Prefix::new(0);
        for &symbol in body {
            let next = match self.moves.get(&(prefix, symbol)) {
                Some(&known) => known,
                None => {
                    let next = self.read(prefix, self.letters.get(symbol))?;
                    self.moves.insert((prefix, symbol), next);
                    self.check_limits()?;
                    next
                }
            };
            match next {
                Some(next) => prefix = next,
                None => return Ok(StateSet::EMPTY),
            }
        }
        Ok(self.prefixes[prefix.index()])
    }

    fn read(&mut self, prefix: Prefix, letter: Letter) -> Result<Option<Prefix>, LimitError> {
        let Summary { pairs, mut blocked } = self.prefixes.keys()[prefix.index()];
        match letter.annotation {
            Annotation::Delivered(post) if self.blocked.get(blocked).contains(&post.channel) => {
                return Ok(None);
            }
            Annotation::InFlight(post) => blocked = self.block(blocked, post.channel),
            _ => {}
        }
        self.found.clear();
        self.seen.clear();
        for group in self.pairs.get(pairs).chunk_by(|a, b| a.0 == b.0) {
            self.meter.tick(group.len())?;
            let mut after = None;
            for &(contents, source) in group {
                self.product.for_each_move(source, |step, target| {
                    if letter.stands_for(source, step.edge.action, target) {
                        let after = *after.get_or_insert_with(|| match letter.annotation {
                            Annotation::Delivered(post) => self.channels.send(contents, post),
                            _ => contents,
                        });
                        if self.seen.insert((after, target)) {
                            self.found.push((after, target));
                        }
                    }
                });
            }
        }
        if self.found.is_empty() {
            return Ok(None);
        }
        self.close(blocked).map(Some)
    }

    fn block(&mut self, blocked: usize, channel: Channel) -> usize {
        let channels = self.blocked.get(blocked);
        match channels.binary_search(&channel) {
            Ok(_) => blocked,
            Err(at) => self
                .blocked
                .intern(&[&channels[..at], &[channel], &channels[at..]].concat()),
        }
    }

    /// Closes the set under construction under receives, and returns its id.
    fn close(&mut self, blocked: usize) -> Result<Prefix, LimitError> {
        let mut visited = 0;
        while let Some(&(contents, source)) = self.found.get(visited) {
            visited += 1;
            if contents == Contents::EMPTY {
                continue;
            }
            self.product.for_each_move(source, |step, target| {
                if let Action::Receive(post) = step.edge.action
                    && let Some(after) = self.channels.receive(contents, post)
                    && self.seen.insert((after, target))
                {
                    self.found.push((after, target));
                }
            });
            self.check_limits()?;
        }
        self.found.sort_unstable();
        let entry = self.prefixes.entry(Summary {
            pairs: self.pairs.intern(&self.found),
            blocked,
        });
        let prefix = Prefix::new(entry.index());
        entry.or_insert_with(|| {
            let done = self
                .found
                .iter()
                .take_while(|pair| pair.0 == Contents::EMPTY);
            self.sets
                .intern(&done.map(|pair| pair.1).collect::<Vec<_>>())
        });
        Ok(prefix)
    }

    fn check_limits(&mut self) -> Result<(), LimitError> {
        let stores =
            self.sets.bytes() + self.channels.bytes() + self.pairs.bytes() + self.blocked.bytes();
        let automaton = index_bytes::<(Summary, StateSet)>(self.prefixes.len())
            + table_bytes::<(Prefix, Symbol, Option<Prefix>)>(self.moves.len());
        let scratch = size_of_val(&self.found[..]) + table_bytes::<Pair>(self.seen.len());
        self.meter
            .check(self.prefixes.len(), stores + automaton + scratch)
    }
}
