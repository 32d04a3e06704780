//! Systems of communicating machines.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| nerode_fuzz::files::check_scm(text));
