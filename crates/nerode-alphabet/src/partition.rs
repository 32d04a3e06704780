//! Splitting overlapping character sets into disjoint classes (minterms).
//!
//! A sweep over the ends of all ranges keeps track of which sets it is inside. Two stretches
//! belong to one class when that is the same for both. O(r log r) for r ranges, however much
//! the sets overlap.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::CharSet;
use crate::char_set::{after, before};

/// Returns the coarsest classes of which each of `sets` is a union, in order of their least
/// characters. Only characters in one of the first `kept` sets get a class.
pub(crate) fn minterms(sets: &[&CharSet], kept: usize) -> Vec<CharSet> {
    // Where each distinct set begins or ends, its number, and whether it is one of the kept.
    let (mut ends, mut distinct) = (Vec::new(), FxHashSet::default());
    for (at, set) in sets.iter().enumerate() {
        let number = distinct.len();
        if distinct.insert(set) {
            let borders = set
                .ranges()
                .iter()
                .flat_map(|&(first, last)| [Some(first), after(last)]);
            ends.extend(borders.flatten().map(|c| (c, number, at < kept)));
        }
    }
    ends.sort_by_key(|end| end.0);

    let (mut inside, mut kept_inside) = (Membership::new(distinct.len()), 0_usize);
    let (mut classes, mut class_named) = (Vec::new(), FxHashMap::default());
    for (at, &(first, number, is_kept)) in ends.iter().enumerate() {
        match inside.toggle(number) {
            true => kept_inside += usize::from(is_kept),
            false => kept_inside -= usize::from(is_kept),
        }
        let next = ends.get(at + 1).map(|end| end.0);
        if kept_inside > 0 && next != Some(first) {
            let class = *class_named.entry(inside.name()).or_insert_with(|| {
                classes.push(CharSet::empty());
                classes.len() - 1
            });
            classes[class].push(first, next.and_then(before).unwrap_or(char::MAX));
        }
    }
    classes
}

/// A set of numbers with a one-word name, equal for equal sets and for no others.
///
/// The leaves of a binary tree hold 64 members each, and a node above them holds the serial number
/// of its pair of children. A change renames one path.
struct Membership {
    /// The root is at 1, and the children of `i` are at `2i` and `2i + 1`.
    tree: Vec<u64>,
    serials: FxHashMap<(u64, u64), u64>,
}

impl Membership {
    fn new(capacity: usize) -> Membership {
        let tree = vec![0; 2 * capacity.div_ceil(64).next_power_of_two()];
        Membership {
            tree,
            serials: FxHashMap::from_iter([((0, 0), 0)]),
        }
    }

    /// Adds or removes `number`, and returns whether it is now a member.
    fn toggle(&mut self, number: usize) -> bool {
        let leaf = self.tree.len() / 2 + number / 64;
        self.tree[leaf] ^= 1 << (number % 64);
        let mut node = leaf / 2;
        while node > 0 {
            let (children, fresh) = (
                (self.tree[2 * node], self.tree[2 * node + 1]),
                self.serials.len(),
            );
            self.tree[node] = *self.serials.entry(children).or_insert(fresh as u64);
            node /= 2;
        }
        self.tree[leaf] >> (number % 64) & 1 == 1
    }

    fn name(&self) -> u64 {
        self.tree[1]
    }
}
