//! Placing the states on a grid: first their columns, then their rows.
//!
//! Columns come from a walk along the arrows, so that the picture reads from left to right. Rows
//! start level with a state's neighbours to the left, and improve by local search, which weighs
//! the length of arrows against their crossings. One move costs O(degree × arrows).

use std::collections::VecDeque;

use super::diagram::Diagram;
use super::geometry::{Point, Segment, point};

/// A column, and a row counted in halves: two states of a column are at least two rows apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cell {
    pub(super) column: usize,
    pub(super) row: i32,
}

/// Returns a few good placements, of which routing picks the best.
pub(super) fn placements(diagram: &Diagram) -> Vec<Vec<Cell>> {
    let [before, after] = [-1, 1].map(|side| columns_by_depth(diagram, side));
    let mut choices = vec![columns_by_flow(diagram, &before), before, after];
    choices.dedup();
    let arrange = |columns: &Vec<usize>| Grid::new(diagram, columns).arranged();
    let mut placements: Vec<Vec<Cell>> = choices.iter().flat_map(arrange).collect();
    placements.dedup();
    placements
}

/// Each state's distance from the start, which gives the fewest columns. An inaccessible state
/// stands this many columns to the `side` of the first state that it leads to.
fn columns_by_depth(diagram: &Diagram, side: isize) -> Vec<usize> {
    let start = diagram.nodes.iter().map(|node| node.initial.then_some(0));
    let mut depths: Vec<Option<usize>> = start.collect();
    let mut queue: VecDeque<usize> = (0..depths.len()).filter(|&s| depths[s].is_some()).collect();
    let targets = |state: usize| {
        let leaving = diagram.arrows.iter().filter(move |a| a.source == state);
        leaving.map(|arrow| arrow.target)
    };
    loop {
        while let Some(state) = queue.pop_front() {
            for target in targets(state) {
                if depths[target].is_none() {
                    depths[target] = depths[state].map(|depth| depth + 1);
                    queue.push_back(target);
                }
            }
        }
        let Some(root) = depths.iter().position(Option::is_none) else {
            return depths.into_iter().flatten().collect();
        };
        let nearest = targets(root).filter_map(|target| depths[target]).min();
        depths[root] = Some(nearest.map_or(0, |depth| depth.saturating_add_signed(side)));
        queue.push_back(root);
    }
}

/// Columns in which every arrow points right, but for those that close a cycle or enter a start.
fn columns_by_flow(diagram: &Diagram, depths: &[usize]) -> Vec<usize> {
    let mut arrows: Vec<_> = diagram.arrows.iter().collect();
    arrows.retain(|arrow| !diagram.nodes[arrow.target].initial);
    arrows.sort_by_key(|arrow| depths[arrow.source]);
    // The states that the kept arrows lead to from each state, itself included, as bits.
    const { assert!(super::Picture::MAX_STATES <= 64) };
    let mut reach: Vec<u64> = (0..depths.len()).map(|state| 1 << state).collect();
    arrows.retain(|arrow| {
        let (source, gained) = (1 << arrow.source, reach[arrow.target]);
        if gained & source == 0 {
            let before = reach.iter_mut().filter(|set| **set & source != 0);
            before.for_each(|set| *set |= gained);
        }
        gained & source == 0
    });
    // A state reaches more than any state after it, so this order is topological.
    arrows.sort_by_key(|arrow| reach[arrow.source].count_zeros());
    let mut columns = depths.to_vec();
    for arrow in arrows {
        columns[arrow.target] = columns[arrow.target].max(columns[arrow.source] + 1);
    }
    columns
}

#[derive(Clone)]
struct Grid {
    cells: Vec<Cell>,
    /// The pairs of different states with an arrow either way.
    links: Vec<(usize, usize)>,
}

impl Grid {
    const CROSSING: f64 = 1.5;

    fn new(diagram: &Diagram, columns: &[usize]) -> Grid {
        let ends = diagram.arrows.iter().map(|a| (a.source, a.target));
        let mut links: Vec<_> = ends.map(|(a, b)| (a.min(b), a.max(b))).collect();
        links.retain(|(a, b)| a != b);
        links.sort_unstable();
        links.dedup();
        let cells = columns.iter().map(|&column| Cell { column, row: 0 });
        Grid {
            cells: cells.collect(),
            links,
        }
    }

