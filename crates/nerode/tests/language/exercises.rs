//! Classic exercises with checked answers.

use nerode::convert::grammar::Grammar;
use nerode::{Difference, Language, Side, Syntax, Word};

use crate::{assert_same, language, listed, min_states, textbook};

fn example(name: &str) -> Language {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/language/examples");
    let text = std::fs::read_to_string(format!("{folder}/{name}")).unwrap();
    if name.ends_with(".grammar") {
        text.parse::<Grammar>().unwrap().into()
    } else {
        nerode_formats::table::read(&text).unwrap().into()
    }
}

/// Each file, the states of its minimal DFA, and the expression that people give for it.
const STATED: [(&str, usize, &str); 13] = [
    ("partial.tsv", 4, "aa*b|bb*a"),
    ("second-last-a.tsv", 4, "(a|b)*a(a|b)"),
    ("ends-abaa.tsv", 5, "(a|b)*abaa"),
    ("contains-aba.tsv", 4, "(a|b)*aba(a|b)*"),
    ("three-initial.tsv", 3, "a*|b"),
    ("multiple-of-3.tsv", 3, "(0|1(01*0)*1)*"),
    ("four-states.tsv", 4, "(ba)*(a(a|b)*|ba)"),
    ("odd-zeros.tsv", 2, "1*0(1|01*0)*"),
    ("arden.tsv", 3, "(a|b(ab*a)*b)*"),
    ("moore-four.tsv", 3, "(a|b)*ab(a|b)*"),
    ("moore-six.tsv", 3, "(a|ba*ba*b)*"),
    ("seven-states.tsv", 4, "(b|ab)b*a(a|b)*"),
    ("right-linear.grammar", 6, "(aab|ba)*bbb"),
];

#[test]
fn each_automaton_has_its_stated_size_and_language() {
    for (name, states, pattern) in STATED {
        assert_eq!(min_states(&example(name)), states, "{name}");
        assert_same(&example(name), &textbook(pattern));
    }
    for (name, states) in [("epsilon.tsv", 3), ("moore-five.tsv", 4), ("coffee.tsv", 6)] {
        assert_eq!(min_states(&example(name)), states, "{name}");
    }
}

#[test]
fn derived_expressions_have_at_most_a_tenth_more_letters_than_the_stated() -> nerode::Result<()> {
    let letters = |text: &str| text.matches(['a', 'b', '0', '1']).count();
    let (mut stated, mut derived) = (0, 0);
    for (name, _, pattern) in STATED.iter().filter(|row| row.0.ends_with(".tsv")) {
        let text = example(name).to_regex()?.print(Syntax::Textbook)?;
        assert_same(&textbook(&text), &textbook(pattern));
        stated += letters(pattern);
        derived += letters(&text);
    }
    assert!(derived * 10 <= stated * 11, "{derived} against {stated}");
    Ok(())
}

#[test]
fn completing_adds_one_sink_that_the_complement_accepts_in() -> nerode::Result<()> {
    let partial = example("partial.tsv");
    let dfa = partial.dfa()?;
    assert_eq!(dfa.complete().state_count(), dfa.state_count() + 1);
    assert!(partial.complement()?.accepts("aba")?);
    let seven = example("seven-states.tsv");
    assert_eq!(seven.minimal_dfa()?.complete().state_count(), 5);
    Ok(())
}

#[test]
fn subsets_are_found_in_the_textbooks_order() -> nerode::Result<()> {
    for (name, expected) in [
        ("second-last-a.tsv", "q0 q0,q1 q0,q1,q2 q0,q2"),
        ("ends-abaa.tsv", "0 0,1 0,2 0,1,3 0,1,4"),
        ("epsilon.tsv", "q0,q1,q2 q1,q2 q2"),
    ] {
        let example = example(name);
        let nfa = example.nfa()?;
        let subsets = nfa.determinize_steps(example.limits())?.subsets;
        let names = subsets.iter().map(|subset| {
            Vec::from_iter(subset.iter().map(|&state| nfa.state_name(state))).join(",")
        });
        assert_eq!(Vec::from_iter(names).join(" "), expected);
    }
    assert!(example("epsilon.tsv").accepts("cb")?);
    Ok(())
}

#[test]
fn avoiding_aba_takes_fewer_states_than_containing_it() -> nerode::Result<()> {
    let contains = example("contains-aba.tsv");
    assert_eq!(contains.dfa()?.state_count(), 6);
    assert_eq!(min_states(&contains.complement()?), 3);
    Ok(())
}

#[test]
fn there_are_eight_ways_to_buy_a_coffee() {
    let ways = listed(&example("coffee.tsv"));
    assert_eq!(ways.len(), 8);
    assert!(ways.iter().any(|way| way == "long 50c 1€ 50c"));
}

#[test]
fn a_subword_need_not_be_a_factor() {
    let whole = Word::from("triskaidekaphobia");
    assert!(Word::from("tri").is_proper_prefix_of(&whole));
    assert!(Word::from("phobia").is_proper_suffix_of(&whole));
    assert!(Word::from("aide").is_proper_factor_of(&whole));
    assert!(Word::from("trap").is_subword_of(&whole));
    assert!(!Word::from("trap").is_factor_of(&whole));
}

#[test]
fn the_star_of_nothing_is_the_empty_word() {
    assert_eq!(listed(&textbook("∅*")), [""]);
    assert_eq!(listed(&textbook("ε*")), [""]);
}

#[test]
fn alternating_words_are_those_with_no_double_letter() -> nerode::Result<()> {
    let doubled = textbook("(a|b)*(aa|bb)(a|b)*");
    assert_same(&doubled.complement()?, &textbook("(b|ε)(ab)*(a|ε)"));
    Ok(())
}

#[test]
fn the_usual_answer_for_an_even_number_of_a_misses_b() -> nerode::Result<()> {
    let verdict = textbook("(b*ab*ab*)*").equivalence(&textbook("b*(ab*ab*)*"))?;
    let (word, accepted_by) = (Word::from("b"), Side::Right);
    assert_eq!(
        verdict.into_witness(),
        Some(Difference { word, accepted_by })
    );
    Ok(())
}

#[test]
fn posix_allows_a_missing_minimum_and_an_empty_alternative() -> nerode::Result<()> {
    let ere = |pattern| Language::parse(pattern, Syntax::Ere);
    assert_same(&ere("a{,3}")?, &ere("a{0,3}")?);
    assert_same(&ere("(a|)")?, &ere("a?")?);
    assert!(matches!(ere("a{3,2}"), Err(nerode::Error::Parse(_))));
    Ok(())
}

#[test]
fn wildcards_match_line_breaks_too() -> nerode::Result<()> {
    assert_same(
        &Language::parse("a*b?", Syntax::Glob)?,
        &language("(?s)a.*b."),
    );
    assert_same(
        &Language::parse("a%b_", Syntax::Like)?,
        &language("(?s)a.*b."),
    );
    Ok(())
}
