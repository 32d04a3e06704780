use std::collections::HashSet;

use nerode_automata::{Alphabet, Limit};
use nerode_convert::ConvertError;
use nerode_convert::derivatives::*;
use nerode_regex::Regex;
use proptest::prelude::*;

use crate::languages::*;
use crate::strategies::{config, regexes};

#[test]
fn the_derivatives_of_ends_in_abb_are_those_found_by_hand() {
    let regex = textbook("(a|b)*abb");
    let partial = antimirov_steps(&regex, &regex.alphabet(), &limits()).unwrap();
    assert_eq!(
        partial.derivatives,
        ["(a|b)*abb", "bb", "b", "ε"].map(textbook)
    );
    let whole = brzozowski_steps(&regex, &regex.alphabet(), &limits()).unwrap();
    let expected = ["(a|b)*abb", "(a|b)*abb|bb", "(a|b)*abb|b", "(a|b)*abb|ε"];
    assert_eq!(whole.derivatives, expected.map(textbook));
}

#[test]
fn a_union_is_one_derivative_however_it_arises() {
    let regex = textbook("x(a|b)|ya|yb");
    let dfa = brzozowski(&regex, &regex.alphabet(), &limits()).unwrap();
    assert_eq!(dfa.state_count(), 3);
}

#[test]
fn a_count_runs_down_to_the_usual_operators() {
    let derivatives = |pattern: &str| {
        let regex = textbook(pattern);
        antimirov_steps(&regex, &regex.alphabet(), &limits())
            .unwrap()
            .derivatives
    };
    assert_eq!(
        derivatives("a{3,}"),
        ["a{3,}", "a{2,}", "a+", "a*"].map(textbook)
    );
    assert_eq!(derivatives("a{1,2}"), ["a{1,2}", "a?", "ε"].map(textbook));
    assert_eq!(derivatives("ab∅|c"), ["ab∅|c", "ε"].map(textbook));
}

#[test]
fn letters_outside_the_alphabet_lead_nowhere() {
    let nfa = antimirov(&textbook("ab|cde"), &Alphabet::from_chars("ab"), &limits()).unwrap();
    assert_eq!(nfa.state_count(), 3);
    assert_denotes(&textbook("ab"), &nfa);
}

#[test]
fn long_and_deep_expressions_are_taken() {
    let a = Regex::label('a');
    let nested = (0..10_000).fold(a.clone(), |inner, _| inner.star());
    let states = |regex: &Regex| {
        brzozowski(regex, &a.alphabet(), &limits())
            .unwrap()
            .state_count()
    };
    assert_eq!(states(&nested), 2);
    assert_eq!(states(&"a{8000}".parse().unwrap()), 8001);
    assert_eq!(states(&Regex::literal(&"a".repeat(8000))), 8001);
}

#[test]
fn huge_counts_and_lookaround_are_refused() {
    let run = |text: &str| brzozowski(&text.parse().unwrap(), &Alphabet::unicode(), &limits());
    assert!(matches!(run("a(?=b)"), Err(ConvertError::Lookaround)));
    let huge = run("((a{1000}){1000}){1000}");
    assert!(
        matches!(huge, Err(ConvertError::Limit(e)) if matches!(e.limit(), Limit::ExpressionSize(_)))
    );
}

proptest! {
    #![proptest_config(config(128))]

    #[test]
    fn both_automata_accept_the_language(regex in regexes()) {
        let (alphabet, limits) = (regex.alphabet(), limits());
        let nfa = antimirov(&regex, &alphabet, &limits)?;
        prop_assert!(!nfa.has_empty_moves());
        assert_denotes(&regex, &nfa);
        assert_denotes(&regex, &brzozowski(&regex, &alphabet, &limits)?.to_nfa(&limits)?);
    }

    #[test]
    fn there_is_at_most_one_partial_derivative_for_each_position(regex in regexes()) {
        let (alphabet, limits) = (regex.alphabet(), limits());
        let positions = nerode_convert::glushkov(&regex, &alphabet, &limits)?;
        prop_assert!(antimirov(&regex, &alphabet, &limits)?.state_count() <= positions.state_count());
    }

    #[test]
    fn each_derivative_is_distinct_and_accepts_what_its_state_does(regex in regexes()) {
        let steps = brzozowski_steps(&regex, &regex.alphabet(), &limits())?;
        let (dfa, distinct) = (&steps.dfa, HashSet::<&Regex>::from_iter(&steps.derivatives));
        prop_assert_eq!(distinct.len(), dfa.state_count());
        for (state, derivative) in dfa.states().zip(&steps.derivatives).take(4) {
            let (table, finals) = (dfa.table().clone(), dfa.final_states().clone());
            let rest = nerode_automata::Dfa::from_table(dfa.alphabet().clone(), table, Some(state), finals)?;
            assert_denotes(derivative, &rest.to_nfa(&limits())?);
        }
    }
}
