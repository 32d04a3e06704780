use std::collections::BTreeSet;

use nerode_automata::{Alphabet, Dfa, Limit, Limits, Side, StateId, Verdict, Word};
use nerode_minimize::minimize;
use nerode_minimize::myhill_nerode::*;
use proptest::prelude::*;

use crate::brute_force::{MAX_STATES, config, dfas, separator, walk, words};

fn after(dfa: &Dfa, word: &Word) -> Option<StateId> {
    walk(dfa, dfa.initial_state(), word)
}

fn short_words() -> impl Strategy<Value = Word> {
    proptest::sample::select(words(3))
}

/// The same automaton with its states in the opposite order.
fn mirrored(dfa: &Dfa) -> Dfa {
    let flip = |state: StateId| StateId::new(dfa.state_count() - 1 - state.index());
    let mut builder = Dfa::builder(dfa.alphabet().clone());
    builder.add_states(dfa.state_count());
    if let Some(start) = dfa.initial_state() {
        builder.set_initial(flip(start));
    }
    for state in dfa.states().filter(|&state| dfa.is_final(state)) {
        builder.set_final(flip(state));
    }
    for t in dfa.transitions() {
        builder.add_transition(flip(t.source), t.symbol.unwrap(), flip(t.target));
    }
    builder.build().unwrap()
}

fn assert_distinguishable(found: &DistinguishablePrefixes, accepts: impl Fn(&Word) -> bool) {
    for (j, second) in found.prefixes.iter().enumerate() {
        for (i, first) in found.prefixes[..j].iter().enumerate() {
            let suffix = found.separator(i, j).unwrap();
            assert_ne!(
                accepts(&first.concat(suffix)),
                accepts(&second.concat(suffix))
            );
        }
    }
}

fn an_bn(word: &Word) -> bool {
    let n = word.len() / 2;
    word.to_string() == "a".repeat(n) + &"b".repeat(n)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn each_class_is_represented_by_its_first_word(dfa in dfas("ab")) {
        let (classes, words) = (Classes::new(&dfa, &Limits::default())?, words(MAX_STATES));
        let (mut firsts, mut seen) = (Vec::<&Word>::new(), BTreeSet::new());
        for word in words.iter().filter(|word| seen.insert(after(&dfa, word))) {
            let same = |w: &&Word| separator(&dfa, (after(&dfa, w), after(&dfa, word)), &words).is_none();
            let index = firsts.iter().position(same).unwrap_or_else(|| {
                firsts.push(word);
                firsts.len() - 1
            });
            let class = classes.class_of(word).unwrap();
            prop_assert_eq!((class.index, class.accepted), (index, dfa.accepts(word)));
            prop_assert_eq!(class.state, after(classes.dfa(), word));
        }
        prop_assert!(classes.iter().map(|class| class.representative).eq(firsts.into_iter().cloned()));
    }

    #[test]
    fn residual_accepts_what_may_follow(dfa in dfas("ab"), prefix in short_words()) {
        let residual = residual(&dfa, &prefix, &Limits::default())?;
        for word in words(4) {
            prop_assert_eq!(residual.accepts(&word), dfa.accepts(prefix.concat(&word)));
        }
    }

    #[test]
    fn separating_suffix_is_a_shortest_one(dfa in dfas("ab"), u in short_words(), v in short_words()) {
        let (found, words) = (separating_suffix(&dfa, &u, &v), words(MAX_STATES));
        let expected = separator(&dfa, (after(&dfa, &u), after(&dfa, &v)), &words);
        prop_assert_eq!(found.as_ref().map(|found| found.word.len()), expected.map(Word::len));
        if let Some(found) = found {
            prop_assert_eq!(dfa.accepts(u.concat(&found.word)), found.accepted_by == Side::Left);
            prop_assert_eq!(dfa.accepts(v.concat(&found.word)), found.accepted_by == Side::Right);
        }
    }

    #[test]
    fn renumbering_is_an_isomorphism_and_merging_is_not(dfa in dfas("ab")) {
        let steps = isomorphism_steps(&dfa, &mirrored(&dfa));
        let accessible = dfa.accessible().count_ones(..);
        prop_assert_eq!((steps.verdict, steps.pairs.len()), (Verdict::Holds, accessible));
        prop_assert!(steps.pairs.iter().all(|(p, q)| p.index() + q.index() + 1 == dfa.state_count()));

        let minimal = minimize(&dfa, &Limits::default())?;
        let is_minimal = minimal.state_count() == accessible;
        prop_assert_eq!(isomorphism(&dfa, &minimal).holds(), is_minimal);
        prop_assert_eq!(isomorphism(&minimal, &dfa).holds(), is_minimal);
    }

    #[test]
    fn every_long_accepted_word_can_be_pumped(dfa in dfas("ab")) {
        let constant = pumping_constant(&dfa);
        for word in words(MAX_STATES) {
            match pumping_split(&dfa, &word) {
                Ok(split) => {
                    prop_assert!(!split.y.is_empty() && split.x.len() + split.y.len() <= constant);
                    prop_assert_eq!(after(&dfa, &split.x), Some(split.state));
                    prop_assert!(dfa.accepts(split.pump(0)) && dfa.accepts(split.pump(3)));
                    prop_assert_eq!(split.pump(1), word);
                }
                Err(PumpingError::Rejected) => prop_assert!(!dfa.accepts(&word)),
                Err(_) => prop_assert!(dfa.accepts(&word) && word.len() < constant),
            }
        }
    }

    #[test]
    fn search_finds_all_that_its_bound_allows(dfa in dfas("ab"), bound in 0..4_usize) {
        let (accepts, words) = (|word: &Word| dfa.accepts(word), words(bound));
        let found = distinguishable_prefixes(dfa.alphabet(), accepts, 99, bound, &Limits::default())?;
        assert_distinguishable(&found, accepts);
        let row = |u: &Word| Vec::from_iter(words.iter().map(|v| accepts(&u.concat(v))));
        prop_assert_eq!(found.prefixes.len(), BTreeSet::from_iter(words.iter().map(row)).len());
    }
}

