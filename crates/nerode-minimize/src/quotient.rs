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
    // The new slot of each class, and the first member found of each new state.
    let mut slots = vec![UNSEEN; classes];
    slots[class_of[0] as usize] = 0;
    let mut members: Vec<StateId> = Vec::with_capacity(classes);
    let mut renumber = |targets: &mut [Option<StateId>], members: &mut Vec<StateId>| {
        if classes > 1 << 16 {
            let read = targets
                .iter()
                .fold(0, |all, &t| all | slots[class_of[slot(t)] as usize]);
            std::hint::black_box(read);
        }
        for target in targets {
            let new = &mut slots[class_of[slot(*target)] as usize];
            if *new == UNSEEN {
                members.extend(*target);
                *new = members.len() as u32;
            }
            *target = (*new as usize).checked_sub(1).map(StateId::new);
        }
    };

    let mut initial = [dfa.initial_state()];
    renumber(&mut initial, &mut members);
    let (mut cells, mut done) = (Vec::with_capacity((classes - 1) * width), 0);
    while done < members.len() {
        let (first, batch) = (
            cells.len(),
            done..members.len().min(done + 1 + BATCH / width.max(1)),
        );
        done = batch.end;
        for &member in &members[batch] {
            cells.extend(table.row(member));
        }
        renumber(&mut cells[first..], &mut members);
    }

    let mut finals = FixedBitSet::with_capacity(done);
    members
        .iter()
        .enumerate()
        .for_each(|(new, &old)| finals.set(new, dfa.is_final(old)));
    TransitionTable::new(done, table.columns().clone(), cells)
        .and_then(|table| Dfa::from_table(dfa.alphabet().clone(), table, initial[0], finals))
        .expect("every target is a class that got a row")
}
