//! Making an NFA smaller without determinising it.
//!
//! States that simulate each other are merged. Of two moves with one source and symbol, or of two
//! initial states, one is dropped if the other's target simulates its own.

use super::Simulation;
use crate::reach::renumbering;
use crate::subset::merge_symbols;
use crate::{LimitError, Limits, Nfa, StateId};

const STAGE: &str = "the reduction by simulation";

impl Nfa {
    /// Returns a trim automaton for the same language with no empty move, no more states, and no
    /// two states that simulate each other. Those that stay keep their names.
    ///
    /// For n states this takes n² bits of memory.
    pub fn reduce(&self, limits: &Limits) -> Result<Nfa, LimitError> {
        let nfa = self.remove_epsilon(limits)?.trim();
        let simulation = Simulation::new(&nfa, &merge_symbols(&[&nfa]), &mut limits.meter(STAGE))?;
        Ok(nfa.reduce_by(&simulation, limits)?.0)
    }

    /// The reduced automaton, and what is left of `simulation` on it: a strict partial order.
    pub(crate) fn reduce_by(
        &self,
        simulation: &Simulation,
        limits: &Limits,
    ) -> Result<(Nfa, Simulation), LimitError> {
        let mut meter = limits.meter(STAGE);
        let is_needed = |state: StateId, rivals: &mut dyn Iterator<Item = StateId>| {
            let leader = simulation.leader(state.index());
            let mut rivals = rivals.map(|rival| simulation.leader(rival.index()));
            (!rivals.any(|rival| simulation.is_below(leader, rival))).then(|| StateId::new(leader))
        };

        let mut builder = Nfa::builder(self.alphabet.clone());
        builder
            .add_states(self.state_count())
            .set_all_final(self.final_ids());
        builder.set_all_initial(
            self.initial
                .iter()
                .filter_map(|&p| is_needed(p, &mut self.initial.iter().copied())),
        );
        for source in self
            .states()
            .filter(|state| simulation.leader(state.index()) == state.index())
        {
            for run in self.edges(source).chunk_by(|a, b| a.symbol == b.symbol) {
                meter.tick(run.len() * run.len())?;
                for edge in run {
                    if let Some(target) =
                        is_needed(edge.target, &mut run.iter().map(|rival| rival.target))
                    {
                        builder.add_transition(source, edge.symbol, target);
                    }
                }
            }
        }
        let merged = builder.finish().named(self.names.clone());
        let kept = merged.useful();
        let order = simulation.renumbered(
            &renumbering(merged.state_count(), &kept),
            kept.count_ones(..),
        );
        Ok((merged.restrict_to(&kept), order))
    }
}
