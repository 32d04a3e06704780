//! Inputs that other libraries got wrong. Each kind of fault has its case, and then a property.

use std::collections::BTreeSet;

use nerode::alphabet::Letter;
use nerode::automata::StateId;
use nerode::{Alphabet, Dfa, Difference, Error, Language, Nfa, Regex, Side, Syntax, Word};
use nerode_formats::{Content, Format, ReadOptions};
use proptest::prelude::*;

use crate::{assert_same, config, language, listed, min_states, nfas, plain, regexes, textbook};

/// The syntaxes in which any language can be written.
const PRINTED: [Syntax; 4] = [
    Syntax::Regex,
    Syntax::Textbook,
    Syntax::Algebraic,
    Syntax::Ere,
];

#[track_caller]
fn accepts(pattern: &str, word: &str) -> bool {
    let language = language(pattern);
    let accepted = language.accepts(word).unwrap();
    assert_eq!(language.minimal_dfa().unwrap().accepts(word), accepted);
    accepted
}

/// Checks `words` against the `regex` crate.
#[track_caller]
fn assert_agrees(pattern: &str, words: &[String]) {
    let theirs = regex::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
    let ours = language(pattern);
    for word in words {
        let found = [
            ours.accepts(word).unwrap(),
            ours.minimal_dfa().unwrap().accepts(word),
        ];
        assert_eq!(found, [theirs.is_match(word); 2], "{pattern} on {word:?}");
    }
}

/// `a` is accepted, and `b` leads into a loop of `length` states that accepts nothing.
fn with_dead_cycle(length: usize) -> Language {
    let next = |state: StateId, symbol: nerode::alphabet::Symbol| match state.index() {
        0 => Some(StateId::new(1 + symbol.index())),
        1 => None,
        at => Some(StateId::new(2 + (at - 1) % length)),
    };
    let is_final = |state: StateId| state.index() == 1;
    Dfa::from_fn(Alphabet::from_chars("ab"), 2 + length, next, is_final)
        .unwrap()
        .into()
}

/// A ring of empty moves, with a move on `a` from its last state to the final one.
fn with_empty_cycle(length: usize) -> Language {
    let alphabet = Alphabet::from_chars("a");
    let a = alphabet.symbol("a").unwrap();
    let mut builder = Nfa::builder(alphabet);
    builder
        .add_states(length + 1)
        .set_initial(StateId::new(0))
        .set_final(StateId::new(length));
    for at in 0..length {
        builder.add_empty_move(StateId::new(at), StateId::new((at + 1) % length));
    }
    builder.add_transition(StateId::new(length - 1), a, StateId::new(length));
    builder.build().unwrap().into()
}

#[track_caller]
fn assert_prints_back(language: &Language) {
    let regex = language.minimize().unwrap().to_regex().unwrap();
    for syntax in PRINTED {
        let text = regex.print(syntax).unwrap();
        assert_same(&Language::parse(&text, syntax).unwrap(), language);
    }
}

/// The DOT for the language of the one token `name`, after checking that it reads back.
#[track_caller]
fn dot_for_token(name: &str) -> String {
    let language = Language::from_words([Word::from_tokens([name])]).unwrap();
    let mut dot = Vec::new();
    nerode_formats::write(language.dfa().unwrap(), Format::Dot, &mut dot).unwrap();
    let read = nerode_formats::read(&dot, &ReadOptions::default(), language.limits());
    let Content::Automaton(nfa) = read.unwrap().content else {
        panic!("an automaton was written");
    };
    assert_eq!(nfa.shortest_word().unwrap().letters(), [Letter::new(name)]);
    String::from_utf8(dot).unwrap()
}

fn glob(pattern: &str) -> Language {
    Language::parse(pattern, Syntax::Glob).unwrap()
}

#[test]
fn minimising_a_partial_dfa_keeps_missing_moves_apart() {
    let two = language("ab|abcb").minimize().unwrap();
    assert_eq!(min_states(&two), 5);
    assert_eq!(listed(&two), ["ab", "abcb"]);
    assert!(accepts("z+.w?", "zzz"));
}

#[test]
fn a_dead_cycle_of_two_states_is_gone_after_minimising() {
    assert_eq!(min_states(&with_dead_cycle(2)), 2);
}

#[test]
fn a_capital_in_a_class_changes_no_count() {
    assert_eq!(min_states(&language("[aB]*a")), 2);
    assert_eq!(min_states(&language("[ab]*a")), 2);
}

#[test]
fn an_inner_star_cannot_be_entered_from_outside() {
    assert!(!accepts("(ab*)*", "bb"));
    assert_eq!(min_states(&language("(ab*)*")), 2);
    assert_same(&language("((aa)*)*(b)*"), &language("(aa)*b*"));
    assert_eq!(min_states(&language("((aa)*)*(b)*")), 3);
}

#[test]
fn a_loop_does_not_lead_into_another_alternative() {
    assert!(!accepts("b+|a", "ba"));
}

