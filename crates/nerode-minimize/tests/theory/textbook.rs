use std::collections::BTreeSet;

use nerode_automata::{Alphabet, Dfa, Limit, Limits, Side, StateId, Word};
use nerode_minimize::textbook::*;
use nerode_minimize::{minimize, minimize_nfa};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::brute_force::{MAX_STATES, config, dfas, separator, walk, words};

/// The states that some word leads to, with the sink last.
fn reached(dfa: &Dfa) -> Vec<Option<StateId>> {
    let ends = words(MAX_STATES)
        .into_iter()
        .map(|word| walk(dfa, dfa.initial_state(), &word));
    let mut states = Vec::from_iter(BTreeSet::from_iter(ends));
    states.sort_by_key(Option::is_none);
    states
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn all_minimisers_give_the_same_value(left in dfas("ab"), right in dfas("bc")) {
        let limits = Limits::default();
        let union = left.union(&right, &limits)?;
        for dfa in [left.with_alphabet(&Alphabet::unicode()), left, union] {
            let (nfa, expected) = (dfa.to_nfa(&limits)?, minimize(&dfa, &limits)?);
            prop_assert_eq!(&moore(&dfa, &limits)?, &expected);
            prop_assert_eq!(&moore_steps(&dfa, &limits)?.dfa, &expected);
            prop_assert_eq!(&table_filling(&dfa, &limits)?, &expected);
            prop_assert_eq!(&table_filling_steps(&dfa, &limits)?.dfa, &expected);
            prop_assert_eq!(&brzozowski(&nfa, &limits)?, &expected);
            prop_assert_eq!(&brzozowski_steps(&nfa, &limits)?.dfa, &expected);
        }
    }

    #[test]
    fn double_reversal_minimises_nfas_with_empty_moves(left in dfas("ab"), right in dfas("ab")) {
        let limits = Limits::default();
        let nfa = left.to_nfa(&limits)?.star().concat(&right.to_nfa(&limits)?, &limits)?;
        prop_assert_eq!(brzozowski(&nfa, &limits)?, minimize_nfa(&nfa, &limits)?);
    }

    #[test]
    fn word_list_gives_the_canonical_dfa(
        list in vec(vec(proptest::sample::select(&["zz", "b", "ab", "a"][..]), 0..5), 0..20),
    ) {
        let limits = Limits::default();
        let dfa = Dfa::from_words(list.into_iter().map(Word::from_tokens), &limits)?;
        prop_assert_eq!(minimize(&dfa, &limits)?, dfa);
    }

    #[test]
    fn round_i_joins_the_states_that_no_word_of_i_letters_separates(dfa in dfas("ab")) {
        let (steps, states) = (moore_steps(&dfa, &Limits::default())?, reached(&dfa));
        let mut expected: Vec<Vec<Block>> = Vec::new();
        for words in (0..=MAX_STATES).map(words) {
            let mut blocks: Vec<Block> = Vec::new();
            for &state in &states {
                match blocks.iter_mut().find(|b| separator(&dfa, (b[0], state), &words).is_none()) {
                    Some(block) => block.push(state),
                    None => blocks.push(vec![state]),
                }
            }
            expected.push(blocks);
        }
        expected.dedup();
        prop_assert_eq!(steps.rounds, expected);
        prop_assert!(dfa.states().filter(|&s| !states.contains(&Some(s))).eq(steps.unreachable));
    }

    #[test]
    fn each_pair_is_marked_with_its_first_separating_word(dfa in dfas("ab")) {
        let (table, words) = (table_filling_steps(&dfa, &Limits::default())?.table, words(MAX_STATES));
        let count = table.states.len();
        prop_assert_eq!(table.states, reached(&dfa));
        prop_assert_eq!(table.marks.len() + table.unmarked.len(), count * (count - 1) / 2);
        prop_assert!(table.marks.is_sorted_by_key(|mark| mark.word.len()));
        for Mark { pair, word, cause, .. } in table.marks {
            prop_assert_eq!(separator(&dfa, pair, &words), Some(&word));
            let after = |first: Word| (walk(&dfa, pair.0, &first), walk(&dfa, pair.1, &first));
            prop_assert_eq!(cause, word.get(..1).map(after));
        }
        for pair in table.unmarked {
            prop_assert_eq!(separator(&dfa, pair, &words), None);
        }
    }

    #[test]
    fn members_of_a_state_are_where_its_words_lead_in_the_input(dfa in dfas("ab")) {
        let steps = moore_steps(&dfa, &Limits::default())?;
        let mut expected = vec![BTreeSet::new(); steps.dfa.state_count()];
        for word in words(MAX_STATES) {
            if let Some(merged) = walk(&steps.dfa, steps.dfa.initial_state(), &word) {
                expected[merged.index()].extend(walk(&dfa, dfa.initial_state(), &word));
            }
        }
        prop_assert_eq!(steps.members, Vec::from_iter(expected.into_iter().map(Vec::from_iter)));
    }

    #[test]
    fn table_equivalence_finds_a_shortest_difference(
        left in dfas("ab"),
        right in prop_oneof![dfas("ab"), dfas("bc")],
    ) {
        let limits = Limits::default();
        prop_assert!(table_equivalence(&left, &minimize(&left, &limits)?, &limits)?.holds());
        let (verdict, fast) = (table_equivalence(&left, &right, &limits)?, left.equivalence(&right));
        prop_assert_eq!(&table_equivalence_steps(&left, &right, &limits)?.verdict, &verdict);
        prop_assert_eq!(verdict.witness().map(|w| w.word.len()), fast.witness().map(|w| w.word.len()));
        if let Some(found) = verdict.witness() {
            prop_assert_eq!(left.accepts(&found.word), found.accepted_by == Side::Left);
            prop_assert_eq!(right.accepts(&found.word), found.accepted_by == Side::Right);
        }
    }
}

fn cycle(states: usize) -> Dfa {
    let next = |state: StateId, _| Some(StateId::new((state.index() + 1) % states));
    Dfa::from_fn(Alphabet::from_chars("a"), states, next, |s| s.index() == 0).unwrap()
}

#[test]
fn table_too_large_for_the_memory_limit_is_refused_before_it_is_made() {
    let error = table_filling(&cycle(100_000), &Limits::default()).unwrap_err();
    assert!(matches!(error.limit(), Limit::Memory(_)));
}

#[test]
fn steps_count_against_the_memory_limit() {
    let (dfa, limits) = (cycle(100), Limits::default().with_max_memory(100_000));
    assert!(moore(&dfa, &limits).is_ok() && moore_steps(&dfa, &limits).is_err());
    assert!(table_filling(&dfa, &limits).is_ok() && table_filling_steps(&dfa, &limits).is_err());
}
