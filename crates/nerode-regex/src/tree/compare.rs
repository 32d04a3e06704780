//! Comparing and hashing trees by their structure.
//!
//! Two trees are walked side by side until they differ. A pair of nodes that comes up again was
//! equal the first time, so the cost follows the nodes in memory and not the size written out.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use nerode_alphabet::{CharSet, Label, Token};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::{Anchor, Look, Regex, RegexKind};

/// A node without its children.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Head<'a> {
    EmptySet,
    EmptyWord,
    Chars(&'a CharSet),
    Token(&'a Token),
    Concat(usize),
    Union(usize),
    Star,
    Plus,
    Optional,
    Repeat(u32, Option<u32>),
    Anchor(Anchor),
    Ahead,
    NotAhead,
    Behind,
    NotBehind,
}

impl Regex {
    fn head(&self) -> Head<'_> {
        match self.kind() {
            RegexKind::EmptySet => Head::EmptySet,
            RegexKind::EmptyWord => Head::EmptyWord,
            RegexKind::Label(Label::Chars(set)) => Head::Chars(set),
            RegexKind::Label(Label::Token(token)) => Head::Token(token),
            RegexKind::Concat(parts) => Head::Concat(parts.len()),
            RegexKind::Union(parts) => Head::Union(parts.len()),
            RegexKind::Star(_) => Head::Star,
            RegexKind::Plus(_) => Head::Plus,
            RegexKind::Optional(_) => Head::Optional,
            RegexKind::Repeat { min, max, .. } => Head::Repeat(*min, *max),
            RegexKind::Look(Look::Anchor(anchor)) => Head::Anchor(*anchor),
            RegexKind::Look(Look::Ahead(_)) => Head::Ahead,
            RegexKind::Look(Look::NotAhead(_)) => Head::NotAhead,
            RegexKind::Look(Look::Behind(_)) => Head::Behind,
            RegexKind::Look(Look::NotBehind(_)) => Head::NotBehind,
        }
    }
}

impl Ord for Regex {
    fn cmp(&self, other: &Regex) -> Ordering {
        /// Comparing a tree this small again is quicker than remembering it.
        const SMALL: usize = 32;
        let mut seen = FxHashSet::default();
        let mut pending = SmallVec::<[_; 16]>::new();
        pending.push((self, other));
        while let Some((a, b)) = pending.pop() {
            if a.ptr_eq(b) || (a.size() > SMALL && !seen.insert((a.address(), b.address()))) {
                continue;
            }
            match (a.size(), a.head()).cmp(&(b.size(), b.head())) {
                Ordering::Equal => pending.extend(a.children().iter().zip(b.children()).rev()),
                unequal => return unequal,
            }
        }
        Ordering::Equal
    }
}

impl PartialOrd for Regex {
    fn partial_cmp(&self, other: &Regex) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Regex {
    #[inline]
    fn eq(&self, other: &Regex) -> bool {
        self.ptr_eq(other) || (self.0.hash == other.0.hash && self.cmp(other).is_eq())
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}
