//! Strategies and assertions.

#![forbid(unsafe_code)]
