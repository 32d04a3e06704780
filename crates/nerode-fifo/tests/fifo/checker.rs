//! Saved invariants.

use nerode_automata::{Dfa, Limits, Word};
use nerode_fifo::examples::{self, Variant};
use nerode_fifo::{Flaw, System, check_invariant};
use nerode_formats::{Content, Format, ReadOptions};

use crate::{PRODCONS, learning, read, report};

fn flaw(system: &System, invariant: &Dfa) -> Option<Flaw> {
    check_invariant(system, invariant, &Limits::default())
        .unwrap()
        .into_witness()
}

fn load(bytes: &[u8], format: Format) -> Dfa {
    let (options, limits) = (
        ReadOptions::default().with_format(format),
        Limits::default(),
    );
    match nerode_formats::read(bytes, &options, &limits)
        .unwrap()
        .content
    {
        Content::Automaton(nfa) => nfa.determinize(&limits).unwrap(),
        other => panic!("{other:?}"),
    }
}

/// The file was written by version 0.1.0 and has every kind of letter. It must never be updated.
#[test]
fn invariant_saved_by_the_first_release_still_proves_its_model() {
    let invariant = load(
        include_bytes!("../fixtures/lossy-invariant.json"),
        Format::Json,
    );
    for name in ["0!a", "0!?a", "tau", "sender@0"] {
        assert!(invariant.alphabet().symbol(name).is_some(), "{name}");
    }
    assert_eq!(
        flaw(&read(include_str!("../fixtures/lossy.scm")), &invariant),
        None
    );
}

#[test]
fn invariant_survives_each_file_format() {
    let system = examples::alternating_bit(Variant::Correct);
    let report = report(&system, &learning());
    let formats = [
        Format::Table,
        Format::Csv,
        Format::Markdown,
        Format::Json,
        Format::Dot,
        Format::Mata,
        Format::Att,
        Format::Timbuk,
    ];
    for format in formats {
        let mut bytes = Vec::new();
        nerode_formats::write(report.outcome.invariant().unwrap(), format, &mut bytes).unwrap();
        assert_eq!(flaw(&system, &load(&bytes, format)), None, "{format}");
    }
}

#[test]
fn invariant_of_a_correct_model_does_not_prove_the_buggy_one() {
    for example in [
        examples::producer_consumer,
        examples::alternating_bit,
        examples::connection,
    ] {
        let report = report(&example(Variant::Correct), &learning());
        let found = flaw(
            &example(Variant::Buggy),
            report.outcome.invariant().unwrap(),
        );
        assert!(matches!(found, Some(Flaw::NotClosed { .. })), "{found:?}");
    }
}

#[test]
fn token_ring_files_are_the_rings_of_three() {
    let files = [
        (
            Variant::Correct,
            include_str!("../../models/token-ring.scm"),
        ),
        (
            Variant::Buggy,
            include_str!("../../models/token-ring-bug.scm"),
        ),
    ];
    for (variant, text) in files {
        let [built, read] = [examples::token_ring(3, variant), read(text)]
            .map(|system| report(&system, &crate::searching()).outcome);
        assert_eq!(built.invariant(), read.invariant());
        assert_eq!(
            built.run().map(|run| run.len()),
            read.run().map(|run| run.len())
        );
    }
}

#[test]
fn nothing_lacks_the_start_and_everything_holds_a_bad_trace() {
    let system = read(PRODCONS);
    let report = report(&system, &learning());
    let alphabet = report.outcome.invariant().unwrap().alphabet();
    let nothing = Dfa::builder(alphabet.clone()).build().unwrap();
    assert_eq!(
        flaw(&system, &nothing),
        Some(Flaw::LacksStart(Word::from_tokens(["p@0", "c@0"])))
    );
    assert_eq!(
        flaw(&system, &nothing.complement()),
        Some(Flaw::HoldsBad(Word::from_tokens(["p@0", "c@2"])))
    );
}
