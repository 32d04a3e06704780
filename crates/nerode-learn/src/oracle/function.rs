//! A closure as an oracle.

use std::fmt;
use std::marker::PhantomData;

use nerode_automata::machine::{Mealy, Moore};
use nerode_automata::{Alphabet, Dfa, Symbol};

use crate::{Learnable, MembershipOracle, OracleError};

/// An oracle that calls a function for each word. [`Alphabet::decode`] gives the word's letters.
#[derive(Clone)]
pub struct FnOracle<M, F> {
    alphabet: Alphabet,
    function: F,
    machine: PhantomData<fn() -> M>,
}

impl<M, F> FnOracle<M, F> {
    fn new(alphabet: Alphabet, function: F) -> Self {
        FnOracle {
            alphabet,
            function,
            machine: PhantomData,
        }
    }
}

impl<F: FnMut(&[Symbol]) -> Result<bool, OracleError>> FnOracle<Dfa, F> {
    /// Returns the oracle for the language of the words that `accepts` says yes to.
    pub fn dfa(alphabet: Alphabet, accepts: F) -> Self {
        FnOracle::new(alphabet, accepts)
    }
}

impl<O, F: FnMut(&[Symbol]) -> Result<O, OracleError>> FnOracle<Moore<O>, F> {
    /// Returns the oracle for the Moore machine that has this `output` after each word.
    pub fn moore(alphabet: Alphabet, output: F) -> Self {
        FnOracle::new(alphabet, output)
    }
}

impl<O, F: FnMut(&[Symbol]) -> Result<O, OracleError>> FnOracle<Mealy<O>, F> {
    /// Returns the oracle for the Mealy machine that gives this `output` on the last letter of
    /// each word. The word is never empty.
    pub fn mealy(alphabet: Alphabet, output: F) -> Self {
        FnOracle::new(alphabet, output)
    }
}

impl<M, F> MembershipOracle for FnOracle<M, F>
where
    M: Learnable,
    F: FnMut(&[Symbol]) -> Result<M::Output, OracleError>,
{
    type Machine = M;

    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn query(&mut self, word: &[Symbol]) -> Result<M::Output, OracleError> {
        (self.function)(word)
    }
}

impl<M, F> fmt::Debug for FnOracle<M, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("FnOracle");
        fields
            .field("alphabet", &self.alphabet)
            .finish_non_exhaustive()
    }
}
