//! Does the hypothesis hold a trace of a bad configuration?
//!
//! Walk the hypothesis breadth first together with the conditions of a bad set. A condition moves
//! on the unbarred sends of its channel, and stays put on every other letter. Bad sets with no
//! control state anywhere in the hypothesis are not searched.

use nerode_automata::{LimitError, Symbol};

use super::conjecture::Conjecture;
use super::product::Control;
use super::state_sets::StateSet;
use super::teacher::{Teacher, Trace};
use crate::invariant::Annotation;
use crate::store::Frontier;
use crate::system::BadSet;

impl Teacher<'_> {
    /// Returns one of `ends` in which `body` leaves a bad configuration.
    pub(super) fn bad_end(&mut self, body: &[Symbol], ends: StateSet) -> Option<Control> {
        let facts = self.facts(ends);
        let holds_contents = |bad: &BadSet| {
            let read = |states: Vec<_>, &symbol| match self.letters.get(symbol).annotation {
                Annotation::InFlight(post) => bad.append(&states, post),
                _ => Some(states),
            };
            let states = bad
                .start()
                .and_then(|start| body.iter().try_fold(start, read));
            states.is_some_and(|states| bad.holds_contents(&states))
        };
        let bad_sets = self.product.system.bad_sets();
        let found = facts
            .bad
            .iter()
            .find(|&&(index, _)| holds_contents(&bad_sets[index]));
        found.map(|&(_, end)| end)
    }

    /// Returns a shortest trace of `conjecture` that ends in a bad configuration.
    pub(super) fn bad_trace(
        &mut self,
        conjecture: &Conjecture,
    ) -> Result<Option<Trace>, LimitError> {
        let mut suspects = Vec::new();
        for state in conjecture.states() {
            self.meter.tick(1)?;
            suspects.extend(
                self.facts(conjecture.ends(state))
                    .bad
                    .iter()
                    .map(|&(index, _)| index),
            );
        }
        suspects.sort_unstable();
        suspects.dedup();

        let bad_sets = self.product.system.bad_sets();
        let root = |index: usize| Some((index, conjecture.start, bad_sets[index].start()?));
        let mut frontier = Frontier::new(suspects.into_iter().filter_map(root));
        while let Some((index, state, conditions)) = frontier.pop() {
            let bytes = frontier.bytes() + frontier.len() * size_of_val(&conditions[..]);
            self.meter.check(frontier.len(), bytes)?;
            let facts = self.facts(conjecture.ends(state));
            if let Ok(at) = facts.bad.binary_search_by_key(&index, |&(index, _)| index)
                && bad_sets[index].holds_contents(&conditions)
            {
                return Ok(Some(Trace {
                    body: frontier.path().1,
                    end: facts.bad[at].1,
                }));
            }
            for (symbol, next) in conjecture.live_moves(state) {
                let conditions = match self.letters.get(symbol).annotation {
                    Annotation::InFlight(post) => bad_sets[index].append(&conditions, post),
                    _ => Some(conditions.clone()),
                };
                if let Some(conditions) = conditions {
                    frontier.push(symbol, (index, next, conditions));
                }
            }
        }
        Ok(None)
    }
}
