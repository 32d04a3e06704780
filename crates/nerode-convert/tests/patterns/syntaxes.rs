//! Each spelling against a plainer one of the same language.

use nerode_automata::{Alphabet, Limits};
use nerode_convert::to_nfa;
use nerode_regex::{Parser, Printer, Regex, Syntax};
use proptest::prelude::*;

use crate::strategies::{config, plain, with_lookaround};
use crate::{assert_same_language, nfa, parse};

#[track_caller]
fn assert_means(parser: Parser, pairs: &[(&str, &str)]) {
    for (pattern, plainer) in pairs {
        let regex = parser
            .parse(pattern)
            .unwrap_or_else(|error| panic!("{pattern}: {error}"));
        assert_same_language(&regex, &parse(plainer));
    }
}

#[test]
fn the_default_syntax_takes_what_only_some_engines_do() {
    assert_means(
        Parser::default().with_ascii(true),
        &[
            (r"[\w-.]", r"[0-9A-Za-z_.\-]"),
            (r"[+-\d]", r"[+\-0-9]"),
            (r"a{b}{,]\-\<\€", r"a\{b\}\{,\]-<€"),
            ("a{,2}b{ 1, 2 }c{,}", "a?a?bb?c*"),
            ("a*?b+?c??d{2}?", "a*b+c?dd"),
            (r"\Qa.*\E+[\Q]^\E]", r"a\.\*+(\]|\^)"),
            (r"\0\012\101[\1\b]\cJ\e", r"\x00\nA[\x01\x08]\n\x1B"),
            (r"\uD83D\uDE00\u{e9}\U000000e9", "😀éé"),
            ("(?P<a>x)(?<b>y)(?'c'z)(?#note)+", "xyz+"),
            ("(?x) a b # note\n [ ] \\  c", "ab  c"),
            ("a(?i)b|c", "a[bB]|[cC]"),
            ("((?i)a)b(?i:c(?-i)d)", "[aA]b[cC]d"),
            ("(?i)kσ", "[kK][σςΣ]"),
            (r"[^[]+[[]", r"[^\[]+\["),
            ("a[^]", r"a[\s\S]"),
            ("[a-z&&[^b-y]]", "a|z"),
            (r"\p{XDigit}\p{^Any}?", "[0-9A-Fa-f]"),
            (r"a\Z\n?|b$\n", "a"),
            (r"\R", r"\r\n|[\n-\r\x85\u2028\u2029]"),
            ("k=&~v", r"k=\x26\x7Ev"),
        ],
    );
}

#[test]
fn anchors_and_bracket_edges_are_not_misread() {
    assert_means(
        Parser::default(),
        &[
            ("^a$", "a"),
            ("a*^b$c*", "b"),
            ("(?m)(a$\n^)*", "(a\n)*"),
            ("[a-]", "a|-"),
            ("[]a]", r"a|\]"),
            (r"[\S\s]", "(?s)."),
            (r"[\x{2000B}-\x{21D45}]", "[\u{2000B}-\u{21D45}]"),
        ],
    );
}

#[test]
fn textbook_notation() {
    assert_means(
        Parser::new(Syntax::Textbook),
        &[
            ("∅*", ""),
            ("ε*", ""),
            ("(a ∪ λ) . b+ · c? | ∅", "a?b+c?"),
            (r"a^* b^+ \* \ε [0-9]{2}", r"a*b+\*ε[0-9][0-9]"),
        ],
    );
    assert_means(
        Parser::new(Syntax::Algebraic),
        &[("(b + ab)b*a(a + b)*", "a?b+a[ab]*")],
    );
}

#[test]
fn words_without_a_double_letter_alternate() {
    let (alphabet, limits) = (Alphabet::from_chars("ab"), Limits::default());
    let [alternating, doubled] = ["(b|ε)(ab)*(a|ε)", "(a|b)*(aa|bb)(a|b)*"].map(|text| {
        to_nfa(
            &Regex::parse(text, Syntax::Textbook).unwrap(),
            &alphabet,
            &limits,
        )
        .unwrap()
    });
    let complement = doubled.complement(&limits).unwrap();
    assert!(
        alternating
            .determinize(&limits)
            .unwrap()
            .equivalence(&complement)
            .holds()
    );
}

#[test]
fn the_usual_answer_for_an_even_number_of_a_misses_b() {
    let [usual, right] = ["(b*ab*ab*)*", "b*(ab*ab*)*"].map(|text| nfa(&parse(text)));
    let verdict = usual.equivalence(&right, &Limits::default()).unwrap();
    assert_eq!(verdict.witness().unwrap().word, "b".into());
}

#[test]
fn posix_extended() {
    assert_means(
        Parser::new(Syntax::Ere),
        &[
            ("a{,3}", "a{0,3}"),
            ("(a|)", "a?"),
            ("a+?.", r"a*[\s\S]"),
            (r"[\n][]a][^]a][a-][--/]", r"[\\n][\]a][^\]a][a\-][\-./]"),
            ("[[:digit:][.-.][=a=][]", r"[0-9\-a\[]"),
            ("a)}{x", r"a\)\}\{x"),
            (r"\<a\>.?", r"a\W?"),
        ],
    );
    assert_means(
        Parser::new(Syntax::Ere).with_ignore_case(true),
        &[("a[^b]", "[aA][^bB]")],
    );
}

#[test]
fn globs() {
    assert_means(
        Parser::new(Syntax::Glob),
        &[
            ("a*b?", "(?s)a.*b."),
            (r"[!a-c][^d][\]]\*", r"[^a-c][^d]\]\*"),
            ("{a,b{c,},}.{x},}", r"(a|bc?)?\.\{x\},\}"),
            ("**/a", "(?s).*/a"),
        ],
    );
    assert_means(
        Parser::new(Syntax::Glob).with_path_mode(true),
        &[
            ("*/?[!a]", "[^/]*/[^/][^/a]"),
            ("a/**/b", "(?s)a/(.*/)?b"),
            ("{x,**/y}", "(?s)x|(.*/)?y"),
            ("a/**", "(?s)a/.*"),
            ("a**/b", "(?s)a.*/b"),
        ],
    );
}

#[test]
fn like_patterns() {
    let like = || Parser::new(Syntax::Like);
    assert_means(like(), &[("a%b_", "(?s)a.*b."), (r"\%\\[a]", r"%\\\[a\]")]);
    assert_means(like().with_escape(Some('%')), &[(r"%%%_\", r"%_\\")]);
    assert_means(like().with_escape(None), &[(r"\_", r"(?s)\\.")]);
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn printed_text_parses_to_the_same_language(regex in plain()) {
        for &syntax in Syntax::ALL {
            match regex.print(syntax) {
                Ok(text) => assert_same_language(&Regex::parse(&text, syntax).unwrap(), &regex),
                Err(_) => prop_assert!(matches!(syntax, Syntax::Glob | Syntax::Like)),
            }
        }
    }

    #[test]
    fn printed_lookaround_parses_to_the_same_language(regex in with_lookaround(), ascii in any::<bool>()) {
        let text = Printer::default().with_ascii(ascii).print(&regex).unwrap();
        assert_same_language(&Parser::default().with_ascii(ascii).parse(&text).unwrap(), &regex);
    }
}
