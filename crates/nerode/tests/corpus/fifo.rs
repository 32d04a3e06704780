//! Systems of communicating machines, with the verdicts that McScM gives them.

use nerode_automata::Limits;
use nerode_fifo::{Algorithm, Engine, Method, Options, System, verify};

use crate::{path, rows};

/// Its traces are not a regular language, so learning cannot prove it.
const IRREGULAR: &str = "counting.scm";

fn model(file: &str) -> System {
    let text = std::fs::read_to_string(path(&format!("fifo/{file}"))).unwrap();
    System::from_scm(&text, &Limits::default()).unwrap()
}

fn learning() -> Options {
    Options::default().with_engine(Engine::Learning)
}

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn every_learner_alone_reproduces_every_verdict() {
    let rows = rows("fifo/verdicts.tsv");
    assert!(!rows.is_empty());
    for row in rows {
        let (file, system) = (&row["file"], model(&row["file"]));
        assert_eq!(
            system.control_state_count(),
            row["control_states"].parse().ok(),
            "{file}"
        );
        for learner in [
            Algorithm::LStar,
            Algorithm::RivestSchapire,
            Algorithm::Ttt,
            Algorithm::LSharp,
        ] {
            let (options, verdict) = match file.as_str() {
                IRREGULAR => (learning().with_max_queries(20_000), "unknown"),
                _ => (learning(), row["verdict"].as_str()),
            };
            let report = verify(
                &system,
                &options.with_algorithm(learner),
                &Limits::default(),
            );
            assert_eq!(report.outcome.name(), verdict, "{file} by {learner:?}");
        }
    }
}

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn search_finds_the_shortest_bad_runs() {
    for row in rows("fifo/verdicts.tsv") {
        let options = Options::default()
            .with_engine(Engine::Search)
            .with_max_configurations(10_000);
        let report = verify(&model(&row["file"]), &options, &Limits::default());
        let length = report.outcome.run().map(|run| run.len());
        assert_eq!(
            length,
            row["shortest_bad_run"].parse().ok(),
            "{}",
            row["file"]
        );
    }
}

/// The minimal DFA of the traces is unique. These sizes are from an independent Python program.
#[test]
#[ignore = "needs NERODE_CORPUS"]
fn papers_method_learns_the_exact_language_of_the_alternating_bit_protocol() {
    for (file, states) in [("ABP_safe.scm", 73), ("ABP_lossy.scm", 76)] {
        let report = verify(
            &model(file),
            &learning().with_method(Method::Paper),
            &Limits::default(),
        );
        assert_eq!(
            (report.outcome.name(), report.statistics.hypothesis_states),
            ("safe", states),
            "{file}"
        );
    }
}
