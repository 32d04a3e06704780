//! Shrinking by edits, which every strategy of this crate shares.
//!
//! Proptest's combinators shrink the random numbers behind a value, which seldom makes a graph or a
//! constrained word smaller. Here a value is edited directly: an edit that still fails is kept, and
//! shrinking ends when none does. After a success the search goes on from the same place in the new
//! list of edits, and no value is offered twice, which spares proptest's budget of attempts.

use std::collections::HashSet;
use std::fmt::Debug;
use std::hash::Hash;
use std::sync::Arc;

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::{Reason, TestRunner};

use crate::dice::Dice;

/// A set of values, with a way to draw one and to make one smaller.
pub(crate) trait Family: Debug {
    type Value: Clone + Debug + Eq + Hash;
    type Edit: Clone + Debug;

    /// Fails if the family is empty.
    fn draw(&self, dice: &mut Dice<'_>) -> Result<Self::Value, Reason>;

    /// The edits that make `value` smaller or simpler, the boldest first.
    fn edits(&self, value: &Self::Value) -> Vec<Self::Edit>;

    /// The edited value, unless that is outside the family.
    fn apply(&self, value: &Self::Value, edit: &Self::Edit) -> Option<Self::Value>;
}

/// The strategy for the values of a family.
#[derive(Clone, Debug)]
pub(crate) struct Members<F>(Arc<F>);

impl<F> Members<F> {
    pub(crate) fn of(family: F) -> Members<F> {
        Members(Arc::new(family))
    }
}

impl<F: Family> Strategy for Members<F> {
    type Tree = Shrinker<F>;
    type Value = F::Value;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        Ok(Shrinker {
            failing: self.0.draw(&mut Dice(runner))?,
            family: Arc::clone(&self.0),
            trial: None,
            untried: None,
            position: 0,
            offered: HashSet::new(),
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Shrinker<F: Family> {
    family: Arc<F>,
    /// The smallest value that is known to fail.
    failing: F::Value,
    /// The value that is being tested in its place.
    trial: Option<F::Value>,
    /// The edits of `failing` with their positions, the next one last. They are listed only once
    /// shrinking starts.
    untried: Option<Vec<(usize, F::Edit)>>,
    /// The position of the latest edit.
    position: usize,
    offered: HashSet<F::Value>,
}

impl<F: Family> Shrinker<F> {
    fn next_trial(&mut self) -> Option<F::Value> {
        let untried = self.untried.get_or_insert_with(|| {
            self.offered.insert(self.failing.clone());
            let mut edits =
                Vec::from_iter(self.family.edits(&self.failing).into_iter().enumerate());
            let resume = self.position.min(edits.len());
            edits.rotate_left(resume);
            edits.reverse();
            edits
        });
        loop {
            let (position, edit) = untried.pop()?;
            if let Some(value) = self.family.apply(&self.failing, &edit)
                && self.offered.insert(value.clone())
            {
                self.position = position;
                return Some(value);
            }
        }
    }
}

impl<F: Family> ValueTree for Shrinker<F> {
    type Value = F::Value;

    fn current(&self) -> F::Value {
        self.trial.as_ref().unwrap_or(&self.failing).clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some(failing) = self.trial.take() {
            (self.failing, self.untried) = (failing, None);
        }
        self.trial = self.next_trial();
        self.trial.is_some()
    }

    /// Going back to the failing value counts as a change, or a tuple that holds this value would
    /// never go on to shrink its other parts.
    fn complicate(&mut self) -> bool {
        let had_trial = self.trial.is_some();
        if had_trial {
            self.trial = self.next_trial();
        }
        had_trial
    }
}
