//! Matching and searching in linear time, with no whole DFA.

mod lazy_dfa;
mod literal;
mod longest;
mod search;
mod subset;
mod text;

use std::sync::Arc;

use memchr::memmem::Finder;
use nerode_alphabet::{Alphabet, AsWord};
use nerode_automata::{LimitError, Limits, Nfa};
use nerode_regex::Regex;

pub use search::{Matches, Searcher};

use crate::program::{Graph, Program};

/// A language, ready to be tested against words and searched for in lines.
///
/// It is linear in the expression with its counts written out, whatever lookaround there is, and
/// each call takes time linear in the text. Cloning is cheap.
///
/// ```
/// use nerode_automata::{Alphabet, Limits};
/// use nerode_convert::Matcher;
///
/// let regex = r"(?<!\$)\b(\d|\d+\.\d+)".parse()?;
/// let matcher = Matcher::new(&regex, &Alphabet::unicode(), &Limits::default())?;
/// assert!(matcher.accepts("2.5"));
///
/// let found: Vec<_> = matcher.searcher().find_iter(b"3.14 $5 \xFF 7").collect();
/// assert_eq!(found, [0..4, 10..11]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matcher(Arc<Compiled>);

#[derive(Debug)]
struct Compiled {
    program: Program,
    /// The main graph backwards, which finds where matches start.
    reversed: Graph,
    /// Whether to try each place as a start before that. Each new state of the backward scan
    /// follows every way in which a match can end, and a list of words has thousands.
    tries_forwards: bool,
    /// Text that every match contains.
    required: Option<Finder<'static>>,
    /// The bytes that the lazy DFAs of one searcher may hold together.
    cache_bytes: usize,
}

const STAGE: &str = "building a matcher";

impl Matcher {
    /// Returns the matcher for the words of `regex` over the letters of `alphabet`.
    ///
    /// # Errors
    ///
    /// If the expression, with its counts written out, passes a limit.
    pub fn new(regex: &Regex, alphabet: &Alphabet, limits: &Limits) -> Result<Matcher, LimitError> {
        let program = Program::compile(regex, alphabet, &mut limits.meter(STAGE))?;
        Ok(Matcher::assemble(
            program,
            &literal::required(regex),
            limits,
        ))
    }

    /// Returns the matcher for the language of `nfa`.
    ///
    /// # Errors
    ///
    /// If a copy of the automaton passes a limit.
    pub fn from_nfa(nfa: &Nfa, limits: &Limits) -> Result<Matcher, LimitError> {
        let program = Program::from_nfa(nfa, &mut limits.meter(STAGE))?;
        Ok(Matcher::assemble(program, "", limits))
    }

    /// Returns the alphabet, with its classes split as the language needs.
    pub fn alphabet(&self) -> &Alphabet {
        &self.0.program.alphabet
    }

    /// Returns whether the whole of `word` is in the language. For many words,
    /// [`Searcher::accepts`] is faster.
    pub fn accepts(&self, word: impl AsWord) -> bool {
        self.searcher().accepts(word)
    }

    /// Returns a searcher. It gets faster with use, so keep one for each thread.
    pub fn searcher(&self) -> Searcher {
        Searcher::new(Arc::clone(&self.0))
    }

    fn assemble(program: Program, required: &str, limits: &Limits) -> Matcher {
        const MOST_CACHE_BYTES: usize = 32 << 20;
        const MANY_WAYS: usize = 256;
        let reversed = program.main.reverse();
        Matcher(Arc::new(Compiled {
            tries_forwards: reversed.opening_edges() > MANY_WAYS,
            reversed,
            required: (!required.is_empty()).then(|| Finder::new(required).into_owned()),
            cache_bytes: MOST_CACHE_BYTES.min(limits.max_memory() / 2),
            program,
        }))
    }
}
