//! The product of two DFAs: run both in step, and combine their answers.
//!
//! Only accessible pairs are built. A side whose move is missing goes on as `None`, for as long as
//! the other side alone can still make the product accept.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{JointColumns, Pair};
use crate::nfa::BYTES_PER_PAIR;
use crate::rows::reserve_gently;
use crate::{Dfa, LimitError, Limits, StateId, TransitionTable};

/// How a product combines the answers of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BooleanOp {
    /// Either accepts.
    Union,
    /// Both accept.
    Intersection,
    /// The left accepts and the right does not.
    Difference,
    /// Exactly one accepts.
    SymmetricDifference,
}

impl BooleanOp {
    pub(crate) fn apply(self, (left, right): (bool, bool)) -> bool {
        match self {
            BooleanOp::Union => left || right,
            BooleanOp::Intersection => left && right,
            BooleanOp::Difference => left && !right,
            BooleanOp::SymmetricDifference => left != right,
        }
    }

    /// Whether any answers that `pair` can still give would accept.
    pub(crate) fn is_alive(self, pair: Pair) -> bool {
        match pair {
            (Some(_), Some(_)) => true,
            (left, right) => self.apply((left.is_some(), right.is_some())),
        }
    }
}

/// A product, with the pair of states behind each of its states.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProductSteps {
    /// The product. Its states are numbered in the order in which they were found.
    pub dfa: Dfa,
    /// For each state, those of the left and the right operand: `None` after a missing move.
    pub pairs: Vec<(Option<StateId>, Option<StateId>)>,
}

impl Dfa {
    /// Returns an automaton for the words that either accepts.
    pub fn union(&self, other: &Dfa, limits: &Limits) -> Result<Dfa, LimitError> {
        self.product(other, BooleanOp::Union, limits)
    }

    /// Returns an automaton for the words that both accept.
    pub fn intersection(&self, other: &Dfa, limits: &Limits) -> Result<Dfa, LimitError> {
        self.product(other, BooleanOp::Intersection, limits)
    }

    /// Returns an automaton for the words that this one accepts and `other` does not.
    pub fn difference(&self, other: &Dfa, limits: &Limits) -> Result<Dfa, LimitError> {
        self.product(other, BooleanOp::Difference, limits)
    }

    /// Returns an automaton for the words that exactly one of the two accepts.
    pub fn symmetric_difference(&self, other: &Dfa, limits: &Limits) -> Result<Dfa, LimitError> {
        self.product(other, BooleanOp::SymmetricDifference, limits)
    }

    /// Returns the product that combines the two answers by `op`.
    pub fn product(&self, other: &Dfa, op: BooleanOp, limits: &Limits) -> Result<Dfa, LimitError> {
        Ok(product(self, other, op, limits)?.0)
    }

    /// Returns what [`Dfa::product`] does, with the pair behind each state.
    pub fn product_steps(
        &self,
        other: &Dfa,
        op: BooleanOp,
        limits: &Limits,
    ) -> Result<ProductSteps, LimitError> {
        let (dfa, pairs) = product(self, other, op, limits)?;
        Ok(ProductSteps {
            dfa,
            pairs: pairs.into_iter().collect(),
        })
    }
}

fn product(
    left: &Dfa,
    right: &Dfa,
    op: BooleanOp,
    limits: &Limits,
) -> Result<(Dfa, IndexSet<Pair, FxBuildHasher>), LimitError> {
    let mut meter = limits.meter("the product");
    let joint = JointColumns::new(left, right);
    let width = joint.columns.len();
    let mut pairs = IndexSet::default();
    let id = |pairs: &mut IndexSet<_, _>, pair: Pair| {
        op.is_alive(pair)
            .then(|| StateId::new(pairs.insert_full(pair).0))
    };

    let initial = id(&mut pairs, joint.start());
    let (mut cells, mut done) = (Vec::new(), 0);
    while let Some(&pair) = pairs.get_index(done) {
        reserve_gently(&mut cells, width);
        cells.extend((0..width).map(|column| id(&mut pairs, joint.next(pair, column))));
        done += 1;
        meter.check(
            pairs.len(),
            size_of_val(&cells[..]) + pairs.len() * BYTES_PER_PAIR,
        )?;
    }

    let mut finals = FixedBitSet::with_capacity(done);
    finals.extend((0..done).filter(|&state| op.apply(joint.accepts(pairs[state]))));
    let table = TransitionTable::trusted(done, joint.columns, cells);
    Ok((Dfa::trusted(joint.alphabet, table, initial, finals), pairs))
}
