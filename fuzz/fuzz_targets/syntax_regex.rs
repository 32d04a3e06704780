//! The `regex` syntax.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| nerode_fuzz::patterns::check(text, nerode::Syntax::Regex));
