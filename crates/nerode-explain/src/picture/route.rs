//! Routing the arrows between states that have their places.
//!
//! An arrow is one of the shapes that people draw: a line, an arc or a loop. Each in turn takes the
//! shape, and the place for its label, that cost least given all the others, and a few rounds of
//! that settle it. A round costs O(arrows × (states + arrows)).

use super::diagram::{Arrow, Diagram};
use super::geometry::{Curve, Ellipse, Point, Rect, point};
use super::metrics::{self, LABEL_GAP, LOOP_REACH, LOOP_SPREAD};

/// An arrow through a state, or a label on a state or on another label. No picture has one.
pub(super) const COLLISION: f64 = 1e6;
const LINE_THROUGH_LABEL: f64 = 60.0;
const SHARED_END: f64 = 7.0;
const CROSSING: f64 = 5.0;
const NEAR_MISS: f64 = 2.0;

/// The shapes, with their angles in degrees as TikZ counts them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// Leaves this far to the left of the straight line, and arrives likewise.
    Bend(i32),
    /// Sticks out in this direction.
    Loop(i32),
}

#[derive(Clone, Debug)]
pub(super) struct Route {
    pub(super) shape: Shape,
    pub(super) curve: Curve,
    pub(super) label: Placement,
}

/// The place of a label.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    /// How far along the curve it is attached, from 0 to 1.
    pub(super) at: f64,
    /// The way from there to the label: each coordinate is -1, 0 or 1.
    pub(super) side: Point,
    pub(super) rect: Rect,
}

/// Returns a route for each arrow, and the cost of them all.
pub(super) fn route(diagram: &Diagram, states: &[Ellipse]) -> (Vec<Route>, f64) {
    let initial = states.iter().zip(&diagram.nodes).filter(|s| s.1.initial);
    let mut router = Router {
        arrows: &diagram.arrows,
        states,
        starts: Vec::from_iter(initial.map(|(&state, _)| metrics::start_arrow(state))),
        routes: vec![None; diagram.arrows.len()],
    };
    // Short arrows have the least choice, so they go first.
    let span = |a: &Arrow| (states[a.source].center - states[a.target].center).length();
    let mut order: Vec<usize> = (0..diagram.arrows.len()).collect();
    order.sort_by(|&a, &b| span(&diagram.arrows[a]).total_cmp(&span(&diagram.arrows[b])));
    let mut total = 0.0;
    for _ in 0..3 {
        let mut settled = true;
        total = 0.0;
        for &index in &order {
            let before = router.routes[index].take();
            let (route, cost) = router.best_route(&diagram.arrows[index]);
            let choice = |route: &Route| (route.shape, route.label.at, route.label.side);
            settled &= before.as_ref().map(choice) == route.as_ref().map(choice);
            router.routes[index] = route;
            total += cost;
        }
        if settled {
            break;
        }
    }
    (router.routes.into_iter().flatten().collect(), total)
}

struct Router<'a> {
    arrows: &'a [Arrow],
    states: &'a [Ellipse],
    /// The arrows into the initial states, which never move.
    starts: Vec<Curve>,
    /// `None` for an arrow that is yet to be routed, or is being routed again.
    routes: Vec<Option<Route>>,
}

