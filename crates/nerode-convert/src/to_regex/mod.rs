//! From an automaton to an expression.
