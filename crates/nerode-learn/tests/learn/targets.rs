//! Machines to learn, and plain ways to compare them that share no code with the learners.

use std::collections::{HashSet, VecDeque};

use nerode_automata::machine::{Mealy, Moore};
use nerode_automata::{Alphabet, Dfa, StateId, Symbol};
use nerode_learn::oracle::MachineOracle;
use nerode_learn::{OracleError, SystemUnderLearning};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub(crate) fn config(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..Config::default()
    }
}

/// For each state and symbol a target and an output, and an output for each state.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) width: usize,
    pub(crate) moves: Vec<(usize, u8)>,
    pub(crate) outputs: Vec<u8>,
}

/// Plans in which most outputs are 0, so that long words are needed to tell states apart.
pub(crate) fn plans(max_states: usize) -> impl Strategy<Value = Plan> {
    (1..=max_states, 1..=3usize).prop_flat_map(|(states, width)| {
        let output = || prop_oneof![6 => Just(0), 2 => Just(1u8), 1 => Just(2)];
        let moves = prop::collection::vec((0..states, output()), states * width);
        (moves, prop::collection::vec(output(), states)).prop_map(move |(moves, outputs)| Plan {
            width,
            moves,
            outputs,
        })
    })
}

impl Plan {
    pub(crate) fn alphabet(&self) -> Alphabet {
        Alphabet::from_chars(&"abc"[..self.width])
    }

    fn step(&self, state: StateId, symbol: Symbol) -> (StateId, u8) {
        let (target, output) = self.moves[state.index() * self.width + symbol.index()];
        (StateId::new(target), output)
    }

    pub(crate) fn mealy(&self) -> Mealy<u8> {
        Mealy::from_fn(self.alphabet(), self.outputs.len(), |q, a| {
            Some(self.step(q, a))
        })
        .unwrap()
    }

    pub(crate) fn moore(&self) -> Moore<u8> {
        let next = |q, a| Some(self.step(q, a).0);
        Moore::from_fn(self.alphabet(), self.outputs.len(), next, |q| {
            self.outputs[q.index()]
        })
        .unwrap()
    }

    /// A partial DFA: the moves with output 2 are left out.
    pub(crate) fn dfa(&self) -> Dfa {
        let next = |q, a| {
            Some(self.step(q, a))
                .filter(|step| step.1 != 2)
                .map(|step| step.0)
        };
        Dfa::from_fn(self.alphabet(), self.outputs.len(), next, |q| {
            self.outputs[q.index()] > 0
        })
        .unwrap()
    }
}

/// The length of a shortest word on which two complete machines differ, by the full product.
pub(crate) fn distance(left: &Mealy<u8>, right: &Mealy<u8>) -> Option<usize> {
    let mut queue = VecDeque::from([(left.initial_state(), right.initial_state(), 1)]);
    let mut seen = HashSet::new();
    while let Some((p, q, length)) = queue.pop_front() {
        for symbol in left.alphabet().symbols() {
            let (ours, theirs) = (
                left.step(p, symbol).unwrap(),
                right.step(q, symbol).unwrap(),
            );
            if ours.1 != theirs.1 {
                return Some(length);
            }
            if seen.insert((ours.0, theirs.0)) {
                queue.push_back((ours.0, theirs.0, length + 1));
            }
        }
    }
    None
}

/// A lock that opens on the last letter of `code`, and starts again after any wrong letter.
pub(crate) fn lock(code: &str) -> Mealy<bool> {
    let alphabet = Alphabet::from_chars("abc");
    let code = alphabet.encode(code).unwrap();
    Mealy::from_fn(alphabet, code.len(), |state, symbol| {
        let next = if code[state.index()] == symbol {
            state.index() + 1
        } else {
            0
        };
        Some((StateId::new(next % code.len()), next == code.len()))
    })
    .unwrap()
}

/// A machine as a system that counts its resets and steps, and can be made to go wrong once.
pub(crate) struct Spy<'a> {
    oracle: MachineOracle<'a, Mealy<bool>>,
    pub(crate) resets: u64,
    pub(crate) steps: u64,
    pub(crate) fails_at: Option<u64>,
    pub(crate) lies_at: Option<u64>,
}

impl Spy<'_> {
    pub(crate) fn new(machine: &Mealy<bool>) -> Spy<'_> {
        let oracle = MachineOracle::new(machine);
        Spy {
            oracle,
            resets: 0,
            steps: 0,
            fails_at: None,
            lies_at: None,
        }
    }
}

impl SystemUnderLearning for Spy<'_> {
    type Output = bool;

    fn reset(&mut self) -> Result<(), OracleError> {
        self.resets += 1;
        self.oracle.reset()
    }

    fn step(&mut self, input: Symbol) -> Result<bool, OracleError> {
        self.steps += 1;
        let output = self.oracle.step(input)?;
        if self.fails_at == Some(self.steps) {
            return Err(std::io::Error::other("cable unplugged").into());
        }
        Ok(output != (self.lies_at == Some(self.steps)))
    }
}