#[test]
fn two_states_joined_both_ways_by_empty_moves_terminate() {
    assert_eq!(listed(&with_empty_cycle(2)), ["a"]);
}

#[test]
fn an_ampersand_is_a_character() {
    assert!(accepts("k=.*&v=.*", "k=1&v=2"));
}

#[test]
fn anchors_are_not_characters() {
    assert_eq!(listed(&language("^a$")), ["a"]);
}

#[test]
fn a_bracket_may_end_in_a_hyphen_or_start_with_a_bracket() {
    assert_eq!(listed(&language("[a-]")), ["-", "a"]);
    assert_eq!(listed(&language("[]a]")), ["]", "a"]);
    let scalars = 0x11_0000u32 - 0x800;
    assert_eq!(
        language(r"[\S\s]").count_words_of_length(1).unwrap(),
        scalars.into()
    );
}

#[test]
fn a_range_may_lie_beyond_sixteen_bits() {
    assert!(accepts(r"[\x{2000B}-\x{21D45}]", "\u{20B9F}"));
    assert_eq!(min_states(&language(r"[\x{2000B}-\x{21D45}]")), 2);
}

#[test]
fn the_smallest_languages_print_back_in_every_syntax() {
    for pattern in ["a*", "∅", "ε", "abcdefghijkl"] {
        assert_prints_back(&textbook(pattern));
    }
}

#[test]
fn pairs_that_are_triples_print_as_sextuples() {
    let both = language(r"(\d{2})+")
        .intersection(&language(r"(\d{3})+"))
        .unwrap();
    let text = both.to_regex().unwrap().to_string();
    assert!(text.len() <= r"(\d{6})+".len(), "{text}");
    assert_same(&language(&text), &language(r"(\d{6})+"));
}

#[test]
fn the_empty_word_tells_star_from_plus() {
    let verdict = language("a*").equivalence(&language("a+")).unwrap();
    let (word, accepted_by) = (Word::empty(), Side::Left);
    assert_eq!(
        verdict.into_witness(),
        Some(Difference { word, accepted_by })
    );
}

#[test]
fn the_empty_word_is_listed() {
    assert_eq!(listed(&textbook("ε").union(&textbook("∅")).unwrap()), [""]);
}

#[test]
fn eight_thousand_letters_overflow_no_stack() {
    assert!(language("a{8000}").is_finite().unwrap());
    assert_eq!(min_states(&language("a{8000}")), 8001);
}

#[test]
fn a_count_of_nine_digits_is_a_limit_error() {
    assert!(matches!(
        language("a{123456789}").minimal_dfa(),
        Err(Error::Limit(_))
    ));
}

