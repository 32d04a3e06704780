//! The rules for a concatenation, which is handled as a list of powers.
//!
//! | rule | example |
//! |---|---|
//! | powers of one base add up | `aa*` is `a+` |
//! | a loop absorbs an optional neighbour that it includes | `a?[ab]*` is `[ab]*` |
//! | a loop between loops is one loop | `a*(bca*)*` is `(a\|bc)*` |
//! | a loop takes in a copy of its body from either side or both | `a(ba)*b` is `(ab)+` |
//! | a stretch that repeats is counted | `abcabcabc` is `(abc){3}` |
//!
//! Each is one pass over the list.

use super::power::{Count, Power, pop_shared, shared_start};
use super::term::{MAX_SPLICED, Term, saturating_sum};
use super::{Id, Terms};

impl Terms {
    pub(super) fn concat(&mut self, parts: &[Id]) -> Id {
        if parts.contains(&Id::EMPTY_SET) {
            return Id::EMPTY_SET;
        }
        let mut powers = Vec::with_capacity(parts.len());
        for part in parts {
            match self.factors(part) {
                factors if factors.len() > MAX_SPLICED => powers.push(self.power(*part)),
                factors => powers.extend(factors.iter().map(|&factor| self.power(factor))),
            }
        }
        self.product(powers)
    }

    /// The concatenation of `powers`.
    pub(super) fn product(&mut self, mut powers: Vec<Power>) -> Id {
        const ROUNDS: usize = 4;
        self.budget.spend(powers.len());
        powers = self.merge_neighbors(powers);
        for _ in 0..ROUNDS {
            let before = powers.len();
            powers = self.roll_loops(powers);
            powers = self.count_stretches(powers);
            if powers.len() == before {
                break;
            }
            powers = self.merge_neighbors(powers);
        }
        let factors = powers.iter().map(|p| self.nest(p.base, p.count)).collect();
        self.intern(Term::Concat(factors))
    }

    fn merge_neighbors(&mut self, powers: Vec<Power>) -> Vec<Power> {
        let mut done: Vec<Power> = Vec::with_capacity(powers.len());
        for mut power in powers {
            while let Some(merged) = done.last().and_then(|&left| self.merge(left, power)) {
                done.pop();
                power = merged;
            }
            done.push(power);
        }
        done
    }

    fn merge(&mut self, left: Power, right: Power) -> Option<Power> {
        if left.base == right.base {
            let count = left.count.then(right.count)?;
            Some(Power { count, ..left })
        } else if self.absorbs(left, right) {
            Some(left)
        } else if self.absorbs(right, left) {
            Some(right)
        } else {
            self.denest(left, right)
        }
    }

    fn absorbs(&mut self, cycle: Power, other: Power) -> bool {
        cycle.count.max.is_none()
            && (other.count.min == 0 || self.is_nullable(other.base))
            && self.star_includes(cycle.base, other.base)
    }

    /// `x*(yx*)*` and `(x*y)*x*` are both `(x|y)*`.
    fn denest(&mut self, left: Power, right: Power) -> Option<Power> {
        if left.count != Count::STAR || right.count != Count::STAR {
            return None;
        }
        let (x, y) = match (self.factors(&left.base), self.factors(&right.base)) {
            (_, [y @ .., last]) if self.power(*last) == left => (left.base, y.to_vec()),
            ([first, y @ ..], _) if self.power(*first) == right => (right.base, y.to_vec()),
            _ => return None,
        };
        self.attempt(y.len(), |terms| {
            let y = terms.concat(&y);
            let either = terms.union(&[x, y]);
            let star = terms.repeat(either, Count::STAR);
            Some(terms.power(star))
        })
    }

    fn roll_loops(&mut self, mut ahead: Vec<Power>) -> Vec<Power> {
        ahead.reverse();
        let mut behind = Vec::with_capacity(ahead.len());
        while let Some(mut power) = ahead.pop() {
            while let Some(rolled) = self.roll(&mut behind, power, &mut ahead) {
                power = rolled;
            }
            behind.push(power);
        }
        behind
    }

    /// Applies `v(uv){n}u = (vu){n+1}` once, taking `v` and `u` off the two stacks of neighbours.
    fn roll(
        &mut self,
        behind: &mut Vec<Power>,
        power: Power,
        ahead: &mut Vec<Power>,
    ) -> Option<Power> {
        let length = match self.get(power.base) {
            Term::Concat(factors) if power.count != Count::ONE => factors.len(),
            Term::Repeat(..) => 1,
            _ => return None,
        };
        if length > behind.len() + ahead.len() || !self.budget.spend(length) {
            return None;
        }
        let count = power.count.then(Count::ONE)?;
        let mut u = self.powers(power.base);
        let follows = |u: &[Power]| shared_start(ahead.iter().rev(), u) == u;
        let mut v = Vec::new();
        if !follows(&u) {
            v = shared_start(behind.iter().rev(), u.iter().rev());
            pop_shared(&mut u, &v);
            if !follows(&u) {
                return None;
            }
        }
        // Chipping at a neighbour's count gains nothing, unless it makes a plus of a star.
        let takes_whole =
            |stack: &[Power], part: &[Power]| !part.is_empty() && stack.last() == part.first();
        if power.count != Count::STAR && !takes_whole(behind, &v) && !takes_whole(ahead, &u) {
            return None;
        }
        let base = if u.is_empty() || v.is_empty() {
            power.base
        } else {
            let rotated = v.iter().rev().chain(&u).copied().collect();
            self.attempt(length, |terms| Some(terms.product(rotated)))?
        };
        pop_shared(behind, &v);
        pop_shared(ahead, &u);
        Some(Power { base, count })
    }

    fn count_stretches(&mut self, powers: Vec<Power>) -> Vec<Power> {
        if powers.len() < 4 {
            return powers;
        }
        let (mut rest, mut done) = (&powers[..], Vec::with_capacity(powers.len()));
        while let Some(&first) = rest.first() {
            let (power, length) = self.leading_stretch(rest).unwrap_or((first, 1));
            done.push(power);
            rest = &rest[length..];
        }
        done
    }

    /// The repeating stretch at the start of `powers` that saves most, and how many it covers.
    fn leading_stretch(&mut self, powers: &[Power]) -> Option<(Power, usize)> {
        const MAX_PERIOD: usize = 32;
        const COUNT_WIDTH: usize = "(){2}".len();
        let mut best = None;
        let mut most_saved = COUNT_WIDTH;
        for period in 2..=MAX_PERIOD.min(powers.len() / 2) {
            let body = &powers[..period];
            let again = powers[period..]
                .chunks(period)
                .take_while(|&next| next == body)
                .count();
            if again > 0 {
                let body = Box::from_iter(body.iter().map(|p| self.nest(p.base, p.count)));
                let saved =
                    saturating_sum(body.iter().map(|&id| self.width(id))).saturating_mul(again);
                // Saying "twice" is harder to read than it is short, unless it saves a lot.
                if saved > most_saved && (again > 1 || saved > 2 * COUNT_WIDTH) {
                    (best, most_saved) = (Some((body, again + 1)), saved);
                }
            }
        }
        let (body, times) = best?;
        let length = body.len() * times;
        let times = u32::try_from(times).ok()?;
        let power = Power {
            base: self.intern(Term::Concat(body)),
            count: Count::new(times, Some(times)),
        };
        Some((power, length))
    }
}
