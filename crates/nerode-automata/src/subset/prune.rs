//! The subset construction with pruning: a state adds nothing to a subset that holds one which
//! simulates it, so it is dropped. That turns many exponential constructions into small ones.
//!
//! Computing the simulation is not free, and often it prunes nothing. So the plain construction
//! runs first. Once that has cost about as much as the simulation would, its latest subsets are
//! pruned on trial, and it starts afresh with pruning only if many of them coincide.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::determinize::{Watcher, construct};
use super::merge_states::MergeTrial;
use super::store::Store;
use super::{merge_symbols, mix, ones};
use crate::nfa::Simulation;
use crate::{Dfa, LimitError, Limits, Nfa};

/// The number of subsets that a trial looks at.
const SAMPLE: usize = 512;

impl Nfa {
    /// Returns some DFA for the same language. It is often far smaller than what
    /// [`Nfa::determinize`] gives, and quicker to build, so it is the one to minimise.
    pub fn determinize_pruned(&self, limits: &Limits) -> Result<Dfa, LimitError> {
        if let Some(dfa) = self.to_dfa(limits)? {
            return Ok(dfa.named(Default::default()));
        }
        if self.state_count() > Simulation::MAX_STATES {
            return self.determinize(limits);
        }
        if self.has_empty_moves() {
            return match self.remove_epsilon_cheaply(limits) {
                Ok(plain) => plain.trim().determinize_pruned(limits),
                Err(_) => self.determinize(limits),
            };
        }
        let due = 4096 + self.state_count().pow(2) / 2;
        let trial = Trial {
            nfa: self,
            limits,
            due,
            simulation: None,
        };
        let mut trials = (MergeTrial::new(self, limits), trial);
        if let Some(dfa) = construct(self, None, &mut trials, limits)? {
            return Ok(dfa);
        }
        let (MergeTrial { merged, .. }, trial) = trials;
        if let Some(merged) = merged {
            return merged.determinize_pruned(limits);
        }
        let simulation = trial
            .simulation
            .flatten()
            .expect("a trial stops only with one");
        let (reduced, order) = self.reduce_by(&simulation, limits)?;
        Ok(construct(&reduced, Some(&order), &mut (), limits)?.expect("nothing watches it"))
    }
}

/// Watches a plain construction, and stops it when pruning promises to be faster.
struct Trial<'a> {
    nfa: &'a Nfa,
    limits: &'a Limits,
    /// The number of cells at which to look next.
    due: usize,
    /// Computed at the first look. `None` inside if it passed a limit on size.
    simulation: Option<Option<Simulation>>,
}

impl Watcher for Trial<'_> {
    fn on_batch(
        &mut self,
        store: &impl Store,
        cells: usize,
    ) -> Result<ControlFlow<()>, LimitError> {
        // The last look comes before the limit on states, which pruning may yet stay under.
        if cells < self.due
            && (store.len() <= self.limits.max_states() / 2 || self.simulation.is_some())
        {
            return Ok(ControlFlow::Continue(()));
        }
        self.due = 4 * cells.max(self.due);
        if self.simulation.is_none() {
            let mut meter = self.limits.meter("the reduction by simulation");
            let simulation =
                match Simulation::new(self.nfa, &merge_symbols(&[self.nfa]), &mut meter) {
                    Err(error) if error.is_about_size() => None,
                    other => Some(other?),
                };
            self.simulation = Some(simulation);
        }
        let promising = self
            .simulation
            .iter()
            .flatten()
            .any(|simulation| many_coincide(store, simulation));
        Ok(if promising {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        })
    }
}

/// Whether pruning leaves at most three quarters of the latest subsets distinct.
fn many_coincide(store: &impl Store, simulation: &Simulation) -> bool {
    let sample = store.len().saturating_sub(SAMPLE)..store.len();
    let (mut pruned, mut set) = (FxHashSet::default(), vec![0_u64; simulation.row(0).len()]);
    for id in sample.clone() {
        set.fill(0);
        let leaders = store.members(id).map(|state| simulation.leader(state));
        leaders.for_each(|state| set[state / 64] |= 1 << (state % 64));
        let words: Vec<usize> = (0..set.len()).filter(|&word| set[word] != 0).collect();
        let members = words
            .iter()
            .flat_map(|&word| ones(set[word]).map(move |bit| word * 64 + bit));
        let maximal = members.filter(|&state| {
            words
                .iter()
                .all(|&word| simulation.row(state)[word] & set[word] == 0)
        });
        pruned.insert(maximal.fold(1, |hash, state| mix(hash, (state as u64) << 32)));
    }
    pruned.len() * 4 <= sample.len() * 3
}
