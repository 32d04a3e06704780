//! Random choices, drawn from the test runner.
//!
//! They go through proptest's own range strategy, so this crate does not depend on which version
//! of `rand` proptest uses.

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

pub(crate) struct Dice<'a>(pub(crate) &'a mut TestRunner);

impl Dice<'_> {
    /// A number from 0 to `max` inclusive.
    pub(crate) fn up_to(&mut self, max: usize) -> usize {
        let tree = (0..=max).new_tree(self.0);
        tree.expect("a range rejects no value").current()
    }

    /// True about once in `times`.
    pub(crate) fn one_in(&mut self, times: usize) -> bool {
        self.up_to(times - 1) == 0
    }

    /// One of `items`, unless there is none.
    pub(crate) fn pick<T>(
        &mut self,
        items: impl IntoIterator<Item = T, IntoIter: Clone>,
    ) -> Option<T> {
        let mut items = items.into_iter();
        let last = items.clone().count().checked_sub(1)?;
        items.nth(self.up_to(last))
    }
}
