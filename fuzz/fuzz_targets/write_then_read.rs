//! Every format reads back what it wrote, whatever the names.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nerode_fuzz::automata::write_then_read(bytes));
