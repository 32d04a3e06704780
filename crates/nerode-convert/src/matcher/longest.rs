//! The longest match from every place, in one pass from right to left.
//!
//! A thread is a node of the reversed graph and the place where its match ends. Threads are kept
//! with the farthest end first, so the first to claim a node is the one to keep. O(edges) for each
//! letter.

use super::subset::Input;
use crate::program::{Move, Node};

/// Returns, for each place from `from` on at which a match starts, the end of the longest. The
/// other entries are zero. `input` has the reversed graph.
pub(super) fn ends(input: Input<'_>, from: usize) -> Vec<usize> {
    let Input {
        program,
        graph,
        text,
    } = input;
    let mut ends = vec![0; text.letters.len() + 1];
    // The last place at which each node was claimed.
    let mut claimed = vec![usize::MAX; graph.node_count()];
    let (mut threads, mut next, mut pending) = (Vec::new(), Vec::new(), Vec::new());
    for place in (from..ends.len()).rev() {
        let letter = place.checked_sub(1).map(|before| text.letters[before]);
        for (seed, end) in threads.drain(..).chain([(Node::ENTRY, place)]) {
            pending.push(seed);
            while let Some(node) = pending.pop() {
                if std::mem::replace(&mut claimed[node.index()], place) == place {
                    continue;
                }
                if node == Node::EXIT {
                    ends[place] = end;
                }
                for &(step, target) in graph.edges(node) {
                    match step {
                        Move::Empty => pending.push(target),
                        Move::Guard(look, wanted) if text.holds(look, place) == wanted => {
                            pending.push(target)
                        }
                        Move::Read(class) if letter.is_some_and(|c| program.contains(class, c)) => {
                            next.push((target, end));
                        }
                        _ => {}
                    }
                }
            }
        }
        std::mem::swap(&mut threads, &mut next);
    }
    ends
}
