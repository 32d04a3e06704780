//! The teacher who knows the target, by Hopcroft and Karp's method.
//!
//! Pairs of states are assumed equivalent breadth first, and those that follow from earlier pairs
//! are skipped. A learner asks thousands of times, so the union-find structure is kept between
//! searches and only what was touched is cleared. A search takes almost linear time.

use std::collections::VecDeque;

use nerode_automata::{Alphabet, StateId, Symbol, Verdict};

use super::{EquivalenceOracle, Guarantee, Tester};
use crate::machine::Kind;
use crate::{Hypothesis, LearnError, Learnable};

/// Compares each hypothesis with a known machine, over the hypothesis's alphabet. It asks the
/// membership oracle nothing.
#[derive(Clone, Debug)]
pub struct Exact<'a, M> {
    target: &'a M,
    /// Whether a search goes on after its first counterexample.
    batched: bool,
    /// The alphabet of the last hypothesis, and the target's symbol for each of its symbols.
    alphabet: Alphabet,
    in_target: Vec<Option<Symbol>>,
    assumed: Classes,
    /// The pairs of the last search: hypothesis, target, and the step that led there.
    pairs: Vec<(StateId, StateId, Option<Step>)>,
    /// The last steps of its counterexamples that have not been used yet.
    found: VecDeque<Step>,
}

/// The position of a pair, and a symbol to follow from it.
type Step = (usize, Symbol);

impl<'a, M: Learnable> Exact<'a, M> {
    /// Returns the teacher who gives the shortlex-least counterexample. That takes a search in each
    /// round, and so time quadratic in the states if each round adds few.
    pub fn new(target: &'a M) -> Self {
        Exact {
            target,
            batched: false,
            alphabet: Alphabet::default(),
            in_target: Vec::new(),
            assumed: Classes::default(),
            pairs: Vec::new(),
            found: VecDeque::new(),
        }
    }

    /// Returns the teacher for large targets, who collects many counterexamples in one search and
    /// searches again when none of them is left. They are short, but not always the shortest.
    pub fn batched(target: &'a M) -> Self {
        Exact {
            batched: true,
            ..Exact::new(target)
        }
    }

    fn search(&mut self, hypothesis: &Hypothesis<M>) {
        let (ours, theirs) = (hypothesis.initial_state(), self.target.start().0);
        self.assumed.clear();
        self.assumed.join(ours, theirs);
        self.pairs.clear();
        self.pairs.push((ours, theirs, None));
        let (guess, mut at) = (&hypothesis.guess, 0);
        while let Some(&(ours, theirs, _)) = self.pairs.get(at) {
            let earlier_pairs = self.pairs.len();
            let row = &guess.targets[ours.index() * guess.width..][..guess.width];
            for (symbol, (&next, &translated)) in row.iter().zip(&self.in_target).enumerate() {
                let symbol = Symbol::new(symbol);
                if let Some((theirs, output)) = self.target.advance(theirs, translated) {
                    let is_new = self.assumed.join(next, theirs);
                    if is_new {
                        self.pairs.push((next, theirs, Some((at, symbol))));
                    }
                    // The outputs of two states were compared when they were first paired.
                    if M::KIND == Kind::Moore && !is_new
                        || hypothesis.step(ours, symbol).1 == output
                    {
                        continue;
                    }
                }
                self.found.push_back((at, symbol));
                if !self.batched {
                    return;
                }
                // What lies beyond a wrong pair would only show the same mistake again.
                self.pairs.truncate(earlier_pairs);
                break;
            }
            at += 1;
        }
    }

    /// The next word found on which `hypothesis` is still wrong, up to its first wrong output.
    fn next_counterexample(&mut self, hypothesis: &Hypothesis<M>) -> Option<Vec<Symbol>> {
        let mut word = Vec::new();
        while let Some(last) = self.found.pop_front() {
            let steps = std::iter::successors(Some(last), |step| self.pairs[step.0].2);
            word.clear();
            word.extend(steps.map(|step| step.1));
            word.reverse();
            let (mut ours, mut theirs) = (hypothesis.initial_state(), self.target.start().0);
            for (at, &symbol) in word.iter().enumerate() {
                let (next, guessed) = hypothesis.step(ours, symbol);
                match self.target.advance(theirs, self.in_target[symbol.index()]) {
                    Some((state, output)) if output == guessed => (ours, theirs) = (next, state),
                    _ => return Some(word[..=at].to_vec()),
                }
            }
        }
        None
    }
}

impl<M: Learnable> EquivalenceOracle<M> for Exact<'_, M> {
    fn check(
        &mut self,
        hypothesis: &Hypothesis<M>,
        tester: &mut Tester<'_>,
    ) -> Result<Verdict<Vec<Symbol>>, LearnError> {
        if hypothesis.state_output(hypothesis.initial_state()) != self.target.start().1 {
            return Ok(Verdict::Fails(Vec::new()));
        }
        if self.alphabet != *hypothesis.alphabet() {
            self.alphabet = hypothesis.alphabet().clone();
            self.in_target = self.alphabet.projection(self.target.inputs());
            self.found.clear();
        }
        if let Some(word) = self.next_counterexample(hypothesis) {
            return Ok(Verdict::Fails(word));
        }
        tester.queries.tick(self.pairs.len())?;
        self.search(hypothesis);
        Ok(Verdict::from_witness(self.next_counterexample(hypothesis)))
    }

    fn guarantee(&self) -> Guarantee {
        Guarantee::Exact
    }
}

/// A union-find structure over the states of both machines: even elements for the hypothesis and
/// odd ones for the target.
#[derive(Clone, Debug, Default)]
struct Classes {
    parents: Vec<u32>,
    /// The elements that are not their own parents.
    joined: Vec<u32>,
}

impl Classes {
    fn clear(&mut self) {
        for element in self.joined.drain(..) {
            self.parents[element as usize] = element;
        }
    }

    /// Merges the classes of two states, and returns whether they were different.
    #[inline]
    fn join(&mut self, ours: StateId, theirs: StateId) -> bool {
        let (ours, theirs) = (2 * ours.index(), 2 * theirs.index() + 1);
        // Nearly always, this very pair has been joined before.
        self.parents.get(theirs) != Some(&(ours as u32)) && self.join_classes(ours, theirs)
    }

    fn join_classes(&mut self, ours: usize, theirs: usize) -> bool {
        let (ours, theirs) = (self.find(ours), self.find(theirs));
        if ours != theirs {
            self.parents[theirs] = ours as u32;
            self.joined.push(theirs as u32);
        }
        ours != theirs
    }

    #[inline]
    fn find(&mut self, mut element: usize) -> usize {
        if element >= self.parents.len() {
            self.parents
                .extend(self.parents.len() as u32..=element as u32);
        }
        while self.parents[element] as usize != element {
            let grandparent = self.parents[self.parents[element] as usize];
            self.parents[element] = grandparent;
            element = grandparent as usize;
        }
        element
    }
}
