//! Each verdict is right, and each witness is a real and a shortest one.

use nerode_automata::{Difference, Letter, Limits, Side, Verdict};
use proptest::prelude::*;

use crate::model::{LETTERS, Model, Set, cycles, models, nth_from_end, spelled};

fn check(verdict: Verdict, left: &Model, right: &Model, fails: fn(bool, bool) -> bool) {
    assert_eq!(
        verdict.witness().map(|word| word.len()),
        left.shortest_where(right, fails)
    );
    if let Verdict::Fails(word) = verdict {
        assert!(
            fails(left.accepts(word.letters()), right.accepts(word.letters())),
            "{word:?}"
        );
    }
}

fn check_difference(verdict: Verdict<Difference>, left: &Model, right: &Model) {
    if let Some(Difference { word, accepted_by }) = verdict.witness() {
        assert_eq!(left.accepts(word.letters()), *accepted_by == Side::Left);
    }
    check(
        Verdict::from_witness(verdict.into_witness().map(|found| found.word)),
        left,
        right,
        |x, y| x != y,
    );
}

fn check_all(left: &Model, right: &Model) {
    let limits = &Limits::default();
    let (a, b, p, q) = (left.nfa(), right.nfa(), left.dfa(), right.dfa());
    check(a.inclusion(&b, limits).unwrap(), left, right, |x, y| {
        x && !y
    });
    check(p.inclusion(&q, limits).unwrap(), left, right, |x, y| {
        x && !y
    });
    check(a.disjointness(&b, limits).unwrap(), left, right, |x, y| {
        x && y
    });
    check(p.disjointness(&q, limits).unwrap(), left, right, |x, y| {
        x && y
    });
    check_difference(a.equivalence(&b, limits).unwrap(), left, right);
    check_difference(p.equivalence(&q), left, right);
    let steps = p.equivalence_steps(&q, limits).unwrap();
    assert_eq!(steps.verdict, p.equivalence(&q));
    for pair in steps.pairs {
        assert_eq!(
            pair.left,
            p.initial_state()
                .and_then(|start| p.walk(start, &pair.word))
        );
        assert_eq!(
            pair.right,
            q.initial_state()
                .and_then(|start| q.walk(start, &pair.word))
        );
    }
}

/// A language of n states is infinite exactly when it has a word of n to 2n letters.
fn is_infinite(model: &Model) -> bool {
    let mut set = model.start();
    (1..=2 * model.states).any(|length| {
        set = LETTERS
            .iter()
            .flat_map(|name| model.step(&set, &Letter::new(name)))
            .collect::<Set>();
        length >= model.states && model.is_final(&set)
    })
}

proptest! {
    #![proptest_config(crate::seeded(256))]

    #[test]
    fn unrelated_automata_get_shortest_witnesses(left in models(5), right in models(5)) {
        check_all(&left, &right);
    }

    #[test]
    fn automata_that_differ_by_one_move_get_shortest_witnesses(
        left in models(9),
        dropped in any::<prop::sample::Index>(),
        size in prop::sample::select(vec![9, 33, 65, 129, 600]),
        seed in 0..1000_usize,
    ) {
        let mut right = left.scattered(size, seed);
        if !right.moves.is_empty() {
            right.moves.remove(dropped.index(right.moves.len()));
        }
        check_all(&left, &right);
    }

    #[test]
    fn questions_about_one_language_follow_their_definitions(model in models(6)) {
        let (nfa, dfa, everything) = (model.nfa(), model.dfa(), model.everything());
        check(Verdict::from_witness(nfa.shortest_word()), &model, &model, |x, _| x);
        check(Verdict::from_witness(dfa.shortest_word()), &model, &model, |x, _| x);
        prop_assert_eq!([nfa.is_empty(), dfa.is_empty()], [model.shortest_where(&model, |x, _| x).is_none(); 2]);
        prop_assert_eq!([nfa.is_finite(), dfa.is_finite()], [!is_infinite(&model); 2]);
        check(nfa.universality(&Limits::default())?, &everything, &model, |x, y| x && !y);
        check(dfa.universality(), &everything, &model, |x, y| x && !y);
    }
}

#[test]
fn inclusion_and_equivalence_build_no_whole_dfa() {
    let limits = Limits::default().with_max_states(100_000);
    let (forty, scattered) = (
        nth_from_end(40).nfa(),
        nth_from_end(40).scattered(70, 3).nfa(),
    );
    assert!(forty.equivalence(&scattered, &limits).unwrap().holds());
    let verdict = forty.inclusion(&nth_from_end(41).nfa(), &limits).unwrap();
    assert_eq!(verdict.witness().map(|word| word.len()), Some(40));
}

