//! The tuned algorithms agree with the textbook ones.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nerode_fuzz::automata::tuned_against_plain(bytes));
