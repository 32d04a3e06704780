//! What the words mean: one property for each promise that every crate keeps.

use std::num::NonZeroUsize;
use std::time::Duration;

use nerode::alphabet::{CharSet, Label};
use nerode::automata::{CancelToken, Limit};
use nerode::minimize::textbook;
use nerode::{Alphabet, Dfa, Error, Language, Limits, Regex, Side, Syntax, Word, convert};
use nerode_formats::{Content, Format, ReadOptions};
use nerode_proptest::{equivalent_regexes, prop_assert_equivalent};
use proptest::prelude::*;

use crate::{config, dfas, language, min_states, nfas, plain, regexes};

fn over(regex: &Regex, letters: &str) -> Language {
    let language = Language::from(regex.clone());
    language
        .with_alphabet(&Alphabet::from_chars(letters))
        .unwrap()
}

fn saved(dfa: &Dfa, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    nerode_formats::write(dfa, format, &mut bytes).unwrap();
    bytes
}

fn loaded(bytes: &[u8], format: Format) -> Language {
    let options = ReadOptions::default().with_format(format);
    match nerode_formats::read(bytes, &options, &Limits::default())
        .unwrap()
        .content
    {
        Content::Automaton(nfa) => nfa.into(),
        other => panic!("read {}", other.description()),
    }
}

/// The length of the first word of at most five letters that passes `test`.
fn shortest_where(test: impl Fn(&str) -> bool) -> Option<usize> {
    let mut words = plain::words("ab", 5).into_iter();
    words.find(|word| test(word)).map(|word| word.len())
}

/// Checks that `witness` passes `test`, and that no shorter word does.
fn check_witness(witness: Option<&Word>, test: impl Fn(&str) -> bool) -> Result<(), TestCaseError> {
    prop_assert!(witness.is_none_or(|word| test(&word.to_string())));
    prop_assert_eq!(
        witness.map(Word::len).filter(|&n| n <= 5),
        shortest_where(test)
    );
    Ok(())
}

