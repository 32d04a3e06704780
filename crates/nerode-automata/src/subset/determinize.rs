//! The subset construction: a state of the DFA is the set of NFA states that a word leads to.
//!
//! Subsets are numbered as they are found, breadth first, so the store doubles as the queue. They
//! are expanded in batches, which lets the look-ups of a batch overlap their cache misses.

use std::ops::ControlFlow;

use fixedbitset::{Block, FixedBitSet};

use super::expander::Expander;
use super::merge_states::MergeTrial;
use super::merge_symbols;
use super::moves::Moves;
use super::narrow::NarrowStore;
use super::sparse::SparseStore;
use super::store::Store;
use crate::nfa::Simulation;
use crate::rows::reserve_gently;
use crate::{Columns, Dfa, LimitError, Limits, Meter, Nfa, StateId, TransitionTable};

/// A subset construction, with the set of NFA states behind each state of the DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SubsetSteps {
    /// The DFA. Its states are numbered in the order in which they were found.
    pub dfa: Dfa,
    /// For each state, its subset: sorted, and closed under empty moves.
    pub subsets: Vec<Vec<StateId>>,
}

impl Nfa {
    /// Returns a DFA for the same language, by the subset construction.
    ///
    /// It has one state for each non-empty set of states that some word leads to, numbered breadth
    /// first and by symbol. There can be exponentially many.
    pub fn determinize(&self, limits: &Limits) -> Result<Dfa, LimitError> {
        let mut trial = MergeTrial::new(self, limits);
        match construct(self, None, &mut trial, limits)? {
            Some(dfa) => Ok(dfa),
            None => trial
                .merged
                .expect("it stops only with one")
                .determinize(limits),
        }
    }

    /// Returns what [`Nfa::determinize`] does, or `None` if that takes more than about `work` steps.
    pub(crate) fn determinize_within(
        &self,
        work: usize,
        limits: &Limits,
    ) -> Result<Option<Dfa>, LimitError> {
        construct(self, None, &mut Allowance(work), limits)
    }

    /// Returns what [`Nfa::determinize`] does, with the subset behind each state.
    pub fn determinize_steps(&self, limits: &Limits) -> Result<SubsetSteps, LimitError> {
        let mut recorder = Recorder {
            subsets: Vec::new(),
            bytes: 0,
            meter: limits.meter(STAGE),
        };
        let dfa = construct(self, None, &mut recorder, limits)?.expect("recording never stops it");
        Ok(SubsetSteps {
            dfa,
            subsets: recorder.subsets,
        })
    }
}

const STAGE: &str = "the subset construction";

/// Sees the store before each batch and at the end, and may stop the construction.
pub(super) trait Watcher {
    fn on_batch(&mut self, store: &impl Store, cells: usize)
    -> Result<ControlFlow<()>, LimitError>;
}

impl Watcher for () {
    fn on_batch(&mut self, _: &impl Store, _: usize) -> Result<ControlFlow<()>, LimitError> {
        Ok(ControlFlow::Continue(()))
    }
}

/// The first, and unless that stops the construction, the second.
impl<A: Watcher, B: Watcher> Watcher for (A, B) {
    fn on_batch(
        &mut self,
        store: &impl Store,
        cells: usize,
    ) -> Result<ControlFlow<()>, LimitError> {
        match self.0.on_batch(store, cells)? {
            ControlFlow::Continue(()) => self.1.on_batch(store, cells),
            stop => Ok(stop),
        }
    }
}

/// Stops the construction once it has done this much work.
struct Allowance(usize);

impl Watcher for Allowance {
    fn on_batch(&mut self, store: &impl Store, _: usize) -> Result<ControlFlow<()>, LimitError> {
        Ok(match store.work() > self.0 {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        })
    }
}

struct Recorder<'a> {
    subsets: Vec<Vec<StateId>>,
    bytes: usize,
    meter: Meter<'a>,
}

