//! From fingerprints to classes, by exact rounds of Moore's method on the states that share one.
//!
//! A class is named by its leader, its least slot. A round compares each follower's moves with its
//! leader's, and regroups the followers that disagree. A round with no disagreement proves the
//! partition stable. Leaders cost nothing, so an automaton that is nearly minimal is cheap.

use nerode_automata::{Dfa, LimitError, Meter, StateId};
use rustc_hash::FxHashMap;

use super::fingerprint::scramble;
use crate::quotient::slot;

/// What a hash map takes for each entry of up to twelve bytes, just after it has grown.
const BYTES_PER_ENTRY: usize = 32;

/// Replaces each slot's print by its leader, and refines. Returns whether the result is stable.
pub(super) fn group(
    dfa: &Dfa,
    class_of: &mut [u32],
    meter: &mut Meter<'_>,
) -> Result<bool, LimitError> {
    let held = size_of_val(dfa.table().cells()) + size_of_val(class_of);
    let mut followers = elect_leaders(class_of, held, meter)?;
    let sink_row = vec![None; dfa.table().columns().len()];
    let row = |slot: u32| match (slot as usize).checked_sub(1) {
        Some(index) => dfa.table().row(StateId::new(index)),
        None => &sink_row,
    };

    let mut budget = 4 * class_of.len();
    let (mut leaders, mut moved) = (FxHashMap::default(), Vec::new());
    while let Some(left) = budget.checked_sub(followers.len()) {
        budget = left;
        meter.check(0, held + size_of_val(&followers[..]))?;
        let classes = |member: u32| row(member).iter().map(|&target| class_of[slot(target)]);
        for &follower in &followers {
            meter.tick(sink_row.len())?;
            let leader = class_of[follower as usize];
            if !classes(follower).eq(classes(leader)) {
                let hash =
                    classes(follower).fold(0, |hash, class| scramble(hash ^ class).wrapping_add(1));
                moved.push((follower, *leaders.entry((leader, hash)).or_insert(follower)));
            }
        }
        if moved.is_empty() {
            return Ok(true);
        }
        moved
            .drain(..)
            .for_each(|(follower, leader)| class_of[follower as usize] = leader);
        followers.retain(|&follower| class_of[follower as usize] != follower);
        leaders.clear();
    }
    Ok(false)
}

/// Replaces each print by the least slot that has it, and returns the other slots.
fn elect_leaders(
    prints: &mut [u32],
    held: usize,
    meter: &mut Meter<'_>,
) -> Result<Vec<u32>, LimitError> {
    // Counters that stop at two pick out the prints that may be shared, which spares the others
    // the hash map. A counter is two bits: seen once, and seen again.
    let mut counters = vec![0_u32; (prints.len() / 2).next_power_of_two()];
    let mask = counters.len() - 1;
    let place = |print: u32| ((print >> 5) as usize & mask, print & 30);
    for &print in prints.iter() {
        let (word, shift) = place(print);
        counters[word] |= (1 | (counters[word] >> shift & 1) << 1) << shift;
    }
    let shared: usize = counters
        .iter()
        .map(|word| (word & 0xAAAA_AAAA).count_ones() as usize)
        .sum();
    meter.check(
        0,
        held + size_of_val(&counters[..]) + shared * BYTES_PER_ENTRY,
    )?;

    let mut leaders = FxHashMap::with_capacity_and_hasher(2 * shared, Default::default());
    let mut followers = Vec::new();
    for (print, slot) in prints.iter_mut().zip(0..) {
        let (word, shift) = place(*print);
        *print = if counters[word] >> shift & 2 != 0 {
            *leaders.entry(*print).or_insert(slot)
        } else {
            slot
        };
        if *print != slot {
            followers.push(slot);
        }
    }
    Ok(followers)
}

/// Renames classes from their leaders to 0, 1, 2 and so on, and returns how many there are.
pub(super) fn number_densely(class_of: &mut [u32]) -> usize {
    let mut classes = 0;
    for slot in 0..class_of.len() {
        let leader = class_of[slot] as usize;
        class_of[slot] = if leader == slot {
            classes
        } else {
            class_of[leader]
        };
        classes += u32::from(leader == slot);
    }
    classes as usize
}
