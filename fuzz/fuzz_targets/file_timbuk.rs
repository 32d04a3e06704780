//! Files in the `timbuk` format.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nerode_fuzz::files::check(
    bytes,
    &[nerode::formats::Format::Timbuk]
));