impl Watcher for Recorder<'_> {
    fn on_batch(&mut self, store: &impl Store, _: usize) -> Result<ControlFlow<()>, LimitError> {
        for id in self.subsets.len()..store.len() {
            let subset: Vec<StateId> = store.members(id).map(StateId::new).collect();
            self.bytes += size_of_val(&subset) + size_of_val(&subset[..]);
            self.meter.check(id, self.bytes + store.bytes_with(0))?;
            self.subsets.push(subset);
        }
        Ok(ControlFlow::Continue(()))
    }
}

/// Runs the construction in the store that suits `nfa`, keeping in each subset only the states
/// that are maximal in `order`. Returns `None` if `watcher` stops it.
pub(super) fn construct(
    nfa: &Nfa,
    order: Option<&Simulation>,
    watcher: &mut impl Watcher,
    limits: &Limits,
) -> Result<Option<Dfa>, LimitError> {
    let mut job = Job {
        nfa,
        columns: merge_symbols(&[nfa]),
        limits,
        meter: limits.meter(STAGE),
    };
    let moves = Moves::new(nfa, &job.columns, &mut job.meter)?;
    let (width, words) = (
        job.columns.len(),
        nfa.state_count().div_ceil(64).next_power_of_two(),
    );
    // A narrow store pays for every column of every member, and a sparse one for each patch.
    let narrow_cost = nfa.state_count() * width * words;
    if words > 8 || narrow_cost > 16 * (moves.patches.items().len() + nfa.state_count()) {
        return job.run(SparseStore::new(nfa, moves, order), watcher);
    }
    match words {
        1 => job.run(NarrowStore::<1>::new(nfa, &moves, order), watcher),
        2 => job.run(NarrowStore::<2>::new(nfa, &moves, order), watcher),
        4 => job.run(NarrowStore::<4>::new(nfa, &moves, order), watcher),
        _ => job.run(NarrowStore::<8>::new(nfa, &moves, order), watcher),
    }
}

/// What the construction needs whichever store it uses.
struct Job<'a> {
    nfa: &'a Nfa,
    columns: Columns,
    limits: &'a Limits,
    meter: Meter<'a>,
}

impl Job<'_> {
    fn run(
        mut self,
        mut store: impl Store,
        watcher: &mut impl Watcher,
    ) -> Result<Option<Dfa>, LimitError> {
        let width = self.columns.len();
        let mut expander = Expander::new(&store, width, self.limits);
        let initial = expander.start(&mut store);
        let (mut cells, mut done) = (Vec::new(), 0);
        loop {
            if watcher.on_batch(&store, cells.len())?.is_break() {
                return Ok(None);
            }
            let batch = done..done + expander.plan(&store, store.len() - done);
            let more = batch.len() * width;
            let bytes = self.nfa.bytes() + size_of_val(&cells[..]) + store.bytes_with(more);
            self.meter.check(store.len(), bytes)?;
            self.meter.tick(more)?;
            if more == 0 {
                break;
            }
            done = batch.end;
            reserve_gently(&mut cells, more);
            let filled = cells.len();
            cells.resize(filled + more, None);
            expander.expand(&mut store, batch, &mut cells[filled..]);
        }
        let table = TransitionTable::trusted(store.len(), self.columns, cells);
        Ok(Some(Dfa::trusted(
            self.nfa.alphabet.clone(),
            table,
            initial,
            finals(&store),
        )))
    }
}

fn finals(store: &impl Store) -> FixedBitSet {
    let block = |first: usize| {
        let ids = first..store.len().min(first + Block::BITS as usize);
        ids.fold(0, |bits, id| {
            bits | Block::from(store.is_final(id)) << (id - first)
        })
    };
    let blocks = (0..store.len()).step_by(Block::BITS as usize).map(block);
    FixedBitSet::with_capacity_and_blocks(store.len(), blocks)
}
