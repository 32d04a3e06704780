//! Merging the states that the same words lead to, which turns a list of keywords into a trie.
//!
//! Such states are in the same subsets, so merging them leaves the DFA as it is and makes its
//! subsets smaller. They are found by a bisimulation of the reversal. That is tried once the plain
//! construction has cost several times as much, and is kept if it halves the latest subsets.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::determinize::Watcher;
use super::merge_symbols;
use super::store::Store;
use crate::nfa::Bisimulation;
use crate::{LimitError, Limits, Nfa, StateId, Transition};

/// The number of subsets that the trial looks at.
const SAMPLE: usize = 64;

/// Watches a construction, and stops it when merging promises to be faster.
pub(super) struct MergeTrial<'a> {
    nfa: &'a Nfa,
    limits: &'a Limits,
    /// The work after which to try, until that has been done.
    due: Option<usize>,
    /// The automaton to start afresh with, once the trial has stopped the construction.
    pub(super) merged: Option<Nfa>,
}

impl<'a> MergeTrial<'a> {
    pub(super) fn new(nfa: &'a Nfa, limits: &'a Limits) -> MergeTrial<'a> {
        MergeTrial {
            nfa,
            limits,
            due: Some(128 * nfa.size() + (1 << 16)),
            merged: None,
        }
    }
}

impl Watcher for MergeTrial<'_> {
    fn on_batch(&mut self, store: &impl Store, _: usize) -> Result<ControlFlow<()>, LimitError> {
        if self.due.take_if(|due| store.work() >= *due).is_none() {
            return Ok(ControlFlow::Continue(()));
        }
        let columns = merge_symbols(&[self.nfa]);
        let reversal = self.nfa.reverse_on(|symbol| columns.is_first(symbol));
        let classes = match Bisimulation::new(&reversal, &mut self.limits.meter("merging states")) {
            Err(error) if error.is_about_size() => None,
            other => other?,
        };
        Ok(match classes.filter(|classes| halves(store, classes)) {
            Some(classes) => {
                self.merged = Some(quotient(self.nfa, &classes));
                ControlFlow::Break(())
            }
            None => ControlFlow::Continue(()),
        })
    }
}

/// Whether the latest subsets have less than half as many classes as members.
fn halves(store: &impl Store, classes: &Bisimulation) -> bool {
    let (mut members, mut distinct) = (0, FxHashSet::default());
    for id in store.len().saturating_sub(SAMPLE)..store.len() {
        for state in store.members(id) {
            members += 1;
            distinct.insert((id, classes.class_of[state]));
        }
    }
    2 * distinct.len() < members
}

/// One state for each class, in the order of their first members, so that neighbours stay close.
fn quotient(nfa: &Nfa, classes: &Bisimulation) -> Nfa {
    let mut builder = Nfa::builder(nfa.alphabet.clone());
    let mut ids = vec![None; classes.class_count()];
    let new_ids: Vec<StateId> = (classes.class_of.iter())
        .map(|&class| *ids[class as usize].get_or_insert_with(|| builder.add_state()))
        .collect();
    let merged = |state: StateId| new_ids[state.index()];
    builder
        .set_all_initial(nfa.initial.iter().copied().map(merged))
        .set_all_final(nfa.final_ids().map(merged));
    builder.extend(nfa.transitions().map(|transition| Transition {
        source: merged(transition.source),
        target: merged(transition.target),
        ..transition
    }));
    builder.finish()
}
