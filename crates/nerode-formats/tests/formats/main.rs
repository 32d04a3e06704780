//! Every format, through the public API.

#![cfg(all(feature = "jflap", feature = "json"))]

mod att;
mod damage;
mod decoding;
mod dot;
mod jflap;
mod json;
mod lists;
mod mata;
mod round_trip;
mod tables;
mod timbuk;

use nerode_automata::{Limits, Nfa};
use nerode_formats::{Content, ContentRef, Document, Format, ReadError, ReadOptions};
use proptest::test_runner::{Config, RngSeed};

fn read_with(text: &str, options: &ReadOptions) -> Result<Document, ReadError> {
    nerode_formats::read(text.as_bytes(), options, &Limits::default())
}

fn read_as(text: &str, format: Format) -> Result<Document, ReadError> {
    read_with(text, &ReadOptions::default().with_format(format))
}

/// Reads `text` in the format that its content shows.
#[track_caller]
fn document(text: &str) -> Document {
    match read_with(text, &ReadOptions::default()) {
        Ok(document) => document,
        Err(error) => panic!("{error} in\n{text}"),
    }
}

#[track_caller]
fn content(text: &str) -> Content {
    document(text).content
}

#[track_caller]
fn automaton(text: &str) -> Nfa {
    content(text).into_automaton().unwrap()
}

#[track_caller]
fn refusal(text: &str, format: Format) -> String {
    read_as(text, format).expect_err(text).to_string()
}

fn warnings(document: &Document) -> Vec<String> {
    document.warnings.iter().map(ToString::to_string).collect()
}

#[track_caller]
fn written<'a>(content: impl Into<ContentRef<'a>>, format: Format) -> String {
    let mut bytes = Vec::new();
    nerode_formats::write(content, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The message with which writing fails. Nothing must have been written.
#[track_caller]
fn unwritable<'a>(content: impl Into<ContentRef<'a>>, format: Format) -> String {
    let mut bytes = Vec::new();
    let error = nerode_formats::write(content, format, &mut bytes).unwrap_err();
    assert!(bytes.is_empty());
    error.to_string()
}

/// The candidates that `nfa` accepts.
fn accepted<'a>(nfa: &Nfa, candidates: &[&'a str]) -> Vec<&'a str> {
    candidates
        .iter()
        .copied()
        .filter(|word| nfa.accepts(word))
        .collect()
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..Config::default()
    }
}
