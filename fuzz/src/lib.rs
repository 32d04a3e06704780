//! The checks that the fuzz targets make. Each panics when it finds a fault.

pub mod automata;
pub mod files;
pub mod patterns;

use nerode::{Language, Limits};

/// Small enough that no input takes long. Work that reaches them is skipped.
fn limits() -> Limits {
    Limits::default()
        .with_max_states(2000)
        .with_max_memory(2 << 20)
        .with_max_expression_size(2000)
}

fn assert_same_words(before: &Language, after: &Language, context: impl std::fmt::Debug) {
    if let Ok(verdict) = before.clone().with_limits(limits()).equivalence(after) {
        assert!(verdict.holds(), "{verdict:?} for {context:?}");
    }
}
