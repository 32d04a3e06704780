//! Pictures as TikZ, written as a person would write them, so that they are easy to edit.

use std::fmt::{self, Formatter};

use super::Picture;
use super::geometry::Point;
use super::metrics::{LOOP_REACH, LOOP_SPREAD};
use super::route::{Route, Shape};
use crate::escape::{latex, name_parts, subscripted};

/// At this scale the layout's text is 10 points high.
const CM_PER_PIXEL: f64 = 0.022;

/// TikZ overflows when it bends an arrow of 1024 points. This is somewhat less, in pixels.
const LONGEST_BEND: f64 = 1500.0;

pub(super) fn write(f: &mut Formatter<'_>, picture: &Picture) -> fmt::Result {
    let Picture { diagram, layout } = picture;
    let has_ellipse = layout.states.iter().any(|s| s.radii.x != s.radii.y);
    let shapes = if has_ellipse { ",shapes.geometric" } else { "" };
    writeln!(f, r"% \usetikzlibrary{{automata{shapes}}}")?;
    writeln!(
        f,
        r"\begin{{tikzpicture}}[->, >=stealth, semithick, initial text={{}}, inner sep=2pt,
    every state/.style={{minimum size=0.88cm, inner sep=0pt}}, accepting/.style={{double, double distance=1.2pt, outer sep=1.2pt}}]"
    )?;
    let ids = node_ids(picture);
    for ((node, state), id) in diagram.nodes.iter().zip(&layout.states).zip(&ids) {
        let mut options = String::from("state");
        options.extend(node.initial.then_some(", initial"));
        options.extend(node.accepting.then_some(", accepting"));
        if state.radii.x != state.radii.y {
            let width = 2.0 * state.radii.x * CM_PER_PIXEL;
            options += &format!(", ellipse, inner xsep=-1cm, minimum width={width:.2}cm");
        }
        let name: String = name_parts(&node.name).into_iter().map(name_part).collect();
        let at = coordinate(state.center);
        writeln!(f, r"  \node[{options}] ({id}) at {at} {{{name}}};")?;
    }
    for (arrow, route) in diagram.arrows.iter().zip(&layout.routes) {
        let lines: Vec<String> = arrow.lines.iter().map(|line| latex(line)).collect();
        writeln!(
            f,
            r"  {} node[{}] {{{}}} ({});",
            path(&ids[arrow.source], route),
            label_options(route, lines.len()),
            lines.join(r"\\ "),
            ids[arrow.target],
        )?;
    }
    writeln!(f, r"\end{{tikzpicture}}")
}

fn name_part(part: &str) -> String {
    match subscripted(part) {
        Some((letter, "")) => format!("${letter}$"),
        Some((letter, digits)) => format!("${letter}_{{{digits}}}$"),
        None => latex(part),
    }
}

/// The states' own names where TikZ can take them all, and numbers otherwise.
fn node_ids(picture: &Picture) -> Vec<String> {
    let nodes = picture.diagram.nodes.iter();
    let names: Vec<String> = nodes.map(|node| node.name.clone()).collect();
    let usable = |(index, name): (usize, &String)| {
        let plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric());
        plain && !name.is_empty() && !names[..index].contains(name)
    };
    if names.iter().enumerate().all(usable) {
        return names;
    }
    (0..names.len()).map(|index| format!("s{index}")).collect()
}

fn coordinate(point: Point) -> String {
    let at = point * CM_PER_PIXEL;
    format!("({:.2}, {:.2})", at.x, 0.0 - at.y)
}

/// The command that draws `route`, up to its label.
fn path(source: &str, route: &Route) -> String {
    let [from, first, second, to] = route.curve.controls;
    let options = match route.shape {
        Shape::Bend(0) => String::new(),
        Shape::Bend(_) if (to - from).length() > LONGEST_BEND => {
            let [first, second] = [first, second].map(coordinate);
            return format!(r"\draw ({source}) .. controls {first} and {second} ..");
        }
        Shape::Bend(angle @ 1..) => format!("[bend left={angle}]"),
        Shape::Bend(angle) => format!("[bend right={}]", -angle),
        Shape::Loop(angle) => format!(
            "[loop, out={}, in={}, distance={:.2}cm]",
            angle + LOOP_SPREAD,
            angle - LOOP_SPREAD,
            LOOP_REACH * CM_PER_PIXEL
        ),
    };
    format!(r"\path ({source}) edge{options}")
}

fn label_options(route: &Route, lines: usize) -> String {
    let word = |part: f64, words: [&'static str; 3]| words[(part + 1.0) as usize];
    let vertical = word(route.label.side.y, ["above", "", "below"]);
    let horizontal = word(route.label.side.x, ["left", "", "right"]);
    let mut options = format!("{vertical} {horizontal}").trim().to_owned();
    if route.label.at != 0.5 {
        options += &format!(", pos={}", route.label.at);
    }
    options.extend((lines > 1).then_some(", align=center"));
    options
}
