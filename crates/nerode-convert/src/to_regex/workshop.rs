//! Making the expressions on a graph's arrows: simplified, priced and held to the limits.

use nerode_automata::{LimitError, Limits, Meter};
use nerode_regex::{Regex, Simplifier};

/// An expression with its [cost](Simplifier::cost).
#[derive(Clone)]
pub(super) struct Priced {
    pub(super) regex: Regex,
    pub(super) cost: usize,
}

impl Priced {
    /// The concatenation, left as it is. A chain is simplified once, when it is whole, and not
    /// once for each link.
    pub(super) fn chain<'a>(parts: impl Iterator<Item = &'a Priced> + Clone) -> Priced {
        Priced {
            regex: Regex::concat(parts.clone().map(|part| part.regex.clone())),
            cost: parts.fold(0, |sum, part| sum.saturating_add(part.cost)),
        }
    }
}

pub(super) struct Workshop<'a> {
    simplifier: Simplifier,
    /// For the steps only, so that recording them cannot change the answer.
    display: Simplifier,
    meter: Meter<'a>,
    /// The bytes of the graph in hand, and of the steps so far.
    graph_bytes: usize,
    recorded_bytes: usize,
}

impl<'a> Workshop<'a> {
    pub(super) fn new(limits: &'a Limits, stage: &'static str) -> Workshop<'a> {
        Workshop {
            simplifier: Simplifier::new(),
            display: Simplifier::new(),
            meter: limits.meter(stage),
            graph_bytes: 0,
            recorded_bytes: 0,
        }
    }

    pub(super) fn simplify(&mut self, regex: &Regex) -> Result<Priced, LimitError> {
        /// Simplifying takes about as long as this many of the meter's small steps.
        const STEPS: usize = 64;
        let regex = self.simplifier.simplify(regex);
        self.meter.check_expression(regex.size())?;
        self.meter.tick(STEPS)?;
        self.check_memory()?;
        let cost = self.simplifier.cost(&regex);
        Ok(Priced { regex, cost })
    }

    /// The expression that a step shows for `label`.
    pub(super) fn show(&mut self, label: &Regex) -> Result<Regex, LimitError> {
        let regex = self.display.simplify(label);
        self.meter.check_expression(regex.size())?;
        self.record(4 * size_of::<usize>())?;
        Ok(regex)
    }

    /// Accounts for `bytes` more of steps.
    pub(super) fn record(&mut self, bytes: usize) -> Result<(), LimitError> {
        self.recorded_bytes = self.recorded_bytes.saturating_add(bytes);
        self.check_memory()
    }

    /// Accounts for a graph of `bytes` bytes.
    pub(super) fn hold(&mut self, bytes: usize) -> Result<(), LimitError> {
        self.graph_bytes = bytes;
        self.check_memory()
    }

    /// Fails if the arrows have gained so many `nodes` that no factoring will bring their union
    /// back within the limit. That refuses a large automaton long before any one arrow would.
    pub(super) fn check_growth(&mut self, nodes: usize) -> Result<(), LimitError> {
        const BEST_FACTORING: usize = 2;
        const ALWAYS_ALLOWED: usize = 1 << 12;
        let excess = nodes.saturating_sub(ALWAYS_ALLOWED);
        self.meter.check_expression(excess / BEST_FACTORING)
    }

    fn check_memory(&mut self) -> Result<(), LimitError> {
        let expressions = self.simplifier.memory_usage() + self.display.memory_usage();
        let others = self.graph_bytes.saturating_add(self.recorded_bytes);
        self.meter.check(0, others.saturating_add(expressions))
    }
}
