//! Membership oracles: the black boxes that learners ask.
//!
//! | the box is | use |
//! |---|---|
//! | a function of whole words | [`FnOracle`] |
//! | a DFA, Moore or Mealy machine | [`MachineOracle`] |
//! | a [`SystemUnderLearning`], which is reset and stepped | [`SystemOracle`] |
//! | a program that reads and writes lines | [`SystemOracle`] around a [`ChildProcess`] |

mod function;
mod machine;
mod process;
mod system;

use nerode_automata::{Alphabet, Symbol};

pub use function::FnOracle;
pub use machine::{MachineOracle, MissingMove};
pub use process::{ChildProcess, ProcessError, ProcessOptions};
pub use system::SystemOracle;

use crate::{Learnable, OracleError};

/// The type of the answers of the oracle `T`.
pub type OutputOf<T> = <<T as MembershipOracle>::Machine as Learnable>::Output;

/// A black box that says what its output is after any word.
pub trait MembershipOracle {
    /// The kind of machine that describes the box, and so the kind that is learned from it.
    type Machine: Learnable;

    /// Returns the alphabet of inputs, which never changes.
    fn alphabet(&self) -> &Alphabet;

    /// Returns the output after the last letter of `word`. A learner never asks a Mealy machine
    /// about the empty word.
    ///
    /// # Errors
    ///
    /// If the box fails. Learning stops and hands the error on.
    fn query(&mut self, word: &[Symbol]) -> Result<OutputOf<Self>, OracleError>;

    /// Returns the box as a system, if it can read a word letter by letter; an oracle does so
    /// always or never. A learner then sees every output on the way, and needs fewer queries. It
    /// calls [`MembershipOracle::query`] for the empty word only.
    fn as_system(&mut self) -> Option<&mut dyn SystemUnderLearning<Output = OutputOf<Self>>> {
        None
    }
}

/// A black box that takes one input at a time, and can be put back in its initial state.
#[doc(alias = "SUL")]
pub trait SystemUnderLearning {
    /// What it answers to an input.
    type Output;

    /// Puts the system in its initial state. This comes before the first step.
    ///
    /// # Errors
    ///
    /// If the system fails.
    fn reset(&mut self) -> Result<(), OracleError>;

    /// Gives the system one input, and returns its output.
    ///
    /// # Errors
    ///
    /// If the system fails.
    fn step(&mut self, input: Symbol) -> Result<Self::Output, OracleError>;
}

macro_rules! forward_through {
    ($pointer:ty) => {
        impl<T: MembershipOracle + ?Sized> MembershipOracle for $pointer {
            type Machine = T::Machine;

            fn alphabet(&self) -> &Alphabet {
                (**self).alphabet()
            }

            fn query(&mut self, word: &[Symbol]) -> Result<OutputOf<T>, OracleError> {
                (**self).query(word)
            }

            fn as_system(&mut self) -> Option<&mut dyn SystemUnderLearning<Output = OutputOf<T>>> {
                (**self).as_system()
            }
        }

        impl<T: SystemUnderLearning + ?Sized> SystemUnderLearning for $pointer {
            type Output = T::Output;

            fn reset(&mut self) -> Result<(), OracleError> {
                (**self).reset()
            }

            fn step(&mut self, input: Symbol) -> Result<T::Output, OracleError> {
                (**self).step(input)
            }
        }
    };
}

forward_through!(&mut T);
forward_through!(Box<T>);

/// Runs `word` from a reset, and returns the last output, which at first is `initial`.
fn run<S: SystemUnderLearning>(
    system: &mut S,
    initial: Option<S::Output>,
    word: &[Symbol],
) -> Result<S::Output, OracleError> {
    system.reset()?;
    let last = word
        .iter()
        .try_fold(initial, |_, &input| system.step(input).map(Some))?;
    last.ok_or_else(|| crate::LearnError::EmptyWord.into())
}
