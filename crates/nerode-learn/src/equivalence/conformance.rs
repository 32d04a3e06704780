//! Complete test suites: Chow and Vasilevskii's W-method, and the Wp-method of Fujiwara and others.
//!
//! A test is a word to a state, then any word of up to e + 1 letters, then a suffix that tells
//! states apart. If all tests pass and the target has at most e states more than the hypothesis,
//! the two are equivalent. With n states and k letters there are up to n²kᵉ⁺¹ tests. They are made
//! one at a time, short middles first.

use nerode_automata::{Symbol, Verdict};

use super::cover::Cover;
use super::{EquivalenceOracle, Guarantee, Tester};
use crate::{Hypothesis, LearnError, Learnable};

/// The W-method, which ends every test with every suffix that tells states apart.
#[derive(Clone, Debug)]
pub struct WMethod(Suite);

/// The Wp-method, which has the guarantee of the [`WMethod`] for fewer tests: it ends the longest
/// ones only with the suffixes that identify the state reached.
#[derive(Clone, Debug)]
pub struct WpMethod(Suite);

macro_rules! implement_method {
    ($method:ident, $partial:literal) => {
        impl $method {
            /// Returns the oracle that finds any difference from a target with at most
            /// `extra_states` states more than the hypothesis. Each multiplies the tests by the
            /// size of the alphabet.
            pub fn new(extra_states: usize) -> $method {
                $method(Suite {
                    extra_states,
                    partial: $partial,
                    states: 0,
                })
            }
        }

        impl<M: Learnable> EquivalenceOracle<M> for $method {
            fn check(
                &mut self,
                _: &Hypothesis<M>,
                tester: &mut Tester<'_>,
            ) -> Result<Verdict<Vec<Symbol>>, LearnError> {
                self.0.run(tester)
            }

            fn guarantee(&self) -> Guarantee {
                Guarantee::UpToStates(self.0.states.saturating_add(self.0.extra_states))
            }
        }
    };
}

implement_method!(WMethod, false);
implement_method!(WpMethod, true);

#[derive(Clone, Debug)]
struct Suite {
    extra_states: usize,
    /// Whether this is the Wp-method.
    partial: bool,
    /// The size of the last hypothesis, once minimised.
    states: usize,
}

impl Suite {
    fn run(&mut self, tester: &mut Tester<'_>) -> Result<Verdict<Vec<Symbol>>, LearnError> {
        let guess = tester.guess;
        let cover = Cover::new(guess, &mut tester.queries)?;
        self.states = cover.classes;
        let (mut word, mut middle, mut suffixes) = (Vec::new(), Vec::new(), Vec::new());
        loop {
            for &state in &cover.states {
                cover.spell_access(state, &mut word);
                word.extend(&middle);
                suffixes.clear();
                if self.partial && middle.len() > self.extra_states {
                    suffixes.extend(cover.identifying(guess.walk(state, &middle)));
                } else {
                    suffixes.extend(&cover.characterizing);
                }
                let stem = word.len();
                for suffix in [None].into_iter().chain(suffixes.iter().map(Some)) {
                    word.truncate(stem);
                    word.extend(suffix.into_iter().flat_map(|&vertex| cover.suffix(vertex)));
                    if let failure @ Verdict::Fails(_) = tester.test(&word)? {
                        return Ok(failure);
                    }
                }
            }
            advance(&mut middle, guess.width);
            if guess.width == 0 || middle.len() - 1 > self.extra_states {
                return Ok(Verdict::Holds);
            }
        }
    }
}

/// Makes `word` the next in shortlex order over `width` symbols.
fn advance(word: &mut Vec<Symbol>, width: usize) {
    for symbol in word.iter_mut().rev() {
        *symbol = Symbol::new((symbol.index() + 1) % width);
        if symbol.index() > 0 {
            return;
        }
    }
    word.push(Symbol::new(0));
}