    /// The best outcomes of local search from several starts: more of them for a small picture.
    fn arranged(mut self) -> Vec<Vec<Cell>> {
        let starts = (200 / self.links.len().max(1)).clamp(1, 12);
        let everyone: Vec<usize> = (0..self.cells.len()).collect();
        let mut found: Vec<(i64, Vec<Cell>)> = Vec::new();
        for seed in 0..starts {
            let mut grid = self.clone();
            grid.stack(seed);
            for _ in 0..8 {
                if everyone.iter().filter(|&&s| grid.improve(s)).count() == 0 {
                    break;
                }
            }
            found.push(((grid.cost(&everyone) * 1e3).round() as i64, grid.cells));
        }
        found.sort_by_key(|outcome| outcome.0);
        found.dedup_by_key(|outcome| outcome.0);
        found.truncate(starts.div_ceil(4));
        // Local search draws every arrow straight, and so misses where one arc keeps a row level.
        self.stack(0);
        let improved = found.into_iter().map(|outcome| outcome.1);
        improved.chain((starts > 4).then_some(self.cells)).collect()
    }

    /// Stacks each column about the mean row of its neighbours to the left. A seed other than 0
    /// shuffles the order within columns.
    fn stack(&mut self, seed: usize) {
        let last = self.cells.iter().map(|cell| cell.column).max();
        for column in 0..=last.unwrap_or(0) {
            let members = (0..self.cells.len()).filter(|&s| self.cells[s].column == column);
            let mut wanted: Vec<_> = members.map(|s| (self.level_for(s), s)).collect();
            let jitter = |state: usize| ((state + 3) * (state + 7) * seed * 7919 % 101) as f64;
            let key = |&(row, state): &(f64, usize)| row + jitter(state) / 20.0;
            wanted.sort_by(|a, b| key(a).total_cmp(&key(b)));
            let mut free = i32::MIN;
            let mut excess = 0.0;
            for &(row, state) in &wanted {
                self.cells[state].row = free.max(row.round() as i32);
                free = self.cells[state].row + 2;
                excess += (f64::from(self.cells[state].row) - row) / wanted.len() as f64;
            }
            for &(_, state) in &wanted {
                self.cells[state].row -= excess.round() as i32;
            }
        }
    }

    fn level_for(&self, state: usize) -> f64 {
        let other = |&(a, b): &(usize, usize)| (a == state || b == state).then(|| a + b - state);
        let neighbors = self.links.iter().filter_map(other).map(|s| self.cells[s]);
        let left = neighbors.filter(|cell| cell.column < self.cells[state].column);
        let rows: Vec<f64> = left.map(|cell| f64::from(cell.row)).collect();
        rows.iter().sum::<f64>() / rows.len().max(1) as f64
    }

    /// Moves `state` to a nearby row, or swaps it with the state there, if that lowers the cost.
    fn improve(&mut self, state: usize) -> bool {
        let Cell { column, row } = self.cells[state];
        for step in [-1, 1, -2, 2, -3, 3, -4, 4] {
            let in_the_way = |&other: &usize| {
                let cell = self.cells[other];
                other != state && cell.column == column && (cell.row - row - step).abs() < 2
            };
            let mut moved: Vec<usize> = (0..self.cells.len()).filter(in_the_way).collect();
            if moved.iter().any(|&s| self.cells[s].row != row + step) {
                continue;
            }
            moved.push(state);
            let (before, saved) = (self.cost(&moved), self.cells.clone());
            self.cells[moved[0]].row = row;
            self.cells[state].row = row + step;
            if self.cost(&moved) < before - 1e-6 {
                return true;
            }
            self.cells = saved;
        }
        false
    }

    /// The part of the cost that depends on where `states` are, with every arrow drawn straight.
    fn cost(&self, states: &[usize]) -> f64 {
        let spot = |cell: &Cell| point(cell.column as f64, f64::from(cell.row) * 0.45);
        let spots: Vec<Point> = self.cells.iter().map(spot).collect();
        let (moving, fixed): (Vec<_>, Vec<_>) = (self.links.iter().copied())
            .partition(|(a, b)| states.contains(a) || states.contains(b));
        let segment = |(a, b): (usize, usize)| Segment(spots[a], spots[b]);
        let detour = |(a, b): (usize, usize), state: usize| {
            if state == a || state == b || segment((a, b)).distance_to(spots[state]) > 0.25 {
                0.0
            } else if self.cells[a].row == self.cells[b].row {
                // An arc over a row of states is the usual way to draw it.
                0.03
            } else {
                0.6
            }
        };
        let mut cost = 0.0;
        for (index, &(a, b)) in moving.iter().enumerate() {
            let apart = |&&(c, d): &&(usize, usize)| a != c && a != d && b != c && b != d;
            let others = moving[..index].iter().chain(&fixed).filter(apart);
            let crossed = others.filter(|&&link| segment((a, b)).crosses(segment(link)));
            cost += (spots[a] - spots[b]).length() + Grid::CROSSING * crossed.count() as f64;
            cost += (0..spots.len()).map(|s| detour((a, b), s)).sum::<f64>();
        }
        for &link in &fixed {
            cost += states.iter().map(|&s| detour(link, s)).sum::<f64>();
        }
        cost
    }
}
