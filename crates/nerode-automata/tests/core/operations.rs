//! Each construction accepts what its definition says.

use nerode_automata::{Alphabet, Automaton, Letter, Limits, StateId, Word};
use proptest::prelude::*;

use crate::model::{Model, Set, models, words};

fn in_plus(model: &Model, word: &[Letter]) -> bool {
    model.accepts(word)
        || (1..word.len()).any(|cut| model.accepts(&word[..cut]) && in_plus(model, &word[cut..]))
}

/// The states that some word, or none, leads to from `set`.
fn reachable(model: &Model, set: Set) -> Set {
    let moves = model.moves.iter().map(|m| (m.0, None, m.2)).collect();
    Model {
        moves,
        ..model.clone()
    }
    .close(set)
}

fn indices(states: Vec<StateId>) -> Vec<usize> {
    states.into_iter().map(StateId::index).collect()
}

proptest! {
    #![proptest_config(crate::seeded(96))]

    #[test]
    fn rewriting_an_automaton_keeps_its_language(model in models(6)) {
        let (nfa, dfa, limits) = (model.nfa(), model.dfa(), Limits::default());
        let (plain, standard) = (nfa.remove_epsilon(&limits)?, nfa.standardize());
        prop_assert!(!plain.has_empty_moves() && standard.is_standard() && dfa.complete().is_complete());
        let listed = dfa.to_nfa(&limits)?;
        prop_assert_eq!(listed.transition_count(), dfa.transition_count());
        prop_assert_eq!(listed.to_dfa(&limits)?, Some(dfa.clone()));
        let nfas = [nfa.trim(), plain, standard, listed, nfa];
        let dfas = [dfa.trim(), dfa.complete(), dfa.clone().merge_classes(), dfa];
        for word in words(3) {
            let expected = model.accepts(word.letters());
            prop_assert_eq!(nfas.each_ref().map(|nfa| nfa.accepts(&word)), [expected; 5], "{:?}", word);
            prop_assert_eq!(dfas.each_ref().map(|dfa| dfa.accepts(&word)), [expected; 4], "{:?}", word);
        }
    }

    #[test]
    fn unary_operations_follow_their_definitions(model in models(5)) {
        let nfa = model.nfa();
        let (star, plus, reverse) = (nfa.star(), nfa.plus(), nfa.reverse());
        let complement = nfa.complement(&Limits::default())?;
        for word in words(3) {
            let letters = word.letters();
            prop_assert_eq!(plus.accepts(&word), in_plus(&model, letters));
            prop_assert_eq!(star.accepts(&word), word.is_empty() || in_plus(&model, letters));
            prop_assert_eq!(reverse.accepts(word.reverse()), model.accepts(letters));
            prop_assert_eq!(complement.accepts(&word), model.can_spell(letters) && !model.accepts(letters));
        }
    }

    #[test]
    fn binary_operations_align_their_alphabets(left in models(4), right in models(4)) {
        let limits = &Limits::default();
        let (a, b, p, q) = (left.nfa(), right.nfa(), left.dfa(), right.dfa());
        let nfas = [a.union(&b, limits)?, a.intersection(&b, limits)?, a.difference(&b, limits)?];
        let dfas = [p.union(&q, limits)?, p.intersection(&q, limits)?, p.difference(&q, limits)?];
        let either = [a.symmetric_difference(&b, limits)?, p.symmetric_difference(&q, limits)?];
        let concat = a.concat(&b, limits)?;
        for word in words(3) {
            let letters = word.letters();
            let (x, y) = (left.accepts(letters), right.accepts(letters));
            prop_assert_eq!(nfas.each_ref().map(|nfa| nfa.accepts(&word)), [x || y, x && y, x && !y]);
            prop_assert_eq!(dfas.each_ref().map(|dfa| dfa.accepts(&word)), [x || y, x && y, x && !y]);
            prop_assert_eq!(either.each_ref().map(|dfa| dfa.accepts(&word)), [x != y; 2]);
            let splits = (0..=word.len()).any(|cut| left.accepts(&letters[..cut]) && right.accepts(&letters[cut..]));
            prop_assert_eq!(concat.accepts(&word), splits);
        }
    }

    #[test]
    fn another_alphabet_keeps_the_words_that_it_can_spell(model in models(4), other in models(1)) {
        let alphabet = Alphabet::from_labels(other.labels.clone())?;
        let nfa = model.nfa().with_alphabet(&alphabet, &Limits::default())?;
        let outside = model.dfa().with_alphabet(&alphabet).complement();
        for word in words(3) {
            let (spelled, accepted) = (other.can_spell(word.letters()), model.accepts(word.letters()));
            prop_assert_eq!(nfa.accepts(&word), spelled && accepted);
            prop_assert_eq!(outside.accepts(&word), spelled && !accepted);
        }
    }

    #[test]
    fn runs_list_the_states_after_each_prefix(model in models(6), at in 0..85_usize) {
        let word: Word = words(3).swap_remove(at);
        let mut expected = vec![model.start()];
        for letter in word.letters() {
            expected.push(model.step(&expected[expected.len() - 1], letter));
        }
        let expected: Vec<Vec<usize>> = expected.into_iter().map(Vec::from_iter).collect();
        let nfa = model.nfa();
        prop_assert_eq!(&nfa.run(&word).into_iter().map(indices).collect::<Vec<_>>(), &expected);
        prop_assert_eq!(&indices(nfa.epsilon_closure(nfa.initial_states().to_vec())), &expected[0]);

        let steps = nfa.determinize_steps(&Limits::default())?;
        let visited = steps.dfa.run(&word).into_iter().map(|state| indices(steps.subsets[state.index()].clone()));
        prop_assert!(visited.eq(expected.into_iter().take_while(|set| !set.is_empty())));
    }

    #[test]
    fn trimming_keeps_exactly_the_useful_states_under_their_names(model in models(7)) {
        let accessible = reachable(&model, model.initial.clone());
        let coaccessible: Set = (0..model.states).filter(|&s| model.is_final(&reachable(&model, [s].into()))).collect();
        let nfa = model.nfa().with_state_names((0..model.states).map(|state| format!("q{state}")))?;
        prop_assert_eq!(&nfa.accessible().ones().collect::<Set>(), &accessible);
        prop_assert_eq!(&nfa.coaccessible().ones().collect::<Set>(), &coaccessible);
        let trim = nfa.trim();
        let expected = accessible.intersection(&coaccessible).map(|state| format!("q{state}"));
        prop_assert!(trim.states().map(|state| trim.state_name(state)).eq(expected));
        prop_assert_eq!(trim.has_state_names(), trim.state_count() > 0);
    }

    #[test]
    fn standard_and_deterministic_follow_their_definitions(model in models(3)) {
        let entered = model.moves.iter().any(|m| model.initial.contains(&m.2));
        prop_assert_eq!(model.nfa().is_standard(), model.initial.len() == 1 && !entered);
        let forks = model.moves.iter().any(|m| {
            m.1.is_none() || model.moves.iter().any(|n| (n.0, n.1) == (m.0, m.1) && n.2 != m.2)
        });
        prop_assert_eq!(model.nfa().is_deterministic(), model.initial.len() <= 1 && !forks);
    }

    #[test]
    fn merging_classes_leaves_no_two_alike(model in models(4)) {
        let dfa = model.dfa().merge_classes();
        let column = |symbol| dfa.states().map(|state| dfa.next(state, symbol)).collect::<Vec<_>>();
        let distinct: std::collections::BTreeSet<_> = dfa.alphabet().symbols().map(column).collect();
        let spelled_out = model.labels.iter().all(|label| label.len() == 1);
        prop_assert_eq!(dfa.alphabet().len(), if spelled_out { model.labels.len() } else { distinct.len() });
    }
}
