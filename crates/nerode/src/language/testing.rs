//! Languages in the strategies and assertions of `nerode-proptest`.

use std::error::Error;

use nerode_proptest::AsLanguage;

use super::Language;
use crate::{Limits, Nfa};

/// ```
/// use nerode::Language;
///
/// let even: Language = "(aa)*".parse()?;
/// nerode::proptest::assert_equivalent!(even.intersection(&"(aaa)*".parse()?)?, "(a{6})*");
/// # Ok::<(), nerode::Error>(())
/// ```
impl AsLanguage for Language {
    fn automaton(&self, limits: &Limits) -> Result<Nfa, Box<dyn Error + Send + Sync>> {
        Ok(self.nfa_within(limits)?.clone())
    }
}
