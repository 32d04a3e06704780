//! Pictures and worked solutions.

#![forbid(unsafe_code)]

pub mod fifo;
