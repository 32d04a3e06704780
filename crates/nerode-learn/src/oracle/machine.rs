//! A known machine as an oracle, for teaching and for comparing learners.

use nerode_automata::{Alphabet, Letter, StateId, Symbol};

use crate::{Learnable, MembershipOracle, OracleError, SystemUnderLearning};

/// An oracle that runs a DFA, a Moore machine or a Mealy machine, as a [`SystemUnderLearning`].
///
/// Where a move is missing, a DFA rejects. The other two fail with a [`MissingMove`].
#[derive(Clone, Debug)]
pub struct MachineOracle<'a, M> {
    machine: &'a M,
    state: StateId,
}

/// A partial machine was given an input that it has no move on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("state number {state} of the machine has no move on `{input}`")]
#[non_exhaustive]
pub struct MissingMove {
    /// The state that the machine was in.
    pub state: StateId,
    /// The input.
    pub input: Letter,
}

impl<'a, M: Learnable> MachineOracle<'a, M> {
    /// Returns the oracle that answers as `machine` does.
    pub fn new(machine: &'a M) -> Self {
        let state = machine.start().0;
        MachineOracle { machine, state }
    }
}

impl<M: Learnable> SystemUnderLearning for MachineOracle<'_, M> {
    type Output = M::Output;

    fn reset(&mut self) -> Result<(), OracleError> {
        self.state = self.machine.start().0;
        Ok(())
    }

    #[inline]
    fn step(&mut self, input: Symbol) -> Result<M::Output, OracleError> {
        let Some((target, output)) = self.machine.advance(self.state, Some(input)) else {
            let (state, input) = (self.state, self.alphabet().letter(input));
            return Err(MissingMove { state, input }.into());
        };
        self.state = target;
        Ok(output.clone())
    }
}

impl<M: Learnable> MembershipOracle for MachineOracle<'_, M> {
    type Machine = M;

    fn alphabet(&self) -> &Alphabet {
        self.machine.inputs()
    }

    fn query(&mut self, word: &[Symbol]) -> Result<M::Output, OracleError> {
        let initial = self.machine.start().1.cloned();
        super::run(self, initial, word)
    }

    fn as_system(&mut self) -> Option<&mut dyn SystemUnderLearning<Output = M::Output>> {
        Some(self)
    }
}
