//! The rules for a union, which is handled as a set of members with the empty word kept apart.
//!
//! | rule | example |
//! |---|---|
//! | counts of one base join | `a\|aa\|aaa` is `a{1,3}` |
//! | characters join in a class | `a\|b\|c` is `[a-c]` |
//! | a member that another includes goes | `ab\|a*b` is `a*b` |
//! | the empty word becomes a `?` or a `*` | `a+\|ε` is `a*` |
//!
//! In between, [`factor`](super::factor) takes out what members have in common.

use super::power::{Count, Power};
use super::term::{MAX_SPLICED, Term, saturating_sum};
use super::{Id, Terms};
use crate::{CharSet, Label};

/// A union on its way to becoming a term.
#[derive(Clone, Default)]
pub(super) struct Members {
    pub(super) ids: Vec<Id>,
    /// Whether the union has the empty word, be it in a member or not.
    pub(super) nullable: bool,
}

impl Terms {
    pub(super) fn union(&mut self, parts: &[Id]) -> Id {
        const ROUNDS: usize = 6;
        let mut members = self.members(parts);
        for _ in 0..ROUNDS {
            let work = members.ids.len();
            let Some(mut parts) = self.attempt(work, |terms| terms.factor(&members)) else {
                break;
            };
            parts.extend(members.nullable.then_some(Id::EMPTY_WORD));
            members = self.members(&parts);
        }
        self.close(members)
    }

    /// The members of the union of `parts`, sorted, with none that another makes needless.
    fn members(&mut self, parts: &[Id]) -> Members {
        let mut members = Members::default();
        for &part in parts {
            self.unfold(part, &mut members);
        }
        let ids = &mut members.ids;
        if ids.len() > 1 {
            self.budget.spend(ids.len());
            self.join_counts(ids);
            self.join_characters(ids);
            self.join_counts(ids);
            self.drop_included(ids);
            ids.sort_unstable();
        }
        members
    }

    /// Adds the alternatives of `id` to `members`.
    pub(super) fn unfold(&mut self, mut id: Id, members: &mut Members) {
        members.nullable |= self.is_nullable(id);
        if let Term::Repeat(base, Count { min: 0, max }) = *self.get(id)
            && !self.is_nullable(base)
        {
            id = self.intern(Term::Repeat(base, Count::new(1, max)));
        }
        match self.get(id) {
            _ if id == Id::EMPTY_WORD => {}
            Term::Union(parts) if parts.len() <= MAX_SPLICED => {
                for part in parts.clone() {
                    let Power { base, mut count } = self.power(part);
                    count.min = count.min.max(u32::from(!self.is_nullable(base)));
                    members.ids.push(self.intern(Term::Repeat(base, count)));
                }
            }
            _ => members.ids.push(id),
        }
    }

    fn join_counts(&mut self, ids: &mut Vec<Id>) {
        let mut powers = Vec::from_iter(ids.drain(..).map(|id| self.power(id)));
        powers.sort_unstable();
        powers.dedup_by(|later, earlier| {
            let joined = earlier.count.or(later.count);
            let joined = joined.filter(|_| earlier.base == later.base);
            joined.map(|count| earlier.count = count).is_some()
        });
        ids.extend(
            powers
                .iter()
                .map(|p| self.intern(Term::Repeat(p.base, p.count))),
        );
    }

    fn join_characters(&mut self, ids: &mut Vec<Id>) {
        let characters = |id: Id| match self.get(id) {
            Term::Label(Label::Chars(set)) => Some(set.ranges()),
            _ => None,
        };
        let sets = Vec::from_iter(ids.iter().filter_map(|&id| characters(id)));
        if sets.len() > 1 {
            let class = CharSet::from_ranges(sets.concat());
            ids.retain(|&id| characters(id).is_none());
            ids.push(self.intern(Term::Label(class.into())));
        }
    }

    fn drop_included(&mut self, ids: &mut Vec<Id>) {
        /// Every pair is compared, so this is for small unions only.
        const MAX_MEMBERS: usize = 16;
        if ids.len() > MAX_MEMBERS {
            return;
        }
        for at in (0..ids.len()).rev() {
            if (0..ids.len()).any(|other| other != at && self.includes(ids[other], ids[at])) {
                ids.swap_remove(at);
            }
        }
    }

    fn close(&mut self, Members { mut ids, nullable }: Members) -> Id {
        let mut needs_empty_word = nullable && !ids.iter().any(|&id| self.is_nullable(id));
        if needs_empty_word {
            let is_loop = |p: Power| p.count.min == 1 && p.count != Count::ONE;
            if let Some(at) = ids.iter().position(|&id| is_loop(self.power(id))) {
                let Power { base, count } = self.power(ids[at]);
                ids[at] = self.nest(base, Count::new(0, count.max));
                ids.sort_unstable();
                needs_empty_word = false;
            }
        }
        let union = self.intern(Term::Union(ids.into()));
        if needs_empty_word {
            self.nest(union, Count::OPTIONAL)
        } else {
            union
        }
    }

    /// The cost of `ids` as members, each with its bar.
    pub(super) fn cost_as_members(&self, ids: &[Id]) -> usize {
        saturating_sum(ids.iter().map(|&id| self.cost(id).saturating_add(1)))
    }
}
