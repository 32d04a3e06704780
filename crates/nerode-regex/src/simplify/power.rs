//! Counts, and concatenations seen as lists of powers: `aab+` is `a{2}` and then `b{1,}`.

use super::Id;

/// How often a term is repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Count {
    pub(super) min: u32,
    /// Never below `min`. `None` is no bound.
    pub(super) max: Option<u32>,
}

impl Count {
    pub(super) const ZERO: Count = Count::new(0, Some(0));
    pub(super) const ONE: Count = Count::new(1, Some(1));
    pub(super) const OPTIONAL: Count = Count::new(0, Some(1));
    pub(super) const STAR: Count = Count::new(0, None);
    pub(super) const PLUS: Count = Count::new(1, None);

    pub(super) const fn new(min: u32, max: Option<u32>) -> Count {
        Count { min, max }
    }

    /// The repeats that are allowed beyond the least, or `None` for any number.
    pub(super) fn slack(self) -> Option<u32> {
        self.max.map(|max| max - self.min)
    }

    pub(super) fn contains(self, other: Count) -> bool {
        self.min <= other.min && self.max.is_none_or(|a| other.max.is_some_and(|b| b <= a))
    }

    /// The count of `x{self} x{other}`, unless it overflows.
    pub(super) fn then(self, other: Count) -> Option<Count> {
        let max = match self.max.zip(other.max) {
            Some((a, b)) => Some(a.checked_add(b)?),
            None => None,
        };
        Some(Count::new(self.min.checked_add(other.min)?, max))
    }

    /// The count of `x{self} | x{other}`, unless there is a gap between them.
    pub(super) fn or(self, other: Count) -> Option<Count> {
        let (low, high) = (self.min(other), self.max(other));
        let touch = low.max.is_none_or(|max| high.min <= max.saturating_add(1));
        touch.then(|| Count::new(low.min, low.max.zip(high.max).map(|(a, b)| a.max(b))))
    }

    /// The count of `(x{self}){outer}`, unless it overflows or has gaps. Neither may be zero.
    pub(super) fn times(self, outer: Count) -> Option<Count> {
        // The first gap, between `outer.min` rounds and one more, is the widest.
        let rounds = u64::from(outer.min);
        let reach = match self.max {
            Some(max) => rounds * u64::from(max) + 1,
            None if rounds == 0 => 1,
            None => u64::MAX,
        };
        if outer.slack() != Some(0) && (rounds + 1) * u64::from(self.min) > reach {
            return None;
        }
        let max = match self.max.zip(outer.max) {
            Some((a, b)) => Some(a.checked_mul(b)?),
            None => None,
        };
        Some(Count::new(self.min.checked_mul(outer.min)?, max))
    }

    /// The largest count whose removal shortens both.
    fn shared_with(self, other: Count) -> Count {
        let min = self.min.min(other.min);
        let slack = match (self.slack(), other.slack()) {
            (None, None) => None,
            (Some(a), Some(b)) => Some(a.min(b)),
            _ => Some(0),
        };
        Count::new(min, slack.map(|slack| min + slack))
    }

    /// What is left after `part`, which came from [`Count::shared_with`].
    fn without(self, part: Count) -> Count {
        let min = self.min - part.min;
        match part.max {
            Some(taken) => Count::new(min, self.max.map(|max| max - taken)),
            None => Count::new(min, Some(min)),
        }
    }
}

/// A term, repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Power {
    pub(super) base: Id,
    pub(super) count: Count,
}

/// The longest list of powers with which both lists start. Its last may be part of theirs.
pub(super) fn shared_start<'a>(
    ours: impl IntoIterator<Item = &'a Power>,
    theirs: impl IntoIterator<Item = &'a Power>,
) -> Vec<Power> {
    let mut shared = Vec::new();
    for (a, b) in ours.into_iter().zip(theirs) {
        let count = a.count.shared_with(b.count);
        if a.base == b.base && count != Count::ZERO {
            shared.push(Power { count, ..*a });
        }
        if a != b {
            break;
        }
    }
    shared
}

/// Takes `shared`, which [`shared_start`] found from the top down, off `stack`.
pub(super) fn pop_shared(stack: &mut Vec<Power>, shared: &[Power]) {
    for part in shared {
        let rest = stack.pop().map(|top| Power {
            count: top.count.without(part.count),
            ..top
        });
        stack.extend(rest.filter(|rest| rest.count != Count::ZERO));
    }
}
