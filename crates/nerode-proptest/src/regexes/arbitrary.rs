//! Random expressions: choose an operator, and share the remaining size among its operands.
//!
//! Sizes are split at random, so the depth of a tree, and of the recursion here, is about the
//! logarithm of its size. Shrinking puts something smaller in the place of any one node.

use nerode_alphabet::Alphabet;
use nerode_regex::{Regex, RegexKind};
use proptest::test_runner::Reason;

use crate::dice::Dice;
use crate::shrink::Family;

#[derive(Clone, Debug)]
pub(super) struct Regexes {
    /// The simplest first: the classes of the alphabet, then ε and ∅.
    leaves: Vec<Regex>,
    max_size: usize,
}

impl Regexes {
    const MAX_COUNT: usize = 3;

    pub(super) fn new(alphabet: &Alphabet, max_size: usize) -> Regexes {
        let labels = alphabet.labels().iter().cloned().map(Regex::label);
        Regexes {
            leaves: labels
                .chain([Regex::empty_word(), Regex::empty_set()])
                .collect(),
            max_size: max_size.max(1),
        }
    }

    /// An expression of exactly `size` nodes.
    fn grow(&self, size: usize, dice: &mut Dice<'_>) -> Regex {
        if size == 1 {
            let (labels, constants) = self.leaves.split_at(self.leaves.len() - 2);
            let label = dice.pick(labels).filter(|_| !dice.one_in(10));
            return label
                .unwrap_or(&constants[usize::from(dice.one_in(3))])
                .clone();
        }
        if size == 2 || dice.one_in(4) {
            let inner = self.grow(size - 1, dice);
            return match dice.up_to(5) {
                0 => inner.plus(),
                1 => inner.optional(),
                2 => {
                    let [a, b] = [(); 2].map(|()| dice.up_to(Regexes::MAX_COUNT) as u32);
                    inner.repeat(a.min(b), (!dice.one_in(4)).then_some(a.max(b)))
                }
                _ => inner.star(),
            };
        }
        let first = 1 + dice.up_to(size - 3);
        let mut sizes = vec![first, size - 1 - first];
        if sizes[1] > 1 && dice.one_in(3) {
            let third = 1 + dice.up_to(sizes[1] - 2);
            sizes[1] -= third;
            sizes.push(third);
        }
        let parts: Vec<Regex> = sizes.into_iter().map(|n| self.grow(n, dice)).collect();
        if dice.up_to(4) < 2 {
            Regex::union(parts)
        } else {
            Regex::concat(parts)
        }
    }

    /// What could stand in the place of `regex`, and is smaller or simpler.
    pub(super) fn stand_ins(&self, regex: &Regex) -> Vec<Regex> {
        let simpler_leaves = self.leaves.iter().take_while(|&leaf| leaf != regex);
        let children = regex.children();
        let mut stand_ins: Vec<Regex> = children.iter().chain(simpler_leaves).cloned().collect();
        if children.len() > 1 {
            // A loop often does what a longer expression spells out.
            stand_ins.extend(children.iter().cloned().map(Regex::star));
        }
        match regex.kind() {
            RegexKind::Concat(parts) | RegexKind::Union(parts) if parts.len() > 2 => {
                let without = |at: usize| [&parts[..at], &parts[at + 1..]].concat();
                stand_ins.extend((0..parts.len()).map(|at| regex.with_children(without(at))));
            }
            RegexKind::Plus(inner) | RegexKind::Optional(inner) => {
                stand_ins.push(inner.clone().star())
            }
            RegexKind::Repeat { inner, min, max } => {
                let repeat = |min, max| inner.clone().repeat(min, max);
                stand_ins.extend(
                    [Regex::star, Regex::plus, Regex::optional].map(|op| op(inner.clone())),
                );
                stand_ins.extend((0..*min).map(|min| repeat(min, *max)));
                stand_ins.extend((*min..max.unwrap_or(0)).map(|max| repeat(*min, Some(max))));
            }
            _ => {}
        }
        stand_ins
    }
}

impl Family for Regexes {
    type Value = Regex;
    type Edit = Regex;

    fn draw(&self, dice: &mut Dice<'_>) -> Result<Regex, Reason> {
        let size = 1 + dice.up_to(self.max_size - 1);
        Ok(self.grow(size, dice))
    }

    fn edits(&self, regex: &Regex) -> Vec<Regex> {
        rewrites(regex, &|node| self.stand_ins(node))
    }

    fn apply(&self, _: &Regex, edit: &Regex) -> Option<Regex> {
        Some(edit.clone())
    }
}

/// Every expression that results from putting one of its `replacements` in the place of one node
/// of `regex`, starting at the root.
pub(super) fn rewrites(regex: &Regex, replacements: &impl Fn(&Regex) -> Vec<Regex>) -> Vec<Regex> {
    let mut all = replacements(regex);
    for (position, child) in regex.children().iter().enumerate() {
        all.extend(rewrites(child, replacements).into_iter().map(|new| {
            let mut children = regex.children().to_vec();
            children[position] = new;
            regex.with_children(children)
        }));
    }
    all
}
