//! Kleene's theorem from automata back to expressions, derivatives, grammars and local languages.

mod derivatives;
mod grammar;
mod languages;
mod local;
mod strategies;
mod to_regex;
mod worked;
