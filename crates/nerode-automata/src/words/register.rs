//! The states of an acyclic DFA that stays minimal, and the table that finds a state by its moves.
//!
//! Where all targets are unique, two states are equivalent exactly when they have the same moves
//! and finality. A state's hash is a sum over those, so changing one move takes constant time
//! however many it has.

use hashbrown::HashTable;
use smallvec::SmallVec;

use crate::subset::mix;

/// A state's position in the register.
pub(super) type Id = u32;

/// A letter, as a number.
pub(super) type Code = u32;

/// What a state accepts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Shape {
    hash: u32,
    pub(super) is_final: bool,
    /// Sorted.
    pub(super) moves: SmallVec<[(Code, Id); 2]>,
}

/// One change to a [`Shape`].
#[derive(Clone, Copy)]
pub(super) enum Change {
    MakeFinal,
    SetMove(Code, Id),
}

impl Shape {
    pub(super) fn next(&self, letter: Code) -> Option<Id> {
        let at = self.moves.binary_search_by_key(&letter, |m| m.0);
        Some(self.moves[at.ok()?].1)
    }

    /// Returns the target of the move that the change replaces, if it replaces one.
    pub(super) fn apply(&mut self, change: Change) -> Option<Id> {
        let Change::SetMove(letter, target) = change else {
            self.is_final = true;
            return None;
        };
        let term = |target: Id| mix(mix(0, letter.into()), target.into()) as u32;
        self.hash = self.hash.wrapping_add(term(target));
        match self.moves.binary_search_by_key(&letter, |m| m.0) {
            Ok(at) => {
                let old = std::mem::replace(&mut self.moves[at].1, target);
                self.hash = self.hash.wrapping_sub(term(old));
                Some(old)
            }
            Err(at) => {
                self.moves.insert(at, (letter, target));
                None
            }
        }
    }

    fn key(&self) -> u32 {
        self.hash ^ u32::from(self.is_final)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Register {
    shapes: Vec<Shape>,
    /// The number of moves that enter each state.
    entering: Vec<u32>,
    /// The key and the id of every state but the root and one that is being changed.
    listed: HashTable<(u32, Id)>,
    /// The ids of dropped states, for reuse.
    free: Vec<Id>,
    move_count: usize,
}

/// A key as the table wants it, with entropy in both its low and its high bits.
fn spread(key: u32) -> u64 {
    mix(0, key.into())
}

impl Default for Register {
    fn default() -> Register {
        Register {
            shapes: vec![Shape::default()],
            entering: vec![0],
            listed: HashTable::new(),
            free: Vec::new(),
            move_count: 0,
        }
    }
}

impl Register {
    /// The initial state. It accepts a longer word than any other, so it is never listed.
    pub(super) const ROOT: Id = 0;

    pub(super) fn len(&self) -> usize {
        self.shapes.len() - self.free.len()
    }

    /// A shape for each id. That of a dropped state is empty.
    pub(super) fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    pub(super) fn shape(&self, state: Id) -> &Shape {
        &self.shapes[state as usize]
    }

    pub(super) fn is_shared(&self, state: Id) -> bool {
        self.entering[state as usize] > 1
    }

    pub(super) fn bytes(&self) -> usize {
        // Nearly every state has a move, and the first takes no room outside the shape.
        let spilled = self.move_count.saturating_sub(self.len()) * 2 * size_of::<(Code, Id)>();
        let arrays = size_of_val(&self.shapes[..]) + size_of_val(&self.entering[..]);
        arrays + spilled + self.listed.allocation_size()
    }

    /// The listed state that has `shape`.
    pub(super) fn find(&self, shape: &Shape) -> Option<Id> {
        let key = shape.key();
        let is_equal = |&(other, state): &(u32, Id)| other == key && self.shape(state) == shape;
        Some(self.listed.find(spread(key), is_equal)?.1)
    }

    /// The listed state that has `shape`, which is added if there is none.
    pub(super) fn intern(&mut self, shape: Shape) -> Id {
        if let Some(state) = self.find(&shape) {
            return state;
        }
        for &(_, target) in &shape.moves {
            self.entering[target as usize] += 1;
        }
        self.move_count += shape.moves.len();
        let state = self.free.pop().unwrap_or_else(|| {
            self.shapes.push(Shape::default());
            self.entering.push(0);
            crate::StateId::new(self.shapes.len() - 1).index() as Id
        });
        self.shapes[state as usize] = shape;
        self.list(state);
        state
    }

    pub(super) fn list(&mut self, state: Id) {
        let key = self.shape(state).key();
        (self.listed).insert_unique(spread(key), (key, state), |entry| spread(entry.0));
    }

    pub(super) fn unlist(&mut self, state: Id) {
        let hash = spread(self.shape(state).key());
        if let Ok(entry) = self.listed.find_entry(hash, |entry| entry.1 == state) {
            entry.remove();
        }
    }

    /// Changes a state that is not listed. If that takes the last move away from another state,
    /// the other must be an unlisted twin of the new target, and is dropped.
    pub(super) fn modify(&mut self, state: Id, change: Change) {
        if let Change::SetMove(_, target) = change {
            self.entering[target as usize] += 1;
            self.move_count += 1;
        }
        let Some(old) = self.shapes[state as usize].apply(change) else {
            return;
        };
        self.remove_move_to(old);
        if self.entering[old as usize] == 0 {
            // Its twin has the same targets, so none of them is dropped in turn.
            for (_, target) in std::mem::take(&mut self.shapes[old as usize]).moves {
                self.remove_move_to(target);
            }
            self.free.push(old);
        }
    }

    fn remove_move_to(&mut self, target: Id) {
        self.entering[target as usize] -= 1;
        self.move_count -= 1;
    }
}

#[cfg(test)]
mod tests {
    use super::{Register, Shape};

    #[test]
    fn shapes_whose_hashes_collide_stay_apart() {
        let shape = |letter| Shape {
            moves: [(letter, Register::ROOT)].into_iter().collect(),
            ..Shape::default()
        };
        let mut register = Register::default();
        let ids = [1, 2, 1, 2].map(|letter| register.intern(shape(letter)));
        assert_eq!(ids, [1, 2, 1, 2]);
    }
}
