//! The steps of the constructions that people do by hand, as plain data.

pub use crate::decide::{EquivalenceSteps, PairOutcome, PairStep};
pub use crate::dfa::ProductSteps;
pub use crate::subset::SubsetSteps;
