//! Points, boxes, ellipses and curves, in pixels, with y pointing down.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

pub(super) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;
    fn mul(self, factor: f64) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

impl Point {
    pub(super) const EAST: Point = point(1.0, 0.0);

    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(super) fn unit(self) -> Point {
        self * (1.0 / self.length())
    }

    /// Turns anticlockwise, as seen on the page.
    pub(super) fn turned(self, degrees: i32) -> Point {
        // Rounding hides the last bits, in which platforms differ, so all draw the same picture.
        let round = |value: f64| (value * 1e9).round() / 1e9;
        let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
        self * round(cos) + point(self.y, -self.x) * round(sin)
    }

    fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    fn cross(self, other: Point) -> f64 {
        self.x * other.y - self.y * other.x
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Segment(pub(super) Point, pub(super) Point);

impl Segment {
    /// Whether each passes from one side of the other to the other side. `self.0` and `other.0`
    /// count as being on their segments and the far ends do not, so a chain crosses once.
    pub(super) fn crosses(self, other: Segment) -> bool {
        let (ours, theirs, gap) = (self.1 - self.0, other.1 - other.0, other.0 - self.0);
        let area = ours.cross(theirs);
        let within = |part: f64| (0.0..1.0).contains(&(part / area));
        area.abs() > 1e-9 && within(gap.cross(theirs)) && within(gap.cross(ours))
    }

    pub(super) fn distance_to(self, p: Point) -> f64 {
        let along = self.1 - self.0;
        let t = ((p - self.0).dot(along) / along.dot(along).max(1e-12)).clamp(0.0, 1.0);
        (self.0 + along * t - p).length()
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rect {
    pub(super) min: Point,
    pub(super) max: Point,
}

impl Rect {
    pub(super) fn around(center: Point, half: Point) -> Rect {
        let (min, max) = (center - half, center + half);
        Rect { min, max }
    }

    pub(super) fn enclosing(points: impl IntoIterator<Item = Point>) -> Rect {
        let dots = points.into_iter().map(|p| Rect { min: p, max: p });
        dots.reduce(Rect::union).unwrap_or_default()
    }

    pub(super) fn union(self, other: Rect) -> Rect {
        Rect {
            min: point(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: point(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    pub(super) fn size(self) -> Point {
        self.max - self.min
    }

    pub(super) fn center(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub(super) fn grown(self, margin: f64) -> Rect {
        Rect::around(self.center(), self.size() * 0.5 + point(margin, margin))
    }

    pub(super) fn meets(self, other: Rect) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Ellipse {
    pub(super) center: Point,
    pub(super) radii: Point,
}

impl Ellipse {
    pub(super) fn bounds(self) -> Rect {
        Rect::around(self.center, self.radii)
    }

    pub(super) fn grown(self, margin: f64) -> Ellipse {
        let radii = self.radii + point(margin, margin);
        Ellipse { radii, ..self }
    }

    /// Where a ray from the centre leaves.
    pub(super) fn border(self, direction: Point) -> Point {
        self.center + direction * (1.0 / self.normalized(self.center + direction).length())
    }

    pub(super) fn meets(self, rect: Rect) -> bool {
        let x = self.center.x.clamp(rect.min.x, rect.max.x);
        let y = self.center.y.clamp(rect.min.y, rect.max.y);
        self.normalized(point(x, y)).length() < 1.0
    }

    /// `p` in the coordinates in which this is the unit circle.
    fn normalized(self, p: Point) -> Point {
        let offset = p - self.center;
        point(offset.x / self.radii.x, offset.y / self.radii.y)
    }
}

/// A cubic Bézier curve, with a chain of segments that stands for it in tests of contact.
#[derive(Clone, Debug)]
pub(super) struct Curve {
    pub(super) controls: [Point; 4],
    pub(super) bounds: Rect,
    chain: Vec<(Segment, Rect)>,
}

impl Curve {
    pub(super) fn line(from: Point, to: Point) -> Curve {
        let third = (to - from) * (1.0 / 3.0);
        Curve::in_pieces([from, from + third, to - third, to], 1)
    }

    pub(super) fn new(controls: [Point; 4]) -> Curve {
        // The chain strays from the curve by about length / pieces², so under two pixels.
        let length = (controls[3] - controls[0]).length();
        Curve::in_pieces(controls, 6 + (length.sqrt() / 3.0) as u32)
    }

    fn in_pieces(controls: [Point; 4], pieces: u32) -> Curve {
        let at = |piece: u32| bezier(controls, f64::from(piece) / f64::from(pieces));
        let ends = (0..pieces).map(|piece| (at(piece), at(piece + 1)));
        Curve {
            controls,
            bounds: Rect::enclosing((0..=pieces).map(at)),
            chain: Vec::from_iter(ends.map(|(a, b)| (Segment(a, b), Rect::enclosing([a, b])))),
        }
    }

    pub(super) fn at(&self, t: f64) -> Point {
        bezier(self.controls, t)
    }

    pub(super) fn direction_at(&self, t: f64) -> Point {
        (self.at(t + 1e-3) - self.at(t - 1e-3)).unit()
    }

    pub(super) fn enters(&self, ellipse: Ellipse) -> bool {
        self.near(ellipse.bounds()).any(|&(Segment(a, b), _)| {
            let scaled = Segment(ellipse.normalized(a), ellipse.normalized(b));
            scaled.distance_to(Point::default()) < 1.0
        })
    }

    pub(super) fn meets(&self, rect: Rect) -> bool {
        let (center, half) = (rect.center(), rect.size() * 0.5);
        self.near(rect).any(|&(Segment(a, b), _)| {
            let along = b - a;
            along.cross(center - a).abs() <= half.x * along.y.abs() + half.y * along.x.abs()
        })
    }

    pub(super) fn crossings(&self, other: &Curve) -> usize {
        let count = |&(ours, bounds): &(Segment, Rect)| {
            let near = other.near(bounds);
            near.filter(|theirs| ours.crosses(theirs.0)).count()
        };
        self.near(other.bounds).map(count).sum()
    }

    fn near(&self, rect: Rect) -> impl Iterator<Item = &(Segment, Rect)> {
        let chain = if self.bounds.meets(rect) {
            &self.chain[..]
        } else {
            &[]
        };
        chain.iter().filter(move |piece| piece.1.meets(rect))
    }
}

fn bezier([a, b, c, d]: [Point; 4], t: f64) -> Point {
    let s = 1.0 - t;
    a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
}
