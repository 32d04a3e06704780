use nerode_automata::{CharSet, Limit, Limits, Word};
use proptest::prelude::*;

use crate::model::nth_from_end;
use crate::{accepted, chain, config, interleaved};

proptest! {
    #![proptest_config(config())]

    #[test]
    fn listing_is_brute_force_in_shortlex_order(model in interleaved(5)) {
        let (nfa, dfa, expected) = (model.nfa(), model.dfa(), accepted(&model, 3));
        for words in [nfa.words(), dfa.words()] {
            let short: Vec<Word> = words.take_while(|word| word.len() <= 3).collect();
            prop_assert_eq!(&short, &expected);
        }
    }

    #[test]
    fn listing_one_length_gives_just_that_length(model in interleaved(5), length in 0..4_usize) {
        let mut expected = accepted(&model, length);
        expected.retain(|word| word.len() == length);
        let nfa = model.nfa();
        let listed = nfa.words_of_length(length, &Limits::default()).unwrap();
        prop_assert_eq!(Vec::from_iter(listed), expected);
    }

    #[test]
    fn longest_word_is_as_long_as_the_last_one_listed(model in interleaved(5)) {
        let (nfa, dfa) = (model.nfa(), model.dfa());
        let last = nfa.is_finite().then(|| nfa.words().last()).flatten();
        for longest in [nfa.longest_word(), dfa.longest_word()] {
            prop_assert_eq!(longest.as_ref().map(Word::len), last.as_ref().map(Word::len));
            prop_assert!(longest.is_none_or(|word| model.accepts(word.letters())));
        }
    }
}

#[test]
fn empty_word_is_listed_when_united_with_the_empty_language() {
    let limits = Limits::default();
    let only_empty = chain('a'.into(), 0, false).to_nfa(&limits).unwrap();
    let nothing = only_empty.difference(&only_empty, &limits).unwrap();
    assert_eq!(nothing.words().next(), None);
    let union = only_empty.union(&nothing, &limits).unwrap();
    assert_eq!(Vec::from_iter(union.words()), [Word::empty()]);
}

#[test]
fn nfa_with_a_huge_dfa_is_listed_without_it() {
    let nfa = nth_from_end(200).nfa();
    let expected = ["aa", "ab", "ba"].map(|end| Word::from(&*("a".repeat(198) + end)));
    assert!(nfa.words().take(3).eq(expected));
}

#[test]
fn long_first_word_needs_no_table_of_all_states_by_all_lengths() {
    let dfa = chain(CharSet::range('a', 'b'), 30_000, true);
    let limits = Limits::default().with_max_states(100_000);
    let first = dfa.words_of_length(30_001, &limits).unwrap().next();
    assert_eq!(first, Some(Word::from("a").pow(30_001)));
    let finite = chain('a'.into(), 30_000, false);
    assert_eq!(finite.longest_word(), Some(Word::from("a").pow(30_000)));
}

#[test]
fn listing_steps_over_the_surrogates_and_stops_at_the_last_character() {
    let ranges = [('\u{D7FF}', '\u{E000}'), (char::MAX, char::MAX)];
    let dfa = chain(CharSet::from_ranges(ranges), 1, false);
    let expected = ["\u{D7FF}", "\u{E000}", "\u{10FFFF}"].map(Word::from);
    assert!(dfa.words().eq(expected));
}

#[test]
fn absurd_length_is_refused_unless_the_language_is_finite() {
    let (finite, infinite) = (chain('a'.into(), 2, false), chain('a'.into(), 2, true));
    let limits = Limits::default();
    assert_eq!(
        finite.words_of_length(usize::MAX, &limits).unwrap().count(),
        0
    );
    let error = infinite.words_of_length(usize::MAX, &limits).unwrap_err();
    assert!(matches!(error.limit(), Limit::Memory(_)));
}
