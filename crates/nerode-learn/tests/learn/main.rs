//! Tests of active and passive learning.

mod cache;
mod cost;
mod equivalence;
mod exactness;
mod failures;
mod passive;
#[cfg(unix)]
mod process;
mod targets;
mod textbook;