impl Router<'_> {
    fn best_route(&self, arrow: &Arrow) -> (Option<Route>, f64) {
        let half = metrics::label_size(&arrow.lines) * 0.5;
        let (mut best, mut least) = (None, f64::INFINITY);
        for (shape, mut cost) in self.shapes(arrow) {
            if cost >= least {
                continue;
            }
            let curve = self.curve(arrow, shape);
            cost += self.curve_cost(arrow, &curve);
            if cost >= least {
                continue;
            }
            for (label, preference) in placements(shape, &curve, half) {
                if cost + preference < least {
                    let cost = cost + preference + self.label_cost(&curve, label.rect);
                    if cost < least - 1e-6 {
                        let curve = curve.clone();
                        (best, least) = (
                            Some(Route {
                                shape,
                                curve,
                                label,
                            }),
                            cost,
                        );
                    }
                }
            }
        }
        (best, least)
    }

    /// The shapes that `arrow` may take, each with a cost for being unusual.
    fn shapes(&self, arrow: &Arrow) -> Vec<(Shape, f64)> {
        if arrow.source == arrow.target {
            // A loop is above its state, but in the lower part of the picture, where it is below.
            let y = self.states[arrow.source].center.y;
            let lower: f64 = self.states.iter().map(|state| y - state.center.y).sum();
            let out = if lower > 25.0 * self.states.len() as f64 {
                270
            } else {
                90
            };
            let directions = [out, 360 - out, 0, 180, 45, 135, 315, 225].map(Shape::Loop);
            let costs = [0.0, 0.3, 1.0, 1.5, 2.0, 2.0, 2.0, 2.0];
            return directions.into_iter().zip(costs).collect();
        }
        let reverses = |other: &Arrow| (other.target, other.source) == (arrow.source, arrow.target);
        let straight = if self.arrows.iter().any(reverses) {
            3.0
        } else {
            0.0
        };
        let mut shapes = vec![(Shape::Bend(0), straight)];
        let span = self.states[arrow.source].center - self.states[arrow.target].center;
        let shallow = (span.length() > 600.0).then_some(10);
        for angle in shallow.into_iter().chain([20, 30, 40, 50, 60, 75, 90]) {
            let cost = 0.6 + f64::from(angle) / 25.0;
            shapes.extend([
                (Shape::Bend(angle), cost),
                (Shape::Bend(-angle), cost + 0.2),
            ]);
        }
        shapes
    }

    /// The curve that TikZ draws for `shape`, so that one layout serves both formats.
    fn curve(&self, arrow: &Arrow, shape: Shape) -> Curve {
        let (source, target) = (self.states[arrow.source], self.states[arrow.target]);
        let (out, back) = match shape {
            Shape::Bend(angle) => {
                let ahead = (target.center - source.center).unit();
                (ahead.turned(angle), ahead.turned(180 - angle))
            }
            Shape::Loop(angle) => (
                Point::EAST.turned(angle + LOOP_SPREAD),
                Point::EAST.turned(angle - LOOP_SPREAD),
            ),
        };
        let (from, to) = (source.border(out), target.border(back));
        let reach = match shape {
            Shape::Bend(0) => return Curve::line(from, to),
            Shape::Bend(_) => 0.3915 * (to - from).length(),
            Shape::Loop(_) => LOOP_REACH,
        };
        Curve::new([from, from + out * reach, to + back * reach, to])
    }

    fn curves(&self) -> impl Iterator<Item = &Curve> + Clone {
        let routed = self.routes.iter().flatten().map(|route| &route.curve);
        routed.chain(&self.starts)
    }

    fn labels(&self) -> impl Iterator<Item = Rect> {
        self.routes.iter().flatten().map(|route| route.label.rect)
    }

    fn curve_cost(&self, arrow: &Arrow, curve: &Curve) -> f64 {
        let mut cost = 0.0;
        for (index, &state) in self.states.iter().enumerate() {
            if index != arrow.source && index != arrow.target && curve.enters(state.grown(12.0)) {
                if curve.enters(state.grown(5.0)) {
                    return COLLISION;
                }
                cost += NEAR_MISS;
            }
        }
        let ends = |curve: &Curve| [curve.controls[0], curve.controls[3]];
        let body = [0.3, 0.5, 0.7].map(|t| Rect::around(curve.at(t), point(4.0, 4.0)));
        let reach = curve.bounds.grown(8.0);
        for other in self.curves().filter(|other| other.bounds.meets(reach)) {
            cost += CROSSING * curve.crossings(other) as f64;
            cost += NEAR_MISS * body.iter().filter(|&&spot| other.meets(spot)).count() as f64;
            for ours in ends(curve) {
                for theirs in ends(other) {
                    cost += SHARED_END * (1.0 - (ours - theirs).length() / 7.0).max(0.0);
                }
            }
        }
        cost + LINE_THROUGH_LABEL * self.labels().filter(|&l| curve.meets(l)).count() as f64
    }

    fn label_cost(&self, own: &Curve, rect: Rect) -> f64 {
        let (tight, loose) = (rect.grown(2.0), rect.grown(6.0));
        if self.states.iter().any(|state| state.meets(tight))
            || self.labels().any(|label| label.meets(tight))
        {
            return COLLISION;
        }
        let near = self.curves().filter(|curve| curve.meets(loose));
        let through = near.clone().chain([own]).filter(|curve| curve.meets(rect));
        let crowd = near.count() + self.labels().filter(|label| label.meets(loose)).count();
        LINE_THROUGH_LABEL * through.count() as f64 + NEAR_MISS * crowd as f64
    }
}

/// The places beside `curve` for a label of twice the size `half`, each with a cost for being
/// unusual: the usual place is midway, outside an arc or above a line.
fn placements(shape: Shape, curve: &Curve, half: Point) -> Vec<(Placement, f64)> {
    let (spots, turns): (&[f64], &[i32]) = match shape {
        Shape::Loop(_) => (&[0.5], &[90]),
        Shape::Bend(_) => (&[0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8], &[90, -90]),
    };
    let mut placements = Vec::new();
    for &at in spots {
        for &turn in turns {
            let normal = curve.direction_at(at).turned(turn);
            // Where the curve slopes enough to cut the label, only a corner may touch it.
            let sign = |part: f64, half: f64| f64::from(part.abs() * half > 1.8) * part.signum();
            let side = point(sign(normal.x, half.x), sign(normal.y, half.y));
            let reach = half + point(LABEL_GAP, LABEL_GAP);
            let center = curve.at(at) + point(side.x * reach.x, side.y * reach.y);
            let unusual = match shape {
                Shape::Bend(0) => 0.2 * f64::from(normal.y > 0.01),
                Shape::Bend(angle) => 1.5 * f64::from(angle * turn < 0),
                Shape::Loop(_) => 0.0,
            };
            let rect = Rect::around(center, half);
            placements.push((
                Placement { at, side, rect },
                unusual + 4.0 * (at - 0.5).abs(),
            ));
        }
    }
    placements
}
