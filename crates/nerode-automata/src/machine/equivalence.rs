//! Equivalence of machines by Hopcroft and Karp's method.
//!
//! Pairs of states are assumed equivalent breadth first, and a union-find structure skips the
//! pairs that follow from earlier ones. A word that separates a skipped pair separates an earlier
//! one too, so the witness is the shortlex-least one. Almost linear in the two tables.

use petgraph::unionfind::UnionFind;

use super::skeleton::Skeleton;
use super::{Mealy, Moore};
use crate::{StateId, Symbol, Verdict, Word};

impl<O: PartialEq> Mealy<O> {
    /// Decides whether both give the same outputs on every word. The witness is the shortlex-least
    /// word on whose last letter they give different outputs, or only one of them can move.
    pub fn equivalence(&self, other: &Mealy<O>) -> Verdict {
        let differ =
            |ours: Move, theirs: Move| self.outputs[ours.cell] != other.outputs[theirs.cell];
        Verdict::from_witness(separate(&self.skeleton, &other.skeleton, differ))
    }
}

impl<O: PartialEq> Moore<O> {
    /// Decides whether both give the same outputs on every word. The witness is the shortlex-least
    /// word after which they have different outputs, or that only one of them can read.
    pub fn equivalence(&self, other: &Moore<O>) -> Verdict {
        if self.output(self.initial_state()) != other.output(other.initial_state()) {
            return Verdict::Fails(self.alphabet().decode([]));
        }
        let differ =
            |ours: Move, theirs: Move| self.output(ours.target) != other.output(theirs.target);
        Verdict::from_witness(separate(&self.skeleton, &other.skeleton, differ))
    }
}

#[derive(Clone, Copy)]
struct Move {
    cell: usize,
    target: StateId,
}

impl Move {
    fn of(machine: &Skeleton, state: StateId, symbol: Option<Symbol>) -> Option<Move> {
        let cell = machine.cell(state, symbol?);
        let target = machine.targets[cell]?;
        Some(Move { cell, target })
    }
}

/// The least word whose last moves `differ`, or exist in one machine only.
fn separate(
    left: &Skeleton,
    right: &Skeleton,
    differ: impl Fn(Move, Move) -> bool,
) -> Option<Word> {
    let alphabet = left.alphabet.align(&right.alphabet);
    let in_left = alphabet.projection(&left.alphabet);
    let in_right = alphabet.projection(&right.alphabet);
    let mut assumed = UnionFind::<usize>::new(left.states + right.states);
    assumed.union(left.initial.index(), left.states + right.initial.index());

    // Each pair with the pair and the symbol that led to it.
    let mut pairs = vec![(left.initial, right.initial, None)];
    let mut at = 0;
    while let Some(&(p, q, _)) = pairs.get(at) {
        for symbol in alphabet.symbols() {
            let ours = Move::of(left, p, in_left[symbol.index()]);
            let theirs = Move::of(right, q, in_right[symbol.index()]);
            match (ours, theirs) {
                (None, None) => {}
                (Some(ours), Some(theirs)) if !differ(ours, theirs) => {
                    if assumed.union(ours.target.index(), left.states + theirs.target.index()) {
                        pairs.push((ours.target, theirs.target, Some((at, symbol))));
                    }
                }
                _ => {
                    let back = std::iter::successors(Some((at, symbol)), |step| pairs[step.0].2);
                    let reversed: Vec<Symbol> = back.map(|step| step.1).collect();
                    return Some(alphabet.decode(reversed.into_iter().rev()));
                }
            }
        }
        at += 1;
    }
    None
}
