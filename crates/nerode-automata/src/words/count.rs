//! Counting words. In a DFA a word is a path, and a move stands for as many as it reads letters.
//!
//! The words of one length are counted backwards, a letter at a time, in O(length · transitions)
//! additions. All the words of a finite language are counted in one topological pass.

use std::fmt;

use nerode_alphabet::Symbol;
use num_bigint::BigUint;

use super::backward::Backward;
use crate::reach::Arcs;
use crate::{Dfa, LimitError, Limits, Meter, StateId};

const STAGE: &str = "counting the words";

/// The number of words in a language.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum WordCount {
    /// This many.
    Finite(BigUint),
    /// Infinitely many.
    Infinite,
}

/// The number in decimal, or `infinite`.
impl fmt::Display for WordCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            WordCount::Finite(count) => count.fmt(f),
            WordCount::Infinite => f.pad("infinite"),
        }
    }
}

impl Dfa {
    /// Returns the number of accepted words.
    pub fn count_words(&self, limits: &Limits) -> Result<WordCount, LimitError> {
        let useful = self.trim();
        let Ok(order) = petgraph::algo::toposort(&useful, None) else {
            return Ok(WordCount::Infinite);
        };
        let mut meter = limits.meter(STAGE);
        let weights = Weights::of(&useful);
        // The number of words that lead to each state, from when it is known until it is passed on.
        let mut leading_to = vec![BigUint::ZERO; useful.state_count()];
        if let Some(start) = useful.initial_state() {
            leading_to[start.index()] += 1_u32;
        }
        let (mut total, mut bytes) = (BigUint::ZERO, size_of_val(&leading_to[..]) + 8);
        for state in order {
            let count = std::mem::take(&mut leading_to[state.index()]);
            for (symbol, target) in useful.arcs(state) {
                let sum = &mut leading_to[target.index()];
                bytes -= digit_bytes(sum);
                weights.add(sum, &count, symbol);
                bytes += digit_bytes(sum);
                meter.check(0, bytes)?;
                meter.tick(digit_bytes(sum) / 8)?;
            }
            bytes -= digit_bytes(&count);
            if useful.is_final(state) {
                total += count;
            }
        }
        Ok(WordCount::Finite(total))
    }

    /// Returns the number of accepted words of `length` letters.
    ///
    /// # Errors
    ///
    /// If a limit is reached. A state counts once for each shorter length that it accepts, and
    /// again for each 128 bytes of the number of such words.
    pub fn count_words_of_length(
        &self,
        length: usize,
        limits: &Limits,
    ) -> Result<BigUint, LimitError> {
        let mut counter = Counter::new(self, length, limits.meter(STAGE))?;
        let mut layer = counter.first_layer();
        while let Some(next) = counter.layer_after(&layer, 0)? {
            layer = next;
        }
        Ok(counter.total(&layer))
    }
}

/// For the states that accept any words of one length, how many.
#[derive(Clone, Debug)]
pub(super) struct Layer {
    length: usize,
    /// Sorted by state.
    counts: Vec<(StateId, BigUint)>,
}

impl Layer {
    pub(super) fn count(&self, state: StateId) -> Option<&BigUint> {
        let at = self.counts.binary_search_by_key(&state, |entry| entry.0);
        Some(&self.counts[at.ok()?].1)
    }

    pub(super) fn bytes(&self) -> usize {
        let digits = self.counts.iter().map(|entry| digit_bytes(&entry.1));
        size_of::<Layer>() + size_of_val(&self.counts[..]) + digits.sum::<usize>()
    }
}

/// Makes the layers for the words of one length, leaving out the states that are too far from the
/// start to lie on such a word.
pub(super) struct Counter<'a> {
    start: Option<StateId>,
    length: usize,
    backward: Backward,
    weights: Weights,
    /// The next layer while it is summed, and zero between layers.
    sums: Vec<BigUint>,
    meter: Meter<'a>,
    /// What has been charged to the limit on states.
    work: usize,
}

impl<'a> Counter<'a> {
    /// Adding this many bytes of digits takes about as long as visiting a state.
    const BYTES_PER_STATE: usize = 128;

    pub(super) fn new(dfa: &Dfa, length: usize, mut meter: Meter<'a>) -> Result<Self, LimitError> {
        if !dfa.is_finite() {
            meter.check(length, 0)?;
        }
        Ok(Counter {
            start: dfa.initial_state(),
            length,
            backward: Backward::new(dfa),
            weights: Weights::of(dfa),
            sums: vec![BigUint::ZERO; dfa.state_count()],
            meter,
            work: 0,
        })
    }

    pub(super) fn first_layer(&self) -> Layer {
        let finals = self.backward.finals.iter();
        let near = finals.filter(|&&state| self.backward.distance(state) <= self.length);
        Layer {
            length: 0,
            counts: near.map(|&state| (state, BigUint::from(1_u32))).collect(),
        }
    }

    /// The layer for one more letter, unless `layer` is the last that is needed. The caller holds
    /// `kept` bytes of earlier ones.
    pub(super) fn layer_after(
        &mut self,
        layer: &Layer,
        kept: usize,
    ) -> Result<Option<Layer>, LimitError> {
        if layer.length == self.length || layer.counts.is_empty() {
            return Ok(None);
        }
        let (length, mut reached) = (layer.length + 1, Vec::new());
        let mut bytes = kept + self.backward.bytes() + size_of_val(&self.sums[..]) + layer.bytes();
        for (target, count) in &layer.counts {
            let entering = self.backward.entering(*target);
            for &(source, symbol) in entering {
                if self.backward.distance(source) <= self.length - length {
                    let sum = &mut self.sums[source.index()];
                    if *sum == BigUint::ZERO {
                        reached.push(source);
                        bytes += size_of::<(StateId, BigUint)>() + digit_bytes(count);
                    }
                    self.weights.add(sum, count, symbol);
                }
            }
            self.work += 1 + digit_bytes(count) / Counter::BYTES_PER_STATE;
            self.meter.check(self.work, bytes)?;
            self.meter.tick(entering.len() * digit_bytes(count) / 8)?;
        }
        reached.sort_unstable();
        let take = |state: StateId| (state, std::mem::take(&mut self.sums[state.index()]));
        let counts = reached.into_iter().map(take).collect();
        Ok(Some(Layer { length, counts }))
    }

    /// The number of accepted words, given the last layer.
    pub(super) fn total(&self, last: &Layer) -> BigUint {
        let count = self.start.and_then(|start| last.count(start));
        count.cloned().unwrap_or_default()
    }
}

/// For the first symbol of each column of a DFA, the number of letters in that column.
struct Weights(Vec<u64>);

impl Weights {
    fn of(dfa: &Dfa) -> Weights {
        let (alphabet, columns) = (dfa.alphabet(), dfa.table().columns());
        let mut letters = vec![0; alphabet.len()];
        for symbol in alphabet.symbols() {
            let first = columns.first_symbols()[columns.of(symbol)];
            letters[first.index()] += alphabet.label(symbol).len() as u64;
        }
        Weights(letters)
    }

    /// Adds `count` to `sum` once for each letter of the arc that reads `symbol`.
    fn add(&self, sum: &mut BigUint, count: &BigUint, symbol: Option<Symbol>) {
        match symbol.map_or(1, |symbol| self.0[symbol.index()]) {
            1 => *sum += count,
            letters => *sum += count * letters,
        }
    }
}

fn digit_bytes(number: &BigUint) -> usize {
    8 * number.iter_u64_digits().len()
}
