//! What `Language` itself adds to the crates below: laziness, sharing and one error type.

use nerode::automata::words::{Homomorphism, WordCount};
use nerode::convert::grammar::Grammar;
use nerode::{Alphabet, Error, Language, Limits, Parser, Syntax, Word};
use proptest::prelude::*;

use crate::{assert_same, config, language, listed, min_states, plain, regexes, textbook};

#[test]
fn a_rewrite_shows_what_it_newly_accepts() -> nerode::Result<()> {
    let old: Language = r"[a-z]+@[a-z]+\.com".parse()?;
    let new: Language = r"\w+@\w+\.(com|org)".parse()?;
    assert!(old.is_subset(&new)?);

    let gained = new.difference(&old)?;
    let shortest = gained.shortest_word()?.unwrap();
    assert_eq!(shortest.len(), "a@a.org".len());
    assert!(new.accepts(&shortest)? && !old.accepts(&shortest)?);

    let theirs = regex::Regex::new(&format!("^(?:{})$", gained.to_regex()?)).unwrap();
    assert!(theirs.is_match("a@b.org") && theirs.is_match("é@b.com"));
    assert!(!theirs.is_match("a@b.com") && !theirs.is_match("a@b.net"));
    Ok(())
}

#[test]
fn a_password_rule_is_the_intersection_of_its_parts() -> nerode::Result<()> {
    let rule = language(r"(?=.*\d)(?=.*[a-z]).{8,}");
    let both = language(r".*\d.*").intersection(&language(".*[a-z].*"))?;
    assert!(rule.is_equivalent(&both.intersection(&language(".{8,}"))?)?);
    assert!(!rule.is_equivalent(&both.intersection(&language(".{7,}"))?)?);
    Ok(())
}

#[test]
fn every_source_gives_the_same_language() -> nerode::Result<()> {
    let pattern = textbook("ab|b");
    for other in [
        Language::from_words(["b", "ab", "b"])?,
        "S -> aT | b\nT -> b".parse::<Grammar>()?.into(),
        pattern.to_grammar()?.into(),
        pattern.to_regex()?.into(),
        pattern.nfa()?.clone().into(),
        pattern.dfa()?.clone().into(),
        pattern.minimize()?,
        Language::parse_with("{a,}b", &Parser::new(Syntax::Glob))?,
    ] {
        assert_eq!(listed(&other), ["b", "ab"]);
        assert!(other.accepts("ab")? && !other.accepts("a")?);
        assert_eq!(other.longest_word()?, Some(Word::from("ab")));
        assert_eq!(other.count_words()?, WordCount::Finite(2u8.into()));
        assert_eq!(other.search("aab b")?, [1..3, 4..5]);
    }
    Ok(())
}

#[test]
fn clones_share_their_automata_across_threads() {
    let original = language("(a|b)*abb");
    let clone = original.clone();
    std::thread::spawn(move || min_states(&clone))
        .join()
        .unwrap();
    let frugal = original.with_limits(Limits::default().with_max_states(0));
    assert_eq!(min_states(&frugal), 4);
}

#[test]
fn questions_need_no_whole_dfa() -> nerode::Result<()> {
    let limits = Limits::default().with_max_states(10_000);
    let huge = language("(a|b)*a(a|b){40}").with_limits(limits);
    assert!(matches!(huge.minimal_dfa(), Err(Error::Limit(_))));
    assert!(huge.accepts("a".repeat(41))?);
    assert!(huge.is_subset(&language("[ab]*"))? && huge.is_disjoint(&language("b*"))?);
    assert!(!huge.is_equivalent(&language("[ab]*"))? && !huge.is_universal()?);
    assert_eq!(huge.count_words()?, WordCount::Infinite);
    assert!(huge.reverse()?.to_regex()?.to_string().len() < 20);
    Ok(())
}

#[test]
fn the_receivers_limits_hold_for_both_operands_and_the_result() -> nerode::Result<()> {
    let frugal = language("a").with_limits(Limits::default().with_max_states(50));
    let long = language("b{100}");
    assert!(matches!(frugal.is_subset(&long), Err(Error::Limit(_))));
    let union = frugal.union(&long)?;
    assert!(matches!(union.minimal_dfa(), Err(Error::Limit(_))));
    assert_eq!(min_states(&union.with_limits(Limits::default())), 101);
    Ok(())
}

#[test]
fn lookaround_sees_only_the_word_of_its_own_operand() -> nerode::Result<()> {
    let both = language("^a$").concat(&language(r"\bb(?!b)"))?.star()?;
    assert_same(&both, &language("(ab)*"));
    assert!(!both.to_regex()?.has_lookaround());
    Ok(())
}

#[test]
fn letters_that_an_alphabet_took_away_stay_away() -> nerode::Result<()> {
    let any = language(".").with_alphabet(&Alphabet::from_chars("ab"))?;
    assert_eq!(
        listed(&any.with_alphabet(&Alphabet::unicode())?),
        ["a", "b"]
    );
    assert_eq!(listed(&any.union(&language("c"))?), ["a", "b", "c"]);
    assert_eq!(listed(&any.to_regex()?.into()), ["a", "b"]);
    Ok(())
}

#[test]
fn a_homomorphism_maps_both_ways() -> nerode::Result<()> {
    let double = Homomorphism::from_iter([('a', "bb")]);
    assert_same(&textbook("a*").image(&double)?, &textbook("(bb)*"));
    let domain = Alphabet::from_chars("a");
    assert_same(
        &textbook("(bbb)*").preimage(&double, &domain)?,
        &textbook("(aaa)*"),
    );
    Ok(())
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn operations_follow_their_definitions(x in regexes("ab"), y in regexes("ab"), as_dfas: bool) {
        let (mut left, mut right) = (Language::from(x.clone()), Language::from(y.clone()));
        if as_dfas {
            (left, right) = (left.minimize()?, right.minimize()?);
        }
        let results = [
            left.union(&right)?,
            left.intersection(&right)?,
            left.difference(&right)?,
            left.symmetric_difference(&right)?,
            left.complement()?,
            left.concat(&right)?,
            left.star()?,
            left.plus()?,
            left.reverse()?,
            left.residual("ab")?,
        ];
        for word in plain::words("ab", 3) {
            let (in_x, in_y) = (plain::matches(&x, &word), plain::matches(&y, &word));
            let mut splits = (0..=word.len()).map(|at| word.split_at(at));
            let expected = [
                in_x || in_y,
                in_x && in_y,
                in_x && !in_y,
                in_x != in_y,
                !in_x,
                splits.any(|(u, v)| plain::matches(&x, u) && plain::matches(&y, v)),
                plain::matches(&x.clone().star(), &word),
                plain::matches(&x.clone().plus(), &word),
                plain::matches(&x, &String::from_iter(word.chars().rev())),
                plain::matches(&x, &format!("ab{word}")),
            ];
            let found = results.each_ref().map(|result| result.accepts(&word).unwrap());
            prop_assert_eq!(found, expected, "on {:?}", word);
        }
    }
}
