//! Regular grammars.
