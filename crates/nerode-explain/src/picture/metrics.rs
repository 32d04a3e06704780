//! The sizes of things, in pixels. Text is measured by a generous guess, since the reader's own
//! fonts will set it.

use unicode_width::UnicodeWidthChar;

use super::geometry::{Curve, Ellipse, Point, point};
use crate::escape::visible;

pub(super) const FONT_SIZE: f64 = 16.0;
pub(super) const LINE_HEIGHT: f64 = 18.0;
/// The space between an arrow and its label.
pub(super) const LABEL_GAP: f64 = 3.0;
/// The distance from the ends of a loop to its control points.
pub(super) const LOOP_REACH: f64 = 38.0;
/// The degrees between the middle of a loop and either end.
pub(super) const LOOP_SPREAD: i32 = 22;
pub(super) const START_LENGTH: f64 = 24.0;
const RADIUS: f64 = 20.0;

fn text_width(text: &str) -> f64 {
    let ems = |c: char| match c {
        'i' | 'j' | 'l' | ' ' | ',' | '.' | ':' | ';' | '\'' | '|' | '!' | '[' | ']' => 0.32,
        'f' | 'r' | 't' | '(' | ')' | '-' => 0.42,
        'M' | 'W' | '…' => 1.05,
        'm' | 'w' | 'A'..='Z' | '+' | '=' | '<' | '>' | '@' | '%' | '&' | '#' => 0.8,
        ' '..='~' | 'ε' => 0.54,
        _ => 0.75 * c.width().unwrap_or(1) as f64,
    };
    FONT_SIZE * text.chars().map(ems).sum::<f64>()
}

pub(super) fn label_size(lines: &[String]) -> Point {
    let widths = lines.iter().map(|line| text_width(line));
    let height = LINE_HEIGHT * lines.len() as f64 - 4.0;
    point(widths.fold(8.0, f64::max), height)
}

/// A circle for a short name, and an ellipse for a long one.
pub(super) fn state_radii(name: &str) -> Point {
    match text_width(&visible(name)) / 2.0 {
        half if half <= RADIUS - 6.0 => point(RADIUS, RADIUS),
        half => point((half * 1.05 + 11.0).round(), RADIUS),
    }
}

pub(super) fn start_arrow(state: Ellipse) -> Curve {
    let tip = state.center - point(state.radii.x, 0.0);
    Curve::line(tip - point(START_LENGTH, 0.0), tip)
}
