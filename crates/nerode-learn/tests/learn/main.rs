//! Tests of active and passive learning.

mod exactness;
mod targets;
