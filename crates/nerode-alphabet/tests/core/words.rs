//! Words behave as the standard library's strings do.

use nerode_alphabet::Word;
use proptest::prelude::*;

fn is_subword(small: &str, large: &str) -> bool {
    small.is_empty()
        || !large.is_empty()
            && (is_subword(small, &large[1..])
                || small[..1] == large[..1] && is_subword(&small[1..], &large[1..]))
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn relations_and_operations_match_those_on_strings(x in "[ab]{0,5}", y in "[ab]{0,9}", n in 0..4_usize) {
        let (u, v) = (Word::from(x.as_str()), Word::from(y.as_str()));
        let expected = [y.starts_with(&x), y.ends_with(&x), y.contains(&x), is_subword(&x, &y)];
        let plain = [Word::is_prefix_of, Word::is_suffix_of, Word::is_factor_of, Word::is_subword_of];
        let proper = [Word::is_proper_prefix_of, Word::is_proper_suffix_of, Word::is_proper_factor_of, Word::is_proper_subword_of];
        prop_assert_eq!(plain.map(|holds| holds(&u, &v)), expected);
        prop_assert_eq!(proper.map(|holds| holds(&u, &v)), expected.map(|holds| holds && x != y));
        prop_assert_eq!(u.cmp(&v), (x.len(), &x).cmp(&(y.len(), &y)));
        prop_assert_eq!(u.concat(&v).to_string(), format!("{x}{y}"));
        prop_assert_eq!(u.pow(n).to_string(), x.repeat(n));
        prop_assert_eq!(v.reverse().to_string(), y.chars().rev().collect::<String>());
        prop_assert_eq!(v.get(n..5), y.get(n..5).map(Word::from));
    }
}

#[test]
fn triskaidekaphobia_has_the_textbook_parts() {
    let word = Word::from("triskaidekaphobia");
    assert!(Word::from("tri").is_proper_prefix_of(&word));
    assert!(Word::from("phobia").is_proper_suffix_of(&word));
    assert!(Word::from("aide").is_proper_factor_of(&word));
    assert!(Word::from("trap").is_subword_of(&word) && !Word::from("trap").is_factor_of(&word));
}

#[test]
fn how_a_word_is_written_does_not_change_what_it_equals() {
    let (tokens, chars) = (Word::from_tokens(["a", "b"]), Word::from("ab"));
    assert_eq!(tokens, chars);
    assert_eq!(
        format!("{tokens} {tokens:?} {chars} {chars:?}"),
        r#"a b ["a", "b"] ab "ab""#
    );
}
