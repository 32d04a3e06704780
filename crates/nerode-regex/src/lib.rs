//! Regular expressions.

#![forbid(unsafe_code)]

mod simplify;
