//! An expression as a graph whose edges read a class, read nothing, or test a lookaround.
//!
//! Every anchor is defined as lookaround, and every lookaround is a graph of its own, so one kind
//! of edge, the guard, serves them all. The graphs are linear in the expression once its counts are
//! written out. Automata and matchers are both made from them.

mod builder;
mod compile;
mod graph;
mod survey;

use nerode_alphabet::{Alphabet, Symbol};

pub(crate) use graph::{Graph, Link, Move, Node};

/// The graph of a language, with everything that its edges refer to.
#[derive(Debug)]
pub(crate) struct Program {
    pub(crate) alphabet: Alphabet,
    /// The symbols of each class, in order.
    pub(crate) classes: Vec<Vec<Symbol>>,
    pub(crate) main: Graph,
    /// The guards of each lookaround refer only to earlier ones.
    pub(crate) looks: Vec<Lookaround>,
}

/// An index into [`Program::classes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ClassId(u32);

/// An index into [`Program::looks`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct LookId(pub(crate) u32);

/// The side of a place on which a lookaround reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Behind,
    Ahead,
}

/// A condition that guards test.
#[derive(Debug)]
pub(crate) struct Lookaround {
    pub(crate) side: Side,
    /// It reads towards the place that is tested: forwards from behind it, or backwards from ahead
    /// of it. The condition holds if some path from the entry reaches the exit there. Its nodes
    /// are [sorted](Graph::sorted), which keeps the conditions on them small.
    pub(crate) graph: Graph,
    /// How far it can see, through the lookaround inside it too.
    pub(crate) sight: Sight,
}

/// How much of the text around a match can bear on it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sight {
    /// At most this many letters before its start.
    pub(crate) behind: usize,
    /// Whether any letter after its end.
    pub(crate) ahead: bool,
}

impl ClassId {
    /// Every letter, even one outside the alphabet. `^` and `$` test for its absence.
    pub(crate) const ANY: ClassId = ClassId(0);

    pub(crate) fn new(index: usize) -> ClassId {
        ClassId(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl LookId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Program {
    /// Whether `class` has `symbol`. Any symbol past the last is in [`ClassId::ANY`] alone.
    #[inline]
    pub(crate) fn contains(&self, class: ClassId, symbol: Symbol) -> bool {
        class == ClassId::ANY || self.classes[class.index()].binary_search(&symbol).is_ok()
    }

    pub(crate) fn bytes(&self) -> usize {
        let classes = self.classes.iter().map(|class| size_of_val(&class[..]));
        let looks = self.looks.iter().map(|look| look.graph.bytes());
        self.main.bytes() + classes.chain(looks).sum::<usize>()
    }
}
