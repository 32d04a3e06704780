use std::collections::BTreeSet;

use nerode_automata::{Dfa, Limits, Nfa};
use nerode_minimize::{minimize, minimize_nfa, textbook};
use nerode_proptest::*;
use nerode_regex::{Regex, RegexKind};

use crate::{draws, runner, smallest};

fn ab() -> Alphabet {
    Alphabet::from_chars("ab")
}

/// Where a match of `regex` in `text` can end if it starts at one of `starts`.
fn ends(regex: &Regex, text: &[u8], starts: BTreeSet<usize>) -> BTreeSet<usize> {
    let repeat = |min: u32, max: Option<u32>| {
        let (mut all, mut latest) = (BTreeSet::new(), starts.clone());
        for count in 0..=max.unwrap_or(min + text.len() as u32) {
            all.extend(latest.iter().filter(|_| count >= min));
            latest = ends(&regex.children()[0], text, latest);
        }
        all
    };
    match regex.kind() {
        _ if starts.is_empty() => starts,
        RegexKind::EmptySet | RegexKind::Look(_) => BTreeSet::new(),
        RegexKind::EmptyWord => starts,
        RegexKind::Label(label) => {
            let reads = |&at: &usize| {
                text.get(at)
                    .is_some_and(|&b| label.contains(&char::from(b).into()))
            };
            starts.into_iter().filter(reads).map(|at| at + 1).collect()
        }
        RegexKind::Concat(parts) => parts.iter().fold(starts, |at, part| ends(part, text, at)),
        RegexKind::Union(parts) => parts
            .iter()
            .flat_map(|p| ends(p, text, starts.clone()))
            .collect(),
        RegexKind::Star(_) => repeat(0, None),
        RegexKind::Plus(_) => repeat(1, None),
        RegexKind::Optional(_) => repeat(0, Some(1)),
        RegexKind::Repeat { min, max, .. } => repeat(*min, *max),
    }
}

fn matches(regex: &Regex, text: &str) -> bool {
    ends(regex, text.as_bytes(), [0].into()).contains(&text.len())
}

#[test]
fn regexes_have_every_size_up_to_the_bound() {
    let sizes: BTreeSet<usize> = draws(regexes(&ab(), 12), 200)
        .iter()
        .map(Regex::size)
        .collect();
    assert!(sizes.into_iter().eq(1..=12));
}

#[test]
fn regexes_shrink_to_the_smallest_that_fails() {
    let has_many_bs = |regex: &Regex| matches(regex, "bbbb") && matches(regex, "bbbbb");
    for regex in smallest(regexes(&ab(), 30), has_many_bs) {
        assert_eq!(regex.to_string(), "b*");
    }
    for regex in smallest(regexes(&ab(), 30), |regex| regex.letter_count() >= 3) {
        assert!(
            regex.size() <= 5 && !regex.to_string().contains('b'),
            "{regex}"
        );
    }
}

#[test]
fn pairs_differ_in_text_and_not_in_language() {
    for (left, right) in draws(equivalent_regexes(&ab(), 8), 300) {
        assert_ne!(left.to_string(), right.to_string());
        assert_equivalent!(left, right, "{left} and {right}");
        for text in ["", "a", "b", "ab", "ba", "bab"] {
            assert_eq!(
                matches(&left, text),
                matches(&right, text),
                "{left} and {right}"
            );
        }
    }
}

#[test]
fn pairs_shrink_to_a_few_nodes_and_stay_equivalent() {
    let bad = |(left, _): &(Regex, Regex)| matches(left, "bbb");
    for (left, right) in smallest(equivalent_regexes(&ab(), 12), bad) {
        assert!(left.size() + right.size() <= 6, "{left} and {right}");
        assert_equivalent!(left, right);
    }
}

#[test]
fn automata_are_varied() {
    let (nfas, dfas) = (draws(nfas(&ab(), 6), 400), draws(dfas(&ab(), 6), 400));
    let share = |holds: fn(&Nfa) -> bool| nfas.iter().filter(|nfa| holds(nfa)).count() / 4;
    assert!((15..70).contains(&share(Nfa::has_empty_moves)));
    assert!((5..40).contains(&share(|nfa| nfa.initial_states().len() > 1)));
    assert!((1..20).contains(&share(Nfa::is_empty)));

    assert!((80..280).contains(&dfas.iter().filter(|dfa| dfa.is_complete()).count()));
    let minimal_size = |dfa: &Dfa| minimize(dfa, &Limits::default()).unwrap().state_count();
    assert!(
        BTreeSet::from_iter(dfas.iter().map(minimal_size))
            .into_iter()
            .eq(0..=6)
    );
}

#[test]
fn automata_shrink_to_the_smallest_that_fails() {
    for dfa in smallest(dfas(&ab(), 12), |dfa| dfa.accepts("abba")) {
        assert_eq!(
            (dfa.state_count(), dfa.transition_count()),
            (1, 2),
            "{dfa:?}"
        );
    }
    for nfa in smallest(nfas(&ab(), 12), |nfa| nfa.accepts("b") && !nfa.accepts("")) {
        assert_eq!(
            (nfa.state_count(), nfa.transition_count()),
            (2, 1),
            "{nfa:?}"
        );
    }
}

#[test]
fn empty_alphabet_and_zero_bounds_give_values() {
    let none = Alphabet::default();
    assert!(draws(nfas(&none, 3), 20).iter().all(Nfa::is_finite));
    assert!(draws(dfas(&ab(), 0), 5).iter().all(Dfa::is_empty));
    assert!(draws(words(&none, 5), 5).iter().all(Word::is_empty));
    assert!(
        draws(regexes(&none, 0), 20)
            .iter()
            .all(|regex| regex.size() == 1)
    );
}

#[test]
fn equivalent_expressions_have_one_minimal_dfa_by_every_method() {
    let limits = Limits::default();
    let test = |(left, right): (Regex, Regex)| {
        let [left, right] =
            [left, right].map(|r| nerode_convert::to_nfa(&r, &ab(), &limits).unwrap());
        let (expected, subsets) = (minimize_nfa(&left, &limits)?, right.determinize(&limits)?);
        prop_assert_equivalent!(expected, right);
        assert_eq!(textbook::moore(&subsets, &limits)?, expected);
        assert_eq!(textbook::table_filling(&subsets, &limits)?, expected);
        assert_eq!(textbook::brzozowski(&right, &limits)?, expected);
        Ok(())
    };
    runner(0).run(&equivalent_regexes(&ab(), 10), test).unwrap();
}
