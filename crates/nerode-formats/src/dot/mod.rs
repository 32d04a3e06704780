//! Graphviz's DOT, as automata tools and people write it.

mod lexer;
mod parser;
mod reader;
mod text;
mod writer;

pub(crate) use reader::read_graph;
pub(crate) use writer::write_graph;

/// The start of the name of a node that only marks an initial state.
const START: &str = "__start";
