//! Agreement with the `regex` and `fancy-regex` crates.

use nerode_regex::{Construct, ParseErrorKind, Parser, Regex};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::strategies::{config, plain, words, words_over};
use crate::{matcher, nfa, parse};

fn pieces(pieces: &'static str, most: usize) -> impl Strategy<Value = String> {
    vec(select(pieces.split(' ').collect::<Vec<_>>()), 1..most).prop_map(|pieces| pieces.concat())
}

/// If the `regex` crate accepts `pattern`, it has the same words here or is refused as ambiguous.
fn agrees_with_regex(pattern: &str, words: &[String]) -> Result<(), TestCaseError> {
    let whole = regex::Regex::new(&format!(r"\A(?:{pattern})\z"));
    let Ok(theirs) = whole else { return Ok(()) };
    match pattern.parse::<Regex>() {
        Ok(regex) => {
            let nfa = nfa(&regex);
            for word in words {
                prop_assert_eq!(nfa.accepts(word), theirs.is_match(word), "{:?}", word);
            }
        }
        Err(error) => prop_assert!(
            matches!(
                error.kind(),
                ParseErrorKind::Ambiguous(_)
                    | ParseErrorKind::Unsupported(Construct::PossessiveQuantifier)
            ),
            "{}",
            error
        ),
    }
    Ok(())
}

/// Patterns with lookaround that `fancy-regex` takes: its lookbehinds have a fixed length.
fn backtracking_pattern() -> impl Strategy<Value = String> {
    let leaf = select(vec![
        "a", "b", "-", ".", "[ab]", "a*", ".*", r"\b", "^", "$",
    ])
    .prop_map(String::from);
    leaf.prop_recursive(4, 24, 3, |inner| {
        let sign = || select(vec!['=', '!']);
        prop_oneof![
            3 => vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            1 => vec(inner.clone(), 2..3).prop_map(|parts| format!("(?:{})", parts.join("|"))),
            1 => inner.clone().prop_map(|inner| format!("(?:{inner}.)*")),
            2 => (sign(), inner.clone()).prop_map(|(sign, inner)| format!("(?{sign}{inner})")),
            1 => (sign(), pieces("a b . [ab]", 3), inner)
                .prop_map(|(sign, text, inner)| format!("(?<{sign}(?={inner}){text})")),
        ]
    })
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn operators_and_flags_mean_what_they_do_in_the_regex_crate(
        pattern in pieces(r"a a B . | | * + ? {2} {1,} ^ $ (a|b) (?i) (?s) (?m) (?mR) (?x) (?i:b) \n \r \x20 \A \z ] }", 7),
    ) {
        agrees_with_regex(&pattern, &words_over("aB\r\n", 3))?;
    }

    #[test]
    fn classes_mean_what_they_do_in_the_regex_crate(
        flags in select(vec!["", "(?i)"]),
        members in pieces(r"a c K a-c - - ^ & && -- ~~ [ ] [^a] [b-k] [:upper:] [:^alpha:] \] \- : \x41", 6),
    ) {
        let words = words_over("abckAK\u{212A}-^&~[]:0", 1);
        agrees_with_regex(&format!("{flags}[{members}]"), &words)?;
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn lookaround_means_what_it_does_in_fancy_regex(pattern in backtracking_pattern()) {
        let pattern = format!(r"\A.?(?:{pattern}).?\z");
        let theirs = fancy_regex::Regex::new(&pattern).unwrap();
        let regex = Parser::default().with_ascii(true).parse(&pattern).unwrap();
        let (nfa, mut searcher) = (nfa(&regex), matcher(&regex).searcher());
        for word in words_over("ab-", 4) {
            let expected = theirs.is_match(&word).unwrap();
            prop_assert_eq!([nfa.accepts(&word), searcher.accepts(&word)], [expected; 2], "{:?}", word);
        }
    }

    #[test]
    fn the_regex_crate_reads_what_is_printed(regex in plain()) {
        let (theirs, ours) = (regex::Regex::new(&format!("^({regex})$")).unwrap(), nfa(&regex));
        for word in words(3) {
            prop_assert_eq!(ours.accepts(&word), theirs.is_match(&word), "{:?}", word);
        }
    }
}

#[test]
fn unicode_classes_and_cases_are_those_of_the_regex_crate() {
    let words = words_over("aKkſ\u{212A}ßẞǅσςΣİı٣_\u{301}\u{A0}\u{2028}漢😀", 1);
    for class in [
        r"\d",
        r"\W",
        r"\s",
        r"\pL",
        r"\PL",
        r"\p{Greek}",
        r"\p{sc=Han}",
        r"\p{Zl}",
        r"(?i)\p{Lu}",
        r"(?i)\P{Ll}",
        "(?i)[^k]",
        "(?i)s",
        "(?i)σ",
        "(?i)ß",
        "(?i)ǆ",
        r"(?i)[\u0100-\u3000]",
        r"\b{start}.\b{end}",
        r"\b{start-half}.\b{end-half}",
        r"\B.",
    ] {
        let theirs = regex::Regex::new(&format!("^{class}$")).unwrap();
        let ours = nfa(&parse(class));
        for word in &words {
            assert_eq!(
                ours.accepts(word),
                theirs.is_match(word),
                "{class} on {word:?}"
            );
        }
    }
}
