//! The expression tree.
//!
//! Nodes are immutable and counted by reference, so a tree may share subexpressions and be
//! exponentially smaller than its text. Each node caches what its constructor can work out from
//! its children in constant time for each.

mod compare;
mod debug;
mod letters;
mod look;
mod walk;

use std::hash::{Hash, Hasher};
use std::slice;
use std::sync::Arc;

use nerode_alphabet::Label;
use rustc_hash::FxHasher;

pub(crate) use look::word_context;
pub use look::{Anchor, Look};
pub use walk::{Visit, Walk};

/// A regular expression. Cloning is cheap, and clones share their nodes.
///
/// Constructors keep the structure that they are given. `==` compares that structure, not the
/// languages, and the order is by [size](Regex::size) and then by structure.
///
/// ```
/// use nerode_regex::Regex;
///
/// let letter = Regex::union([Regex::label('a'), Regex::label('b')]);
/// let regex = Regex::concat([letter.clone().star(), Regex::label('a'), letter]);
/// assert_eq!(regex.letter_count(), 5);
/// assert!(!regex.is_nullable());
/// ```
#[derive(Clone)]
pub struct Regex(Arc<Node>);

struct Node {
    kind: RegexKind,
    hash: u64,
    size: usize,
    letters: usize,
    nullable: bool,
    lookaround: bool,
}

/// The operator at the root of a [`Regex`], with its operands.
///
/// The list is closed on purpose, since a construction must handle every operator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RegexKind {
    /// No word.
    EmptySet,
    /// The word of no letters.
    EmptyWord,
    /// Any one letter of a label, which is never empty.
    Label(Label),
    /// A word of each part, in order. There are at least two parts.
    Concat(Vec<Regex>),
    /// A word of any part. There are at least two parts.
    Union(Vec<Regex>),
    /// Any number of words of the operand.
    Star(Regex),
    /// One or more words of the operand.
    Plus(Regex),
    /// A word of the operand, or the empty word.
    Optional(Regex),
    /// A counted number of words of the operand.
    Repeat {
        /// The operand.
        inner: Regex,
        /// The least count.
        min: u32,
        /// The greatest count, if there is one. It is never below `min`.
        max: Option<u32>,
    },
    /// The empty word, at places where a condition on the surrounding text holds.
    Look(Look),
}

impl RegexKind {
    fn children(&self) -> &[Regex] {
        match self {
            RegexKind::EmptySet | RegexKind::EmptyWord | RegexKind::Label(_) => &[],
            RegexKind::Concat(parts) | RegexKind::Union(parts) => parts,
            RegexKind::Star(inner)
            | RegexKind::Plus(inner)
            | RegexKind::Optional(inner)
            | RegexKind::Repeat { inner, .. } => slice::from_ref(inner),
            RegexKind::Look(look) => look.operand().map_or(&[], slice::from_ref),
        }
    }
}

impl Regex {
    /// Returns the expression with no word, ∅.
    pub fn empty_set() -> Regex {
        Regex::new(RegexKind::EmptySet)
    }

    /// Returns the expression whose one word is the empty one, ε.
    pub fn empty_word() -> Regex {
        Regex::new(RegexKind::EmptyWord)
    }

    /// Returns the expression for any one letter of `label`, or ∅ if it has none.
    pub fn label(label: impl Into<Label>) -> Regex {
        match label.into() {
            label if label.is_empty() => Regex::empty_set(),
            label => Regex::new(RegexKind::Label(label)),
        }
    }

    /// Returns the expression whose one word is `text`.
    pub fn literal(text: &str) -> Regex {
        Regex::concat(text.chars().map(Regex::label))
    }

    /// Returns the concatenation of `parts`: ε if there is none, and the part if there is one.
    pub fn concat(parts: impl IntoIterator<Item = Regex>) -> Regex {
        Regex::join(parts, RegexKind::EmptyWord, RegexKind::Concat)
    }

    /// Returns the union of `parts`: ∅ if there is none, and the part if there is one.
    pub fn union(parts: impl IntoIterator<Item = Regex>) -> Regex {
        Regex::join(parts, RegexKind::EmptySet, RegexKind::Union)
    }

    /// Returns an anchor or a lookaround.
    pub fn look(look: impl Into<Look>) -> Regex {
        Regex::new(RegexKind::Look(look.into()))
    }

    /// Returns `self*`.
    #[must_use]
    pub fn star(self) -> Regex {
        Regex::new(RegexKind::Star(self))
    }

    /// Returns `self+`.
    #[must_use]
    pub fn plus(self) -> Regex {
        Regex::new(RegexKind::Plus(self))
    }

    /// Returns `self?`.
    #[must_use]
    pub fn optional(self) -> Regex {
        Regex::new(RegexKind::Optional(self))
    }

    /// Returns `self{min,max}`, or ∅ if `max` is below `min`.
    #[must_use]
    pub fn repeat(self, min: u32, max: Option<u32>) -> Regex {
        if max.is_some_and(|max| max < min) {
            return Regex::empty_set();
        }
        let inner = self;
        Regex::new(RegexKind::Repeat { inner, min, max })
    }