fn limit_reached<T>(outcome: nerode::Result<T>) -> Option<Limit> {
    match outcome {
        Err(Error::Limit(error)) => Some(error.limit()),
        _ => None,
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_language_is_a_set_of_whole_words(regex in regexes("ab"), word in "[ab]{0,6}") {
        let language = Language::from(regex.clone());
        prop_assert_eq!(language.accepts(&word)?, plain::matches(&regex, &word));
        let text = format!("x{word}y");
        prop_assert!(!language.accepts(&text)?);

        let spans = (0..=text.len()).flat_map(|start| (start..=text.len()).rev().map(move |end| start..end));
        let mut spans = spans.filter(|span| plain::matches(&regex, &text[span.clone()]));
        prop_assert_eq!(language.search(&text)?.into_iter().next(), spans.next());
    }

    #[test]
    fn a_class_of_any_size_is_one_symbol(first: char, last: char, probe: char) {
        let set = CharSet::range(first.min(last), first.max(last));
        let language = Language::from(Regex::label(set).plus());
        let dfa = language.minimal_dfa()?;
        prop_assert!(dfa.alphabet().len() <= 2);
        let inside = (first.min(last)..=first.max(last)).contains(&probe);
        prop_assert_eq!(dfa.accepts(probe.to_string()), inside);
    }

    #[test]
    fn a_token_is_one_symbol(names in prop::collection::vec("[a-c+€]{1,4}", 0..5)) {
        let labels = names.iter().map(|name| Label::from(nerode::alphabet::Letter::new(name)));
        let language = Language::from(Regex::concat(labels.map(Regex::label)));
        prop_assert_eq!(min_states(&language), names.len() + 1);
        prop_assert!(language.accepts(Word::from_tokens(&names))?);
    }

    #[test]
    fn operands_need_not_share_an_alphabet(x in regexes("ab"), y in regexes("bc")) {
        let tokens = over(&x, "ab").with_alphabet(&Alphabet::from_tokens(["a", "b", "50c"]))?;
        prop_assert!(tokens.is_equivalent(&x.clone().into())?);
        let either = tokens.minimize()?.symmetric_difference(&over(&y, "bc"))?;
        for word in plain::words("abc", 3) {
            let expected = plain::matches(&x, &word) != plain::matches(&y, &word);
            prop_assert_eq!(either.accepts(&word)?, expected);
        }
    }

    #[test]
    fn the_complement_keeps_its_alphabet_through_minimising_and_saving(regex in regexes("ab")) {
        let language = over(&regex, "abc");
        for format in [Format::Json, Format::Table] {
            let complement = loaded(&saved(language.minimal_dfa()?, format), format).complement()?;
            for word in plain::words("abcd", 2) {
                let expected = !word.contains('d') && !plain::matches(&regex, &word);
                prop_assert_eq!(complement.accepts(&word)?, expected);
            }
        }
    }

    #[test]
    fn a_partial_dfa_needs_no_completing(dfa in dfas("ab")) {
        let language = Language::from(dfa);
        let (minimal, complement) = (language.minimal_dfa()?, language.complement()?);
        prop_assert_eq!(minimal.useful().count_ones(..), minimal.state_count());
        prop_assert_eq!(minimal.state_count() == 0, language.is_empty()?);
        let complete = minimal.complete();
        prop_assert!(complete.is_complete() && complete.state_count() <= minimal.state_count() + 1);
        for word in plain::words("ab", 4) {
            let expected = plain::runs(language.nfa()?, &word);
            prop_assert_eq!([complete.accepts(&word), !complement.accepts(&word)?], [expected; 2]);
        }
    }

    #[test]
    fn the_minimal_dfa_is_canonical(regex in regexes("abc"), threads in 1..4usize) {
        let language = Language::from(regex.clone());
        let limits = Limits::default().with_threads(NonZeroUsize::new(threads).unwrap());
        let thompson = convert::thompson(&regex, language.alphabet(), &limits)?;
        let twice = language.complement()?.reverse()?.complement()?.reverse()?;
        let expected = language.minimal_dfa()?;
        for other in [
            textbook::moore(language.dfa()?, &limits)?.merge_classes(),
            textbook::table_filling(language.dfa()?, &limits)?.merge_classes(),
            textbook::brzozowski(&thompson, &limits)?.merge_classes(),
            twice.with_limits(limits.clone()).minimal_dfa()?.clone(),
            Language::from(language.to_regex()?).minimal_dfa()?.clone(),
        ] {
            prop_assert_eq!(&other, expected);
            prop_assert_eq!(saved(&other, Format::Json), saved(expected, Format::Json));
        }
    }

    #[test]
    fn two_spellings_give_one_minimal_dfa((x, y) in equivalent_regexes(&Alphabet::from_chars("abc"), 12)) {
        let (left, right) = (Language::from(x), Language::from(y));
        prop_assert_equivalent!(left.nfa()?, right.to_regex()?);
        prop_assert_eq!(left.minimal_dfa()?, right.minimal_dfa()?);
    }

    #[test]
    fn every_no_has_a_shortest_witness(x in nfas("ab"), y in regexes("ab"), as_dfas: bool) {
        let (mut left, mut right) = (Language::from(x.clone()), over(&y, "ab"));
        if as_dfas {
            (left, right) = (left.minimize()?, right.minimize()?);
        }
        let (in_x, in_y) = (|w: &str| plain::runs(&x, w), |w: &str| plain::matches(&y, w));
        check_witness(left.inclusion(&right)?.witness(), |w| in_x(w) && !in_y(w))?;
        check_witness(left.disjointness(&right)?.witness(), |w| in_x(w) && in_y(w))?;
        check_witness(right.universality()?.witness(), |w| !in_y(w))?;
        check_witness(left.shortest_word()?.as_ref(), in_x)?;
        let difference = left.equivalence(&right)?.into_witness();
        check_witness(difference.as_ref().map(|d| &d.word), |w| in_x(w) != in_y(w))?;
        if let Some(d) = difference {
            prop_assert_eq!(d.accepted_by == Side::Left, in_x(&d.word.to_string()));
        }
    }

    #[test]
    fn a_witness_can_be_read(taken in "[a-z0-9]{1,20}") {
        let verdict = language("(?s)..").inclusion(&language(&format!("[{taken}]*")))?;
        let witness = verdict.into_witness().unwrap().to_string();
        prop_assert!(witness.chars().all(|c| c.is_ascii_graphic()), "{:?}", witness);
    }

    #[test]
    fn a_blowup_ends_in_an_error_that_names_the_limit(n in 30..70u32, size in 100..3000usize) {
        let huge = language(&format!("(a|b)*a(a|b){{{n}}}"));
        let token = CancelToken::new();
        token.cancel();
        for (limits, expected) in [
            (Limits::default().with_max_states(size), Limit::States(size)),
            (Limits::default().with_max_memory(size * 50), Limit::Memory(size * 50)),
            (Limits::default().with_timeout(Duration::ZERO), Limit::Time(Duration::ZERO)),
            (Limits::default().with_cancel_token(token), Limit::Cancelled),
        ] {
            let huge = huge.clone().with_limits(limits);
            prop_assert_eq!(limit_reached(huge.complement()), Some(expected));
        }
        let huge = huge.with_limits(Limits::default().with_max_expression_size(3));
        prop_assert_eq!(limit_reached(huge.to_regex()), Some(Limit::ExpressionSize(3)));
    }

    #[test]
    fn no_pattern_makes_a_panic(pattern in r"[ab()\[\]{}|*+?\\^$.,12<=!ε%-]{0,10}") {
        for &syntax in Syntax::ALL.iter() {
            match Language::parse(&pattern, syntax) {
                Ok(parsed) => {
                    let accepted = parsed.accepts("ab")?;
                    prop_assert_eq!(accepted, parsed.minimal_dfa()?.accepts("ab"));
                }
                Err(Error::Parse(error)) => prop_assert!(pattern.get(error.span()).is_some()),
                Err(error) => prop_assert!(false, "{}", error),
            }
        }
    }

    #[test]
    fn steps_are_in_the_inputs_states_and_end_in_the_answer(nfa in nfas("ab"), word in "[ab]{0,5}") {
        let limits = Limits::default();
        let steps = nfa.determinize_steps(&limits)?;
        prop_assert_eq!(&steps.dfa, &nfa.determinize(&limits)?);
        let reached = steps.dfa.run(&word).get(word.len()).copied();
        let subset = reached.map_or(&[][..], |state| &steps.subsets[state.index()]);
        prop_assert_eq!(subset.iter().any(|&state| nfa.is_final(state)), plain::runs(&nfa, &word));

        let rounds = textbook::moore_steps(&steps.dfa, &limits)?;
        let language = Language::from(nfa);
        prop_assert_eq!(&rounds.dfa, language.minimal_dfa()?);
    }
}
