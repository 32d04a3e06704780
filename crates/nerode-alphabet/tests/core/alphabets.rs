//! Character sets and alphabets, probed at the edges of Unicode.

use nerode_alphabet::{
    Alphabet, AlphabetError, AlphabetKind, CharSet, Label, Letter, Symbol, Word,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// The ends that ranges may have: those of Unicode, of ASCII and of the surrogate gap.
const ENDS: &str = "\0abd\x7f\u{80}\u{d7ff}\u{e000}\u{10ffff}";
/// The ends, and a character from each stretch between them.
const PROBES: &str = "\0 abcdz\x7f\u{80}é\u{d7ff}\u{e000}\u{20000}\u{10ffff}";

type Ranges = Vec<(char, char)>;

fn ranges() -> impl Strategy<Value = Ranges> {
    let end = || select(Vec::from_iter(ENDS.chars()));
    vec((end(), end()), 0..4)
}

fn has(ranges: &Ranges, c: char) -> bool {
    ranges.iter().any(|&(first, last)| first <= c && c <= last)
}

fn labels(sets: &[Ranges]) -> Vec<Label> {
    sets.iter()
        .map(|ranges| CharSet::from_ranges(ranges.clone()).into())
        .collect()
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn set_operations_follow_membership(left in ranges(), right in ranges()) {
        let (a, b) = (CharSet::from_ranges(left.clone()), CharSet::from_ranges(right.clone()));
        let sets = [a.union(&b), a.intersection(&b), a.difference(&b), a.complement()];
        for c in PROBES.chars() {
            let (x, y) = (has(&left, c), has(&right, c));
            prop_assert_eq!(sets.each_ref().map(|set| set.contains(c)), [x || y, x && y, x && !y, !x]);
        }
        prop_assert_eq!(a == b, PROBES.chars().all(|c| has(&left, c) == has(&right, c)));
        prop_assert_eq!(a.is_subset(&b), PROBES.chars().all(|c| !has(&left, c) || has(&right, c)));
        prop_assert_eq!(a.len() + a.complement().len(), 0x11_0000 - 0x800);
        prop_assert_eq!(a.nth(a.len().wrapping_sub(1)), PROBES.chars().rfind(|&c| has(&left, c)));
    }

    #[test]
    fn characters_share_a_symbol_exactly_when_no_label_separates_them(
        own in vec(ranges(), 0..3),
        others in vec(ranges(), 0..3),
    ) {
        let (base, other) = (Alphabet::covering(&labels(&own)), Alphabet::covering(&labels(&others)));
        let (refined, aligned) = (base.refine(&labels(&others)), base.align(&other));
        let profile = |c| own.iter().chain(&others).map(|set| has(set, c)).collect::<Vec<_>>();
        for c in PROBES.chars() {
            prop_assert_eq!(refined.symbol_of_char(c).is_some(), own.iter().any(|set| has(set, c)));
            prop_assert_eq!(aligned.symbol_of_char(c).is_some(), profile(c).contains(&true));
            for alphabet in [&refined, &aligned] {
                let Some(symbol) = alphabet.symbol_of_char(c) else { continue };
                prop_assert!(alphabet.label(symbol).contains(&c.into()));
                prop_assert_eq!(alphabet.projection(&base)[symbol.index()], base.symbol_of_char(c));
                for d in PROBES.chars() {
                    prop_assert_eq!(alphabet.symbol_of_char(d) == Some(symbol), profile(c) == profile(d));
                }
                for (label, set) in labels(&others).iter().zip(&others) {
                    prop_assert_eq!(alphabet.symbols_in(label).contains(&symbol), has(set, c));
                }
            }
        }
        prop_assert_eq!(aligned, other.align(&base));
    }
}

#[test]
fn a_token_of_one_character_is_that_character() {
    assert_eq!(
        Alphabet::from_tokens(["€", "a", "a"]),
        Alphabet::from_chars("a€")
    );
    let mixed = Alphabet::from_tokens(["b", "ab"]).align(&Alphabet::from_chars("ab"));
    assert_eq!(
        (mixed.to_string().as_str(), mixed.kind()),
        ("{a, ab, b}", AlphabetKind::Tokens)
    );
    assert_eq!(
        mixed.encode(["ab", "b"]),
        Some(vec![Symbol::new(1), Symbol::new(2)])
    );
    assert_eq!(mixed.encode("abc"), None);
}

#[test]
fn overlapping_and_empty_classes_are_refused() {
    let token = || Label::from(Letter::new("go"));
    let overlap = Alphabet::from_labels([CharSet::range('a', 'f').into(), 'c'.into()]);
    assert_eq!(overlap, Err(AlphabetError::Overlap('c'.into())));
    assert_eq!(
        Alphabet::from_labels([token(), token()]),
        Err(AlphabetError::Overlap("go".into()))
    );
    assert_eq!(
        Alphabet::from_labels([CharSet::empty().into()]),
        Err(AlphabetError::EmptyClass)
    );
}

#[test]
fn decoded_words_use_characters_that_people_can_read() {
    let classes = [
        ('\0', '\x1f'),
        (' ', '@'),
        ('A', '`'),
        ('a', '\x7f'),
        ('\u{80}', char::MAX),
    ];
    let alphabet =
        Alphabet::from_labels(classes.map(|(a, b)| CharSet::range(a, b).into())).unwrap();
    assert_eq!(alphabet.decode(alphabet.symbols()), Word::from("\t0Aa¡"));
}

#[test]
fn labels_show_in_bracket_notation() {
    let shown = |set: CharSet| Label::from(set).to_string();
    assert_eq!(shown("abc-xy".chars().collect()), r"[\-a-cxy]");
    assert_eq!(shown(CharSet::from('\n').complement()), r"[^\n]");
    assert_eq!(
        [' ', '\u{200b}', 'é'].map(|c| shown(c.into())),
        [r"[\x20]", r"[\x{200B}]", "é"]
    );
    assert_eq!(shown(CharSet::full()), r"[\s\S]");
}

/// The sets `[^x]` for many x each cover nearly every other's range.
#[test]
fn thousands_of_overlapping_sets_give_one_class_each_and_one_for_the_rest() {
    let missing: Vec<char> = ('\u{100}'..).step_by(2).take(20_000).collect();
    let labels: Vec<Label> = missing
        .iter()
        .map(|&c| CharSet::from(c).complement().into())
        .collect();
    let rest = CharSet::from_iter(missing.iter().copied()).complement();
    let expected = missing.iter().map(|&c| c.into()).chain([rest.into()]);
    assert!(Alphabet::covering(&labels) == Alphabet::from_labels(expected).unwrap());
}
