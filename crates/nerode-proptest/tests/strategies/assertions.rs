use std::panic::catch_unwind;

use nerode_automata::{Dfa, Limits};
use nerode_proptest::{
    assert_equivalent, assert_subset, prop_assert_equivalent, prop_assert_subset,
};
use nerode_regex::Regex;
use proptest::test_runner::TestCaseResult;

fn panic_message(assertion: fn()) -> String {
    *catch_unwind(assertion).unwrap_err().downcast().unwrap()
}

#[test]
fn every_kind_of_language_is_taken_and_only_borrowed() {
    let (text, regex) = (String::from("ab?"), "a|ab".parse::<Regex>().unwrap());
    let dfa = Dfa::from_words(["a", "ab"], &Limits::default()).unwrap();
    let nfa = dfa.to_nfa(&Limits::default()).unwrap();
    assert_equivalent!(text, regex);
    assert_equivalent!(&regex, dfa,);
    assert_equivalent!(dfa, nfa, "with {} more", "a little");
    assert_subset!(nfa, "a.*");
    assert_subset!(text[..1], text);
}

#[test]
fn failure_shows_the_shortest_witness_and_who_accepts_it() {
    let expected = r#"assertion `left is equivalent to right` failed: "b" is accepted by the right one only
  left: "(b*ab*ab*)*"
 right: "b*(ab*ab*)*"
"#;
    assert_eq!(
        panic_message(|| assert_equivalent!("(b*ab*ab*)*", "b*(ab*ab*)*")),
        expected
    );

    let message = panic_message(|| assert_subset!("a{2,}", "a{0,3}", "rule {}", 7));
    assert!(
        message.contains(r#""aaaa" is accepted by the left one only"#),
        "{message}"
    );
    assert!(message.ends_with("\nrule 7"), "{message}");
}

#[test]
fn bad_pattern_fails_with_its_side() {
    let message = panic_message(|| assert_subset!("a", "(a"));
    assert!(
        message.contains("cannot use the right language: "),
        "{message}"
    );
}

#[test]
fn prop_forms_return_the_failure() {
    fn check(left: &str, right: &str) -> TestCaseResult {
        prop_assert_subset!(left, right);
        prop_assert_equivalent!(left, right, "{left} is smaller");
        Ok(())
    }
    let message = |left, right| check(left, right).unwrap_err().to_string();
    assert!(check("a+", "aa*").is_ok());
    assert!(message("a*", "a+").contains(r#"subset of right` failed: "" is accepted by the left"#));
    assert!(message("a+", "a*").contains("a+ is smaller"));
}
