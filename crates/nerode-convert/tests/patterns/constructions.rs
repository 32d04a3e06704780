use nerode_automata::{Alphabet, Limits, Transition};
use nerode_convert::{
    ConvertError, Matcher, glushkov, glushkov_steps, thompson, thompson_steps, to_nfa,
};
use nerode_regex::{Regex, Syntax};
use proptest::prelude::*;

use crate::strategies::{config, plain, with_lookaround, words, words_over};
use crate::{assert_same_language, matcher, naive, nfa, parse};

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn textbook_constructions_accept_the_words_of_the_expression(regex in plain()) {
        let (alphabet, limits) = (Alphabet::unicode(), Limits::default());
        let automata = [thompson, glushkov].map(|build| build(&regex, &alphabet, &limits).unwrap());
        for word in words(3) {
            let expected = naive::accepts(&regex, &word);
            prop_assert_eq!(automata.each_ref().map(|nfa| nfa.accepts(&word)), [expected; 2], "{:?}", word);
        }
        prop_assert!(!automata[1].has_empty_moves() && automata[1].is_standard());
        let best = nfa(&regex);
        prop_assert!(!best.has_empty_moves() && best.state_count() <= automata[1].state_count());
        prop_assert!(best.equivalence(&automata[0], &limits).unwrap().holds());
    }

    #[test]
    fn lookaround_has_its_exact_meaning(regex in with_lookaround(), padded in any::<bool>()) {
        let anything = || parse("(?s).*");
        let regex = if padded { Regex::concat([anything(), regex, anything()]) } else { regex };
        let (nfa, mut searcher) = (nfa(&regex), matcher(&regex).searcher());
        for word in words(4) {
            let expected = naive::accepts(&regex, &word);
            prop_assert_eq!([nfa.accepts(&word), searcher.accepts(&word)], [expected; 2], "{:?}", word);
        }
        prop_assert_eq!(regex.is_nullable(), naive::accepts(&regex, ""));
    }

    #[test]
    fn lookaround_tells_apart_the_letters_of_overlapping_classes(
        classes in prop::array::uniform5("[a-f]{1,4}"),
    ) {
        let [p, q, r, s, t] = classes;
        let regex = parse(&format!("(?=[{p}]|.[{q}])(?![{r}][{s}]).{{1,2}}(?<![{t}].)"));
        let nfa = nfa(&regex);
        for word in words_over("abcdef", 2) {
            prop_assert_eq!(nfa.accepts(&word), naive::accepts(&regex, &word), "{:?}", word);
        }
    }

    #[test]
    fn the_fragments_make_up_thompsons_automaton(regex in plain()) {
        let steps = thompson_steps(&regex, &Alphabet::unicode(), &Limits::default()).unwrap();
        let mut added: Vec<Transition> = steps.fragments.iter().flat_map(|f| f.transitions.clone()).collect();
        added.sort_unstable();
        prop_assert_eq!(added, steps.nfa.transitions().collect::<Vec<_>>());
        for fragment in &steps.fragments {
            let parts = fragment.parts.iter().map(|&part| &steps.fragments[part].regex);
            prop_assert!(parts.eq(fragment.regex.children()));
        }
    }

    #[test]
    fn linearisation_is_linear_and_each_pair_is_listed_once(regex in plain()) {
        let steps = glushkov_steps(&regex, &Alphabet::unicode(), &Limits::default()).unwrap();
        prop_assert!(steps.linearized.is_linear());
        prop_assert_eq!(steps.linearized.letter_count(), steps.positions.len());
        prop_assert!(steps.follow.iter().all(|set| set.is_sorted_by(|a, b| a < b)));
    }
}

#[test]
fn glushkovs_sets_are_those_of_the_textbook() {
    let (regex, limits) = (parse("(a|b)*b(a|b)"), Limits::default());
    let steps = glushkov_steps(&regex, &regex.alphabet(), &limits).unwrap();
    let name = |&position: &usize| steps.positions[position].name.as_str();
    let linear = steps.linearized.print(Syntax::Textbook).unwrap();
    assert_eq!(linear.replace(['<', '>'], ""), "(a1|b1)*b2(a2|b3)");
    assert!(!steps.nullable);
    assert_eq!(
        steps.first.iter().map(name).collect::<Vec<_>>(),
        ["a1", "b1", "b2"]
    );
    assert_eq!(
        steps.last.iter().map(name).collect::<Vec<_>>(),
        ["a2", "b3"]
    );
    let mut pairs = Vec::new();
    for (position, next) in steps.follow.iter().enumerate() {
        pairs.extend(
            next.iter()
                .map(|next| [name(&position), name(next)].concat()),
        );
    }
    assert_eq!(pairs.join(" "), "a1a1 a1b1 a1b2 b1a1 b1b1 b1b2 b2a2 b2b3");
    assert_eq!(
        (steps.nfa.state_count(), steps.nfa.transition_count()),
        (6, 11)
    );
}