#[test]
fn ends_in_b_and_has_no_bb_has_three_classes() {
    // State 1 is after a b, and has no move on another.
    let alphabet = Alphabet::from_chars("ab");
    let b = alphabet.symbol("b").unwrap();
    let next = |state: StateId, symbol| match symbol == b {
        true => (state.index() == 0).then(|| StateId::new(1)),
        false => Some(StateId::new(0)),
    };
    let dfa = Dfa::from_fn(alphabet, 2, next, |state| state.index() == 1).unwrap();
    let classes = Classes::new(&dfa, &Limits::default()).unwrap();
    let names: Vec<Word> = classes.iter().map(|class| class.representative).collect();
    assert_eq!(names, ["", "b", "bb"].map(Word::from));
    assert_eq!(classes.class_of("abbab").unwrap().state, None);
    assert_eq!(classes.class_of("bbc"), None);
}

#[test]
fn witness_against_isomorphism_leads_to_the_first_mismatch() {
    let dfa = |words: [&str; 2]| Dfa::from_words(words, &Limits::default()).unwrap();
    let witness = |left, right| isomorphism(&dfa(left), &dfa(right)).into_witness();
    assert_eq!(witness(["ab", "abb"], ["abb", "abb"]), Some("ab".into()));
    assert_eq!(witness(["xa", "xc"], ["xb", "xc"]), Some("xa".into()));
}

#[test]
fn an_bn_needs_more_states_than_any_number_asked_for() {
    let (ab, limits) = (Alphabet::from_chars("ab"), Limits::default());
    for wanted in [0, 1, 2, 40] {
        let found = distinguishable_prefixes(&ab, an_bn, wanted, 100, &limits).unwrap();
        assert_eq!(found.prefixes.len(), wanted);
        assert_distinguishable(&found, an_bn);
    }
}

#[test]
fn no_prefix_or_suffix_passes_the_bound() {
    let (a, limits) = (Alphabet::from_chars("a"), Limits::default());
    for (bound, lengths) in (0..4).flat_map(|bound| (0..256).map(move |set| (bound, set))) {
        let accepts = |word: &Word| lengths >> word.len() & 1 == 1;
        let found = distinguishable_prefixes(&a, accepts, 99, bound, &limits).unwrap();
        let mut words = found.prefixes.iter().chain(&found.suffixes);
        assert!(words.all(|word| word.len() <= bound), "{found:?}");
    }
}

#[test]
fn hopeless_search_stops_at_the_limit() {
    let (ab, limits) = (
        Alphabet::from_chars("ab"),
        Limits::default().with_max_states(10_000),
    );
    let error = distinguishable_prefixes(&ab, |_| true, 2, usize::MAX, &limits).unwrap_err();
    assert_eq!(error.limit(), Limit::States(10_000));
}
