//! The tree, and the form of what parsers and printers make. What patterns mean is tested where
//! they can be run, in `nerode-convert`.

mod classes;
mod errors;
mod printing;
mod tree;
