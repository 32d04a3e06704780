//! The same three jobs in each library.

use std::collections::HashSet;

use nerode::Language;
use nerode::regex::{Parser, Syntax};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, nfa::thompson, util::syntax};
use regexsolver::Term;

pub(crate) trait Library {
    type Dfa;

    /// The pattern as this library needs it for whole words and ASCII classes. Not timed.
    fn spell(pattern: &str) -> String;

    fn compile(pattern: &str) -> Option<Self::Dfa>;

    fn accepts(dfa: &Self::Dfa, word: &str) -> bool;

    fn equivalent(left: &str, right: &str) -> Option<bool>;
}

pub(crate) fn language(pattern: &str) -> Language {
    Language::parse_with(pattern, &Parser::new(Syntax::Regex).with_ascii(true)).unwrap()
}

/// Builds the minimal DFA.
pub(crate) struct Nerode;

impl Library for Nerode {
    type Dfa = Language;

    fn spell(pattern: &str) -> String {
        pattern.to_owned()
    }

    fn compile(pattern: &str) -> Option<Language> {
        let language = language(pattern);
        language.minimal_dfa().is_ok().then_some(language)
    }

    fn accepts(language: &Language, word: &str) -> bool {
        language.minimal_dfa().unwrap().accepts(word)
    }

    fn equivalent(left: &str, right: &str) -> Option<bool> {
        language(left).is_equivalent(&language(right)).ok()
    }
}

/// Builds a DFA over bytes, and does not minimise it.
pub(crate) struct RegexAutomata;

impl Library for RegexAutomata {
    type Dfa = dense::DFA<Vec<u32>>;

    /// It reads `\<` and `\>` as word boundaries, where these patterns mean the characters.
    fn spell(pattern: &str) -> String {
        let plain = |part: &str| part.replace(r"\<", "<").replace(r"\>", ">");
        let parts: Vec<String> = pattern.split(r"\\").map(plain).collect();
        format!(r"(?:{})\z", parts.join(r"\\"))
    }

    fn compile(pattern: &str) -> Option<Self::Dfa> {
        let limit = Some(1 << 30);
        dense::Builder::new()
            .configure(
                dense::Config::new()
                    .start_kind(StartKind::Anchored)
                    .dfa_size_limit(limit)
                    .determinize_size_limit(limit),
            )
            .syntax(syntax::Config::new().unicode(false).utf8(false))
            .thompson(thompson::Config::new().utf8(false))
            .build(pattern)
            .ok()
    }

    fn accepts(dfa: &Self::Dfa, word: &str) -> bool {
        dfa.try_search_fwd(&Input::new(word).anchored(Anchored::Yes))
            .unwrap()
            .is_some()
    }

    /// The crate has no such check, so this searches the product of its DFAs.
    fn equivalent(left: &str, right: &str) -> Option<bool> {
        let dfas = [Self::compile(left)?, Self::compile(right)?];
        let mut classes = HashSet::new();
        let class = |byte| dfas.each_ref().map(|dfa| dfa.byte_classes().get(byte));
        let bytes: Vec<u8> = (0..=255)
            .filter(|&byte| classes.insert(class(byte)))
            .collect();
        let start = dfas.each_ref().map(|dfa| {
            dfa.start_state_forward(&Input::new("").anchored(Anchored::Yes))
                .unwrap()
        });
        let (mut seen, mut pending) = (HashSet::from([start]), vec![start]);
        while let Some(pair) = pending.pop() {
            let [ours, theirs] =
                [0, 1].map(|side| dfas[side].is_match_state(dfas[side].next_eoi_state(pair[side])));
            if ours != theirs {
                return Some(false);
            }
            let next = bytes
                .iter()
                .map(|&byte| [0, 1].map(|side| dfas[side].next_state(pair[side], byte)));
            pending.extend(next.filter(|&next| next != pair && seen.insert(next)));
        }
        Some(true)
    }
}

/// Builds the minimal DFA.
pub(crate) struct RegexSolver;

impl Library for RegexSolver {
    type Dfa = Term;

    /// It has no ASCII mode, so it gets the pattern with its classes written out.
    fn spell(pattern: &str) -> String {
        language(pattern).regex().unwrap().to_string()
    }

    fn compile(pattern: &str) -> Option<Term> {
        Term::from_pattern(pattern)
            .and_then(|term| term.minimize())
            .ok()
    }

    fn accepts(dfa: &Term, word: &str) -> bool {
        dfa.is_match(word).unwrap()
    }

    fn equivalent(left: &str, right: &str) -> Option<bool> {
        Term::from_pattern(left)
            .ok()?
            .equivalent(&Term::from_pattern(right).ok()?)
            .ok()
    }
}
