//! The steps of following empty moves, and of removing them.

use fixedbitset::FixedBitSet;

use crate::nfa::Active;
use crate::{LimitError, Limits, Nfa, StateId, Transition};

/// A closure under empty moves, with the order in which it grows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EpsilonClosureSteps {
    /// The given states, then the new ones that one more empty move reaches, and so on. Each round
    /// is sorted, and none is empty.
    pub rounds: Vec<Vec<StateId>>,
    /// The closure, sorted.
    pub closure: Vec<StateId>,
}

/// A removal of empty moves, with what each state inherits from its closure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EpsilonRemovalSteps {
    /// The closure of each state, sorted.
    pub closures: Vec<Vec<StateId>>,
    /// The transitions that the input does not have, by source, symbol and target.
    pub added: Vec<Transition>,
    /// The states that have become final.
    pub made_final: Vec<StateId>,
    /// The automaton without empty moves, with the states of the input.
    pub nfa: Nfa,
}

impl Active<'_> {
    /// What [`Nfa::epsilon_closure`] returns, at no cost for the states outside it.
    pub(super) fn sorted_closure(
        &mut self,
        seeds: impl IntoIterator<Item = StateId>,
    ) -> Vec<StateId> {
        self.reset(seeds);
        let mut closure = self.states.clone();
        closure.sort_unstable();
        closure
    }
}

impl Nfa {
    /// Returns what [`Nfa::epsilon_closure`] does, round by round.
    pub fn epsilon_closure_steps(
        &self,
        states: impl IntoIterator<Item = StateId>,
    ) -> EpsilonClosureSteps {
        let mut seen = FixedBitSet::with_capacity(self.state_count());
        let (mut rounds, mut reached) = (Vec::new(), Vec::from_iter(states));
        let closure = self.epsilon_closure(reached.iter().copied());
        loop {
            reached.retain(|state| !seen.put(state.index()));
            if reached.is_empty() {
                return EpsilonClosureSteps { rounds, closure };
            }
            reached.sort_unstable();
            let targets = reached.iter().flat_map(|&state| self.empty_moves(state));
            let next = targets.copied().collect();
            rounds.push(std::mem::replace(&mut reached, next));
        }
    }

    /// Returns what [`Nfa::remove_epsilon`] does, with each closure and what comes of it.
    pub fn remove_epsilon_steps(&self, limits: &Limits) -> Result<EpsilonRemovalSteps, LimitError> {
        let nfa = self.remove_epsilon(limits)?;
        let mut meter = limits.meter("recording the removal of empty moves");
        let (mut closures, mut added, mut bytes) = (Vec::new(), Vec::new(), nfa.bytes());
        let mut active = Active::new(self);
        for source in self.states() {
            let closure = active.sorted_closure([source]);
            bytes += size_of_val(&closure) + size_of_val(&closure[..]);
            closures.push(closure);
            let edges = nfa.edges(source).iter();
            let inherited = edges.filter(|edge| self.edges(source).binary_search(edge).is_err());
            added.extend(inherited.map(|edge| Transition {
                source,
                symbol: Some(edge.symbol),
                target: edge.target,
            }));
            meter.check(closures.len(), bytes + size_of_val(&added[..]))?;
        }
        let made_final = nfa.final_states().difference(self.final_states());
        Ok(EpsilonRemovalSteps {
            closures,
            added,
            made_final: made_final.map(StateId::new).collect(),
            nfa,
        })
    }
}
