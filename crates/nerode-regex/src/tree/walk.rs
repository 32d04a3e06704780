//! Visiting a tree with a stack on the heap, so that depth costs no call stack.

use std::convert::Infallible;
use std::iter::FusedIterator;

use rustc_hash::FxHashMap;

use crate::Regex;

/// One event of [`Regex::walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit<'a> {
    /// The walk has reached this node. Its children come next.
    Enter(&'a Regex),
    /// The walk has finished this node and its children.
    Leave(&'a Regex),
}

/// The iterator that [`Regex::walk`] returns.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Walk<'a> {
    /// The events to come, last first. The children of a node join when it is entered.
    pending: Vec<Visit<'a>>,
}

impl<'a> Iterator for Walk<'a> {
    type Item = Visit<'a>;

    fn next(&mut self) -> Option<Visit<'a>> {
        let visit = self.pending.pop()?;
        if let Visit::Enter(node) = visit {
            self.pending.push(Visit::Leave(node));
            let children = node.children().iter().rev();
            self.pending.extend(children.map(Visit::Enter));
        }
        Some(visit)
    }
}

impl FusedIterator for Walk<'_> {}

impl Regex {
    /// Enters and leaves every node, from left to right. A shared node is visited wherever it
    /// occurs, so there are twice [`Regex::size`] events.
    pub fn walk(&self) -> Walk<'_> {
        Walk {
            pending: vec![Visit::Enter(self)],
        }
    }

    /// Computes a value for each node from the values of its children, and returns the root's.
    /// A shared node is computed once.
    ///
    /// ```
    /// use nerode_regex::{Regex, RegexKind};
    ///
    /// let regex = Regex::concat([Regex::label('a').star(), Regex::label('b')]).star();
    /// let star_height = regex.fold(|node, heights: &[usize]| {
    ///     let is_star = matches!(node.kind(), RegexKind::Star(_));
    ///     heights.iter().max().unwrap_or(&0) + usize::from(is_star)
    /// });
    /// assert_eq!(star_height, 2);
    /// ```
    pub fn fold<'a, T: Clone>(&'a self, mut combine: impl FnMut(&'a Regex, &[T]) -> T) -> T {
        let Ok(value) = self.try_fold(|node, values| Ok::<T, Infallible>(combine(node, values)));
        value
    }

    /// Does what [`Regex::fold`] does, but stops at the first error.
    pub fn try_fold<'a, T: Clone, E>(
        &'a self,
        mut combine: impl FnMut(&'a Regex, &[T]) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut known: FxHashMap<usize, T> = FxHashMap::default();
        let mut values = Vec::new();
        let mut pending = vec![Visit::Enter(self)];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(node) => match known.get(&node.address()) {
                    Some(value) => values.push(value.clone()),
                    None => {
                        pending.push(Visit::Leave(node));
                        pending.extend(node.children().iter().rev().map(Visit::Enter));
                    }
                },
                Visit::Leave(node) => {
                    let (first, shared) = (values.len() - node.children().len(), node.is_shared());
                    let value = combine(node, &values[first..])?;
                    if shared {
                        known.insert(node.address(), value.clone());
                    }
                    values.truncate(first);
                    values.push(value);
                }
            }
        }
        Ok(values.pop().expect("the root has a value"))
    }
}
