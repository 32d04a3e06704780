//! Each operation's own count of its memory is near what it allocates.
//!
//! The allocator sees every thread, so this is a program of its own with a single test.

use std::alloc::System;

use nerode::automata::{Limit, StateId, Symbol};
use nerode::convert::grammar::{Grammar, Linearity};
use nerode::convert::{self, derivatives, to_regex};
use nerode::minimize::{minimize, myhill_nerode, textbook};
use nerode::{Alphabet, Dfa, Error, Language, Limits, Nfa, Regex, Result};
use peakmem_alloc::{INSTRUMENTED_SYSTEM, PeakMemAlloc, PeakMemAllocTrait};

#[global_allocator]
static ALLOCATOR: &PeakMemAlloc<System> = &INSTRUMENTED_SYSTEM;

/// What is wrong with the count of `work`, if anything.
fn fault(work: impl Fn(&Limits) -> Result<()>) -> Option<String> {
    ALLOCATOR.reset_peak_memory();
    work(&Limits::default()).unwrap();
    let peak = ALLOCATOR.get_peak_memory();
    let fits = |bytes| match work(&Limits::default().with_max_memory(bytes)) {
        Err(Error::Limit(error)) if error.limit() == Limit::Memory(bytes) => false,
        other => other.map(|()| true).unwrap(),
    };
    // A growing vector allocates up to twice what it uses.
    if fits(peak * 2 / 5) {
        return Some(format!("counts far less than its {peak} bytes"));
    }
    // Some operations count their input too, or refuse beforehand by the worst case.
    (!fits(peak * 4)).then(|| format!("counts far more than its {peak} bytes"))
}

/// A searcher never fails: it empties its cache of states instead.
fn fault_of_searching() -> Option<String> {
    const LIMIT: usize = 100_000;
    let language = Language::from(regex("[ab]*a[ab]{20}"));
    let text = String::from_iter((0..20_000).map(|at| ['a', 'b'][noise(noise(at)) % 2]));
    let language = language.with_limits(Limits::default().with_max_memory(LIMIT));
    ALLOCATOR.reset_peak_memory();
    assert_eq!(
        language.accepts(&text).unwrap(),
        text[text.len() - 21..].starts_with('a')
    );
    let peak = ALLOCATOR.get_peak_memory();
    (peak > 3 * LIMIT).then(|| format!("matching takes {peak} bytes"))
}

fn noise(at: usize) -> usize {
    (((at as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 29) % 1_000_003) as usize
}

fn regex(pattern: &str) -> Regex {
    pattern.parse().unwrap()
}

fn nfa(pattern: &str) -> Nfa {
    Language::from(regex(pattern)).nfa().unwrap().clone()
}

/// A DFA over two letters whose moves look random.
fn tangle(states: usize) -> Dfa {
    let next = |state: StateId, symbol: Symbol| {
        Some(StateId::new(
            noise(noise(2 * state.index() + symbol.index()) + states) % states,
        ))
    };
    Dfa::from_fn(Alphabet::from_chars("ab"), states, next, |state| {
        state.index() % 3 == 1
    })
    .unwrap()
}

#[test]
fn the_memory_limit_is_near_what_each_operation_allocates() {
    let mut faults = Vec::new();
    macro_rules! check {
        ($limits:ident: $($work:expr;)*) => {$(
            let found = fault(|$limits| { let _ = $work?; Ok(()) });
            faults.extend(found.map(|fault| format!("{}: {fault}", stringify!($work))));
        )*};
    }

    let (narrow, sparse) = (nfa("[ab]*a[ab]{13}"), nfa("[ab]*a[ab]{11}c{600}"));
    let (fives, sevens) = (nfa("(a{101})*b"), nfa("(a{103})*c"));
    let unicode = Alphabet::covering(regex(r"[\s\S]|a|b|c").labels());
    let optional = convert::thompson(&regex("(a?b?){40}"), &unicode, &Limits::default()).unwrap();
    let long = nfa("(ab|c){5000}");
    let (small, other, medium, large) = (tangle(101), tangle(150), tangle(250), tangle(20_000));
    let (counted, spread) = (nfa("(a{101})*"), nfa("(a{103})*|a{1,102}(a{103})*"));
    let complete = large.to_nfa(&Limits::default()).unwrap();
    let words = Vec::from_iter((0..5000_u64).map(|at| (at * at * 7919).to_string()));
    check! { limits:
        narrow.determinize(limits);
        narrow.determinize_steps(limits);
        sparse.determinize(limits);
        optional.remove_epsilon(limits);
        optional.remove_epsilon_steps(limits);
        fives.concat(&long, limits);
        fives.intersection(&sevens, limits);
        fives.disjointness(&sevens, limits);
        fives.shuffle(&sevens, limits);
        fives.left_quotient(&sevens, limits);
        counted.inclusion(&spread, limits);
        sparse.reduce(limits);
        complete.to_dfa(limits);
        large.to_nfa(limits);
        small.intersection(&other, limits);
        small.sample_words(300, 0, limits);
        large.count_words_of_length(12, limits);
        small.words_of_length(300, limits);
        Dfa::from_words(words.iter().map(String::as_str), limits);
        minimize(&large, limits);
        textbook::moore(&large, limits);
        textbook::moore_steps(&medium, limits);
        textbook::table_filling(&medium, limits);
        textbook::table_equivalence(&small, &other, limits);
        myhill_nerode::Classes::new(&large, limits);
    }

    let (repeated, starred) = (regex("(ab|c){2000}"), regex("(a*b*){100}"));
    let (blowup, looking) = (regex("[ab]*a[ab]{9}"), regex("(?=[ab]*a[ab]{8}$)[ab]*"));
    let grammar = Grammar::from_automaton(&complete, Linearity::Right, &Limits::default()).unwrap();
    let (tiny, chain) = (tangle(20), nfa("(ab|c){300}"));
    check! { limits:
        convert::to_nfa(&repeated, &unicode, limits);
        convert::to_nfa(&looking, &unicode, limits);
        convert::thompson(&repeated, &unicode, limits);
        convert::glushkov(&repeated, &unicode, limits);
        convert::glushkov(&starred, &unicode, limits);
        convert::Matcher::new(&repeated, &unicode, limits);
        convert::Matcher::from_nfa(&complete, limits);
        derivatives::antimirov(&repeated, &unicode, limits);
        derivatives::antimirov(&starred, &unicode, limits);
        derivatives::brzozowski(&blowup, &unicode, limits);
        Grammar::from_automaton(&complete, Linearity::Right, limits);
        grammar.to_nfa(limits);
        grammar.normalize(limits);
        to_regex::elimination(&chain, limits);
        to_regex::arden(&chain, limits);
        to_regex::mcnaughton_yamada(&tiny, limits);
    }
    faults.extend(fault_of_searching());
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
