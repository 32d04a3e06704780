//! From a regex to an automaton and back, by every method.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| nerode_fuzz::patterns::round_trip(text));
