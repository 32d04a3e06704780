//! Minimisation of machines by Hopcroft's partition refinement.
//!
//! States start in one block if they have the same outputs. A block is split when some of its
//! states move into a splitter block on a symbol and others do not. The smaller part of a split
//! becomes a new splitter, so each move is looked at O(log n) times: O(m log n) in all.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::skeleton::Skeleton;
use super::{Mealy, Moore};
use crate::StateId;
use crate::rows::Rows;
use crate::state::StateNames;

impl<O: Clone + Eq + Hash> Mealy<O> {
    /// Returns the equivalent machine with the fewest states. They are unnamed and numbered breadth
    /// first, so equivalent machines over one alphabet give equal results.
    #[must_use]
    pub fn minimize(&self) -> Mealy<O> {
        let row = |state| &self.outputs[self.skeleton.row(state)];
        let (skeleton, members) = self.skeleton.minimize(row);
        let outputs = members.into_iter().flat_map(row).cloned().collect();
        Mealy { skeleton, outputs }
    }
}

impl<O: Clone + Eq + Hash> Moore<O> {
    /// Returns the equivalent machine with the fewest states. They are unnamed and numbered breadth
    /// first, so equivalent machines over one alphabet give equal results.
    #[must_use]
    pub fn minimize(&self) -> Moore<O> {
        let output = |state| self.output(state);
        let (skeleton, members) = self.skeleton.minimize(output);
        let outputs = members.into_iter().map(output).cloned().collect();
        Moore { skeleton, outputs }
    }
}

impl Skeleton {
    /// The quotient that keeps states with different `outputs` apart, and one old state for each
    /// of its states.
    fn minimize<K: Eq + Hash>(&self, outputs: impl Fn(StateId) -> K) -> (Skeleton, Vec<StateId>) {
        let mut partition = Partition::by_key((0..self.states).map(StateId::new).map(outputs));
        self.refine(&mut partition);
        self.quotient(&partition)
    }

    fn refine(&self, partition: &mut Partition) {
        let width = self.alphabet.len();
        let cells = self.targets.iter().enumerate();
        let moves = cells.filter_map(|(cell, target)| Some(((*target)?.index(), cell)));
        let incoming = Rows::group(self.states, moves);

        let (mut sources_by_symbol, mut symbols) = (vec![Vec::new(); width], Vec::new());
        // Every first block is a splitter, which is what tells missing moves from present ones.
        let mut splitter = 0;
        while splitter < partition.blocks.len() {
            for &target in partition.members(splitter) {
                for &cell in &incoming[target] {
                    let sources = &mut sources_by_symbol[cell % width];
                    if sources.is_empty() {
                        symbols.push(cell % width);
                    }
                    sources.push(cell / width);
                }
            }
            for symbol in symbols.drain(..) {
                partition.split_by(sources_by_symbol[symbol].drain(..));
            }
            splitter += 1;
        }
    }

    fn quotient(&self, partition: &Partition) -> (Skeleton, Vec<StateId>) {
        let block = |state: StateId| partition.block_of[state.index()];
        let mut ids = vec![None; partition.blocks.len()];
        ids[block(self.initial)] = Some(StateId::new(0));
        let (mut members, mut targets, mut states) = (vec![self.initial], Vec::new(), 0);
        while let Some(&member) = members.get(states) {
            targets.extend(self.targets[self.row(member)].iter().map(|&target| {
                let target = target?;
                Some(*ids[block(target)].get_or_insert_with(|| {
                    members.push(target);
                    StateId::new(members.len() - 1)
                }))
            }));
            states += 1;
        }
        let skeleton = Skeleton {
            alphabet: self.alphabet.clone(),
            states,
            initial: StateId::new(0),
            targets,
            names: StateNames::default(),
        };
        (skeleton, members)
    }
}

/// A partition of the states in which each block is a range of one array.
struct Partition {
    order: Vec<usize>,
    /// The inverse of `order`.
    place: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    /// The blocks with a marked state, during a split.
    touched: Vec<usize>,
}

/// The range `start..end`, of which `start..marked` is marked.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked: usize,
    end: usize,
}

impl Block {
    fn new(start: usize, end: usize) -> Block {
        let marked = start;
        Block { start, marked, end }
    }
}

impl Partition {
    fn by_key<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Partition {
        let mut distinct = IndexSet::with_hasher(FxBuildHasher);
        let block_of: Vec<usize> = keys.map(|key| distinct.insert_full(key).0).collect();
        let groups = Rows::group(distinct.len(), block_of.iter().copied().zip(0..));
        let order: Vec<usize> = groups.items().to_vec();
        let mut place = vec![0; order.len()];
        for (at, &state) in order.iter().enumerate() {
            place[state] = at;
        }
        let block = |group: &[usize]| Block::new(place[group[0]], place[group[0]] + group.len());
        Partition {
            blocks: groups.iter().map(block).collect(),
            order,
            place,
            block_of,
            touched: Vec::new(),
        }
    }

    fn members(&self, block: usize) -> &[usize] {
        &self.order[self.blocks[block].start..self.blocks[block].end]
    }

    /// Separates `states`, which are distinct, from the rest of their blocks. The smaller part of
    /// each block is added as a new one.
    fn split_by(&mut self, states: impl Iterator<Item = usize>) {
        for state in states {
            let block = &mut self.blocks[self.block_of[state]];
            if block.marked == block.start {
                self.touched.push(self.block_of[state]);
            }
            let displaced = self.order[block.marked];
            self.order.swap(self.place[state], block.marked);
            self.place.swap(state, displaced);
            block.marked += 1;
        }
        while let Some(old) = self.touched.pop() {
            let Block { start, marked, end } = self.blocks[old];
            let (mut small, mut large) = (Block::new(start, marked), Block::new(marked, end));
            if marked - start > end - marked {
                std::mem::swap(&mut small, &mut large);
            }
            self.blocks[old] = large;
            if small.start < small.end {
                for &state in &self.order[small.start..small.end] {
                    self.block_of[state] = self.blocks.len();
                }
                self.blocks.push(small);
            }
        }
    }
}
