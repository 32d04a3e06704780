//! Assertions about two languages, which fail with a shortest witness.

use std::fmt;

use nerode_automata::{Difference, Limits, Side};

use crate::AsLanguage;

/// Panics unless two languages have the same words.
///
/// Each side is [a language](crate::AsLanguage), and is borrowed. A format string and its arguments
/// may follow. The message has a shortest word that only one side accepts, and names that side. A
/// pattern that does not parse, or work that passes the default limits, fails too.
///
/// ```
/// nerode_proptest::assert_equivalent!("(ab)*a", "a(ba)*");
/// ```
///
/// ```should_panic
/// // "b" is accepted by the right one only
/// nerode_proptest::assert_equivalent!("(b*ab*ab*)*", "b*(ab*ab*)*");
/// ```
#[macro_export]
macro_rules! assert_equivalent {
    ($($arguments:tt)*) => {
        $crate::__assert_claim!([::core::assert], Equivalent, $($arguments)*)
    };
}

/// Panics unless every word of the first language is in the second. In all else it is like
/// [`assert_equivalent!`].
///
/// ```
/// nerode_proptest::assert_subset!("[0-9]{4}", r"\d+", "years are numbers");
/// ```
#[macro_export]
macro_rules! assert_subset {
    ($($arguments:tt)*) => {
        $crate::__assert_claim!([::core::assert], Subset, $($arguments)*)
    };
}

/// Like [`assert_equivalent!`], but fails the current proptest case instead of panicking.
///
/// ```
/// use nerode_proptest::{Alphabet, nfas, prop_assert_equivalent};
///
/// proptest::proptest!(|(nfa in nfas(&Alphabet::from_chars("ab"), 5))| {
///     prop_assert_equivalent!(nfa.trim(), nfa);
/// });
/// ```
#[macro_export]
macro_rules! prop_assert_equivalent {
    ($($arguments:tt)*) => {
        $crate::__assert_claim!([$crate::__private::prop_assert], Equivalent, $($arguments)*)
    };
}

/// Like [`assert_subset!`], but fails the current proptest case instead of panicking.
#[macro_export]
macro_rules! prop_assert_subset {
    ($($arguments:tt)*) => {
        $crate::__assert_claim!([$crate::__private::prop_assert], Subset, $($arguments)*)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __assert_claim {
    ([$($assert:tt)*], $claim:ident, $left:expr, $right:expr $(,)?) => {
        $crate::__assert_claim!([$($assert)*], $claim, $left, $right, "")
    };
    ([$($assert:tt)*], $claim:ident, $left:expr, $right:expr, $($note:tt)+) => {{
        let claim = $crate::__private::Claim::$claim;
        if let ::core::option::Option::Some(why) = $crate::__private::refute(claim, &$left, &$right) {
            $($assert)*!(
                false,
                "{}: {}\n  left: {}\n right: {}\n{}",
                claim,
                why,
                ::core::stringify!($left),
                ::core::stringify!($right),
                ::core::format_args!($($note)+)
            );
        }
    }};
}

/// What an assertion says of two languages.
#[derive(Clone, Copy, Debug)]
pub enum Claim {
    /// They have the same words.
    Equivalent,
    /// Every word of the left one is in the right one.
    Subset,
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Claim::Equivalent => "assertion `left is equivalent to right` failed",
            Claim::Subset => "assertion `left is a subset of right` failed",
        })
    }
}

/// Returns why `claim` is false or cannot be decided, unless it is true.
pub fn refute(
    claim: Claim,
    left: &(impl AsLanguage + ?Sized),
    right: &(impl AsLanguage + ?Sized),
) -> Option<String> {
    let limits = Limits::default();
    let (left, right) = match (left.automaton(&limits), right.automaton(&limits)) {
        (Ok(left), Ok(right)) => (left, right),
        (Err(error), _) => return Some(format!("cannot use the left language: {error}")),
        (_, Err(error)) => return Some(format!("cannot use the right language: {error}")),
    };
    let difference = match claim {
        Claim::Equivalent => left.equivalence(&right, &limits).map(|v| v.into_witness()),
        Claim::Subset => left.inclusion(&right, &limits).map(|verdict| {
            let (word, accepted_by) = (verdict.into_witness()?, Side::Left);
            Some(Difference { word, accepted_by })
        }),
    };
    match difference {
        Ok(difference) => difference.map(|difference| difference.to_string()),
        Err(error) => Some(format!("cannot compare the languages: {error}")),
    }
}
