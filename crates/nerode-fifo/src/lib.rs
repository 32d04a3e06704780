//! FIFO automata.

#![forbid(unsafe_code)]
