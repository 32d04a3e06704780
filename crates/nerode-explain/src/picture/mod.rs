//! Pictures of automata and machines.
//!
//! A [`Diagram`] says what to show. `grid` places its states, `route` draws the arrows between
//! them, `layout` picks the best attempt, and one module for each format writes it down.

mod diagram;
mod geometry;
mod grid;
mod layout;
mod machine;
pub(crate) mod mermaid;
mod metrics;
mod route;
mod svg;
mod tikz;

use std::fmt;

use nerode_automata::Automaton;

pub(crate) use diagram::{Diagram, Node};
use layout::Layout;

/// A state diagram that reads from left to right, as in a textbook.
///
/// No arrow passes through a state, and no label lies on a state or on another label. The same
/// automaton always gives the same picture.
#[derive(Clone, Debug)]
pub struct Picture {
    diagram: Diagram,
    layout: Layout,
}

/// The reason why nobody could read a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PictureError {
    /// There are this many states, which is more than [`Picture::MAX_STATES`].
    #[error("{0} states are too many for a readable picture (the limit is {max}); {ADVICE}", max = Picture::MAX_STATES)]
    TooManyStates(usize),
    /// There are this many arrows, which is more than [`Picture::MAX_ARROWS`].
    #[error("{0} arrows are too many for a readable picture (the limit is {max}); {ADVICE}", max = Picture::MAX_ARROWS)]
    TooManyArrows(usize),
    /// The names and labels are so long that no room was found for them.
    #[error("the labels are too long for a readable picture; {ADVICE}")]
    Crowded,
}

const ADVICE: &str = "write DOT instead, and lay it out with Graphviz";

impl Picture {
    /// The most states in a picture.
    pub const MAX_STATES: usize = 60;
    /// The most arrows in a picture. All transitions from one state to another share an arrow.
    pub const MAX_ARROWS: usize = 200;

    /// Draws an NFA or a DFA.
    ///
    /// # Errors
    ///
    /// If it is too large to read.
    pub fn new(automaton: &impl Automaton) -> Result<Picture, PictureError> {
        Picture::of(Diagram::of_automaton(automaton)?)
    }

    pub(crate) fn of(diagram: Diagram) -> Result<Picture, PictureError> {
        let layout = Layout::new(&diagram)?;
        Ok(Picture { diagram, layout })
    }

    /// Returns an SVG image that refers to nothing outside itself.
    pub fn to_svg(&self) -> String {
        fmt::from_fn(|f| svg::write(f, self)).to_string()
    }

    /// Returns a `tikzpicture`. Its first line is a comment that names the libraries it needs.
    pub fn to_tikz(&self) -> String {
        fmt::from_fn(|f| tikz::write(f, self)).to_string()
    }

    /// Returns a Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        fmt::from_fn(|f| mermaid::write(f, &self.diagram)).to_string()
    }
}
