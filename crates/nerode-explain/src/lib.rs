//! Pictures of automata, and worked solutions of the classic algorithms.
//!
//! A [`Picture`] draws an automaton or a machine as SVG, TikZ or Mermaid, with no other program.
//! An [`Explainer`] lays out the steps of an algorithm as a textbook would, and its [`Solution`]
//! can be written in any [`Format`].
//!
//! ```
//! use nerode_explain::{Explainer, Format, Picture};
//! use nerode_regex::{Regex, Syntax};
//!
//! let regex = Regex::parse("(a|b)*b(a|b)", Syntax::Textbook)?;
//! let explainer = Explainer::new();
//! let solution = explainer.glushkov(&regex, &regex.alphabet())?;
//! assert!(solution.to_string().contains("6 states and 11 transitions"));
//! assert!(solution.render(Format::Latex).starts_with(r"\documentclass"));
//!
//! let nfa = nerode_convert::glushkov(&regex, &regex.alphabet(), explainer.limits())?;
//! assert!(Picture::new(&nfa)?.to_svg().starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Promises
//!
//! - The steps are those that the algorithm's own code recorded, in the input's own state names.
//! - Names and letters stay text in every format: none becomes markup, a command or an escape.
//! - What nobody could read is refused, with an error that names the limit.
//! - The same input gives the same bytes.
//!
//! # Features
//!
//! Both are on by default. `learn` adds the worked solution of L*, and `fifo` adds pictures of the
//! runs of FIFO systems.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

mod document;
mod error;
mod escape;
#[cfg(feature = "fifo")]
pub mod fifo;
mod letters;
mod picture;
mod solutions;

pub use document::{Format, Solution};
pub use error::ExplainError;
pub use picture::{Picture, PictureError};
pub use solutions::Explainer;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
