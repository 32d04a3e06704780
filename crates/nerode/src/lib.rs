//! Regular languages.

#![forbid(unsafe_code)]
