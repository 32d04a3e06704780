//! Large and deep expressions give an automaton of linear size, or a limit error.

use nerode_automata::{Alphabet, Limit, Limits};
use nerode_convert::{ConvertError, Matcher, glushkov, thompson, to_nfa};

use crate::{matcher, nfa, parse};

#[test]
fn counts_too_large_to_write_out_are_a_limit_error() {
    let (alphabet, limits) = (Alphabet::unicode(), Limits::default());
    let expected = Limit::ExpressionSize(limits.max_expression_size());
    for pattern in ["a{123456789}", "((a{1000}){1000}){1000}", "(){4000000000,}"] {
        let regex = parse(pattern);
        assert_eq!(
            to_nfa(&regex, &alphabet, &limits).unwrap_err().limit(),
            expected
        );
        assert_eq!(
            Matcher::new(&regex, &alphabet, &limits)
                .unwrap_err()
                .limit(),
            expected
        );
        for build in [thompson, glushkov] {
            let result = build(&regex, &alphabet, &limits);
            assert!(matches!(result, Err(ConvertError::Limit(error)) if error.limit() == expected));
        }
    }
    assert!(to_nfa(&parse("(?=a{123456789})"), &alphabet, &limits).is_err());
}

#[test]
fn a_long_lookahead_of_optional_letters_needs_little_memory() {
    let limits = Limits::default().with_max_memory(8 << 20);
    let nfa = to_nfa(&parse("(?=(a?b?){100}c).*"), &Alphabet::unicode(), &limits).unwrap();
    assert!(nfa.accepts(&*format!("{}cd", "ab".repeat(100))));
    assert!(!nfa.accepts(&*format!("{}cd", "a".repeat(101))));
}

#[test]
fn lookaround_that_outgrows_its_states_is_a_limit_error() {
    let limits = Limits::default().with_max_expression_size(5000);
    let error = to_nfa(&parse("a*(?<=a{3000})"), &Alphabet::unicode(), &limits).unwrap_err();
    assert_eq!(error.limit(), Limit::ExpressionSize(5000));
    assert!(error.stage().contains("lookaround"));
}

#[test]
fn a_bounded_repeat_is_a_chain() {
    for pattern in ["x{0,200}", "(x?){200}", "^x{0,200}$"] {
        let nfa = nfa(&parse(pattern));
        assert_eq!((nfa.state_count(), nfa.transition_count()), (201, 200));
    }
}

#[test]
fn automata_stay_linear_where_glushkovs_is_quadratic() {
    const N: usize = 20_000;
    let nested = format!("{}{}", "(a".repeat(N), ")*".repeat(N));
    for pattern in ["a*".repeat(N), format!("^{}$", "a?".repeat(N)), nested] {
        let nfa = nfa(&parse(&pattern));
        assert!(nfa.transition_count() < 10 * N);
        assert!(nfa.accepts("aa") && !nfa.accepts("ab"));
    }
}

#[test]
fn stars_in_a_row_add_no_transition() {
    let regex = parse(&format!("(a|b){}", "*".repeat(20_000)));
    assert_eq!(nfa(&regex).transition_count(), 2);
    let positions = glushkov(&regex, &regex.alphabet(), &Limits::default()).unwrap();
    assert_eq!(positions.transition_count(), 6);
}

#[test]
fn lookaround_nests_to_any_depth() {
    let regex = parse(&format!("{}a{}.", "(?!".repeat(10_000), ")".repeat(10_000)));
    let (nfa, matcher) = (nfa(&regex), matcher(&regex));
    assert!(nfa.accepts("a") && !nfa.accepts("b"));
    assert!(matcher.accepts("a") && !matcher.accepts("b"));
}

#[test]
fn a_long_list_of_forbidden_words_needs_little_memory() {
    let words: Vec<String> = (0..1000).map(|n| format!("w{n}x")).collect();
    let limits = Limits::default().with_max_memory(16 << 20);
    for separator in ["|", ")(?!"] {
        let regex = parse(&format!("(?!{}).*", words.join(separator)));
        let nfa = to_nfa(&regex, &Alphabet::unicode(), &limits).unwrap();
        assert!(nfa.accepts("w1000x") && !nfa.accepts("w999x!"));
    }
}

#[test]
fn membership_needs_no_automaton_where_that_is_exponential() {
    let (regex, limits) = (
        parse("(?!.*a.{40}$).*"),
        Limits::default().with_max_states(2000),
    );
    let error = to_nfa(&regex, &Alphabet::unicode(), &limits).unwrap_err();
    assert_eq!(error.limit(), Limit::States(2000));
    let matcher = Matcher::new(&regex, &Alphabet::unicode(), &limits).unwrap();
    assert!(matcher.accepts("ab".repeat(50)) && !matcher.accepts("ba".repeat(50) + "bb"));
}
