//! Pictures and worked solutions, through the public API.

mod examples;
mod formats;
mod geometry;
mod pictures;
mod solutions;
