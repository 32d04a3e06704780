//! The minimisation methods that are done by hand, with their steps.
