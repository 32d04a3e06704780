//! The rules for a repetition.
//!
//! | rule | example |
//! |---|---|
//! | nested counts multiply, if that leaves no gap | `(a{2,3}){2}` is `a{4,6}` |
//! | a loop needs no loop just inside it | `(a*b?)*` is `[ab]*` |
//! | nor what its other alternatives can spell | `(a\|bca*\|aa)*` is `(a\|bc)*` |

use super::power::{Count, Power};
use super::term::{MAX_SPLICED, Term};
use super::{Id, Terms};

impl Terms {
    pub(super) fn repeat(&mut self, mut base: Id, mut count: Count) -> Id {
        if self.is_nullable(base) {
            count.min = 0;
        }
        if count.max.is_none() && count.min <= 1 {
            base = self
                .attempt(1, |terms| terms.loop_body(base))
                .unwrap_or(base);
        }
        self.nest(base, count)
    }

    /// `base{count}`, with only the rules that need no search.
    pub(super) fn nest(&mut self, base: Id, mut count: Count) -> Id {
        if self.is_nullable(base) {
            count.min = 0;
        }
        match base {
            _ if count == Count::ZERO => Id::EMPTY_WORD,
            Id::EMPTY_SET if count.min == 0 => Id::EMPTY_WORD,
            Id::EMPTY_SET | Id::EMPTY_WORD => base,
            _ if count.max == Some(1) && self.is_nullable(base) => base,
            _ => {
                let inner = self.power(base);
                self.intern(match inner.count.times(count) {
                    Some(product) => Term::Repeat(inner.base, product),
                    None => Term::Repeat(base, count),
                })
            }
        }
    }

    /// A shorter term with the same star as `body`, which is nullable only if `body` is.
    fn loop_body(&mut self, body: Id) -> Option<Id> {
        let (mut pending, mut members) = (vec![body], Vec::new());
        while let Some(id) = pending.pop() {
            if members.len() > MAX_SPLICED || !self.budget.spend(self.get(id).operands().len()) {
                return None;
            }
            match self.get(id) {
                Term::Union(parts) => pending.extend(parts),
                Term::Concat(parts) if self.is_nullable(id) => pending.extend(parts),
                &Term::Repeat(base, count) if count.min <= 1 => pending.push(base),
                _ => members.push(id),
            }
        }
        for at in 0..members.len() {
            let member = members[at];
            let others = [&members[..at], &members[at + 1..]].concat();
            members[at] = self.trim_member(member, others);
        }
        Some(self.union(&members))
    }

    /// What is needed of one alternative of a loop, given the `others`.
    fn trim_member(&mut self, member: Id, mut others: Vec<Id>) -> Id {
        others.retain(|&other| other != Id::EMPTY_SET);
        others.sort_unstable();
        others.dedup();
        let others = self.intern(Term::Union(others.into()));
        if self.star_includes(others, member) {
            return Id::EMPTY_SET;
        }
        let all = self.powers(member);
        let mut is_spare = |p: &Power| p.count.min == 0 && self.star_includes(others, p.base);
        let start = all.iter().take_while(|p| is_spare(p)).count();
        let end = all.len()
            - all[start..]
                .iter()
                .rev()
                .take_while(|p| is_spare(p))
                .count();
        let mut kept = all[start..end].to_vec();

        // The loop can repeat the one factor that is not optional, as in `(a*b+)*`.
        let mut needed = kept.iter_mut().filter(|power| power.count.min > 0);
        if let (Some(only), None) = (needed.next(), needed.next())
            && only.count.min == 1
        {
            only.count = Count::ONE;
        }
        if kept == all {
            return member;
        }
        let factors = Vec::from_iter(kept.iter().map(|p| self.nest(p.base, p.count)));
        self.concat(&factors)
    }
}
