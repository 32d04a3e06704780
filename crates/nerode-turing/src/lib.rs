//! Turing machines.

#![forbid(unsafe_code)]
