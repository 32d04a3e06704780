//! A lower bound on the states of any DFA, for a language that is given only as a predicate.
//!
//! The search keeps a table of prefixes against suffixes in which no two rows are equal. A
//! candidate joins it if its row is new, or if a further suffix tells it from the one prefix that
//! has its row. Words of the table with one more letter are tried first, which takes polynomial
//! time and is enough for aⁿbⁿ. Whenever they stop helping, every word up to a growing length is
//! tried too, so nothing within the bound is missed.

use nerode_automata::{Alphabet, LimitError, Limits, Meter, Symbol, Word};
use rustc_hash::FxHashMap;

/// Prefixes that are pairwise distinguishable. Any complete DFA for the language has a different
/// state for each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DistinguishablePrefixes {
    /// The prefixes, in the order found.
    pub prefixes: Vec<Word>,
    /// The suffixes that tell them apart.
    pub suffixes: Vec<Word>,
    /// For each prefix and then each suffix, whether the two together are in the language. No two
    /// rows are equal.
    pub accepted: Vec<Vec<bool>>,
}

impl DistinguishablePrefixes {
    /// Returns a suffix that is accepted after exactly one of the prefixes at these positions, or
    /// `None` if they are not the positions of two different prefixes.
    pub fn separator(&self, first: usize, second: usize) -> Option<&Word> {
        let (first, second) = (self.accepted.get(first)?, self.accepted.get(second)?);
        let column = first.iter().zip(second).position(|(a, b)| a != b)?;
        self.suffixes.get(column)
    }
}

/// Searches for `wanted` prefixes that are pairwise distinguishable for the language of the words
/// that `accepts` holds for. Prefixes and suffixes have at most `max_length` letters each, and one
/// letter stands for each class of `alphabet`.
///
/// If it returns fewer, there are no more within that length. Showing so takes time exponential in
/// `max_length`, and says nothing of whether the language is regular.
///
/// ```
/// use nerode_automata::{Alphabet, Limits, Word};
/// use nerode_minimize::myhill_nerode::distinguishable_prefixes;
///
/// let an_bn = |word: &Word| {
///     let n = word.len() / 2;
///     word.to_string() == "a".repeat(n) + &"b".repeat(n)
/// };
/// let ab = Alphabet::from_chars("ab");
/// let found = distinguishable_prefixes(&ab, an_bn, 20, 20, &Limits::default())?;
/// assert_eq!(found.prefixes.len(), 20); // So no DFA of 19 states accepts aⁿbⁿ.
/// # Ok::<(), nerode_automata::LimitError>(())
/// ```
///
/// # Errors
///
/// If a limit is reached. Each letter of each word that `accepts` is asked about counts as a state.
pub fn distinguishable_prefixes(
    alphabet: &Alphabet,
    accepts: impl FnMut(&Word) -> bool,
    wanted: usize,
    max_length: usize,
    limits: &Limits,
) -> Result<DistinguishablePrefixes, LimitError> {
    let mut search = Search {
        alphabet,
        accepts,
        wanted,
        max_length,
        meter: limits.meter("the search for distinguishable prefixes"),
        letters_asked: 0,
        prefixes: Vec::new(),
        suffixes: vec![Vec::new()],
        rows: FxHashMap::default(),
    };
    let longest = if alphabet.is_empty() { 0 } else { max_length };
    for depth in 0..=longest {
        if search.is_done() {
            break;
        }
        search.try_all(depth)?;
        search.try_extensions(depth)?;
    }
    Ok(search.finish())
}

struct Search<'a, F> {
    alphabet: &'a Alphabet,
    accepts: F,
    wanted: usize,
    max_length: usize,
    meter: Meter<'a>,
    letters_asked: usize,
    prefixes: Vec<Vec<Symbol>>,
    suffixes: Vec<Vec<Symbol>>,
    /// The position of the prefix that has each row.
    rows: FxHashMap<Vec<bool>, usize>,
}

