//! The layout: route the arrows for each candidate placement, and keep the cheapest.
//!
//! If every candidate has a collision, the states move apart and routing starts again. Labels and
//! states do not grow with the gaps, so room appears.

use super::PictureError;
use super::diagram::Diagram;
use super::geometry::{Ellipse, Point, Rect, point};
use super::grid::{Cell, placements};
use super::metrics::{self, START_LENGTH};
use super::route::{COLLISION, Route, route};

/// No side is longer than this. TeX cannot count much further.
const MAX_EXTENT: f64 = 20_000.0;

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) states: Vec<Ellipse>,
    pub(super) routes: Vec<Route>,
    pub(super) bounds: Rect,
    cost: f64,
}

impl Layout {
    pub(super) fn new(diagram: &Diagram) -> Result<Layout, PictureError> {
        let placements = placements(diagram);
        let mut best: Option<Layout> = None;
        for spread in [1.0, 1.35, 1.8, 2.5, 4.0] {
            let layouts = (placements.iter()).map(|cells| Layout::spaced(diagram, cells, spread));
            let cheapest =
                (layouts.filter(Layout::is_sound)).min_by(|a, b| a.cost.total_cmp(&b.cost));
            match (&best, cheapest) {
                (Some(kept), Some(wider)) if kept.cost <= wider.cost => break,
                (_, wider) => best = wider.or(best),
            }
        }
        best.ok_or(PictureError::Crowded)
    }

    fn spaced(diagram: &Diagram, cells: &[Cell], spread: f64) -> Layout {
        let states = ellipses(diagram, cells, spread);
        let (routes, mut cost) = route(diagram, &states);
        let nodes = states.iter().zip(&diagram.nodes).map(|(state, node)| {
            let mut bounds = state.bounds();
            bounds.min.x -= START_LENGTH * f64::from(node.initial);
            bounds
        });
        let arrows = routes.iter().map(|r| r.curve.bounds.union(r.label.rect));
        let bounds = nodes.chain(arrows).reduce(Rect::union).unwrap_or_default();
        for arrow in &diagram.arrows {
            let offset = states[arrow.target].center - states[arrow.source].center;
            let backwards = f64::from(offset.x < 0.0) - offset.x.min(0.0) / 30.0;
            cost += offset.length() / 60.0 + offset.y.abs() / 150.0 + backwards;
        }
        cost += 8.0 * (spread - 1.0);
        Layout {
            states,
            routes,
            bounds: bounds.grown(8.0),
            cost,
        }
    }

    fn is_sound(&self) -> bool {
        let size = self.bounds.size();
        self.cost < COLLISION && size.x.max(size.y) < MAX_EXTENT
    }
}

/// Turns cells into pixels, with room between columns for the labels that must fit there.
fn ellipses(diagram: &Diagram, cells: &[Cell], spread: f64) -> Vec<Ellipse> {
    let nodes = diagram.nodes.iter();
    let radii: Vec<Point> = nodes.map(|node| metrics::state_radii(&node.name)).collect();
    let columns = cells.iter().map(|cell| cell.column + 1).max().unwrap_or(0);
    let (mut halves, mut gaps) = (vec![0.0_f64; columns], vec![56.0_f64; columns]);
    for (cell, radii) in cells.iter().zip(&radii) {
        halves[cell.column] = halves[cell.column].max(radii.x);
    }
    let mut tallest: f64 = 0.0;
    for arrow in &diagram.arrows {
        let (from, to) = (cells[arrow.source].column, cells[arrow.target].column);
        let size = metrics::label_size(&arrow.lines);
        tallest = tallest.max(size.y);
        if from.abs_diff(to) == 1 {
            gaps[from.min(to)] = gaps[from.min(to)].max(size.x + 28.0);
        }
    }
    let mut xs = vec![0.0; columns];
    for column in 1..columns {
        let step = halves[column - 1] + gaps[column - 1] * spread + halves[column];
        xs[column] = xs[column - 1] + step.round();
    }
    let widest = gaps.iter().copied().fold(0.0, f64::max);
    let half_row = (20.0 + (10.0 + tallest / 2.0 + widest / 5.0) * spread).round();
    let ellipse = |(cell, radii): (&Cell, Point)| Ellipse {
        center: point(xs[cell.column], f64::from(cell.row) * half_row),
        radii,
    };
    cells.iter().zip(radii).map(ellipse).collect()
}
