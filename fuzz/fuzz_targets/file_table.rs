//! Tables and lists, in each of their forms.

#![no_main]

use nerode::formats::Format::{Abbadingo, Csv, Markdown, Samples, Table, Text, Words};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nerode_fuzz::files::check(
    bytes,
    &[Table, Text, Csv, Markdown, Words, Samples, Abbadingo]
));