    /// Returns the same operator applied to other operands. With [`Regex::fold`], this rewrites a
    /// tree from the leaves up.
    ///
    /// # Panics
    ///
    /// If the operator takes one operand and `children` has none.
    #[must_use]
    pub fn with_children(&self, children: impl IntoIterator<Item = Regex>) -> Regex {
        let mut children = children.into_iter();
        let mut operand = || children.next().expect("the operator takes an operand");
        match self.kind() {
            RegexKind::EmptySet
            | RegexKind::EmptyWord
            | RegexKind::Label(_)
            | RegexKind::Look(Look::Anchor(_)) => self.clone(),
            RegexKind::Concat(_) => Regex::concat(children),
            RegexKind::Union(_) => Regex::union(children),
            RegexKind::Star(_) => operand().star(),
            RegexKind::Plus(_) => operand().plus(),
            RegexKind::Optional(_) => operand().optional(),
            RegexKind::Repeat { min, max, .. } => operand().repeat(*min, *max),
            RegexKind::Look(Look::Ahead(_)) => Regex::look(Look::Ahead(operand())),
            RegexKind::Look(Look::NotAhead(_)) => Regex::look(Look::NotAhead(operand())),
            RegexKind::Look(Look::Behind(_)) => Regex::look(Look::Behind(operand())),
            RegexKind::Look(Look::NotBehind(_)) => Regex::look(Look::NotBehind(operand())),
        }
    }

    /// Returns the operator at the root.
    #[inline]
    pub fn kind(&self) -> &RegexKind {
        &self.0.kind
    }

    /// Returns the operands of the operator at the root, in order.
    #[inline]
    pub fn children(&self) -> &[Regex] {
        self.kind().children()
    }

    /// Returns the number of nodes when shared ones are written out, up to `usize::MAX`. The
    /// operand of a counted repeat is written once.
    #[inline]
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// Returns how many of the nodes that [`Regex::size`] counts are labels.
    #[inline]
    pub fn letter_count(&self) -> usize {
        self.0.letters
    }

    /// Returns whether the language has the empty word.
    ///
    /// With lookaround, that does not make the expression match the empty word inside a longer
    /// text: `^` is nullable, and `a^b` has no word.
    #[inline]
    pub fn is_nullable(&self) -> bool {
        self.0.nullable
    }

    /// Returns whether there is an anchor or a lookaround anywhere in the expression.
    #[inline]
    pub fn has_lookaround(&self) -> bool {
        self.0.lookaround
    }

    /// Returns whether both are the very same node, which implies `==`.
    #[inline]
    pub fn ptr_eq(&self, other: &Regex) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    fn join(
        parts: impl IntoIterator<Item = Regex>,
        neutral: RegexKind,
        operator: fn(Vec<Regex>) -> RegexKind,
    ) -> Regex {
        let mut parts = parts.into_iter();
        let Some(first) = parts.next() else {
            return Regex::new(neutral);
        };
        match parts.next() {
            Some(second) => {
                Regex::new(operator([first, second].into_iter().chain(parts).collect()))
            }
            None => first,
        }
    }

    fn new(kind: RegexKind) -> Regex {
        let mut hasher = FxHasher::default();
        kind.hash(&mut hasher);
        let nullable = match &kind {
            RegexKind::EmptySet | RegexKind::Label(_) => false,
            RegexKind::EmptyWord | RegexKind::Star(_) | RegexKind::Optional(_) => true,
            RegexKind::Concat(parts) => parts.iter().all(Regex::is_nullable),
            RegexKind::Union(parts) => parts.iter().any(Regex::is_nullable),
            RegexKind::Plus(inner) => inner.is_nullable(),
            RegexKind::Repeat { inner, min, .. } => *min == 0 || inner.is_nullable(),
            RegexKind::Look(look) => look.holds_in_empty_text(),
        };
        let mut size: usize = 1;
        let mut letters = usize::from(matches!(kind, RegexKind::Label(_)));
        let mut lookaround = matches!(kind, RegexKind::Look(_));
        for child in kind.children() {
            size = size.saturating_add(child.size());
            letters = letters.saturating_add(child.letter_count());
            lookaround |= child.has_lookaround();
        }
        Regex(Arc::new(Node {
            kind,
            hash: hasher.finish(),
            size,
            letters,
            nullable,
            lookaround,
        }))
    }

    /// Tells this node from every other that is alive.
    pub(crate) fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// Whether a walk could reach this node by more than one edge.
    fn is_shared(&self) -> bool {
        Arc::strong_count(&self.0) > 1
    }
}

impl Node {
    /// Moves the children to `orphans`, so that dropping this node drops no other.
    fn disown(&mut self, orphans: &mut Vec<Regex>) {
        match std::mem::replace(&mut self.kind, RegexKind::EmptySet) {
            RegexKind::Concat(parts) | RegexKind::Union(parts) => orphans.extend(parts),
            kind => orphans.extend_from_slice(kind.children()),
        }
    }
}

/// Takes a tall tree apart on the heap, since the compiler's drop would recurse.
impl Drop for Node {
    fn drop(&mut self) {
        const SAFE_DEPTH: usize = 64;
        if self.size <= SAFE_DEPTH || self.kind.children().is_empty() {
            return;
        }
        let mut orphans = Vec::new();
        self.disown(&mut orphans);
        while let Some(Regex(orphan)) = orphans.pop() {
            if let Some(mut node) = Arc::into_inner(orphan) {
                node.disown(&mut orphans);
            }
        }
    }
}
