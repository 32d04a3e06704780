use nerode_regex::{Construct, ParseErrorKind, Parser, Regex, Syntax};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// The cause of refusing `pattern`, and the text at fault.
fn refusal(syntax: Syntax, pattern: &str) -> (ParseErrorKind, &str) {
    let error = Regex::parse(pattern, syntax).expect_err(pattern);
    (error.kind().clone(), &pattern[error.span()])
}

#[test]
fn what_is_not_regular_is_refused_by_name() {
    use Construct::*;
    for (pattern, construct, place) in [
        (r"(a)\1", Backreference, r"\1"),
        (r"(?<x>a)\k<x>", Backreference, r"\k"),
        ("(?P<x>a)(?P=x)", Backreference, "(?P="),
        ("a*+", PossessiveQuantifier, "*+"),
        ("a{2}+", PossessiveQuantifier, "{2}+"),
        ("x(?>a)", AtomicGroup, "(?>"),
        ("a(?R)?", Recursion, "(?R)"),
        ("(a)(?1)", Recursion, "(?1"),
        (r"(a)\g<1>", Recursion, r"\g<"),
        ("(a)(?(1)b)", Conditional, "(?("),
        (r"\N{DASH}", NamedCharacter, r"\N{"),
        (r"é\X", GraphemeCluster, r"\X"),
        (r"a\Kb", MatchPosition, r"\K"),
    ] {
        let expected = (ParseErrorKind::Unsupported(construct), place);
        assert_eq!(refusal(Syntax::Regex, pattern), expected);
    }
}

#[test]
fn mistakes_are_placed() {
    use ParseErrorKind::*;
    use Syntax::{Algebraic, Ere, Glob, Like, Regex, Textbook};
    for (syntax, pattern, kind, place) in [
        (Regex, "a(?:b(c)", UnclosedGroup, "(?:"),
        (Regex, "ab)", UnopenedGroup, ")"),
        (Regex, "a[bc", UnclosedClass, "["),
        (Regex, "a|*", NothingToRepeat, "*"),
        (Regex, "a(?i){2}", NothingToRepeat, "{2}"),
        (Regex, "a{3,2}", ReversedCount, "{3,2}"),
        (Regex, "[0z-a]", ReversedRange, "z-a"),
        (Regex, r"a\", DanglingEscape, r"\"),
        (Regex, r"\y", UnknownEscape, r"\y"),
        (Regex, r"[\A]", UnknownEscape, r"\A"),
        (Regex, r"\x{110000}", InvalidCodePoint, r"\x{110000}"),
        (Regex, r"\uD800x", InvalidCodePoint, r"\uD800"),
        (Regex, r"\xAg", InvalidCodePoint, r"\xA"),
        (
            Regex,
            r"\p{Elvish}",
            UnknownClass("Elvish".into()),
            r"\p{Elvish}",
        ),
        (Regex, "[[:alfa:]]", UnknownClass("alfa".into()), "[:alfa:]"),
        (Regex, "(?iq)", UnknownFlag('q'), "q"),
        (Regex, "(?<a b>c)", InvalidGroupName, "a "),
        (Ere, "a{3,2}", ReversedCount, "{3,2}"),
        (Ere, "a{9876543210}", CountTooLarge, "{9876543210}"),
        (Ere, "a{1x}", InvalidCount, "{"),
        (Ere, "[a-[:digit:]]", ClassInRange, "a-[:digit:]"),
        (Ere, "[[.NIL.]]", UnknownClass("NIL".into()), "[.NIL.]"),
        (Textbook, "a|", MissingOperand, "|"),
        (Textbook, "a·*", MissingOperand, "·"),
        (Textbook, "Σ*a", Reserved('Σ'), "Σ"),
        (Textbook, "a<go", UnclosedName, "<go"),
        (Algebraic, "(+ a)", MissingOperand, "+"),
        (Glob, "*.{a,b", UnclosedGroup, "{"),
        (Glob, "[a", UnclosedClass, "["),
        (Like, r"a\", DanglingEscape, r"\"),
    ] {
        assert_eq!(refusal(syntax, pattern), (kind, place), "{pattern}");
    }
}

#[test]
fn what_engines_or_books_read_differently_is_refused() {
    let engines = [
        "[+--]",
        "[--/]",
        "[a&&]",
        "[]-a]",
        r"\0101",
        "(?x)[a b]",
        "[^]*a[^]*",
    ];
    let books = ["[a + b]*", "{0,1}*", "1{0,1}*"];
    for (syntax, patterns) in [(Syntax::Regex, &engines[..]), (Syntax::Algebraic, &books)] {
        for pattern in patterns {
            let (kind, _) = refusal(syntax, pattern);
            assert!(
                matches!(kind, ParseErrorKind::Ambiguous(_)),
                "{pattern}: {kind}"
            );
        }
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_text_gives_a_tree_or_a_place_in_it(
        pattern in r"[\\\\\[\](){}<>|*+?.^$&~:=!,#%_ 0-37abikpPQEuxTéε-]{0,12}",
        switch in any::<bool>(),
    ) {
        for &syntax in Syntax::ALL {
            let parser = Parser::new(syntax).with_ignore_case(switch).with_path_mode(switch);
            if let Err(error) = parser.parse(&pattern) {
                prop_assert!(pattern.get(error.span()).is_some_and(|text| !text.is_empty()));
            }
        }
    }
}
