//! Splitting overlapping character sets into disjoint classes (minterms).
//!
//! The ends of all ranges cut Unicode into intervals. Each set in turn moves the intervals that it
//! covers from their class to a fresh twin of that class. The cost is the sorting, plus one step
//! for each pair of a set and an interval in it.

use std::collections::HashSet;

use crate::CharSet;
use crate::char_set::{after, before};

/// Returns the coarsest classes of which each of `sets` is a union, in order of their least
/// characters. Only characters in one of the first `kept` sets get a class.
pub(crate) fn minterms(sets: &[&CharSet], kept: usize) -> Vec<CharSet> {
    let mut seen = HashSet::new();
    let distinct: Vec<(usize, &CharSet)> = (sets.iter().copied().enumerate())
        .filter(|&(_, set)| seen.insert(set))
        .collect();

    let mut starts: Vec<char> = (distinct.iter().flat_map(|(_, set)| set.ranges()))
        .flat_map(|&(first, last)| [Some(first), after(last)])
        .flatten()
        .collect();
    starts.sort();
    starts.dedup();

    // `None` stands for the intervals that none of the kept sets covers.
    let mut class_of: Vec<Option<usize>> = vec![None; starts.len()];
    // For each class, the last set that split it and the twin made then. Slot 0 is for `None`.
    let mut twins = vec![(usize::MAX, 0)];
    for (number, set) in distinct {
        let mut at = 0;
        for &(first, last) in set.ranges() {
            at += starts[at..].partition_point(|&start| start < first);
            while starts.get(at).is_some_and(|&start| start <= last) {
                if let Some(old) = class_of[at].or((number < kept).then_some(0)) {
                    if twins[old].0 != number {
                        twins[old] = (number, twins.len());
                        twins.push((usize::MAX, 0));
                    }
                    class_of[at] = Some(twins[old].1);
                }
                at += 1;
            }
        }
    }

    let mut classes: Vec<CharSet> = Vec::new();
    let mut position = vec![None; twins.len()];
    for (at, class) in class_of.into_iter().enumerate() {
        let Some(class) = class else { continue };
        let position = *position[class].get_or_insert_with(|| {
            classes.push(CharSet::empty());
            classes.len() - 1
        });
        let last = starts.get(at + 1).and_then(|&next| before(next));
        classes[position].push(starts[at], last.unwrap_or(char::MAX));
    }
    classes
}