/// Long enough for the backward search to join in, and for chains to overflow.
#[test]
fn races_between_hard_searches_agree_with_the_dfas() {
    let limits = &Limits::default();
    let mut gapped = nth_from_end(12);
    gapped.moves.retain(|m| *m != (7, Some(1), 8));
    let pool = [nth_from_end(12), gapped, nth_from_end(11)].map(|model| model.nfa());
    let dfas = pool.each_ref().map(|nfa| nfa.determinize(limits).unwrap());
    let forms = |at: usize| [pool[at].clone(), dfas[at].to_nfa(limits).unwrap()];
    for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 2)] {
        let (gap, difference) = (
            dfas[i].inclusion(&dfas[j], limits).unwrap(),
            dfas[i].equivalence(&dfas[j]),
        );
        for (left, right) in forms(i).iter().zip(forms(j).iter().rev()) {
            let found = left.inclusion(right, limits).unwrap().into_witness();
            assert_eq!(
                found.as_ref().map(|word| word.len()),
                gap.witness().map(|word| word.len())
            );
            assert!(found.is_none_or(|word| dfas[i].accepts(&word) && !dfas[j].accepts(&word)));
            let found = left.equivalence(right, limits).unwrap().into_witness();
            assert_eq!(
                found.as_ref().map(|d| d.word.len()),
                difference.witness().map(|d| d.word.len())
            );
            assert!(
                found.is_none_or(|d| dfas[i].accepts(&d.word) == (d.accepted_by == Side::Left))
            );
        }
    }
}

/// Each of the 60 left states meets each of the 3,465 right subsets, in either direction.
#[test]
fn small_dfas_are_used_when_antichains_are_large() {
    let limits = &Limits::default().with_max_states(50_000);
    let mut everything = cycles(&[60]);
    everything.initial = (0..60).collect();
    let (everything, most) = (everything.nfa(), cycles(&[5, 7, 9, 11]));
    let gap = everything.inclusion(&most.nfa(), limits).unwrap();
    assert_eq!(
        gap.witness().map(|word| word.len()),
        Some(5 * 7 * 9 * 11 - 1)
    );
    let difference = most.nfa().equivalence(&everything, limits).unwrap();
    let (word, accepted_by) = (gap.into_witness().unwrap(), Side::Right);
    assert_eq!(difference, Verdict::Fails(Difference { word, accepted_by }));

    let mut parity = cycles(&[2]);
    parity.initial.insert(1);
    let all = most.beside(&parity).nfa();
    assert!(everything.inclusion(&all, limits).unwrap().holds());
    assert!(everything.equivalence(&all, limits).unwrap().holds());
}

/// The limit ends each search before it could start backwards or look for covers.
#[test]
fn antichains_alone_keep_only_the_least_subsets() {
    let limits = Limits::default().with_max_states(150);
    let (ours, theirs) = (nth_from_end(40), nth_from_end(40).scattered(300, 3));
    assert!(
        ours.nfa()
            .inclusion(&theirs.nfa(), &limits)
            .unwrap()
            .holds()
    );
}

/// The 2^30 subsets of these automata are incomparable, and those of their reversals are few.
#[test]
fn the_cheaper_direction_wins_the_race() {
    let limits = &Limits::default().with_max_states(20_000);
    let swapped = |mut model: Model| {
        (model.moves.iter_mut()).for_each(|m| m.1 = m.1.map(|label| 1 - label));
        model
    };
    let either = nth_from_end(30).beside(&swapped(nth_from_end(30))).nfa();
    let mut long = nth_from_end(30);
    long.moves.retain(|m| m.0 != 0);
    long.moves.extend(
        [0, 1]
            .into_iter()
            .flat_map(|label| [(0, Some(label), 1), (30, Some(label), 30)]),
    );
    let long = long.nfa();
    assert!(long.inclusion(&either, limits).unwrap().holds());
    assert!(
        long.reverse()
            .inclusion(&either.reverse(), limits)
            .unwrap()
            .holds()
    );
}

#[test]
fn a_search_goes_on_when_the_dfas_prove_too_large() {
    let mut everything = cycles(&[40]);
    everything.initial = (0..40).collect();
    let mut blowup = nth_from_end(40);
    blowup.labels = spelled(&["a", "b", "c"]);
    (blowup.moves.iter_mut()).for_each(|m| m.1 = m.1.map(|label| label + 1));
    let most = blowup.beside(&cycles(&[5, 7, 9])).nfa();
    let limits = Limits::default().with_max_memory(2 << 20);
    let gap = everything.nfa().inclusion(&most, &limits).unwrap();
    assert_eq!(gap.witness().map(|word| word.len()), Some(5 * 7 * 9 - 1));
}
