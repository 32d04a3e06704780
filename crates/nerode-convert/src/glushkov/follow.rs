//! The sets first, last and follow of an expression's positions.
//!
//! A concatenation lets the last positions of one part be followed by the first of the next, and a
//! star does so within its operand. Under a star, those pairs are left out that the star will add
//! anyway (Brüggemann-Klein's star normal form), so that each pair is found once.

use std::mem;

use nerode_automata::{LimitError, Meter};
use nerode_regex::{Regex, RegexKind, Visit};

/// Positions are numbered from left to right, and each set is sorted.
#[derive(Default)]
pub(super) struct Sets {
    pub(super) first: Vec<usize>,
    pub(super) last: Vec<usize>,
    pub(super) follow: Vec<Vec<usize>>,
    pairs: usize,
}

/// The first and last positions of a subexpression, in no order.
#[derive(Default)]
struct Border {
    first: Vec<usize>,
    last: Vec<usize>,
}

/// A node that has been entered and not left.
struct Open<'a> {
    kind: &'a RegexKind,
    /// Whether a star above will let every last position be followed by every first.
    looped: bool,
    /// How many of its children are not nullable.
    solid: usize,
    /// The border of the children so far.
    border: Border,
    /// Whether all the children so far are nullable.
    nullable: bool,
}

impl Sets {
    /// Returns the sets of `regex`, which has no count and no lookaround.
    pub(super) fn of(regex: &Regex, meter: &mut Meter<'_>) -> Result<Sets, LimitError> {
        let (mut sets, mut open) = (Sets::default(), Vec::new());
        for visit in regex.walk() {
            match visit {
                Visit::Enter(node) => open.push(Open::new(node, open.last())),
                Visit::Leave(node) => {
                    let border = sets.finish(open.pop().expect("it was entered"), meter)?;
                    match open.last_mut() {
                        Some(parent) => sets.append(parent, border, node.is_nullable(), meter)?,
                        None => (sets.first, sets.last) = (border.first, border.last),
                    }
                }
            }
        }
        let all = sets
            .follow
            .iter_mut()
            .chain([&mut sets.first, &mut sets.last]);
        all.for_each(|set| set.sort_unstable());
        Ok(sets)
    }

    pub(super) fn bytes(&self) -> usize {
        // A growing list is half as large again as its contents, on average.
        let pairs = self.pairs.saturating_mul(size_of::<usize>() * 3 / 2);
        pairs.saturating_add(size_of_val(&self.follow[..]))
    }

    fn finish(&mut self, node: Open<'_>, meter: &mut Meter<'_>) -> Result<Border, LimitError> {
        let mut border = node.border;
        match node.kind {
            RegexKind::Label(_) => {
                border.first.push(self.follow.len());
                border.last.push(self.follow.len());
                self.follow.push(Vec::new());
            }
            RegexKind::Star(_) | RegexKind::Plus(_) if !node.looped => {
                self.link(&border.last, &border.first, meter)?;
            }
            _ => {}
        }
        meter.check(self.follow.len() + 1, self.bytes())?;
        Ok(border)
    }

    /// Adds the next child to `parent`.
    fn append(
        &mut self,
        parent: &mut Open<'_>,
        child: Border,
        nullable: bool,
        meter: &mut Meter<'_>,
    ) -> Result<(), LimitError> {
        let is_concat = matches!(parent.kind, RegexKind::Concat(_));
        if is_concat && !(parent.looped && parent.solid == 0) {
            self.link(&parent.border.last, &child.first, meter)?;
        }
        if !is_concat || parent.nullable {
            merge(&mut parent.border.first, child.first);
        }
        if is_concat && !nullable {
            parent.border.last.clear();
        }
        merge(&mut parent.border.last, child.last);
        parent.nullable &= nullable;
        Ok(())
    }

    fn link(
        &mut self,
        from: &[usize],
        to: &[usize],
        meter: &mut Meter<'_>,
    ) -> Result<(), LimitError> {
        let pairs = from.len().saturating_mul(to.len());
        if pairs > 0 {
            self.pairs = self.pairs.saturating_add(pairs);
            meter.check(self.follow.len() + 1, self.bytes())?;
            meter.tick(pairs)?;
            from.iter()
                .for_each(|&position| self.follow[position].extend(to));
        }
        Ok(())
    }
}

impl<'a> Open<'a> {
    fn new(node: &'a Regex, parent: Option<&Open<'_>>) -> Open<'a> {
        let is_solid = |node: &Regex| !node.is_nullable();
        Open {
            kind: node.kind(),
            looped: parent.is_some_and(|parent| match parent.kind {
                RegexKind::Star(_) | RegexKind::Plus(_) => true,
                RegexKind::Concat(_) => {
                    parent.looped && parent.solid == usize::from(is_solid(node))
                }
                _ => parent.looped,
            }),
            solid: node
                .children()
                .iter()
                .filter(|child| is_solid(child))
                .count(),
            border: Border::default(),
            nullable: true,
        }
    }
}

/// Copies the smaller list into the larger, so that no position is copied more than log n times.
fn merge(into: &mut Vec<usize>, mut other: Vec<usize>) {
    if other.len() > into.len() {
        mem::swap(into, &mut other);
    }
    into.extend(other);
}
