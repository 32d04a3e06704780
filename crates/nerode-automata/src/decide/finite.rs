//! Finiteness: a language is infinite exactly when a useful state lies on a cycle that reads a
//! symbol. O(states + transitions).

use crate::reach::Arcs;
use crate::{Dfa, Nfa, StateId};

impl Nfa {
    /// Returns whether only finitely many words are accepted.
    pub fn is_finite(&self) -> bool {
        // A cycle of empty moves does no harm, so look at the edges inside each component.
        let useful = self.trim();
        let mut component = vec![0; useful.state_count()];
        for (number, states) in petgraph::algo::kosaraju_scc(&useful).iter().enumerate() {
            states
                .iter()
                .for_each(|state| component[state.index()] = number);
        }
        let mut reading = useful.transitions().filter(|t| t.symbol.is_some());
        reading.all(|t| component[t.source.index()] != component[t.target.index()])
    }
}

impl Dfa {
    /// Returns whether only finitely many words are accepted.
    pub fn is_finite(&self) -> bool {
        // Kahn's method: peel off the states that nothing enters. Only cycles are left.
        let useful = self.useful();
        let targets = |state: usize| {
            let all = self.arcs(StateId::new(state)).map(|arc| arc.1.index());
            all.filter(|&target| useful[target])
        };
        let mut entering = vec![0_usize; self.state_count()];
        useful
            .ones()
            .flat_map(targets)
            .for_each(|target| entering[target] += 1);
        let mut free: Vec<usize> = useful
            .ones()
            .filter(|&state| entering[state] == 0)
            .collect();
        while let Some(state) = free.pop() {
            for target in targets(state) {
                entering[target] -= 1;
                if entering[target] == 0 {
                    free.push(target);
                }
            }
        }
        entering.iter().all(|&count| count == 0)
    }
}
