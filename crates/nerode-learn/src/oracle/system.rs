//! A system with reset and step as an oracle.

use nerode_automata::machine::{Mealy, Moore};
use nerode_automata::{Alphabet, Dfa, Symbol};

use crate::{Learnable, MembershipOracle, OracleError, SystemUnderLearning};

/// An oracle that runs each word on a [`SystemUnderLearning`], whose inputs are symbols of the
/// given alphabet.
#[derive(Clone, Debug)]
pub struct SystemOracle<M: Learnable, S> {
    alphabet: Alphabet,
    system: S,
    initial: Option<M::Output>,
}

impl<M: Learnable, S> SystemOracle<M, S> {
    fn new(alphabet: Alphabet, system: S, initial: Option<M::Output>) -> Self {
        SystemOracle {
            alphabet,
            system,
            initial,
        }
    }

    /// Returns the system.
    pub fn system(&self) -> &S {
        &self.system
    }

    /// Returns the system by value.
    pub fn into_system(self) -> S {
        self.system
    }
}

impl<O, S: SystemUnderLearning<Output = O>> SystemOracle<Mealy<O>, S>
where
    Mealy<O>: Learnable<Output = O>,
{
    /// Returns the oracle from which `system` is learned as a Mealy machine.
    pub fn mealy(alphabet: Alphabet, system: S) -> Self {
        SystemOracle::new(alphabet, system, None)
    }
}

impl<O, S: SystemUnderLearning<Output = O>> SystemOracle<Moore<O>, S>
where
    Moore<O>: Learnable<Output = O>,
{
    /// Returns the oracle from which `system` is learned as a Moore machine, whose output before
    /// any input is `initial`.
    pub fn moore(alphabet: Alphabet, system: S, initial: O) -> Self {
        SystemOracle::new(alphabet, system, Some(initial))
    }
}

impl<S: SystemUnderLearning<Output = bool>> SystemOracle<Dfa, S> {
    /// Returns the oracle for the words on whose last letter `system` says yes.
    pub fn dfa(alphabet: Alphabet, system: S, accepts_empty_word: bool) -> Self {
        SystemOracle::new(alphabet, system, Some(accepts_empty_word))
    }
}

impl<M: Learnable, S: SystemUnderLearning<Output = M::Output>> MembershipOracle
    for SystemOracle<M, S>
{
    type Machine = M;

    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn query(&mut self, word: &[Symbol]) -> Result<M::Output, OracleError> {
        super::run(&mut self.system, self.initial.clone(), word)
    }

    fn as_system(&mut self) -> Option<&mut dyn SystemUnderLearning<Output = M::Output>> {
        Some(&mut self.system)
    }
}
