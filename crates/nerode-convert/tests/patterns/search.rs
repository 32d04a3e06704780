use std::ops::Range;

use nerode_automata::{Alphabet, Limits};
use nerode_convert::{Matcher, thompson};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::strategies::{config, plain, with_lookaround};
use crate::{matcher, naive, parse};

fn spans(pattern: &str, line: &[u8]) -> Vec<(usize, usize)> {
    let pair = |span: Range<usize>| (span.start, span.end);
    matcher(&parse(pattern))
        .searcher()
        .find_iter(line)
        .map(pair)
        .collect()
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn matches_are_leftmost_longest(regex in with_lookaround(), lines in vec("[aaé\n]{0,8}", 4)) {
        let mut searcher = matcher(&regex).searcher();
        for line in lines {
            let found: Vec<_> = searcher.find_iter(line.as_bytes()).collect();
            prop_assert_eq!(found, naive::matches(&regex, &line), "{:?}", line);
        }
    }

    #[test]
    fn an_automaton_finds_what_its_expression_does(regex in plain(), line in "[aaé\n]{0,10}") {
        let nfa = thompson(&regex, &Alphabet::unicode(), &Limits::default()).unwrap();
        let mut searcher = Matcher::from_nfa(&nfa, &Limits::default()).unwrap().searcher();
        let found: Vec<_> = searcher.find_iter(line.as_bytes()).collect();
        prop_assert_eq!(found, naive::matches(&regex, &line));
    }

    /// The padding matches nothing, but can end in many ways. Its loop spends the budget for
    /// trying each place.
    #[test]
    fn trying_each_place_changes_no_match(
        regex in with_lookaround(),
        padding in proptest::sample::select(vec!["!{1,300}", "(?s).*!{1,300}"]),
        line in "[aaé\n]{0,150}",
    ) {
        let padded = nerode_regex::Regex::union([regex.clone(), parse(padding)]);
        let [found, expected] = [padded, regex]
            .map(|regex| matcher(&regex).searcher().find_iter(line.as_bytes()).collect::<Vec<_>>());
        prop_assert_eq!(found, expected);
    }

    /// The added branch matches nothing, but keeps every scan going to the end of the line.
    #[test]
    fn overshooting_changes_no_match(regex in with_lookaround(), line in "[aaé\n]{150}") {
        let overshooting = nerode_regex::Regex::union([regex.clone(), parse("(?s).*[!?]")]);
        let [plain, slow] = [regex, overshooting]
            .map(|regex| matcher(&regex).searcher().find_iter(line.as_bytes()).collect::<Vec<_>>());
        prop_assert_eq!(plain, slow);
    }
}

proptest! {
    #![proptest_config(config(10))]

    #[test]
    fn a_full_cache_changes_no_match(line in "[ab]{400}") {
        let regex = parse("[ab]{6}a(?![ab]{5}b)[ab]{0,6}b");
        let small = Matcher::new(&regex, &Alphabet::unicode(), &Limits::default().with_max_memory(8000));
        let found: Vec<_> = small.unwrap().searcher().find_iter(line.as_bytes()).collect();
        prop_assert_eq!(found, naive::matches(&regex, &line));
    }
}

#[test]
fn the_longest_branch_wins_whatever_its_order() {
    assert_eq!(spans("a|ab|abc", b"xabcab"), [(1, 4), (4, 6)]);
    assert_eq!(spans("a+?", b"aaa"), [(0, 3)]);
}

#[test]
fn an_empty_match_does_not_follow_a_match_or_split_a_character() {
    assert_eq!(spans("a*", "baé".as_bytes()), [(0, 0), (1, 2), (4, 4)]);
}

#[test]
fn invalid_bytes_match_nothing_but_are_still_there() {
    assert_eq!(spans("(?s).+", b"a\xFFb\xE2\x82"), [(0, 1), (2, 3)]);
    assert_eq!(spans("(?m)^a|b$", b"\xFFab\xFF"), []);
    assert_eq!(spans(r"\ba\b", b"\xFFa\xC3"), [(1, 2)]);
}

#[test]
fn every_match_of_a_long_line_is_found_though_each_could_go_on() {
    assert_eq!(spans("a|a*b", &[b'a'; 100_000]).len(), 100_000);
}

#[test]
fn a_short_line_after_a_long_one_has_only_its_own_matches() {
    let mut searcher = matcher(&parse("[ab](?!bb)")).searcher();
    assert_eq!(searcher.find_iter(&[b'a'; 10_000]).count(), 10_000);
    assert_eq!(searcher.find(b"xxabb"), Some(3..4));
    assert_eq!(searcher.find(b"x"), None);
}
