//! Families of automata for the benchmarks.
