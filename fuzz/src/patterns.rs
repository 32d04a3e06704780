//! Checks on patterns.

use nerode::convert::to_regex::{arden, elimination, mcnaughton_yamada};
use nerode::convert::{derivatives, glushkov, thompson};
use nerode::{Language, Parser, Regex, Syntax};

use crate::{assert_same_words, limits};

fn language(regex: &Regex) -> Language {
    Language::from(regex.clone()).with_limits(limits())
}

/// An error points into the text. A tree prints, in every syntax that can say it, as text for the
/// same language, and its matcher agrees with its automaton.
pub fn check(text: &str, syntax: Syntax) {
    let flag = |bit: usize| text.len() >> bit & 1 == 1;
    let parser = Parser::new(syntax)
        .with_ascii(flag(0))
        .with_ignore_case(flag(1) && flag(2))
        .with_path_mode(flag(1));
    let regex = match parser.parse(text) {
        Ok(regex) => regex,
        Err(error) => return assert!(text.get(error.span()).is_some(), "{error}"),
    };
    let given = language(&regex);
    for &syntax in Syntax::ALL {
        if let Ok(printed) = regex.print(syntax) {
            let again = Regex::parse(&printed, syntax)
                .unwrap_or_else(|error| panic!("{printed:?} in {syntax}: {error}"));
            if again != regex {
                assert_same_words(&given, &language(&again), (syntax, printed));
            }
        }
    }
    if let Ok(nfa) = given.nfa() {
        for word in nfa.shortest_word().into_iter().chain([text.into()]) {
            assert!(
                given
                    .accepts(&word)
                    .ok()
                    .is_none_or(|found| found == nfa.accepts(&word)),
                "{word:?}"
            );
        }
    }
}

/// Every construction gives the same language, and so does every way back.
pub fn round_trip(text: &str) {
    let Ok(regex) = Parser::new(Syntax::Regex).with_ascii(true).parse(text) else {
        return;
    };
    let (given, limits) = (language(&regex), &limits());
    let alphabet = given.alphabet();
    let Some(nfa) = given.nfa().ok().filter(|nfa| nfa.state_count() <= 24) else {
        return;
    };
    let automata = [
        thompson(&regex, alphabet, limits).ok(),
        glushkov(&regex, alphabet, limits).ok(),
        derivatives::antimirov(&regex, alphabet, limits).ok(),
    ];
    for (method, automaton) in automata.into_iter().enumerate() {
        automaton
            .into_iter()
            .for_each(|nfa| assert_same_words(&given, &nfa.into(), method));
    }
    let back = match text.len() % 4 {
        0 => elimination(nfa, limits).ok(),
        1 => mcnaughton_yamada(nfa, limits).ok(),
        2 => arden(nfa, limits).ok(),
        _ => given.to_regex().ok(),
    };
    for regex in back.into_iter().chain([regex.simplify()]) {
        assert_same_words(
            &given,
            &language(&regex.to_string().parse().unwrap()),
            &regex,
        );
    }
}
