use nerode_automata::{Alphabet, BuildError, Symbol, Word};
use nerode_convert::local::*;
use proptest::prelude::*;

use crate::languages::*;
use crate::strategies::{config, nfas};

const A: Symbol = Symbol::new(0);
const B: Symbol = Symbol::new(1);

#[test]
fn alternating_letters_are_local() {
    let nfa = nfa_of(&textbook("(ab)*a"));
    let steps = locality_steps(&nfa, &limits()).unwrap();
    let local = &steps.enclosing;
    assert!(steps.verdict.holds());
    assert_eq!(local.alphabet(), nfa.alphabet());
    assert_eq!((local.first(), local.last()), (&[A][..], &[A][..]));
    assert_eq!(Vec::from_iter(local.forbidden_pairs()), [(A, A), (B, B)]);
    let by_hand = LocalLanguage::new(nfa.alphabet().clone(), false, [A], [A], [(A, A), (B, B)]);
    assert_eq!(by_hand.as_ref(), Ok(local));
    let names = steps.dfa.states().map(|s| steps.dfa.state_name(s));
    assert_eq!(Vec::from_iter(names), ["ε", "a", "b"]);
}

#[test]
fn an_odd_run_is_not_local() {
    let steps = locality_steps(&nfa_of(&textbook("a(aa)*b")), &limits()).unwrap();
    assert_eq!(steps.verdict.witness(), Some(&Word::from("aab")));
    assert!(steps.enclosing.accepts("aab"));
}

#[test]
fn an_automaton_is_not_local_if_a_letter_enters_two_states_or_a_move_is_empty() {
    assert!(!is_local_automaton(&example("odd-zeros")));
    assert!(!is_local_automaton(&nfa_of(&textbook("a*"))));
}

#[test]
fn a_symbol_of_another_alphabet_is_refused() {
    let language = LocalLanguage::new(Alphabet::from_chars("a"), false, [A], [A], [(A, B)]);
    assert_eq!(language, Err(BuildError::UnknownSymbol(B)));
}

proptest! {
    #![proptest_config(config(96))]

    #[test]
    fn the_sets_are_those_of_the_accepted_words(nfa in nfas()) {
        let local = LocalLanguage::enclosing(&nfa, &limits())?;
        let meets = |pattern: String| {
            let pattern = nfa_of(&textbook(&pattern.replace('_', "(a|b)*")));
            !nfa.disjointness(&pattern, &limits()).unwrap().holds()
        };
        prop_assert_eq!(local.is_nullable(), nfa.accepts(""));
        for (x, a) in [('a', A), ('b', B)] {
            prop_assert_eq!(local.first().contains(&a), meets(format!("{x}_")));
            prop_assert_eq!(local.last().contains(&a), meets(format!("_{x}")));
            for (y, b) in [('a', A), ('b', B)] {
                prop_assert_eq!(local.pairs().any(|pair| pair == (a, b)), meets(format!("_{x}{y}_")));
            }
        }
    }

    #[test]
    fn the_local_automaton_is_standard_and_applies_the_local_test(nfa in nfas(), word in "[abc]{0,4}") {
        let LocalitySteps { enclosing, dfa: automaton, verdict, .. } = locality_steps(&nfa, &limits())?;
        let as_nfa = automaton.to_nfa(&limits())?;
        prop_assert!(is_local_automaton(&automaton) && as_nfa.is_standard());
        prop_assert!(locality(&as_nfa, &limits())?.holds());
        prop_assert_eq!(automaton.accepts(&word), enclosing.accepts(&word));
        match verdict.witness() {
            Some(witness) => prop_assert!(enclosing.accepts(witness) && !nfa.accepts(witness)),
            None => assert_same(&as_nfa, &nfa),
        }
    }
}
