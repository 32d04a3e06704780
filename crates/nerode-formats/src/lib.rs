//! Reading and writing automata in the files that people have.
//!
//! [`read`](read()) takes the bytes of a table, a JFLAP file, a DOT graph, or any other
//! [`Format`], and gives its [`Content`]. [`write`](write()) goes the other way.
//!
//! ```
//! use nerode_automata::Limits;
//! use nerode_formats::{Format, ReadOptions};
//!
//! let typed = "Words that end in a\r\n;a;b\r\n→p;p,q;p\r\nq*;∅;∅\r\n";
//! let document = nerode_formats::read(typed.as_bytes(), &ReadOptions::default(), &Limits::default())?;
//! let nfa = document.content.into_automaton()?;
//! assert!(nfa.accepts("ba"));
//!
//! let mut clean = Vec::new();
//! nerode_formats::write(&nfa, Format::Table, &mut clean)?;
//! assert_eq!(clean, b"state\ta\tb\n->p\t{p,q}\tp\n*q\t-\t-\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Promises
//!
//! - What is written reads back with the same language and the same letters. Where a format cannot
//!   hold something, writing fails before the first byte and says what.
//! - A fault is reported with its line, its column and its cause. What a file leaves open is a
//!   fault or a [`Warning`], never a silent guess.
//! - Names stay text: they cannot become markup in DOT, XML or Markdown, or a formula in CSV.
//! - Reading keeps within [`Limits`](nerode_automata::Limits), and no input overflows the stack.
//! - A JSON file of version 1 opens in every later release.
//!
//! # Features
//!
//! `jflap` and `json`, both on by default, add those two formats and their parsers.

#![forbid(unsafe_code)]

mod att;
mod content;
mod decode;
mod detect;
mod diagram;
mod dot;
mod draft;
mod error;
mod escape;
mod format;
mod grammar;
#[cfg(feature = "jflap")]
mod jflap;
#[cfg(feature = "json")]
mod json;
mod label;
mod letters;
mod lists;
mod machines;
pub mod mata;
mod name_index;
mod options;
mod reading;
mod sink;
mod source;
pub mod table;
mod tape;
mod timbuk;
mod writing;

pub use content::{Content, ContentRef, Document};
pub use decode::{Encoding, ParseEncodingError, decode};
pub use error::{Position, ReadError, Warning, WarningKind, WriteError};
pub use format::{Format, ParseFormatError};
pub use options::{LabelReading, ReadOptions};
pub use reading::{read, read_samples};
pub use writing::write;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
