//! A Turing machine as a file gives it, with faults traced back to their place.

use nerode_alphabet::Letter;
use nerode_turing::{BuildError, Move, Rule, TuringMachine, TuringMachineBuilder};

use crate::ReadError;
use crate::error::Shown;
use crate::source::Source;

/// The signs that are used for the blank and for little else. JFLAP shows the first.
pub(crate) const BLANKS: [&str; 4] = ["□", "_", "␣", "⊔"];

pub(crate) struct TapeDraft {
    pub(crate) builder: TuringMachineBuilder,
    /// The offset of each rule.
    places: Vec<usize>,
}

impl TapeDraft {
    pub(crate) fn new(blank: Letter) -> TapeDraft {
        TapeDraft {
            builder: TuringMachine::builder(blank),
            places: Vec::new(),
        }
    }

    pub(crate) fn add_rule(&mut self, rule: Rule, at: usize) {
        self.builder.add_rule(rule);
        self.places.push(at);
    }

    /// A fault that is in no one rule is placed at `at`.
    pub(crate) fn finish(self, source: &Source<'_>, at: usize) -> Result<TuringMachine, ReadError> {
        self.builder.build().map_err(|error| match error {
            BuildError::Conflict { second, .. } => {
                source.error(self.places[second], error.to_string())
            }
            _ => source.error(at, error.to_string()),
        })
    }
}

pub(crate) fn parse_move(source: &Source<'_>, text: &str, at: usize) -> Result<Move, ReadError> {
    match &*text.to_lowercase() {
        "l" | "left" | "<" | "←" => Ok(Move::Left),
        "r" | "right" | ">" | "→" => Ok(Move::Right),
        "s" | "stay" | "n" | "-" => Ok(Move::Stay),
        _ => Err(source.error(
            at,
            format!("expected `L`, `R` or `S`, found {}", Shown(text)),
        )),
    }
}