#[test]
fn dot_quotes_the_names_of_symbols() {
    assert!(dot_for_token("<C-v>").contains(r#"label="<C-v>""#));
    assert!(dot_for_token("a\"b").contains(r#"label="a\"b""#));
}

#[test]
fn globs_overlap_where_one_word_fits_both() {
    let shared = glob("*a*").disjointness(&glob("*b*")).unwrap();
    assert_eq!(shared.witness(), Some(&Word::from("ab")));
    assert!(glob("a*a").is_disjoint(&glob("a*b")).unwrap());
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_finite_language_has_a_state_for_each_residual(words in prop::collection::btree_set("[abc]{0,4}", 1..6)) {
        let prefixes = words.iter().flat_map(|word| (0..=word.len()).map(move |end| &word[..end]));
        let residual = |prefix| Vec::from_iter(words.iter().filter_map(|w| w.strip_prefix(prefix)));
        let residuals = BTreeSet::from_iter(prefixes.map(residual));
        let minimal = language(&Vec::from_iter(words.clone()).join("|")).minimize()?;
        prop_assert_eq!(min_states(&minimal), residuals.len());
        prop_assert_eq!(&BTreeSet::from_iter(listed(&minimal)), &words);
    }

    #[test]
    fn a_dead_cycle_of_any_length_is_gone_after_minimising(length in 1..200usize) {
        prop_assert_eq!(min_states(&with_dead_cycle(length)), 2);
        prop_assert_eq!(listed(&with_dead_cycle(length)), ["a"]);
    }

    #[test]
    fn renaming_letters_changes_no_count(regex in regexes("xyz"), names in Just(vec!["a", "B", "é"]).prop_shuffle()) {
        let text = regex.print(Syntax::Textbook)?.replace("x", names[0]).replace("y", names[1]).replace("z", names[2]);
        prop_assert_eq!(min_states(&textbook(&text)), min_states(&regex.into()));
    }

    #[test]
    fn nested_stars_agree_with_the_regex_crate(pattern in r"\(([ab]\*?|\([ab][ab]?\*?\)[*+]){1,3}\)[*+][ab]?") {
        assert_agrees(&pattern, &plain::words("ab", 4));
    }

    #[test]
    fn loops_in_alternatives_agree_with_the_regex_crate(pattern in r"([ab][*+?]?){1,2}(\|([ab][*+?]?){1,2}){1,2}") {
        assert_agrees(&pattern, &plain::words("ab", 4));
    }

    #[test]
    fn a_cycle_of_empty_moves_of_any_length_terminates(length in 1..200usize) {
        let ring = with_empty_cycle(length);
        prop_assert!(ring.accepts("a")? && ring.is_finite()?);
        prop_assert_eq!(listed(&ring.to_regex()?.into()), ["a"]);
    }

    #[test]
    fn other_tools_operators_are_characters(literal in "[a&~@#<>\"!%=/ -]{1,8}") {
        prop_assert_eq!(listed(&language(&literal)), [literal]);
    }

    #[test]
    fn anchors_anywhere_agree_with_the_regex_crate(pattern in r"(a|a\*|\^|\$|\\b|\|| ){1,6}") {
        assert_agrees(&pattern, &plain::words("a ^$", 2));
    }

    #[test]
    fn bracket_edges_agree_with_the_regex_crate(pattern in r"\[\^?\]?(a|b-d|\\s|\\S|\\\]|\\\\){1,3}\^?-?\]") {
        prop_assume!(!pattern.contains(r"\s-") && !pattern.contains(r"\S-"));
        assert_agrees(&pattern, &plain::words("acz]^- \\", 1));
    }

    #[test]
    fn ranges_are_exact_in_every_plane(first in 0x1_0000..0x10_0000u32, width in 0..0xffffu32) {
        let pattern = format!(r"[\x{{{first:x}}}-\x{{{:x}}}]", first + width);
        prop_assert_eq!(language(&pattern).count_words_of_length(1)?, (width + 1).into());
        for (code, inside) in [(first - 1, false), (first, true), (first + width, true), (first + width + 1, false)] {
            prop_assert_eq!(accepts(&pattern, &char::from_u32(code).unwrap().to_string()), inside);
        }
    }

    #[test]
    fn any_language_prints_back_in_every_syntax(nfa in nfas("a+"), literal in r"[ -~ε∅λ∪·\n\u{20B9F}]{12}") {
        assert_prints_back(&nfa.into());
        assert_prints_back(&Regex::literal(&literal).into());
    }

    #[test]
    fn two_periods_print_as_their_least_common_multiple(m in 2..7usize, n in 2..7usize) {
        let period = |n| format!(r"(\d{{{n}}})+");
        let expected = period((1..).find(|k| k % m == 0 && k % n == 0).unwrap());
        let text = language(&period(m)).intersection(&language(&period(n)))?.to_regex()?.to_string();
        prop_assert!(text.len() <= expected.len(), "{} for {}", text, expected);
    }

    #[test]
    fn a_witness_is_accepted_by_exactly_its_side(x in regexes("ab"), y in regexes("ab")) {
        let verdict = Language::from(x.clone()).equivalence(&y.clone().into())?;
        if let Some(Difference { word, accepted_by }) = verdict.into_witness() {
            let found = [&x, &y].map(|regex| plain::matches(regex, &word.to_string()));
            prop_assert_eq!(found, [accepted_by == Side::Left, accepted_by == Side::Right]);
        }
    }

    #[test]
    fn listing_misses_no_word(regex in regexes("ab")) {
        let mut expected = plain::words("ab", 4);
        expected.retain(|word| plain::matches(&regex, word));
        let language = Language::from(regex).union(&textbook("∅"))?;
        let short = language.words()?.take_while(|word| word.len() <= 4);
        prop_assert_eq!(Vec::from_iter(short.map(|word| word.to_string())), expected);
    }

    #[test]
    fn a_huge_count_is_a_limit_error(outer in 20_000..90_000u32, inner in 20_000..90_000u32) {
        let huge = language(&format!("(a{{{inner}}}b){{{outer}}}"));
        prop_assert!(matches!(huge.minimal_dfa(), Err(Error::Limit(_))));
    }

    #[test]
    fn dot_keeps_any_name_of_a_symbol(name in r#"[a<>"\\&{};,/ ]{2,6}"#) {
        prop_assert!(dot_for_token(&name).starts_with("digraph"));
    }

    #[test]
    fn globs_share_a_word_when_their_regexes_do(x in r"[ab*?]{0,4}", y in r"[ab*?]{0,4}") {
        let theirs = [&x, &y].map(|glob| {
            regex::Regex::new(&format!("^{}$", glob.replace('?', ".").replace('*', ".*"))).unwrap()
        });
        let mut words = plain::words("ab", 6).into_iter();
        let shared = words.find(|word| theirs.iter().all(|regex| regex.is_match(word)));
        let witness = glob(&x).disjointness(&glob(&y))?.into_witness();
        prop_assert_eq!(witness.map(|word| word.len()), shared.map(|word| word.len()));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4, ..config() })]

    #[test]
    fn depth_costs_no_stack(depth in 2_000..8_000usize) {
        let pattern = format!("{}{}", "(a".repeat(depth), ")".repeat(depth));
        let thread = std::thread::Builder::new().stack_size(256 << 10);
        let states = thread.spawn(move || min_states(&language(&pattern)))?.join().unwrap();
        prop_assert_eq!(states, depth + 1);
    }
}
