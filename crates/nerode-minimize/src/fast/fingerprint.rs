//! Fingerprints: a hash of each state's behaviour on some words, equal for equivalent states.
//!
//! A round mixes each state's print with those of its successors, which is a round of Moore's
//! method in one sequential pass. Deep automata need too many of those, so they get rounds that
//! double: each state follows one path, and mixes in the print of the state 2^i steps along it.

use nerode_automata::{Dfa, LimitError, Meter, StateId};

use crate::quotient::slot;

/// Returns a print for each slot, whose lowest bit says whether the state is final. A round reads
/// every cell, so this returns `None` for a table in which few cells are moves.
pub(super) fn fingerprints(
    dfa: &Dfa,
    meter: &mut Meter<'_>,
) -> Result<Option<Vec<u32>>, LimitError> {
    let (states, cells) = (dfa.state_count(), dfa.table().cells());
    if 8 * cells.iter().filter(|cell| cell.is_some()).count() <= cells.len() {
        return Ok(None);
    }
    let mut prints = Prints::new(dfa);
    let depth = states.ilog2() as usize + 1;
    let (mut budget, mut distinct) = (depth + 1, 1);
    while budget > 0 && !prints.is_nearly_discrete(distinct) {
        budget -= 1;
        for _ in 0..2 {
            meter.tick(cells.len())?;
            prints.step();
        }
        let before = std::mem::replace(&mut distinct, prints.estimate_distinct());
        if distinct < before + before / 4 && distinct < before + states / 64 + 1 {
            break;
        }
    }
    // Few prints for many states: either most states are equivalent, or they differ far ahead.
    if distinct < states / 4 {
        prints.double(depth, distinct, meter)?;
    }

    let mut prints = prints.current;
    prints.iter_mut().for_each(|print| *print &= !1);
    dfa.final_states()
        .ones()
        .for_each(|state| prints[state + 1] |= 1);
    Ok(Some(prints))
}

struct Prints<'a> {
    dfa: &'a Dfa,
    /// The print of each slot.
    current: Vec<u32>,
    /// Where a round writes, since it must read only the prints of the round before.
    next: Vec<u32>,
    /// An odd multiplier for each column.
    weights: Vec<u32>,
}

impl<'a> Prints<'a> {
    fn new(dfa: &'a Dfa) -> Prints<'a> {
        let mut current = vec![0; dfa.state_count() + 1];
        dfa.final_states()
            .ones()
            .for_each(|state| current[state + 1] = scramble(1));
        let weights = (2..)
            .take(dfa.table().columns().len())
            .map(|seed| scramble(seed) | 1)
            .collect();
        Prints {
            dfa,
            next: vec![0; current.len()],
            current,
            weights,
        }
    }

    /// One round of Moore's method. The sink's print stays 0.
    fn step(&mut self) {
        let (cells, next) = (self.dfa.table().cells(), &mut self.next[1..]);
        // A width known to the compiler unrolls the inner loop.
        match self.weights[..] {
            [a] => step(cells, &[a], &self.current, next),
            [a, b] => step(cells, &[a, b], &self.current, next),
            _ => step(cells, &self.weights, &self.current, next),
        }
        std::mem::swap(&mut self.current, &mut self.next);
    }

    /// Up to `depth` doubling rounds, for as long as they find new prints.
    ///
    /// A state's path starts with its first move to a state whose print is not the sink's and not
    /// its own. Equivalent states choose the same column, so their paths spell the same word.
    fn double(
        &mut self,
        depth: usize,
        mut distinct: usize,
        meter: &mut Meter<'_>,
    ) -> Result<(), LimitError> {
        let first_step = |state: StateId| {
            let own = self.current[slot(Some(state))];
            let targets = self
                .dfa
                .table()
                .row(state)
                .iter()
                .map(|&target| slot(target));
            let live = targets.filter(|&target| self.current[target] != 0);
            live.clone()
                .find(|&target| self.current[target] != own)
                .or(live.clone().next())
                .unwrap_or(0) as u32
        };
        let mut ahead: Vec<u32> = [0]
            .into_iter()
            .chain(self.dfa.states().map(first_step))
            .collect();
        for round in 1..=depth {
            meter.tick(ahead.len())?;
            for ((next, &own), &ahead) in self.next.iter_mut().zip(&self.current).zip(&ahead) {
                *next = scramble(
                    own.wrapping_add(self.current[ahead as usize].wrapping_mul(0x2545_F491)),
                );
            }
            std::mem::swap(&mut self.current, &mut self.next);
            for (next, &halfway) in self.next.iter_mut().zip(&ahead) {
                *next = ahead[halfway as usize];
            }
            std::mem::swap(&mut ahead, &mut self.next);
            // The ordinary rounds saw a few steps ahead already, so the first doublings add little.
            if round >= 6 && round % 2 == 0 {
                let before = std::mem::replace(&mut distinct, self.estimate_distinct());
                if distinct < before + before / 4 {
                    break;
                }
            }
        }
        Ok(())
    }

    fn is_nearly_discrete(&self, distinct: usize) -> bool {
        distinct >= self.current.len() - self.current.len() / 64
    }

    /// Estimates the number of distinct prints from how full they make a bitmap (linear counting).
    fn estimate_distinct(&mut self) -> usize {
        let words = (self.current.len() / 16).next_power_of_two().max(32);
        let mut bitmap = vec![0_u32; words];
        for &print in &self.current {
            bitmap[(print >> 5) as usize & (words - 1)] |= 1 << (print & 31);
        }
        let (bits, clear) = (
            32.0 * words as f64,
            bitmap
                .iter()
                .map(|word| word.count_zeros() as usize)
                .sum::<usize>(),
        );
        (bits * (bits / clear.max(1) as f64).ln()).round() as usize
    }
}

#[inline(always)]
fn step(cells: &[Option<StateId>], weights: &[u32], current: &[u32], next: &mut [u32]) {
    for ((next, row), &own) in next
        .iter_mut()
        .zip(cells.chunks_exact(weights.len()))
        .zip(&current[1..])
    {
        let terms = row
            .iter()
            .zip(weights)
            .map(|(&target, &weight)| current[slot(target)].wrapping_mul(weight));
        *next = scramble(terms.fold(own, u32::wrapping_add));
    }
}

/// A bijection that spreads every bit over the word, and keeps 0.
#[inline]
pub(super) fn scramble(value: u32) -> u32 {
    let product = (value ^ value >> 15).wrapping_mul(0x9E37_79B1);
    product ^ product >> 16
}
