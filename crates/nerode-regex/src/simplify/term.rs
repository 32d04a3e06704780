//! Interned terms, with the facts that the rules ask about.
//!
//! Equal terms have one id, so comparing them is free. A term is never changed or removed.

use std::hash::BuildHasherDefault;

use indexmap::IndexMap;
use rustc_hash::FxHasher;

use super::Budget;
use super::power::{Count, Power};
use crate::{Label, Regex};

/// A concatenation or a union with more operands than this stays whole inside another. Otherwise
/// a shared one could be copied exponentially often, and a growing one quadratically often.
pub(super) const MAX_SPLICED: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Id(usize);

impl Id {
    pub(super) const EMPTY_SET: Id = Id(0);
    pub(super) const EMPTY_WORD: Id = Id(1);
}

/// ∅ is the union of nothing and ε the concatenation of nothing. Neither is ever an operand.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Label(Label),
    Look(Regex),
    Concat(Box<[Id]>),
    /// Sorted and distinct.
    Union(Box<[Id]>),
    Repeat(Id, Count),
}

#[derive(Clone, Copy, Default)]
struct Facts {
    /// A lookaround counts as a letter here, since it holds only in some places.
    nullable: bool,
    /// The letters with which a word can start, folded onto 64 bits.
    first: u64,
    /// About how long the text is, without the brackets around a union.
    characters: usize,
    /// The labels in that text.
    letters: usize,
}

#[derive(Clone)]
pub(super) struct Terms {
    table: IndexMap<Term, Facts, BuildHasherDefault<FxHasher>>,
    operand_count: usize,
    pub(super) budget: Budget,
}

impl Default for Terms {
    fn default() -> Terms {
        let mut terms = Terms {
            table: IndexMap::default(),
            operand_count: 0,
            budget: Budget::default(),
        };
        terms.intern(Term::Union(Box::default()));
        terms.intern(Term::Concat(Box::default()));
        terms
    }
}

impl Terms {
    /// Returns the id of `term` as it stands, with no rule applied.
    pub(super) fn intern(&mut self, term: Term) -> Id {
        match &term {
            Term::Concat(parts) | Term::Union(parts) if parts.len() == 1 => return parts[0],
            Term::Repeat(base, Count::ONE) => return *base,
            _ => {}
        }
        Id(self.table.get_index_of(&term).unwrap_or_else(|| {
            let facts = self.work_out(&term);
            self.operand_count += term.operands().len();
            self.table.insert_full(term, facts).0
        }))
    }

    pub(super) fn get(&self, id: Id) -> &Term {
        self.table.get_index(id.0).expect("ids are never reused").0
    }

    pub(super) fn is_nullable(&self, id: Id) -> bool {
        self.table[id.0].nullable
    }

    /// Whether the first letters and the empty word leave it open that `outer` includes `inner`.
    pub(super) fn may_include(&self, outer: Id, inner: Id) -> bool {
        self.may_start_like(outer, inner) && (self.is_nullable(outer) || !self.is_nullable(inner))
    }

    pub(super) fn may_start_like(&self, outer: Id, inner: Id) -> bool {
        self.table[inner.0].first & !self.table[outer.0].first == 0
    }

    /// What the rules bring down: the length of the text as a factor, with letters counted twice.
    pub(super) fn cost(&self, id: Id) -> usize {
        self.width(id).saturating_add(self.table[id.0].letters)
    }

    /// The length of the text as a factor of a concatenation.
    pub(super) fn width(&self, id: Id) -> usize {
        let brackets = matches!(self.get(id), Term::Union(_));
        let characters = self.table[id.0].characters;
        characters.saturating_add(2 * usize::from(brackets))
    }

    pub(super) fn power(&self, id: Id) -> Power {
        match *self.get(id) {
            Term::Repeat(base, count) => Power { base, count },
            _ => Power {
                base: id,
                count: Count::ONE,
            },
        }
    }

    /// The factors of a concatenation, or else the term alone.
    pub(super) fn factors<'a>(&'a self, id: &'a Id) -> &'a [Id] {
        match self.get(*id) {
            Term::Concat(factors) => factors,
            _ => std::slice::from_ref(id),
        }
    }

    pub(super) fn powers(&self, id: Id) -> Vec<Power> {
        self.factors(&id).iter().map(|&f| self.power(f)).collect()
    }

