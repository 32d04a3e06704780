//! Learning.

#![forbid(unsafe_code)]
