//! For each state of the left automaton, states of the right one that accept all that it does.
//!
//! A node whose set holds such a state leads to no witness. When one automaton is a rewrite of the
//! other, that closes the search at once on all that they have in common, however large its DFA.
//!
//! Covers come from a bisimulation of the two automata side by side, and later from a simulation,
//! which finds more. Often they find nothing, so each waits until the search has cost as much.

use crate::nfa::{Bisimulation, Simulation};
use crate::rows::Rows;
use crate::subset::Chunk;
use crate::{Columns, LimitError, Limits, Nfa, StateId};

const STAGE: &str = "the inclusion check";

#[derive(Clone, Copy)]
enum Method {
    Bisimulation,
    Simulation,
}

pub(super) struct Covers<'a> {
    left: &'a Nfa,
    right: &'a Nfa,
    columns: &'a Columns,
    /// For each left state, the index of its row. Empty until a method has run.
    row_of: Vec<u32>,
    rows: Rows<Chunk>,
    /// The method to try next, and the work of the search after which it is due.
    next: Option<(Method, usize)>,
}

impl<'a> Covers<'a> {
    pub(super) fn new(left: &'a Nfa, right: &'a Nfa, columns: &'a Columns) -> Covers<'a> {
        let due = 256 * (left.size() + right.size()) + (1 << 14);
        Covers {
            left,
            right,
            columns,
            row_of: Vec::new(),
            rows: Rows::new(),
            next: Some((Method::Bisimulation, due)),
        }
    }

    /// The right states that are known to cover `state`.
    #[inline]
    pub(super) fn of(&self, state: StateId) -> &[Chunk] {
        let row = self.row_of.get(state.index());
        row.map_or(&[], |&row| &self.rows[row as usize])
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.row_of[..]) + self.rows.bytes()
    }

    /// Runs the next method if a search that has done `work` is due for it. One that would pass a
    /// limit on size is skipped, since the search can do without.
    pub(super) fn improve(&mut self, work: usize, limits: &Limits) -> Result<(), LimitError> {
        let Some((method, _)) = self.next.take_if(|(_, due)| work >= *due) else {
            return Ok(());
        };
        let both = self.side_by_side();
        let outcome = match method {
            Method::Bisimulation => {
                let due = both.state_count().saturating_mul(both.size()) / 8;
                self.next = (both.state_count() <= Simulation::MAX_STATES)
                    .then_some((Method::Simulation, due.max(2 * work)));
                self.by_bisimulation(&both, limits)
            }
            Method::Simulation => self.by_simulation(&both, limits),
        };
        match outcome {
            Err(error) if error.is_about_size() => Ok(()),
            other => other,
        }
    }

    /// The left states and then the right ones, with the moves of one symbol for each column.
    fn side_by_side(&self) -> Nfa {
        let mut builder = Nfa::builder(self.left.alphabet.clone());
        for nfa in [self.left, self.right] {
            let copy = builder.embed_on(nfa, &|symbol| self.columns.is_first(symbol));
            builder.set_all_final(nfa.final_ids().map(copy));
        }
        builder.finish()
    }

    fn by_bisimulation(&mut self, both: &Nfa, limits: &Limits) -> Result<(), LimitError> {
        let Some(classes) = Bisimulation::new(both, &mut limits.meter(STAGE))? else {
            return Ok(());
        };
        let (left, right) = classes.class_of.split_at(self.left.state_count());
        let right = right.iter().map(|&class| class as usize).zip(0..);
        for members in Rows::group(classes.class_count(), right).iter() {
            self.rows.push_row(Chunk::pack(members.iter().copied()));
        }
        self.row_of = left.to_vec();
        Ok(())
    }

    fn by_simulation(&mut self, both: &Nfa, limits: &Limits) -> Result<(), LimitError> {
        let both = both.remove_epsilon_cheaply(limits)?;
        let simulation = Simulation::new(&both, self.columns, &mut limits.meter(STAGE))?;
        let left = self.left.state_count();
        self.rows.clear();
        for state in 0..left {
            let right = simulation.above(state).filter_map(|q| q.checked_sub(left));
            self.rows.push_row(Chunk::pack(right));
        }
        self.row_of = (0..left as u32).collect();
        Ok(())
    }
}
