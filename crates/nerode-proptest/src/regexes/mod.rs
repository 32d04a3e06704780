//! Strategies for regular expressions.

mod arbitrary;
mod laws;
mod pairs;

use nerode_alphabet::Alphabet;
use nerode_regex::Regex;
use proptest::strategy::Strategy;

use crate::shrink::Members;
use arbitrary::Regexes;
use pairs::EquivalentPairs;

/// Returns a strategy for expressions whose leaves are the classes of `alphabet`, ε and ∅, with at
/// most `max_size` nodes (and at least one). They use every operator but anchors and lookaround.
pub fn regexes(
    alphabet: &Alphabet,
    max_size: usize,
) -> impl Strategy<Value = Regex> + Clone + use<> {
    Members::of(Regexes::new(alphabet, max_size))
}

/// Returns a strategy for two expressions that are written differently and have the same language.
///
/// The first is one of [`regexes`]. The second comes from it by a few laws of regular algebra, such
/// as `(a|b)* = a*(ba*)*`, and is usually larger.
pub fn equivalent_regexes(
    alphabet: &Alphabet,
    max_size: usize,
) -> impl Strategy<Value = (Regex, Regex)> + Clone + use<> {
    Members::of(EquivalentPairs(Regexes::new(alphabet, max_size)))
}
