//! The teacher who knows the target, by Hopcroft and Karp's method.
//!
//! Pairs of states are assumed equivalent breadth first, and those that follow from earlier pairs
//! are skipped. A learner asks thousands of times and most answers are near, so the union-find
//! structure is kept between calls and only what was touched is cleared.

use nerode_automata::{StateId, Symbol, Verdict};

use super::{EquivalenceOracle, Guarantee, Tester};
use crate::{Hypothesis, LearnError, Machine};

/// Compares each hypothesis with a known machine, over the hypothesis's alphabet, and gives the
/// shortlex-least counterexample. It asks the membership oracle nothing.
#[derive(Clone, Debug)]
pub struct Exact<'a, M> {
    target: &'a M,
    assumed: Classes,
    /// The pairs of the search: hypothesis, target, and the pair and symbol that led there.
    pairs: Vec<(StateId, StateId, Option<(usize, Symbol)>)>,
}

impl<'a, M: Machine> Exact<'a, M> {
    /// Returns the teacher for `target`.
    pub fn new(target: &'a M) -> Self {
        Exact {
            target,
            assumed: Classes::default(),
            pairs: Vec::new(),
        }
    }
}

impl<M: Machine> EquivalenceOracle<M> for Exact<'_, M> {
    fn check(
        &mut self,
        hypothesis: &Hypothesis<M>,
        tester: &mut Tester<'_>,
    ) -> Result<Verdict<Vec<Symbol>>, LearnError> {
        let (alphabet, ours) = (hypothesis.alphabet(), hypothesis.initial_state());
        let (theirs, output) = self.target.start();
        if hypothesis.state_output(ours) != output {
            return Ok(Verdict::Fails(Vec::new()));
        }
        let in_target = alphabet.projection(self.target.inputs());
        self.assumed.clear();
        self.assumed.join(ours, theirs);
        self.pairs.clear();
        self.pairs.push((ours, theirs, None));
        let mut at = 0;
        while let Some(&(ours, theirs, _)) = self.pairs.get(at) {
            for (symbol, &translated) in alphabet.symbols().zip(&in_target) {
                let (ours, guessed) = hypothesis.step(ours, symbol);
                let agreed = self
                    .target
                    .advance(theirs, translated)
                    .filter(|step| step.1 == guessed);
                let Some((theirs, _)) = agreed else {
                    let back =
                        std::iter::successors(Some((at, symbol)), |step| self.pairs[step.0].2);
                    let mut word: Vec<Symbol> = back.map(|step| step.1).collect();
                    word.reverse();
                    tester.queries.tick(at)?;
                    return Ok(Verdict::Fails(word));
                };
                if self.assumed.join(ours, theirs) {
                    self.pairs.push((ours, theirs, Some((at, symbol))));
                }
            }
            at += 1;
        }
        Ok(Verdict::Holds)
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
        let (ours, theirs) = (
            self.find(2 * ours.index()),
            self.find(2 * theirs.index() + 1),
        );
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
