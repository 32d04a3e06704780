//! Runs every Rust example in README.md and docs/ as a doctest: `cargo test -p nerode-manual`.
//!
//! The build script finds the pages, so a new one needs no entry here. The shell examples are
//! run by the `manual` test of `nerode-cli`.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
