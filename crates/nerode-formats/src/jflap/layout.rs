//! Places for the states: one column for each distance from the start, left to right.
//!
//! A breadth-first search, O(states + transitions). JFLAP draws straight edges, so every other
//! row and column is shifted, which keeps most edges clear of the states between.

use std::collections::VecDeque;

const MARGIN: usize = 80;
const COLUMN: usize = 160;
const ROW: usize = 110;

/// Returns `(x, y)` for each of `count` states. `successors` adds a state's targets to a list.
pub(super) fn lay_out(
    count: usize,
    start: usize,
    mut successors: impl FnMut(usize, &mut Vec<usize>),
) -> Vec<(usize, usize)> {
    let (mut cells, mut heights) = (vec![None; count], Vec::<usize>::new());
    let (mut queue, mut targets) = (VecDeque::new(), Vec::new());
    // States that cannot be reached start again in the first column, further down.
    for root in [start].into_iter().chain(0..count) {
        queue.push_back((root, 0));
        while let Some((state, column)) = queue.pop_front() {
            if cells[state].is_some() {
                continue;
            }
            heights.resize(heights.len().max(column + 1), 0);
            cells[state] = Some((column, heights[column]));
            heights[column] += 1;
            successors(state, &mut targets);
            let new = targets.drain(..).filter(|&target| cells[target].is_none());
            queue.extend(new.map(|target| (target, column + 1)));
        }
    }
    let place = |(column, row): (usize, usize)| {
        let (x, y) = (
            column * COLUMN + row % 2 * COLUMN / 4,
            row * ROW + column % 2 * ROW * 2 / 3,
        );
        (MARGIN + x, MARGIN + y)
    };
    cells.into_iter().flatten().map(place).collect()
}
