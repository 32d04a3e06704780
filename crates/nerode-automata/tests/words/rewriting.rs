use std::collections::BTreeSet;

use nerode_automata::words::Homomorphism;
use nerode_automata::{Alphabet, CharSet, Dfa, Letter, Limit, Limits, Nfa, Word};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::model::{Model, models, nth_from_end, words};
use crate::{accepted, chain, config, interleaved};

/// Automata whose only cycles are of empty moves, each with its whole language.
fn finite() -> impl Strategy<Value = (Nfa, Vec<Word>)> {
    interleaved(4).prop_map(|mut model: Model| {
        for (source, label, target) in &mut model.moves {
            (*source, *target) = (*source.min(target), *source.max(target));
            *label = label.filter(|_| source != target);
        }
        (model.nfa(), accepted(&model, 3))
    })
}

fn homomorphisms() -> impl Strategy<Value = Homomorphism> {
    let letter = || proptest::sample::select(&["a", "b", "c", "ab"][..]);
    let image = vec(letter(), 0..=3).prop_map(Word::from_tokens);
    vec((letter(), image), 0..=3).prop_map(Homomorphism::from_iter)
}

fn language(nfa: &Nfa) -> BTreeSet<Word> {
    nfa.words().collect()
}

/// Every way to cut one of `words` in two.
fn cuts(words: &[Word]) -> impl Iterator<Item = (Word, Word)> {
    words.iter().flat_map(|word| {
        (0..=word.len()).map(|at| (word.get(..at).unwrap(), word.get(at..).unwrap()))
    })
}

fn interleavings(left: &[Letter], right: &[Letter], so_far: &[Letter], all: &mut BTreeSet<Word>) {
    if left.is_empty() || right.is_empty() {
        all.insert([so_far, left, right].concat().into_iter().collect());
    } else {
        interleavings(&left[1..], right, &[so_far, &left[..1]].concat(), all);
        interleavings(left, &right[1..], &[so_far, &right[..1]].concat(), all);
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn closures_hold_the_pieces_of_the_words((nfa, words) in finite()) {
        let (prefixes, suffixes): (Vec<Word>, BTreeSet<Word>) = cuts(&words).unzip();
        let factors = cuts(&prefixes).map(|cut| cut.1).collect();
        prop_assert_eq!(language(&nfa.prefix_closure()), prefixes.into_iter().collect());
        prop_assert_eq!(language(&nfa.suffix_closure()), suffixes);
        prop_assert_eq!(language(&nfa.factor_closure()), factors);
    }

    #[test]
    fn quotients_hold_what_the_divisor_leaves((nfa, words) in finite(), divisor in models(3)) {
        let (by, limits) = (divisor.nfa(), Limits::default());
        let left = cuts(&words).filter(|cut| divisor.accepts(cut.0.letters())).map(|cut| cut.1);
        prop_assert_eq!(language(&nfa.left_quotient(&by, &limits)?), left.collect());
        let right = cuts(&words).filter(|cut| divisor.accepts(cut.1.letters())).map(|cut| cut.0);
        prop_assert_eq!(language(&nfa.right_quotient(&by, &limits)?), right.collect());
    }

    #[test]
    fn shuffle_holds_every_interleaving((nfa, ours) in finite(), theirs in vec("[ax]{0,2}", 0..3)) {
        let (limits, mut expected) = (Limits::default(), BTreeSet::new());
        for (u, v) in ours.iter().flat_map(|u| theirs.iter().map(move |v| (u, v))) {
            interleavings(u.letters(), Word::from(&v[..]).letters(), &[], &mut expected);
        }
        let other = Dfa::from_words(theirs.iter().map(String::as_str), &limits)?.to_nfa(&limits)?;
        prop_assert_eq!(&language(&nfa.shuffle(&other, &limits)?), &expected);
        prop_assert_eq!(&language(&other.shuffle(&nfa, &limits)?), &expected);
    }

    #[test]
    fn image_holds_the_image_of_each_word((nfa, words) in finite(), map in homomorphisms()) {
        let expected = words.iter().map(|word| map.apply(word)).collect();
        prop_assert_eq!(language(&nfa.image(&map, &Limits::default())?), expected);
    }

    #[test]
    fn preimage_accepts_a_word_when_its_image_is(model in interleaved(4), map in homomorphisms()) {
        let preimage = model.nfa().preimage(&map, &Alphabet::unicode(), &Limits::default())?;
        for word in words(3) {
            let in_domain = word.letters().iter().all(|letter| letter.as_char().is_some());
            let expected = in_domain && model.accepts(map.apply(&word).letters());
            prop_assert_eq!(preimage.accepts(&word), expected, "{:?}", word);
        }
    }
}

#[test]
fn trap_is_a_subword_of_triskaidekaphobia_but_no_factor() {
    let limits = Limits::default();
    let nfa = |dfa: Dfa| dfa.to_nfa(&limits).unwrap();
    let word = nfa(Dfa::from_words(["triskaidekaphobia"], &limits).unwrap());
    assert!(word.prefix_closure().accepts("tri") && !word.prefix_closure().accepts("aide"));
    assert!(word.suffix_closure().accepts("phobia") && !word.suffix_closure().accepts("aide"));
    assert!(word.factor_closure().accepts("aide") && !word.factor_closure().accepts("trap"));

    let trap = nfa(Dfa::from_words(["trap"], &limits).unwrap());
    let superwords = trap.shuffle(&nfa(chain(CharSet::full(), 0, true)), &limits);
    assert!(superwords.unwrap().accepts("triskaidekaphobia"));
}

#[test]
fn products_of_states_stop_at_the_limit() {
    let (nfa, limits) = (
        nth_from_end(20).nfa(),
        Limits::default().with_max_states(100),
    );
    for result in [nfa.shuffle(&nfa, &limits), nfa.left_quotient(&nfa, &limits)] {
        assert_eq!(result.unwrap_err().limit(), Limit::States(100));
    }
}
