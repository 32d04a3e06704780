//! Pictures and worked solutions, through the public API.

mod examples;
mod geometry;
mod pictures;
