//! Kleene's theorem, both ways.

#![forbid(unsafe_code)]

pub mod derivatives;
pub mod grammar;
pub mod local;
pub mod to_regex;
