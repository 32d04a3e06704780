//! File formats.

#![forbid(unsafe_code)]
