//! From a partition into equivalent states to the canonical minimal DFA.
//!
//! One breadth-first search numbers the classes and copies the row of one member of each.

use nerode_automata::{Dfa, FixedBitSet, StateId, TransitionTable};

/// A state's place in arrays that also have one, at 0, for the sink that a partial DFA leaves out.
#[inline]
pub(crate) fn slot(state: Option<StateId>) -> usize {
    state.map_or(0, |state| state.index() + 1)
}

/// Returns the canonical DFA whose states are the accessible classes, but for the sink's.
///
/// `class_of` has the class of each [`slot`], below `classes`. States in one class must be
/// equivalent, with the dead ones in the sink's class.
pub(crate) fn quotient(dfa: &Dfa, class_of: &[u32], classes: usize) -> Dfa {
    const UNSEEN: u32 = u32::MAX;
    /// Rows are read this many cells ahead of the numbering, so that their cache misses overlap.
    const BATCH: usize = 512;

    let table = dfa.table();
    let width = table.columns().len();
    // The new slot of each class, and the first member found of each new state. `members` has a
    // spare entry, so that a target can be written there before it is known to be new.
    let mut slots = vec![UNSEEN; classes];
    slots[class_of[0] as usize] = 0;
    let (mut members, mut found) = (vec![None; classes], 0);
    let (mut targets, mut target_classes) = (vec![dfa.initial_state()], Vec::new());
    let (mut cells, mut done) = (Vec::with_capacity((classes - 1) * width + 1), 0);
    let mut initial = None;
    loop {
        target_classes.clear();
        target_classes.extend(
            targets
                .iter()
                .map(|&target| class_of[slot(target)] as usize),
        );
        if classes > 1 << 16 {
            std::hint::black_box(
                target_classes
                    .iter()
                    .fold(0, |all, &class| all | slots[class]),
            );
        }
        cells.extend(
            targets
                .iter()
                .zip(&target_classes)
                .map(|(&target, &class)| {
                    members[found] = target;
                    found += usize::from(slots[class] == UNSEEN);
                    slots[class] = slots[class].min(found as u32);
                    (slots[class] as usize).checked_sub(1).map(StateId::new)
                }),
        );
        if done == 0 {
            initial = cells.pop().flatten();
        }
        if done == found {
            break;
        }
        let batch = &members[done..found.min(done + 1 + BATCH / width.max(1))];
        done += batch.len();
        targets.clear();
        let rows = batch.iter().flatten().map(|&member| table.row(member));
        match width {
            // A call to copy each row would keep the misses from overlapping.
            1 => targets.extend(rows.map(|row| row[0])),
            2 => rows.for_each(|row| targets.extend([row[0], row[1]])),
            _ => rows.for_each(|row| targets.extend_from_slice(row)),
        }
    }

    let block = |members: &[Option<StateId>]| {
        let bits = members
            .iter()
            .flatten()
            .rev()
            .map(|&member| usize::from(dfa.is_final(member)));
        bits.fold(0, |block, bit| block << 1 | bit)
    };
    let finals = FixedBitSet::with_capacity_and_blocks(
        found,
        members[..found].chunks(usize::BITS as usize).map(block),
    );
    TransitionTable::new(done, table.columns().clone(), cells)
        .and_then(|table| Dfa::from_table(dfa.alphabet().clone(), table, initial, finals))
        .expect("every target is a class that got a row")
}
