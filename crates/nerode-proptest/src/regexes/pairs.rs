//! Pairs of different expressions for one language.
//!
//! A pair is drawn by applying laws, so its equivalence does not rest on the code that it may be
//! used to test. It shrinks by any edit of either side or both that a decision procedure confirms.

use std::collections::BTreeSet;

use nerode_regex::{Regex, Visit};
use proptest::test_runner::Reason;

use super::arbitrary::{Regexes, rewrites};
use super::laws::{equivalents, paddings};
use crate::assertions::{Claim, refute};
use crate::dice::Dice;
use crate::shrink::Family;

type Pair = (Regex, Regex);

#[derive(Clone, Debug)]
pub(super) struct EquivalentPairs(pub(super) Regexes);

impl Family for EquivalentPairs {
    type Value = Pair;
    type Edit = Pair;

    fn draw(&self, dice: &mut Dice<'_>) -> Result<Pair, Reason> {
        let left = self.0.draw(dice)?;
        let mut right = left.clone();
        for _ in 0..=dice.up_to(2) {
            right = dice.pick(rewrites(&right, &equivalents)).unwrap_or(right);
        }
        while look_alike(&left, &right) {
            right = dice.pick(paddings(&right)).unwrap_or(right);
        }
        Ok((left, right))
    }

    fn edits(&self, (left, right): &Pair) -> Vec<Pair> {
        let (ours, theirs) = (parts(left), parts(right));
        // A part of each side, the smallest pairs first.
        let mut edits: Vec<Pair> = (ours.iter())
            .flat_map(|&l| theirs.iter().map(move |&r| (l.clone(), r.clone())))
            .collect();
        edits.sort_by_key(|(l, r)| l.size() + r.size());
        // A part that both have, made smaller wherever it stands.
        for &old in ours.intersection(&theirs) {
            let both = |new| (substitute(left, old, &new), substitute(right, old, &new));
            edits.extend(self.0.stand_ins(old).into_iter().map(both));
        }
        // Either side made smaller, with a new partner.
        let smaller = [left, right]
            .into_iter()
            .flat_map(|side| self.0.edits(side));
        let remade = smaller.filter_map(|regex| Some((regex.clone(), smallest_partner(&regex)?)));
        edits.extend(remade.filter(|(l, r)| l.size() + r.size() < left.size() + right.size()));
        // One side made smaller.
        edits.extend(self.0.edits(left).into_iter().map(|l| (l, right.clone())));
        edits.extend(self.0.edits(right).into_iter().map(|r| (left.clone(), r)));
        edits
    }

    fn apply(&self, _: &Pair, (left, right): &Pair) -> Option<Pair> {
        let is_member = left.is_nullable() == right.is_nullable()
            && !look_alike(left, right)
            && refute(Claim::Equivalent, left, right).is_none();
        is_member.then(|| (left.clone(), right.clone()))
    }
}

fn smallest_partner(regex: &Regex) -> Option<Regex> {
    let partners = rewrites(regex, &equivalents)
        .into_iter()
        .chain(paddings(regex));
    partners.filter(|partner| !look_alike(regex, partner)).min()
}

/// Trees that differ only in their grouping can have the same text.
fn look_alike(left: &Regex, right: &Regex) -> bool {
    left.to_string() == right.to_string()
}

/// The different subexpressions of `regex`, itself included.
fn parts(regex: &Regex) -> BTreeSet<&Regex> {
    let node = |visit| match visit {
        Visit::Enter(node) | Visit::Leave(node) => node,
    };
    regex.walk().map(node).collect()
}

fn substitute(regex: &Regex, old: &Regex, new: &Regex) -> Regex {
    regex.fold(|node, children: &[Regex]| {
        if node == old {
            new.clone()
        } else {
            node.with_children(children.iter().cloned())
        }
    })
}
