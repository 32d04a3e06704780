//! Rewriting an expression into a shorter one for the same language.
//!
//! The expression is rebuilt from the leaves up as interned terms, by three constructors that apply
//! the rules: [`concat`](mod@concat), [`union`] and [`repeat`]. Every rule is a law of Kleene
//! algebra, so an anchor or a lookaround can ride along as an opaque letter.
//!
//! The walks over the expression use the heap. A rule may call the constructors in turn, but only
//! within a [`Budget`] of depth and work for each node, so the stack is bounded and the time follows
//! the nodes in memory, not the size written out.

mod budget;
mod concat;
mod export;
mod factor;
mod import;
mod inclusion;
mod power;
mod repeat;
mod term;
mod union;

use std::fmt;

use rustc_hash::FxHashMap;

use self::budget::Budget;
use self::term::{Id, Terms};
use crate::Regex;

impl Regex {
    /// Returns an expression for the same language, as a person would write it.
    ///
    /// It drops what adds no word, factors out common prefixes and suffixes, gathers letters into
    /// classes, and uses `+`, `?` and counts where they are shorter. It need not be the shortest
    /// there is. The alternatives of a union are sorted, and lookarounds stay as they are.
    ///
    /// ```
    /// use nerode_regex::Regex;
    ///
    /// let regex: Regex = "xaa*|xb|x".parse()?;
    /// assert_eq!(regex.simplify(), "x(b|a*)".parse()?);
    /// # Ok::<(), nerode_regex::ParseError>(())
    /// ```
    #[must_use]
    pub fn simplify(&self) -> Regex {
        Simplifier::new().simplify(self)
    }
}

/// Simplifies many expressions that are built from one another.
///
/// It remembers its results, so an expression made of earlier results costs only its new nodes.
#[derive(Clone, Default)]
pub struct Simplifier {
    terms: Terms,
    /// The expression of each term that has been part of a result.
    regexes: FxHashMap<Id, Regex>,
    /// The way back, by address. `regexes` keeps those nodes alive.
    results: FxHashMap<usize, Id>,
    /// About how many bytes the nodes in `regexes` hold.
    regex_bytes: usize,
}

impl Simplifier {
    /// Returns a simplifier that remembers nothing yet.
    pub fn new() -> Simplifier {
        Simplifier::default()
    }

    /// Returns what [`Regex::simplify`] does.
    pub fn simplify(&mut self, regex: &Regex) -> Regex {
        let term = self.import(regex);
        self.export(term)
    }

    /// Returns the measure that simplifying brings down, for `regex` once it is simplified: about
    /// the characters in its text, with letters counted twice.
    pub fn cost(&mut self, regex: &Regex) -> usize {
        let term = self.import(regex);
        self.terms.cost(term)
    }

    /// Returns about how many bytes the simplifier holds, its results included.
    pub fn memory_usage(&self) -> usize {
        let entries = self.regexes.capacity() + self.results.capacity();
        self.terms.memory_usage() + self.regex_bytes + entries * size_of::<(Id, Regex)>()
    }
}

impl fmt::Debug for Simplifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Simplifier").finish_non_exhaustive()
    }
}
