//! A system with reset and step as an oracle.

use nerode_automata::machine::{Mealy, Moore};
use nerode_automata::{Alphabet, Dfa, Symbol};

use crate::{Machine, MembershipOracle, OracleError, System};

/// An oracle that runs each word on a [`System`], whose inputs are symbols of the given alphabet.
#[derive(Clone, Debug)]
pub struct SystemOracle<M: Machine, S> {
    alphabet: Alphabet,
    system: S,
    initial: Option<M::Output>,
}

impl<M: Machine, S> SystemOracle<M, S> {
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

impl<O, S: System<Output = O>> SystemOracle<Mealy<O>, S>
where
    Mealy<O>: Machine<Output = O>,
{
    /// Returns the oracle from which `system` is learned as a Mealy machine.
    pub fn mealy(alphabet: Alphabet, system: S) -> Self {
        SystemOracle::new(alphabet, system, None)
    }
}

impl<O, S: System<Output = O>> SystemOracle<Moore<O>, S>
where
    Moore<O>: Machine<Output = O>,
{
    /// Returns the oracle from which `system` is learned as a Moore machine, whose output before
    /// any input is `initial`.
    pub fn moore(alphabet: Alphabet, system: S, initial: O) -> Self {
        SystemOracle::new(alphabet, system, Some(initial))
    }
}

impl<S: System<Output = bool>> SystemOracle<Dfa, S> {
    /// Returns the oracle for the words on whose last letter `system` says yes.
    pub fn dfa(alphabet: Alphabet, system: S, accepts_empty_word: bool) -> Self {
        SystemOracle::new(alphabet, system, Some(accepts_empty_word))
    }
}

impl<M: Machine, S: System<Output = M::Output>> MembershipOracle for SystemOracle<M, S> {
    type Machine = M;

    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn query(&mut self, word: &[Symbol]) -> Result<M::Output, OracleError> {
        super::run(&mut self.system, self.initial.clone(), word)
    }

    fn as_system(&mut self) -> Option<&mut dyn System<Output = M::Output>> {
        Some(&mut self.system)
    }
}