    /// Whether `base{count}` reads better as copies of a plain word, as `aab` and `aa+` do.
    pub(super) fn is_written_out(&self, base: Id, count: Count) -> bool {
        let Facts {
            characters,
            letters,
            ..
        } = self.table[base.0];
        characters == letters
            && count.slack().is_none_or(|slack| slack <= 1)
            && self.written_width(base, count) <= self.counted_width(base, count)
    }

    pub(super) fn memory_usage(&self) -> usize {
        let entry = size_of::<(Term, Facts)>() + 3 * size_of::<usize>();
        self.table.capacity() * entry + self.operand_count * size_of::<Id>()
    }

    fn work_out(&self, term: &Term) -> Facts {
        let operands = term.operands().iter();
        let facts = operands.clone().map(|id| &self.table[id.0]);
        let letters = saturating_sum(facts.clone().map(|facts| facts.letters));
        match *term {
            Term::Label(ref label) => Facts::leaf(fold_letters(label), label_width(label)),
            Term::Look(ref look) => Facts::leaf(1, look.size().saturating_add(1)),
            Term::Concat(_) => {
                let leading = facts.clone().take_while(|facts| facts.nullable).count();
                Facts {
                    nullable: leading == facts.len(),
                    first: facts.take(leading + 1).fold(0, |all, f| all | f.first),
                    characters: saturating_sum(operands.map(|&id| self.width(id))),
                    letters,
                }
            }
            Term::Union(_) => Facts {
                nullable: facts.clone().any(|facts| facts.nullable),
                first: facts.clone().fold(0, |all, facts| all | facts.first),
                characters: saturating_sum(facts.map(|facts| facts.characters.saturating_add(1)))
                    .saturating_sub(1),
                letters,
            },
            Term::Repeat(base, count) => {
                let (characters, copies) = if self.is_written_out(base, count) {
                    (self.written_width(base, count), copies(count))
                } else {
                    (self.counted_width(base, count), 1)
                };
                Facts {
                    nullable: count.min == 0 || self.is_nullable(base),
                    first: self.table[base.0].first,
                    characters,
                    letters: letters.saturating_mul(copies),
                }
            }
        }
    }

    /// The brackets that a postfix operator needs around `base`.
    fn brackets(&self, base: Id) -> usize {
        2 * usize::from(!matches!(self.get(base), Term::Label(_) | Term::Union(_)))
    }

    fn written_width(&self, base: Id, count: Count) -> usize {
        let is_exact = count.slack() == Some(0);
        let operator = if is_exact { 0 } else { self.brackets(base) + 1 };
        let copies = self.width(base).saturating_mul(copies(count));
        copies.saturating_add(operator)
    }

    fn counted_width(&self, base: Id, count: Count) -> usize {
        let digits = |n: u32| n.checked_ilog10().unwrap_or(0) as usize + 1;
        let operator = match count {
            Count::OPTIONAL | Count::STAR | Count::PLUS => 1,
            _ if count.slack() == Some(0) => digits(count.min) + 2,
            _ => digits(count.min) + count.max.map_or(0, digits) + 3,
        };
        self.width(base)
            .saturating_add(self.brackets(base) + operator)
    }
}

impl Term {
    pub(super) fn operands(&self) -> &[Id] {
        match self {
            Term::Label(_) | Term::Look(_) => &[],
            Term::Concat(operands) | Term::Union(operands) => operands,
            Term::Repeat(base, _) => std::slice::from_ref(base),
        }
    }
}

impl Facts {
    fn leaf(first: u64, characters: usize) -> Facts {
        Facts {
            nullable: false,
            first,
            characters,
            letters: 1,
        }
    }
}

/// How often the base appears when a count is written out: twice in `aa`, `aa?` and `aa+`.
pub(super) fn copies(count: Count) -> usize {
    count.max.unwrap_or(count.min.max(1)) as usize
}

pub(super) fn saturating_sum(numbers: impl IntoIterator<Item = usize>) -> usize {
    numbers.into_iter().fold(0, usize::saturating_add)
}

fn label_width(label: &Label) -> usize {
    match label.len() {
        1 => 1,
        _ => Regex::label(label.clone()).to_string().chars().count(),
    }
}

fn fold_letters(label: &Label) -> u64 {
    match label {
        Label::Chars(set) if set.len() > 64 => u64::MAX,
        Label::Chars(set) => set.chars().fold(0, |all, c| all | 1 << (c as u32 % 64)),
        Label::Token(token) => 1 << (token.as_str().bytes().fold(0, u8::wrapping_add) % 64),
    }
}
