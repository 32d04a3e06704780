//! The crate as its users see it.

mod builder;
mod checker;
mod engines;
mod plain;
mod properties;
mod scm;

use nerode_automata::Limits;
use nerode_fifo::{Algorithm, Engine, Options, Report, System, verify};

const LEARNERS: [Algorithm; 4] = [
    Algorithm::LStar,
    Algorithm::RivestSchapire,
    Algorithm::Ttt,
    Algorithm::LSharp,
];

const PRODCONS: &str = include_str!("../fixtures/prodcons.scm");

fn read(text: &str) -> System {
    System::from_scm(text, &Limits::default()).unwrap()
}

fn learning() -> Options {
    Options::default().with_engine(Engine::Learning)
}

fn searching() -> Options {
    Options::default().with_engine(Engine::Search)
}

fn report(system: &System, options: &Options) -> Report {
    verify(system, options, &Limits::default())
}
