//! What is left to read of an expression, as an interned list of factors.
//!
//! A partial derivative is always such a list, and lists share their tails. So taking a letter off
//! the front costs O(1), and equal derivatives have one id.

use std::hash::BuildHasherDefault;

use indexmap::IndexSet;
use nerode_automata::{LimitError, Meter};
use nerode_regex::{Regex, RegexKind};
use rustc_hash::FxHasher;

/// A concatenation of factors, none of which is ε or a concatenation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Suffix(usize);

impl Suffix {
    pub(super) const EMPTY_WORD: Suffix = Suffix(0);

    pub(super) fn index(self) -> usize {
        self.0
    }
}

#[derive(Default)]
pub(super) struct Suffixes {
    /// The first factor and the rest of each suffix but ε.
    cells: IndexSet<(Regex, Suffix), BuildHasherDefault<FxHasher>>,
}

impl Suffixes {
    /// A cell, with what an exploration keeps for it.
    pub(super) const BYTES_EACH: usize = 160;

    /// The number of suffixes, ε included.
    pub(super) fn len(&self) -> usize {
        self.cells.len() + 1
    }

    pub(super) fn split(&self, suffix: Suffix) -> Option<&(Regex, Suffix)> {
        self.cells.get_index(suffix.0.checked_sub(1)?)
    }

    pub(super) fn factors(&self, suffix: Suffix) -> impl Iterator<Item = &Regex> {
        std::iter::successors(self.split(suffix), |cell| self.split(cell.1)).map(|cell| &cell.0)
    }

    /// `regex` and then `rest`, unless a factor is ∅.
    pub(super) fn prepend(
        &mut self,
        regex: &Regex,
        mut rest: Suffix,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Suffix>, LimitError> {
        let mut pending = vec![regex];
        while let Some(factor) = pending.pop() {
            meter.tick(1)?;
            match factor.kind() {
                RegexKind::EmptySet => return Ok(None),
                RegexKind::EmptyWord => {}
                RegexKind::Concat(parts) => pending.extend(parts),
                _ => rest = Suffix(self.cells.insert_full((factor.clone(), rest)).0 + 1),
            }
        }
        Ok(Some(rest))
    }

    /// The suffixes of which `suffix` is the union, by one step on its first factor. A suffix that
    /// is ε or starts with a letter has none.
    pub(super) fn unfold(
        &mut self,
        suffix: Suffix,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Suffix>, LimitError> {
        let Some((first, rest)) = self.split(suffix).cloned() else {
            return Ok(Vec::new());
        };
        let (inner, min, max) = match first.kind() {
            RegexKind::Union(members) => {
                let each = members.iter().map(|m| self.prepend(m, rest, meter));
                return each.filter_map(Result::transpose).collect();
            }
            RegexKind::Star(inner) => (inner, 0, None),
            RegexKind::Plus(inner) => (inner, 1, None),
            RegexKind::Optional(inner) => (inner, 0, Some(1)),
            RegexKind::Repeat { inner, min, max } => (inner, *min, *max),
            _ => return Ok(Vec::new()),
        };
        let mut ways = Vec::new();
        if max != Some(0) {
            let again = repeat(inner, min.saturating_sub(1), max.map(|max| max - 1));
            if let Some(after) = self.prepend(&again, rest, meter)? {
                ways.extend(self.prepend(inner, after, meter)?);
            }
        }
        ways.extend((min == 0).then_some(rest));
        Ok(ways)
    }
}

/// `inner{min,max}` in its usual notation.
fn repeat(inner: &Regex, min: u32, max: Option<u32>) -> Regex {
    let inner = inner.clone();
    match (min, max) {
        (0, Some(0)) => Regex::empty_word(),
        (1, Some(1)) => inner,
        (0, Some(1)) => inner.optional(),
        (0, None) => inner.star(),
        (1, None) => inner.plus(),
        _ => inner.repeat(min, max),
    }
}