impl<F: FnMut(&Word) -> bool> Search<'_, F> {
    fn is_done(&self) -> bool {
        self.prefixes.len() >= self.wanted
    }

    /// Tries every prefix of at most `depth` letters.
    fn try_all(&mut self, depth: usize) -> Result<(), LimitError> {
        for candidate in words_up_to(self.alphabet.len(), depth) {
            if self.is_done() {
                break;
            }
            self.try_prefix(candidate, depth)?;
        }
        Ok(())
    }

    /// Tries each known prefix with one more letter, until that finds nothing new.
    fn try_extensions(&mut self, depth: usize) -> Result<(), LimitError> {
        let (mut next, mut fruitless) = (0, 0);
        while fruitless < self.prefixes.len() {
            let (known, prefix) = (self.prefixes.len(), self.prefixes[next].clone());
            for symbol in self.alphabet.symbols() {
                if prefix.len() < self.max_length && !self.is_done() {
                    self.try_prefix([&prefix[..], &[symbol]].concat(), depth)?;
                }
            }
            let grew = self.prefixes.len() > known;
            fruitless = if grew { 0 } else { fruitless + 1 };
            next = (next + 1) % self.prefixes.len();
        }
        Ok(())
    }

    /// Adds `candidate` to the table if it can be told from every prefix there.
    fn try_prefix(&mut self, candidate: Vec<Symbol>, depth: usize) -> Result<(), LimitError> {
        let mut row = Vec::new();
        for suffix in self.suffixes.clone() {
            row.push(self.ask(&candidate, &suffix)?);
        }
        if let Some(&twin) = self.rows.get(&row) {
            let twin = self.prefixes[twin].clone();
            let Some(suffix) = self.separate(&candidate, &twin, depth)? else {
                return Ok(());
            };
            row.push(self.ask(&candidate, &suffix)?);
            self.add_suffix(suffix)?;
        }
        self.rows.insert(row, self.prefixes.len());
        self.prefixes.push(candidate);
        Ok(())
    }

    /// Looks for a suffix that separates two words: a known one after one more letter, or any of
    /// at most `depth` letters.
    fn separate(
        &mut self,
        left: &[Symbol],
        right: &[Symbol],
        depth: usize,
    ) -> Result<Option<Vec<Symbol>>, LimitError> {
        if left == right {
            return Ok(None);
        }
        let (alphabet, mut known) = (self.alphabet, self.suffixes.clone());
        known.retain(|suffix| suffix.len() < self.max_length);
        let longer = (known.iter()).flat_map(|suffix| {
            alphabet
                .symbols()
                .map(move |s| [&[s], &suffix[..]].concat())
        });
        for suffix in longer.chain(words_up_to(alphabet.len(), depth)) {
            if self.ask(left, &suffix)? != self.ask(right, &suffix)? {
                return Ok(Some(suffix));
            }
        }
        Ok(None)
    }

    fn add_suffix(&mut self, suffix: Vec<Symbol>) -> Result<(), LimitError> {
        for (mut row, position) in std::mem::take(&mut self.rows) {
            row.push(self.ask(&self.prefixes[position].clone(), &suffix)?);
            self.rows.insert(row, position);
        }
        self.suffixes.push(suffix);
        Ok(())
    }

    fn ask(&mut self, prefix: &[Symbol], suffix: &[Symbol]) -> Result<bool, LimitError> {
        let word = self.alphabet.decode(prefix.iter().chain(suffix).copied());
        self.letters_asked += word.len();
        let cells = self.prefixes.len() * self.suffixes.len();
        self.meter.check(self.letters_asked, cells)?;
        // The predicate may be slow, so the clock is read every time.
        self.meter.poll()?;
        Ok((self.accepts)(&word))
    }

    fn finish(self) -> DistinguishablePrefixes {
        let mut accepted = vec![Vec::new(); self.prefixes.len()];
        for (row, position) in self.rows {
            accepted[position] = row;
        }
        let decode = |word| self.alphabet.decode(word);
        DistinguishablePrefixes {
            prefixes: self.prefixes.into_iter().map(decode).collect(),
            suffixes: self.suffixes.into_iter().map(decode).collect(),
            accepted,
        }
    }
}

/// Every word of at most `length` letters over this many symbols, in shortlex order.
fn words_up_to(symbols: usize, length: usize) -> impl Iterator<Item = Vec<Symbol>> {
    std::iter::successors(Some(Vec::new()), move |word: &Vec<Symbol>| {
        let mut next = word.clone();
        let Some(at) = word.iter().rposition(|s| s.index() + 1 < symbols) else {
            return (word.len() < length).then(|| vec![Symbol::new(0); word.len() + 1]);
        };
        next[at] = Symbol::new(word[at].index() + 1);
        next[at + 1..].fill(Symbol::new(0));
        Some(next)
    })
}
