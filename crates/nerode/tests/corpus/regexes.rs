//! Three hundred patterns from regexlib and ua-parser.

use std::time::Instant;

use nerode::automata::{Alphabet, Limits, Nfa};
use nerode::convert::{Matcher, to_nfa};
use nerode::minimize::minimize_nfa;
use nerode::regex::{Parser, Printer, Regex};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::path;

fn patterns() -> Vec<String> {
    let text = std::fs::read_to_string(path("regexes/real.txt")).unwrap();
    let patterns: Vec<String> = text.lines().map(String::from).collect();
    assert_eq!(patterns.len(), 300);
    patterns
}

fn compile(pattern: &str, ascii: bool) -> (Regex, Nfa) {
    let parsed = Parser::default().with_ascii(ascii).parse(pattern);
    let regex = parsed.unwrap_or_else(|error| panic!("{pattern}: {error}"));
    let nfa = to_nfa(&regex, &Alphabet::unicode(), &Limits::default()).unwrap();
    (regex, nfa)
}

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn membership_agrees_with_the_regex_crate() {
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut answers = [0; 2];
    for pattern in patterns() {
        for ascii in [false, true] {
            let (regex, nfa) = compile(&pattern, ascii);
            let matcher = Matcher::new(&regex, &Alphabet::unicode(), &Limits::default());
            let mut searcher = matcher.unwrap().searcher();
            let printed = Printer::default().with_ascii(ascii).print(&regex).unwrap();
            let theirs = [respelled(&pattern), printed].map(|text| engine(&text, ascii));
            // Without Unicode, that crate reads bytes and not characters.
            for word in samples(&nfa, &mut rng)
                .iter()
                .filter(|word| !ascii || word.is_ascii())
            {
                let expected = theirs[0].is_match(word.as_bytes());
                let ours = [
                    nfa.accepts(word),
                    searcher.accepts(word),
                    theirs[1].is_match(word.as_bytes()),
                ];
                assert_eq!(ours, [expected; 3], "{pattern} on {word:?}, ascii: {ascii}");
                answers[usize::from(expected)] += 1;
            }
        }
    }
    println!("{} words rejected and {} accepted", answers[0], answers[1]);
    assert!(answers.iter().all(|&count| count > 20_000));
}

#[test]
#[ignore = "needs NERODE_CORPUS"]
fn nearly_all_reach_a_minimal_dfa() {
    let limits = Limits::default().with_max_states(2_000_000);
    let (mut too_large, mut times) = (Vec::new(), Vec::new());
    for (index, pattern) in patterns().iter().enumerate() {
        let started = Instant::now();
        let (_, nfa) = compile(pattern, true);
        let minimal = minimize_nfa(&nfa, &limits);
        times.push(started.elapsed());
        match minimal {
            Ok(dfa) => assert_eq!(
                dfa.shortest_word().map(|w| w.len()),
                nfa.shortest_word().map(|w| w.len())
            ),
            Err(_) => too_large.push(index + 1),
        }
    }
    times.sort_unstable();
    println!("median {:?}, slowest {:?}", times[150], times[299]);
    println!("these lines reach a limit: {too_large:?}");
    assert!(too_large.len() <= 8);
}

/// The `regex` crate's matcher for whole words.
fn engine(pattern: &str, ascii: bool) -> regex::bytes::Regex {
    let mut builder = regex::bytes::RegexBuilder::new(&format!(r"\A(?:{pattern})\z"));
    let built = builder
        .unicode(!ascii)
        .octal(true)
        .size_limit(1 << 30)
        .build();
    built.unwrap_or_else(|error| panic!("{error}"))
}

/// `pattern` with the escapes that the `regex` crate lacks, or takes for boundaries, spelled its way.
fn respelled(pattern: &str) -> String {
    let escape = regex::Regex::new(r"\\.").unwrap();
    let respell = |found: &regex::Captures<'_>| match &found[0] {
        r"\Z" => r"\z".to_owned(),
        r"\<" | r"\>" | r"\€" => found[0][1..].to_owned(),
        other => other.to_owned(),
    };
    escape.replace_all(pattern, respell).into_owned()
}

/// Words along random paths of `nfa`, each with three words that are one edit away.
fn samples(nfa: &Nfa, rng: &mut TestRng) -> Vec<String> {
    let alphabet = nfa.alphabet();
    let mut below = |bound: usize| rng.next_u64() as usize % bound;
    let letters: Vec<Vec<char>> = (alphabet.symbols().map(|symbol| {
        let ranges = alphabet
            .char_ranges()
            .iter()
            .filter(|range| range.2 == symbol);
        ranges
            .flat_map(|range| [range.0, range.1])
            .take(8)
            .collect()
    }))
    .collect();
    let any_letter = letters.concat();
    let mut words = Vec::new();
    for _ in 0..100 {
        let (mut word, mut state) = (Vec::new(), nfa.initial_states().first().copied());
        while let Some(at) =
            state.filter(|&at| word.len() < 1000 && (!nfa.is_final(at) || below(4) > 0))
        {
            let edges = nfa.edges(at);
            let edge = edges.get(below(edges.len().max(1)));
            let choices = edge.map(|edge| &letters[edge.symbol.index()]);
            word.extend(choices.map(|choices| choices[below(choices.len())]));
            state = edge.map(|edge| edge.target);
        }
        words.push(word.iter().collect());
        for (removed, added) in [(1, 0), (0, 1), (1, 1)] {
            let (mut miss, at) = (word.clone(), below(word.len() + 1));
            miss.splice(
                at..word.len().min(at + removed),
                vec![any_letter[below(any_letter.len())]; added],
            );
            words.push(miss.into_iter().collect());
        }
    }
    words
}
