//! Pictures as SVG. There is no style sheet and no id, so several can share an HTML page.

use std::fmt::{self, Formatter};

use super::Picture;
use super::geometry::{Curve, Ellipse, Point};
use super::metrics::{self, FONT_SIZE, LINE_HEIGHT};
use crate::escape::{name_parts, subscripted, xml};

const FONTS: &str = "'Latin Modern Roman','Times New Roman','Liberation Serif',Times,serif";
const LINE: &str = r#"stroke="black" stroke-width="1.2""#;
const HEAD_LENGTH: f64 = 9.0;
/// From the middle of a line of text down to its baseline.
const BASELINE: f64 = 4.5;

pub(super) fn write(f: &mut Formatter<'_>, picture: &Picture) -> fmt::Result {
    let Picture { diagram, layout } = picture;
    let (Point { x, y }, size) = (layout.bounds.min, layout.bounds.size());
    let size_attributes = format!(r#"width="{:.0}" height="{:.0}""#, size.x, size.y);
    writeln!(
        f,
        r#"<svg xmlns="http://www.w3.org/2000/svg" role="img" {size_attributes} viewBox="{x:.0} {y:.0} {:.0} {:.0}" font-family="{FONTS}" font-size="{FONT_SIZE}" text-anchor="middle">"#,
        size.x, size.y
    )?;
    writeln!(
        f,
        r#"<rect x="{x:.0}" y="{y:.0}" {size_attributes} rx="6" fill="white"/>"#
    )?;
    for (node, &state) in diagram.nodes.iter().zip(&layout.states) {
        write!(f, r#"<g class="state"><title>{}</title>"#, xml(&node.name))?;
        write_outline(f, state, "#eef3fa")?;
        if node.accepting {
            write_outline(f, state.grown(-3.5), "none")?;
        }
        write_text(f, state.center, &state_name(&node.name))?;
        if node.initial {
            write_arrow(f, &metrics::start_arrow(state))?;
        }
        writeln!(f, "</g>")?;
    }
    for (arrow, route) in diagram.arrows.iter().zip(&layout.routes) {
        write!(f, r#"<g class="arrow">"#)?;
        write_arrow(f, &route.curve)?;
        let mut center = route.label.rect.center();
        center.y -= LINE_HEIGHT * (arrow.lines.len() as f64 - 1.0) / 2.0;
        for line in &arrow.lines {
            write_text(f, center, &xml(line))?;
            center.y += LINE_HEIGHT;
        }
        writeln!(f, "</g>")?;
    }
    writeln!(f, "</svg>")
}

fn state_name(name: &str) -> String {
    let (mut markup, mut lowered) = (String::new(), false);
    for part in name_parts(name) {
        let (letter, digits) = subscripted(part).unwrap_or_default();
        markup += &match letter {
            "" if lowered => format!(r#"<tspan dy="-3">{}</tspan>"#, xml(part)),
            "" => xml(part),
            _ => format!(r#"<tspan font-style="italic">{letter}</tspan>"#),
        };
        lowered = !digits.is_empty();
        if lowered {
            markup += &format!(r#"<tspan dy="3" font-size="11">{digits}</tspan>"#);
        }
    }
    markup
}

fn write_text(f: &mut Formatter<'_>, center: Point, markup: &str) -> fmt::Result {
    let (x, y) = (center.x, center.y + BASELINE);
    write!(f, r#"<text x="{x:.1}" y="{y:.1}">{markup}</text>"#)
}

fn write_outline(f: &mut Formatter<'_>, state: Ellipse, fill: &str) -> fmt::Result {
    let (Point { x, y }, Point { x: rx, y: ry }) = (state.center, state.radii);
    if rx == ry {
        write!(f, r#"<circle cx="{x}" cy="{y}" r="{rx}""#)?;
    } else {
        write!(f, r#"<ellipse cx="{x}" cy="{y}" rx="{rx}" ry="{ry}""#)?;
    }
    write!(f, r#" fill="{fill}" {LINE}/>"#)
}

fn write_arrow(f: &mut Formatter<'_>, curve: &Curve) -> fmt::Result {
    let [from, first, second, tip] = curve.controls;
    // The head lies along the curve's last stretch, which on a loop is not its last direction.
    let speed = 3.0 * (tip - second).length();
    let back = (curve.at(1.0 - HEAD_LENGTH / speed) - tip).unit();
    let wing = |turn: i32| tip + back * HEAD_LENGTH + back.turned(turn) * 3.4;
    let notch = tip + back * (HEAD_LENGTH - 2.5);
    let [from, first, second, end, tip, left, notch, right] = [
        from,
        first,
        second,
        tip + back * 3.0,
        tip,
        wing(90),
        notch,
        wing(-90),
    ]
    .map(|p| format!("{:.1},{:.1}", p.x, p.y));
    write!(
        f,
        r#"<path d="M{from} C{first} {second} {end}" fill="none" {LINE}/><polygon points="{tip} {left} {notch} {right}"/>"#
    )
}
