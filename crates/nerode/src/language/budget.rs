//! Limits for trying a DFA that would help, but that the work can do without.

use crate::{Limits, Nfa};

/// A DFA is cheap if building it takes at most this many states for each of the NFA's,
pub(super) const GROWTH: usize = 4;
/// and this many more.
const SPARE_STATES: usize = 2_000;
/// Subsets can be as large as the NFA, so the bytes are bounded likewise,
const BYTES_PER_MOVE: usize = 128;
/// with this many more.
const SPARE_BYTES: usize = 32 << 20;

/// `limits`, narrowed so that determinising `nfa` stops after about this many `states`.
pub(super) fn budget(nfa: &Nfa, states: usize, limits: &Limits) -> Limits {
    if nfa.is_deterministic() {
        return limits.clone();
    }
    let bytes = BYTES_PER_MOVE * nfa.transition_count() + SPARE_BYTES;
    limits
        .clone()
        .with_max_states((states + SPARE_STATES).min(limits.max_states()))
        .with_max_memory(bytes.min(limits.max_memory()))
}
