//! The cache that stands between every learner and its oracle.

mod fetch;
mod file;
mod queries;
mod tree;

use indexmap::IndexSet;
use nerode_automata::{Meter, Symbol};
use rustc_hash::FxBuildHasher;

pub use file::CacheFileError;
pub(crate) use queries::Queries;
pub(crate) use tree::{Node, OutputId, Tree};

use crate::machine::Kind;
use crate::{Learnable, MembershipOracle, OutputOf, Statistics};

/// A membership oracle with all the answers that it has given, in a prefix tree.
///
/// The cache counts what reaches the oracle. It resets a [system](crate::SystemUnderLearning) only
/// when the next word does not extend the last, and compares every output with those of earlier
/// runs. [`Cache::open`] keeps the answers in a file as they come.
#[derive(Debug)]
pub struct Cache<T: MembershipOracle> {
    /// What has been asked of this cache. L# works on it directly.
    tree: Tree,
    backend: Backend<T>,
}

/// All of a cache but its tree, which is lent out beside it.
#[derive(Debug)]
struct Backend<T: MembershipOracle> {
    oracle: T,
    outputs: IndexSet<OutputOf<T>, FxBuildHasher>,
    /// Answers from a file. They move to the tree only when asked for, so a resumed run asks the
    /// same words as the interrupted one, and pays for none of them.
    loaded: Tree,
    journal: Option<file::Journal<OutputOf<T>>>,
    /// The word that the system has read since its last reset, if that is known.
    position: Option<Node>,
    statistics: Statistics,
    max_queries: u64,
    /// The states and bytes that the learner last reported.
    held: (usize, usize),
    /// Scratch space for the word of a query, and for the steps that are left of it.
    word: Vec<Symbol>,
    steps: Vec<(Symbol, Node)>,
}

impl<T: MembershipOracle> Cache<T> {
    pub(crate) const KIND: Kind = kind_of::<T::Machine>();

    /// Returns an empty cache in front of `oracle`.
    pub fn new(oracle: T) -> Cache<T> {
        let width = oracle.alphabet().len();
        Cache {
            tree: Tree::new(width),
            backend: Backend {
                oracle,
                outputs: IndexSet::default(),
                loaded: Tree::new(width),
                journal: None,
                position: None,
                statistics: Statistics::default(),
                max_queries: 10_000_000,
                held: (0, 0),
                word: Vec::new(),
                steps: Vec::new(),
            },
        }
    }

    /// Returns what has reached the oracle through this cache. Loaded answers do not count.
    pub fn statistics(&self) -> Statistics {
        self.backend.statistics
    }

    /// Returns the oracle.
    pub fn oracle(&self) -> &T {
        &self.backend.oracle
    }

    /// Returns the oracle, and drops the answers.
    pub fn into_oracle(self) -> T {
        self.backend.oracle
    }

    pub(crate) fn oracle_mut(&mut self) -> &mut T {
        self.backend.position = None;
        &mut self.backend.oracle
    }

    pub(crate) fn statistics_mut(&mut self) -> &mut Statistics {
        &mut self.backend.statistics
    }

    pub(crate) fn set_max_queries(&mut self, queries: u64) {
        self.backend.max_queries = queries;
    }

    pub(crate) fn tree(&self) -> &Tree {
        &self.tree
    }

    pub(crate) fn output(&self, id: OutputId) -> &OutputOf<T> {
        &self.backend.outputs[id.index()]
    }

    /// The outputs in the order of their ids, without the first `start`.
    pub(crate) fn outputs_from(&self, start: usize) -> impl Iterator<Item = &OutputOf<T>> {
        self.backend.outputs[start..].iter()
    }

    /// Lets `work` ask queries under `meter`.
    pub(crate) fn serve<R>(
        &mut self,
        meter: &mut Meter<'_>,
        work: impl FnOnce(&mut Queries<'_>) -> R,
    ) -> R {
        let backend = &mut self.backend;
        work(&mut Queries {
            tree: &mut self.tree,
            kind: Self::KIND,
            stepwise: backend.oracle.as_system().is_some(),
            source: &mut fetch::Metered { backend, meter },
            pairs: &mut Vec::new(),
        })
    }
}

const fn kind_of<M: Learnable>() -> Kind {
    M::KIND
}

fn intern<O: Eq + std::hash::Hash>(
    outputs: &mut IndexSet<O, FxBuildHasher>,
    output: O,
) -> OutputId {
    OutputId::new(outputs.insert_full(output).0)
}