#[test]
fn thompsons_automaton_has_two_states_for_each_letter_union_and_star() {
    let regex = parse("(a|b)*abb");
    let nfa = thompson(&regex, &regex.alphabet(), &Limits::default()).unwrap();
    assert_eq!((nfa.state_count(), nfa.transition_count()), (14, 16));
}

#[test]
fn textbook_constructions_refuse_anchors() {
    for build in [thompson, glushkov] {
        let result = build(&parse("^a"), &Alphabet::unicode(), &Limits::default());
        assert_eq!(result, Err(ConvertError::Lookaround));
    }
}

#[test]
fn lookaheads_intersect() {
    let limits = Limits::default();
    let parts = [r".*\d.*", ".*[a-z].*", ".{8,}"].map(|part| nfa(&parse(part)));
    let all = parts
        .into_iter()
        .reduce(|a, b| a.intersection(&b, &limits).unwrap());
    let password = nfa(&parse(r"(?=.*\d)(?=.*[a-z]).{8,}"));
    assert!(
        password
            .equivalence(&all.unwrap(), &limits)
            .unwrap()
            .holds()
    );
}

#[test]
fn lookaround_nests_in_both_directions() {
    assert_same_language(&parse("[ab]*(?<=a(?=b$))[ab]"), &parse("[ab]*ab"));
    assert_same_language(&parse("(?=[ab]*$(?<=^a.*b))[ab]*"), &parse("a[ab]*b"));
    assert_same_language(&parse("[ab]*(?<!(?<!b)aa)"), &parse("a?|[ab]*(b|ba|baa)"));
}

#[test]
fn a_lookbehind_sees_as_far_back_as_its_words_are_long() {
    for (behind, words) in [
        ("ab*", "[ab]*ab*"),
        ("ab+", "[ab]*ab+"),
        ("ab{2,}", "[ab]*abb+"),
        ("a(bb){1,3}", "[ab]*a(bb){1,3}"),
        ("a(b|bbbbb)b", "[ab]*a(bb|b{6})"),
    ] {
        let looking = parse(&format!("[ab]{{8}}(?<={behind})"));
        assert_same_language(&looking, &parse(&format!("(?=.{{8}}$){words}")));
    }
}

#[test]
fn the_number_of_a_position_stands_apart_from_a_digit() {
    let regex = parse("1a1");
    let steps = glushkov_steps(&regex, &regex.alphabet(), &Limits::default()).unwrap();
    let names = steps.positions.iter().map(|position| &position.name);
    assert_eq!(Vec::from_iter(names), ["1_1", "a1", "1_2"]);
}

#[test]
fn letters_outside_the_alphabet_match_nothing() {
    let (regex, limits) = (parse("[^a]*|c"), Limits::default());
    let alphabet = Alphabet::from_chars("ab");
    let nfa = to_nfa(&regex, &alphabet, &limits).unwrap();
    let matcher = Matcher::new(&regex, &alphabet, &limits).unwrap();
    assert_eq!(nfa.alphabet(), &alphabet);
    for (word, expected) in [("bb", true), ("c", false), ("a", false)] {
        assert_eq!([nfa.accepts(word), matcher.accepts(word)], [expected; 2]);
    }
}

#[test]
fn anchors_count_tokens_as_letters() {
    let (regex, limits) = (parse(r"\T{go}?^\T{stop}$\T{go}?"), Limits::default());
    let nfa = to_nfa(&regex, &regex.alphabet(), &limits).unwrap();
    let matcher = Matcher::new(&regex, &regex.alphabet(), &limits).unwrap();
    for word in [&["stop"][..], &["go", "stop"], &["stop", "go"]] {
        assert_eq!(
            [nfa.accepts(word), matcher.accepts(word)],
            [word.len() == 1; 2]
        );
    }
}
