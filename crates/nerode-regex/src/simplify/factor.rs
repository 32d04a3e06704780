//! Factoring a union: `xy|xz` is `x(y|z)`, and `yx|zx` is `(y|z)x`.
//!
//! Members are sorted by their outermost factor, and each group is factored if that costs less.
//! A small union tries both ends and keeps the better. A large one tries the back only when the
//! front gives nothing, which keeps a list of words near linear.

use super::power::{Power, pop_shared, shared_start};
use super::term::Term;
use super::union::Members;
use super::{Id, Terms};

const SMALL: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum End {
    Front,
    Back,
}

impl Terms {
    /// One round of factoring. Returns the new members, but for the empty word, if any changed.
    pub(super) fn factor(&mut self, members: &Members) -> Option<Vec<Id>> {
        let ids = &members.ids;
        if ids.len() < 2 {
            return None;
        }
        let front = self.factor_at(End::Front, ids);
        if ids.len() > SMALL {
            return front.or_else(|| self.factor_at(End::Back, ids));
        }
        let options = [front, self.factor_at(End::Back, ids), self.regroup(members)];
        let options = options.into_iter().flatten();
        options.min_by_key(|ids| self.cost_as_members(ids))
    }

    fn factor_at(&mut self, end: End, ids: &[Id]) -> Option<Vec<Id>> {
        let mut keyed = Vec::from_iter(ids.iter().map(|&id| (self.outermost(end, id), id)));
        keyed.sort_unstable();
        let mut result = Vec::with_capacity(ids.len());
        for family in keyed.chunk_by(|a, b| a.0.base == b.0.base) {
            // Equal powers come first, since they may have more in common than one of a base.
            let start = result.len();
            for group in family.chunk_by(|a, b| a.0 == b.0) {
                match self.factor_group(end, group, ids.len()) {
                    Some(factored) => result.push(factored),
                    None => result.extend(group.iter().map(|member| member.1)),
                }
            }
            if result.len() - start == family.len()
                && family[0].0 != family[family.len() - 1].0
                && let Some(factored) = self.factor_group(end, family, ids.len())
            {
                result.truncate(start);
                result.push(factored);
            }
        }
        (result.len() < ids.len()).then_some(result)
    }

    fn outermost(&self, end: End, id: Id) -> Power {
        let factors = self.factors(&id);
        self.power(match end {
            End::Front => factors[0],
            End::Back => factors[factors.len() - 1],
        })
    }

    /// One term for the members in `group`, out of `total`, if it costs less than they do.
    fn factor_group(&mut self, end: End, group: &[(Power, Id)], total: usize) -> Option<Id> {
        if group.len() < 2 {
            return None;
        }
        let ids = Vec::from_iter(group.iter().map(|member| member.1));
        let work = ids.iter().map(|id| self.factors(id).len()).sum();
        let factored = self.attempt(work, |terms| terms.take_out_shared(end, &ids))?;
        let brackets_saved = if group.len() == total { 2 } else { 0 };
        let before = self.cost_as_members(&ids).saturating_add(brackets_saved);
        (self.cost_as_members(&[factored]) < before).then_some(factored)
    }

    fn take_out_shared(&mut self, end: End, ids: &[Id]) -> Option<Id> {
        // Turns a list of factors so that `end` is on top, or back again.
        let turn = |mut powers: Vec<Power>| {
            if end == End::Front {
                powers.reverse();
            }
            powers
        };
        let stacks = Vec::from_iter(ids.iter().map(|&id| turn(self.powers(id))));
        let mut shared = Vec::from_iter(stacks[0].iter().rev().copied());
        for stack in &stacks[1..] {
            shared = shared_start(&shared, stack.iter().rev());
        }
        // A power that was split for one member may not be whole in another.
        if shared.is_empty()
            || (stacks.iter()).any(|s| shared_start(&shared, s.iter().rev()) != shared)
        {
            return None;
        }
        let mut rests = Vec::with_capacity(stacks.len());
        for mut stack in stacks {
            pop_shared(&mut stack, &shared);
            let factors = turn(stack).into_iter().map(|p| self.nest(p.base, p.count));
            let rest = Term::Concat(factors.collect());
            rests.push(self.intern(rest));
        }
        shared.reverse();
        let (shared, rest) = (self.product(turn(shared)), self.union(&rests));
        Some(self.join(end, shared, rest))
    }

    /// Finds members that together spell the outermost factor of another: `x|y|z(x|y)` is
    /// `z?(x|y)`.
    fn regroup(&mut self, members: &Members) -> Option<Vec<Id>> {
        let places = members
            .ids
            .iter()
            .flat_map(|&id| [(id, End::Front), (id, End::Back)]);
        for (id, end) in places {
            let (outer, rest) = match (self.factors(&id), end) {
                ([_], _) => continue,
                ([outer, rest @ ..], End::Front) | ([rest @ .., outer], End::Back) => {
                    (*outer, rest)
                }
                _ => continue,
            };
            let (rest, mut spelled) = (rest.to_vec(), Members::default());
            if !self.budget.spend(rest.len()) {
                break;
            }
            self.unfold(outer, &mut spelled);
            if spelled.ids != [outer]
                && (members.nullable || !spelled.nullable)
                && spelled.ids.iter().all(|part| members.ids.contains(part))
            {
                let rest = self.concat(&rest);
                let optional = self.union(&[rest, Id::EMPTY_WORD]);
                let mut ids = members.ids.clone();
                ids.retain(|other| *other != id && !spelled.ids.contains(other));
                ids.push(self.join(end, outer, optional));
                return Some(ids);
            }
        }
        None
    }

    /// The concatenation with `outer` at `end`.
    fn join(&mut self, end: End, outer: Id, rest: Id) -> Id {
        match end {
            End::Front => self.concat(&[outer, rest]),
            End::Back => self.concat(&[rest, outer]),
        }
    }
}
