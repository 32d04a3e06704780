//! A quick test of whether one term includes another, by their shapes alone.
//!
//! A yes is always right. A no may only mean that the shapes differ or the budget ran out.

use super::term::Term;
use super::{Id, Terms};
use crate::Label;

impl Terms {
    /// Whether every word of `inner` is one of `outer`.
    pub(super) fn includes(&mut self, outer: Id, inner: Id) -> bool {
        outer == inner
            || self.may_include(outer, inner)
                && self.check(outer, inner, |terms| terms.includes_by_shape(outer, inner))
    }

    /// Whether every word of `inner` is one of `base*`.
    pub(super) fn star_includes(&mut self, base: Id, inner: Id) -> bool {
        self.may_start_like(base, inner)
            && self.check(base, inner, |terms| {
                let parts = terms.get(inner).operands().to_vec();
                terms.includes(base, inner)
                    || !parts.is_empty() && parts.iter().all(|&p| terms.star_includes(base, p))
            })
    }

    fn check(&mut self, outer: Id, inner: Id, test: impl FnOnce(&mut Terms) -> bool) -> bool {
        let work = self.get(outer).operands().len() + self.get(inner).operands().len();
        self.attempt(work, |terms| Some(test(terms))) == Some(true)
    }

    fn includes_by_shape(&mut self, outer: Id, inner: Id) -> bool {
        match (self.get(outer), self.get(inner)) {
            (Term::Label(Label::Chars(outer)), Term::Label(Label::Chars(inner))) => {
                inner.is_subset(outer)
            }
            (_, Term::Union(members)) => members.clone().iter().all(|&m| self.includes(outer, m)),
            (Term::Union(members), _) => members.clone().iter().any(|&m| self.includes(m, inner)),
            (&Term::Repeat(base, count), _) if count.max.is_none() && count.min <= 1 => {
                self.star_includes(base, inner)
            }
            (&Term::Repeat(base, count), _) => {
                let inner = self.power(inner);
                count.contains(inner.count) && self.includes(base, inner.base)
            }
            (Term::Concat(factors), _) => {
                let (factors, parts) = (factors.clone(), self.factors(&inner).to_vec());
                self.covers(&factors, &parts)
            }
            _ => false,
        }
    }

    /// Whether `parts` can be dealt out to `factors` in order. Each factor takes all that it can.
    fn covers(&mut self, factors: &[Id], mut parts: &[Id]) -> bool {
        for (at, &factor) in factors.iter().enumerate() {
            let fits = parts.first().is_some_and(|&p| self.includes(factor, p));
            if !fits && !self.is_nullable(factor) {
                return false;
            }
            parts = &parts[usize::from(fits)..];
            let power = self.power(factor);
            // A loop goes on, but leaves a part for each later factor.
            while power.count.max.is_none()
                && parts.len() >= factors.len() - at
                && self.star_includes(power.base, parts[0])
            {
                parts = &parts[1..];
            }
        }
        parts.is_empty()
    }
}
