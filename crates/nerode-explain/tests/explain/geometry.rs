//! What a reader of the SVG would see, measured from its text alone.

use nerode_automata::Nfa;
use nerode_explain::Picture;
use roxmltree::{Document, Node};

use crate::examples;

type Point = [f64; 2];

/// A centre and two radii: of an ellipse, or of a box.
#[derive(Clone, Copy, Debug)]
struct Shape(Point, Point);

impl Shape {
    /// Below 1 inside the ellipse, and above 1 outside it.
    fn depth(self, p: Point) -> f64 {
        ((p[0] - self.0[0]) / self.1[0]).hypot((p[1] - self.0[1]) / self.1[1])
    }

    fn nearest_in_box(self, p: Point) -> Point {
        [0, 1].map(|i| p[i].clamp(self.0[i] - self.1[i], self.0[i] + self.1[i]))
    }

    fn boxes_overlap(self, other: Shape) -> bool {
        (0..2).all(|i| (self.0[i] - other.0[i]).abs() < self.1[i] + other.1[i])
    }
}

struct Drawing {
    page: Shape,
    states: Vec<Shape>,
    labels: Vec<Shape>,
    /// Points close together along every arrow.
    ink: Vec<Point>,
}

fn numbers(text: &str) -> Vec<f64> {
    let parts = text.split([' ', ',', 'M', 'C']);
    parts.filter_map(|part| part.parse().ok()).collect()
}

fn measure(picture: &Picture) -> Drawing {
    let svg = picture.to_svg();
    let document = Document::parse(&svg).unwrap();
    let value =
        |node: Node, name: &str| numbers(node.attribute(name).or(node.attribute("r")).unwrap());
    let view = value(document.root_element(), "viewBox");
    let half = [view[2] / 2.0, view[3] / 2.0];
    let page = Shape([view[0] + half[0], view[1] + half[1]], half);
    let (mut states, mut labels, mut ink) = (Vec::new(), Vec::new(), Vec::new());
    for node in document.descendants() {
        let pair = |x, y| [value(node, x)[0], value(node, y)[0]];
        match node.tag_name().name() {
            "circle" | "ellipse" if node.attribute("fill") != Some("none") => {
                states.push(Shape(pair("cx", "cy"), pair("rx", "ry")));
            }
            "text" if node.parent().unwrap().attribute("class") == Some("arrow") => {
                // A letter of Times is about 6.5 pixels wide at this size, and rises 11.
                let ([x, y], length) = (pair("x", "y"), node.text().unwrap().chars().count());
                labels.push(Shape([x, y - 4.5], [3.2 * length as f64, 6.5]));
            }
            "path" => {
                let d = value(node, "d");
                ink.extend((0..=300).map(|step| {
                    let (t, s) = (f64::from(step) / 300.0, 1.0 - f64::from(step) / 300.0);
                    let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
                    [0, 1].map(|i| (0..4).map(|k| weights[k] * d[2 * k + i]).sum())
                }));
            }
            _ => {}
        }
    }
    Drawing {
        page,
        states,
        labels,
        ink,
    }
}

fn assert_clean(nfa: &Nfa, name: &str) -> Drawing {
    let drawing = measure(&Picture::new(nfa).unwrap());
    let Drawing {
        page,
        states,
        labels,
        ink,
    } = &drawing;
    assert_eq!(states.len(), nfa.state_count(), "{name}");
    for (index, state) in states.iter().enumerate() {
        let crossed = ink.iter().any(|&p| state.depth(p) < 0.99);
        assert!(!crossed, "{name}: an arrow passes through state {index}");
        let covered = |label: &Shape| state.depth(label.nearest_in_box(state.0)) < 1.0;
        assert!(
            !labels.iter().any(covered),
            "{name}: a label is on state {index}"
        );
        assert!(
            !states[..index]
                .iter()
                .any(|other| state.boxes_overlap(*other)),
            "{name}"
        );
    }
    for (index, label) in labels.iter().enumerate() {
        let covered = labels[..index]
            .iter()
            .any(|other| label.boxes_overlap(*other));
        assert!(!covered, "{name}: label {index} is on another");
    }
    let corners = |s: &Shape| [-1.0, 1.0].map(|sign| [0, 1].map(|i| s.0[i] + sign * s.1[i]));
    let mut everything = states
        .iter()
        .chain(labels)
        .flat_map(corners)
        .chain(ink.iter().copied());
    assert!(
        everything.all(|p| page.nearest_in_box(p) == p),
        "{name}: cut off"
    );
    drawing
}

#[test]
fn examples_have_no_overlap_and_start_on_the_left() {
    let names = examples::names();
    assert_eq!(names.len(), 15);
    for name in names {
        let nfa = examples::nfa(&name);
        let Drawing {
            states,
            labels,
            ink,
            ..
        } = assert_clean(&nfa, &name);
        let struck = |label: &Shape| ink.iter().any(|&p| label.nearest_in_box(p) == p);
        assert!(
            !labels.iter().any(struck),
            "{name}: an arrow strikes a label"
        );
        let start = states[nfa.initial_states()[0].index()];
        assert!(
            states.iter().all(|state| state.0[0] >= start.0[0]),
            "{name}"
        );
    }
}

#[test]
fn random_automata_have_no_overlap() {
    let alphabets: [&[&str]; 3] = [&["a", "b"], &["a", "b", "c"], &["connect", "publish"]];
    for seed in 0..20 {
        let nfa = examples::random(seed, 1 + seed as usize % 10, alphabets[seed as usize % 3]);
        assert_clean(&nfa, &format!("seed {seed}"));
    }
}

#[test]
fn a_large_picture_has_no_overlap() {
    assert_clean(&examples::random(0, 30, &["a", "b"]), "large");
}

#[test]
fn long_and_awkward_names_have_no_overlap() {
    assert_clean(&examples::awkward(), "awkward");
}
