//! The simplifier: what it writes, that it keeps the language, and that it scales.

mod language;
mod rules;
mod scale;
