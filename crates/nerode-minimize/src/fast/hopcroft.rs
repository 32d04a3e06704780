//! Hopcroft's partition refinement, for partial DFAs.
//!
//! A block is split by a splitter when some of its states enter the splitter on a column and some
//! do not. Of the two halves of a block that has served as a splitter, only one needs to serve
//! again. That is the smaller one, except that the sink's block never serves, so missing moves are
//! never looked at. A state leaves the sink's block once, and otherwise at most halves its block,
//! which gives O(m log n).

use nerode_automata::{Dfa, LimitError, Meter};

use crate::quotient::slot;

/// Refines `class_of`, which has a class below `classes` for each slot, until states in one class
/// are equivalent. It must already keep final states apart from the others. Returns the new
/// number of classes.
pub(super) fn refine(
    dfa: &Dfa,
    class_of: &mut [u32],
    classes: usize,
    meter: &mut Meter<'_>,
) -> Result<usize, LimitError> {
    let mut partition = Partition::new(class_of, classes);
    let incoming = Incoming::new(dfa, &partition, meter)?;
    let mut by_column: Vec<Vec<u32>> = vec![Vec::new(); dfa.table().columns().len()];
    let mut columns = Vec::new();

    while let Some(splitter) = partition.next_splitter() {
        for &target in partition.members(splitter) {
            for &(source, column) in incoming.of(target) {
                let sources = &mut by_column[column as usize];
                if sources.is_empty() {
                    columns.push(column as usize);
                }
                sources.push(source);
            }
        }
        for column in columns.drain(..) {
            meter.tick(by_column[column].len())?;
            by_column[column]
                .drain(..)
                .for_each(|source| partition.mark(source));
            partition.split_marked();
        }
    }
    Ok(partition.blocks.len())
}

/// For each slot, the source and the column of the moves that enter it. Moves are left out if they
/// enter the sink, or leave a state that is alone in its block.
struct Incoming {
    starts: Vec<usize>,
    moves: Vec<(u32, u32)>,
}

impl Incoming {
    fn new(
        dfa: &Dfa,
        partition: &Partition<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Incoming, LimitError> {
        let sources = || {
            dfa.states()
                .filter(|&state| !partition.is_alone(slot(Some(state))))
        };
        let mut starts = vec![0; dfa.state_count() + 3];
        for state in sources() {
            for &target in dfa
                .table()
                .row(state)
                .iter()
                .filter(|target| target.is_some())
            {
                starts[slot(target) + 2] += 1;
            }
        }
        for at in 1..starts.len() {
            starts[at] += starts[at - 1];
        }
        let count = starts[starts.len() - 1];
        meter.check(
            0,
            size_of_val(dfa.table().cells()) + count * 10 + dfa.state_count() * 36,
        )?;
        let mut moves = vec![(0, 0); count];
        for state in sources() {
            for (column, &target) in dfa.table().row(state).iter().enumerate() {
                if target.is_some() {
                    let next = &mut starts[slot(target) + 1];
                    moves[*next] = (slot(Some(state)) as u32, column as u32);
                    *next += 1;
                }
            }
        }
        Ok(Incoming { starts, moves })
    }

    #[inline]
    fn of(&self, target: u32) -> &[(u32, u32)] {
        &self.moves[self.starts[target as usize]..self.starts[target as usize + 1]]
    }
}

/// A range of [`Partition::order`], whose marked members come first.
#[derive(Clone, Copy, Default)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

/// Blocks of slots that can be split in time proportional to the part that is marked.
struct Partition<'a> {
    block_of: &'a mut [u32],
    /// The slots, block by block.
    order: Vec<u32>,
    /// The place of each slot in `order`.
    place: Vec<u32>,
    blocks: Vec<Block>,
    /// The blocks with a marked member.
    touched: Vec<u32>,
    /// The blocks that have yet to serve as splitters. A split gives the new id to the half that
    /// must serve, and the other half inherits the old id with its place here, if it had one.
    splitters: Vec<u32>,
}

impl<'a> Partition<'a> {
    fn new(block_of: &'a mut [u32], count: usize) -> Partition<'a> {
        let mut blocks = vec![Block::default(); count];
        block_of
            .iter()
            .for_each(|&block| blocks[block as usize].end += 1);
        let mut start = 0;
        for block in &mut blocks {
            let size = block.end;
            *block = Block {
                start,
                unmarked: start,
                end: start,
            };
            start += size;
        }
        let mut order = vec![0; block_of.len()];
        let place = (block_of.iter().zip(0..)).map(|(&block, slot)| {
            let end = &mut blocks[block as usize].end;
            order[*end as usize] = slot;
            *end += 1;
            *end - 1
        });
        let place = place.collect();
        let splitters = (0..count as u32)
            .filter(|&block| block != block_of[0])
            .collect();
        Partition {
            block_of,
            order,
            place,
            blocks,
            touched: Vec::new(),
            splitters,
        }
    }

    fn next_splitter(&mut self) -> Option<Block> {
        self.splitters
            .pop()
            .map(|block| self.blocks[block as usize])
    }

    fn members(&self, block: Block) -> &[u32] {
        &self.order[block.start as usize..block.end as usize]
    }

    fn is_alone(&self, slot: usize) -> bool {
        self.members(self.blocks[self.block_of[slot] as usize])
            .len()
            == 1
    }

    /// Marks a slot that is not marked yet.
    #[inline]
    fn mark(&mut self, slot: u32) {
        let id = self.block_of[slot as usize];
        let block = &mut self.blocks[id as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(id);
        }
        let (from, to) = (self.place[slot as usize], block.unmarked);
        block.unmarked += 1;
        let other = std::mem::replace(&mut self.order[to as usize], slot);
        self.order[from as usize] = other;
        self.place[other as usize] = from;
        self.place[slot as usize] = to;
    }

    /// Separates the marked slots of each block from the rest, and unmarks them.
    fn split_marked(&mut self) {
        while let Some(id) = self.touched.pop() {
            let Block {
                start,
                unmarked,
                end,
            } = self.blocks[id as usize];
            let marked = Block {
                start,
                unmarked: start,
                end: unmarked,
            };
            let rest = Block {
                start: unmarked,
                unmarked,
                end,
            };
            // The sink is never marked, so it stays with the rest.
            let (kept, fresh) = match unmarked - start <= end - unmarked || id == self.block_of[0] {
                true => (rest, marked),
                false => (marked, rest),
            };
            self.blocks[id as usize] = kept;
            if fresh.start < fresh.end {
                let fresh_id = self.blocks.len() as u32;
                for &slot in &self.order[fresh.start as usize..fresh.end as usize] {
                    self.block_of[slot as usize] = fresh_id;
                }
                self.blocks.push(fresh);
                self.splitters.push(fresh_id);
            }
        }
    }
}
