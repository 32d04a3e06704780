//! Checks on files.

use nerode::Language;
use nerode::fifo::{Options, Outcome, System, check_invariant, verify};
use nerode::formats::{Content, Format, LabelReading, ReadOptions, read, write};

use crate::{assert_same_words, limits};

/// Reading ends in a value or an error, with the format given or detected, and a value survives
/// being saved.
pub fn check(bytes: &[u8], formats: &[Format]) {
    let format = formats[bytes.len() % formats.len()];
    let labels = [LabelReading::Literal, LabelReading::Intended][bytes.len() % 2];
    let options = ReadOptions::default().with_labels(labels);
    for options in [options.clone().with_format(format), options] {
        match read(bytes, &options, &limits()) {
            Ok(document) => survives(&document.content, document.format),
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    }
}

/// If `format` can hold `content`, it reads back with the same meaning.
pub(crate) fn survives(content: &Content, format: Format) {
    let mut saved = Vec::new();
    if write(content, format, &mut saved).is_err() {
        return;
    }
    let text = (format, String::from_utf8_lossy(&saved));
    let again = match read(
        &saved,
        &ReadOptions::default().with_format(format),
        &nerode::Limits::default(),
    ) {
        Ok(document) => document.content,
        Err(error) => panic!("{error} in {text:?}"),
    };
    match (content, &again) {
        (Content::Mealy(before), Content::Mealy(after)) => {
            assert!(before.equivalence(after).holds(), "{text:?}")
        }
        (Content::Moore(before), Content::Moore(after)) => {
            assert!(before.equivalence(after).holds(), "{text:?}")
        }
        _ => {
            if let Ok(before) = Language::from_content(content.clone(), &limits()) {
                let after = Language::from_content(again, &nerode::Limits::default());
                assert_same_words(
                    &before,
                    &after.unwrap_or_else(|error| panic!("{error} in {text:?}")),
                    text,
                );
            }
        }
    }
}

/// A model that reads gets a verdict or none, and a proof of safety passes the checker.
pub fn check_scm(text: &str) {
    let limits = &limits().with_max_states(60);
    let Ok(system) = System::from_scm(text, limits) else {
        return;
    };
    if let Outcome::Safe(invariant) = verify(&system, &Options::default(), limits).outcome {
        assert!(
            check_invariant(&system, &invariant, limits)
                .ok()
                .is_none_or(|verdict| verdict.holds())
        );
    }
}
