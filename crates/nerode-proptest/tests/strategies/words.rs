use std::cell::RefCell;
use std::collections::BTreeSet;

use nerode_proptest::{Alphabet, Word, near_misses, words, words_in, words_outside};
use proptest::strategy::{CheckStrategySanityOptions, Strategy, check_strategy_sanity};

use crate::{draws, runner, smallest};

fn assert_shrinks_to(
    strategy: impl Strategy<Value = String>,
    bad: fn(&str) -> bool,
    expected: &str,
) {
    assert_eq!(smallest(strategy, |text| bad(text)), [expected; 8]);
}

/// `[a-z]+=[0-9]{1,3}`, by hand.
fn is_setting(text: &str) -> bool {
    text.split_once('=').is_some_and(|(key, value)| {
        let key_is_good = !key.is_empty() && key.chars().all(|c| c.is_ascii_lowercase());
        key_is_good && (1..=3).contains(&value.len()) && value.chars().all(|c| c.is_ascii_digit())
    })
}

fn is_one_edit_from_a_setting(text: &str) -> bool {
    let chars: Vec<char> = text.chars().collect();
    let spliced = |from: usize, to: usize, patch: &str| {
        String::from_iter(&chars[..from])
            + patch
            + &String::from_iter(&chars[to.min(chars.len())..])
    };
    (0..=chars.len()).any(|at| {
        let edits =
            ["", "a", "=", "0"].map(|patch| [spliced(at, at, patch), spliced(at, at + 1, patch)]);
        edits.as_flattened().iter().any(|edited| is_setting(edited))
    })
}

#[test]
fn words_keep_their_promise_when_drawn_and_while_shrinking() {
    const SETTING: &str = "[a-z]+=[0-9]{1,3}";
    let near: fn(&str) -> bool = |text| !is_setting(text) && is_one_edit_from_a_setting(text);
    let promises = [
        (near_misses(SETTING), near),
        (words_in(SETTING), is_setting),
        (words_outside(SETTING), |text| !is_setting(text)),
    ];
    for (strategy, promise) in promises {
        let seen = RefCell::new(draws(strategy.clone().strings(), 200));
        smallest(strategy.strings(), |text| {
            seen.borrow_mut().push(text.clone());
            text.len() > 6
        });
        assert_eq!(
            seen.into_inner().into_iter().find(|text| !promise(text)),
            None
        );
    }
}

#[test]
fn every_word_of_a_small_set_is_drawn() {
    let all = |strategy: nerode_proptest::WordStrategy| {
        let drawn: BTreeSet<Word> = draws(strategy, 600).into_iter().collect();
        Vec::from_iter(drawn.iter().map(Word::to_string)).join(",")
    };
    assert_eq!(
        all(words(&Alphabet::from_chars("ab"), 2)),
        ",a,b,aa,ab,ba,bb"
    );
    assert_eq!(
        all(words_in("(xy)*|z{3,}").with_max_length(4)),
        ",xy,zzz,xyxy,zzzz"
    );
    assert_eq!(all(words(&Alphabet::from_tokens(["go"]), 2)), ",go,go go");
    let only_ab = nerode_automata::Dfa::from_words(["ab"], &Default::default()).unwrap();
    assert_eq!(all(near_misses(only_ab)), "a,b,aa,bb,aab,aba,abb,bab");
}

#[test]
fn words_shrink_to_the_smallest_that_fails() {
    let email = || words_in(r"[a-z0-9.]+@[a-z]+\.(com|org|museum)").strings();
    assert_shrinks_to(email(), |_| true, "a@a.com");
    assert_shrinks_to(email(), |text| text.contains(".."), "..@a.com");
    assert_shrinks_to(
        words_in("(abc)*").strings(),
        |text| text.len() > 4,
        "abcabc",
    );
    assert_shrinks_to(words_in(".*").strings(), |text| !text.is_ascii(), "\u{80}");
    assert_shrinks_to(
        words_in("[a-z]*").strings(),
        |text| text.contains(|c| c > 'p'),
        "q",
    );
    assert_shrinks_to(words_outside("[a-z]*").strings(), |_| true, "A");
}

#[test]
fn mistakes_at_the_end_of_a_long_repeat_are_found() {
    const ADDRESS: &str = "[a-z]{1,64}@[a-z]{1,8}";
    fn local_part(text: &str) -> Option<usize> {
        let (local, domain) = text.split_once('@')?;
        let is_lower = |part: &str| part.chars().all(|c| c.is_ascii_lowercase());
        (is_lower(local) && is_lower(domain) && (1..=8).contains(&domain.len()))
            .then_some(local.len())
    }
    let expected = |letters| "a".repeat(letters) + "@a";
    assert_shrinks_to(
        words_in(ADDRESS).strings(),
        |t| local_part(t) == Some(64),
        &expected(64),
    );
    assert_shrinks_to(
        near_misses(ADDRESS).strings(),
        |t| local_part(t) == Some(65),
        &expected(65),
    );
}

#[test]
fn both_words_of_a_tuple_shrink() {
    let word = || words_in("[a-z]*").strings();
    for pair in smallest((word(), word()), |(u, v)| u.len() > 1 && v.len() > 2) {
        assert_eq!(pair, ("aa".into(), "aaa".into()));
    }
}

#[test]
fn shrinking_follows_the_contract_of_a_value_tree() {
    let strategy = words(&Alphabet::from_chars("ab"), 2);
    check_strategy_sanity(strategy, Some(CheckStrategySanityOptions::default()));
}

#[test]
fn language_with_a_huge_dfa_still_gives_words() {
    for text in draws(words_in("[ab]*a[ab]{60}").strings(), 20) {
        assert_eq!(text.chars().nth_back(60), Some('a'));
    }
}

#[test]
fn strategy_with_no_word_says_why() {
    let reason = |strategy: nerode_proptest::WordStrategy| {
        strategy.new_tree(&mut runner(0)).unwrap_err().to_string()
    };
    assert_eq!(reason(words_in("a^b")), "the language has no word");
    assert_eq!(
        reason(words_outside("(?s).*")),
        "no word is outside the language"
    );
    assert_eq!(
        reason(words_in("abc").with_max_length(2)),
        "every word has more than 2 letters"
    );
}

#[test]
#[should_panic(expected = "cannot make words for this language")]
fn bad_pattern_panics_with_the_cause() {
    let _ = words_in("(a");
}
