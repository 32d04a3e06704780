use std::collections::BTreeSet;

use nerode_automata::words::WordListBuilder;
use nerode_automata::{Dfa, Limit, Limits, Word};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::config;

/// The number of different non-empty sets of endings, which the minimal DFA has as states.
fn residual_count(words: &BTreeSet<Word>) -> usize {
    let prefixes = words
        .iter()
        .flat_map(|w| (0..=w.len()).filter_map(|n| w.get(..n)));
    let endings = |prefix: Word| -> Vec<Word> {
        let longer = words.iter().filter(|word| prefix.is_prefix_of(word));
        longer.filter_map(|word| word.get(prefix.len()..)).collect()
    };
    prefixes.map(endings).collect::<BTreeSet<_>>().len()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn automaton_is_right_and_minimal_after_every_word(list in vec("[ab]{0,4}", 0..24)) {
        let (mut builder, mut words) = (WordListBuilder::new(), BTreeSet::new());
        for word in list.iter().map(|text| Word::from(&text[..])) {
            prop_assert_eq!(builder.insert(&word), words.insert(word));
            let dfa = builder.build(&Limits::default())?;
            prop_assert!(dfa.words().eq(words.iter().cloned()));
            prop_assert_eq!(dfa.state_count(), residual_count(&words));
        }
    }
}

#[test]
fn no_word_gives_no_state_and_the_empty_word_one() {
    let states = |words: &[&str]| {
        let dfa = Dfa::from_words(words.iter().copied(), &Limits::default());
        dfa.unwrap().state_count()
    };
    assert_eq!((states(&[]), states(&[""])), (0, 1));
}

#[test]
fn all_numerals_of_four_digits_collapse_to_a_chain_in_any_order() {
    let scrambled = (0..10_000).map(|n| Word::from(&*format!("{:04}", n * 7919 % 10_000)));
    let dfa = Dfa::from_words(scrambled, &Limits::default()).unwrap();
    assert_eq!((dfa.state_count(), dfa.transition_count()), (5, 40));
}

#[test]
fn endless_list_stops_at_the_limit() {
    let endless = (0..).map(|n| Word::from("a").pow(n));
    let error = Dfa::from_words(endless, &Limits::default().with_max_states(50));
    assert_eq!(error.unwrap_err().limit(), Limit::States(50));
}

#[test]
fn words_of_tokens_come_back_with_their_names() {
    let words = [["ACK", "x"], ["SYN", "ACK"], ["SYN", "FIN"]].map(Word::from_tokens);
    let dfa = Dfa::from_words(words.iter().rev().cloned(), &Limits::default()).unwrap();
    assert!(words.iter().all(|word| dfa.accepts(word)));
    assert_eq!(dfa.words().count(), 3);
}
