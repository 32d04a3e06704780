//! A local language as its sets, and its local standard automaton.

use std::collections::HashSet;

use nerode_alphabet::{Alphabet, AsWord, Symbol};
use nerode_automata::{BuildError, Dfa, LimitError, Limits, Nfa, StateId};

/// The words that start with one of some letters, end with one of some others, and have no
/// forbidden pair of adjacent letters; and perhaps the empty word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LocalLanguage {
    pub(super) alphabet: Alphabet,
    pub(super) nullable: bool,
    /// Sorted and without duplicates, as are `last` and each row of `follow`.
    pub(super) first: Vec<Symbol>,
    pub(super) last: Vec<Symbol>,
    /// For each symbol, those that may come next.
    pub(super) follow: Vec<Vec<Symbol>>,
}

impl LocalLanguage {
    /// Returns the language with these first letters, last letters and forbidden pairs. It has the
    /// empty word if `nullable`.
    ///
    /// # Errors
    ///
    /// If a symbol is not of `alphabet`, or the allowed pairs would pass the default [`Limits`].
    pub fn new(
        alphabet: Alphabet,
        nullable: bool,
        first: impl IntoIterator<Item = Symbol>,
        last: impl IntoIterator<Item = Symbol>,
        forbidden: impl IntoIterator<Item = (Symbol, Symbol)>,
    ) -> Result<LocalLanguage, BuildError> {
        let (first, last) = (sorted(first), sorted(last));
        let forbidden: HashSet<(Symbol, Symbol)> = forbidden.into_iter().collect();
        let in_pairs = forbidden.iter().map(|&(a, b)| a.max(b));
        let greatest = first.iter().chain(&last).copied().chain(in_pairs).max();
        if let Some(unknown) = greatest.filter(|symbol| symbol.index() >= alphabet.len()) {
            return Err(BuildError::UnknownSymbol(unknown));
        }
        let pairs = alphabet.len().saturating_pow(2) - forbidden.len();
        Limits::default()
            .meter("listing the allowed pairs")
            .check(0, pairs.saturating_mul(size_of::<Symbol>()))?;
        let row = |a| Vec::from_iter(alphabet.symbols().filter(|&b| !forbidden.contains(&(a, b))));
        Ok(LocalLanguage {
            follow: alphabet.symbols().map(row).collect(),
            alphabet,
            nullable,
            first,
            last,
        })
    }

    /// Returns the alphabet.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns whether the language has the empty word.
    pub fn is_nullable(&self) -> bool {
        self.nullable
    }

    /// Returns the symbols with which a word may start, in order.
    pub fn first(&self) -> &[Symbol] {
        &self.first
    }

    /// Returns the symbols with which a word may end, in order.
    pub fn last(&self) -> &[Symbol] {
        &self.last
    }

    /// Returns the pairs that may be adjacent, in order.
    pub fn pairs(&self) -> impl Iterator<Item = (Symbol, Symbol)> + Clone {
        let rows = self.alphabet.symbols().zip(&self.follow);
        rows.flat_map(|(a, row)| row.iter().map(move |&b| (a, b)))
    }

    /// Returns the pairs that may not be adjacent, in order.
    pub fn forbidden_pairs(&self) -> impl Iterator<Item = (Symbol, Symbol)> + Clone {
        let symbols = || self.alphabet.symbols();
        let all = symbols().flat_map(move |a| symbols().map(move |b| (a, b)));
        all.filter(|(a, b)| self.follow[a.index()].binary_search(b).is_err())
    }

    /// Returns whether `word` passes the local test.
    pub fn accepts(&self, word: impl AsWord) -> bool {
        let (mut allowed, mut may_end) = (&self.first, self.nullable);
        for symbol in word.symbols(&self.alphabet) {
            let Some(symbol) = symbol.filter(|s| allowed.binary_search(s).is_ok()) else {
                return false;
            };
            allowed = &self.follow[symbol.index()];
            may_end = self.last.binary_search(&symbol).is_ok();
        }
        may_end
    }

    /// Returns the local standard automaton, which remembers only the last letter read.
    ///
    /// It starts in a state called `ε`. Each symbol that may start a word or end a pair has a
    /// state, named after it.
    pub fn to_dfa(&self, limits: &Limits) -> Result<Dfa, LimitError> {
        let mut meter = limits.meter("building the local automaton");
        let mut builder = Nfa::builder(self.alphabet.clone());
        let start = builder.add_named_state("ε");
        builder.set_initial(start);
        if self.nullable {
            builder.set_final(start);
        }
        let entered = sorted(self.follow.iter().flatten().chain(&self.first).copied());
        let state = |symbol| StateId::new(entered.partition_point(|&s| s <= symbol));
        for &symbol in &self.first {
            builder.add_transition(start, symbol, state(symbol));
        }
        for &symbol in &entered {
            let name = self.alphabet.label(symbol).to_string();
            let source = builder.add_named_state(if name == "ε" { "[ε]" } else { &name });
            if self.last.binary_search(&symbol).is_ok() {
                builder.set_final(source);
            }
            for &next in &self.follow[symbol.index()] {
                builder.add_transition(source, next, state(next));
            }
            meter.check(builder.state_count(), builder.memory_usage())?;
        }
        let nfa = builder.build().expect("every state was added");
        Ok(nfa.to_dfa(limits)?.expect("a symbol enters one state"))
    }
}

pub(super) fn sorted(symbols: impl IntoIterator<Item = Symbol>) -> Vec<Symbol> {
    let mut symbols = Vec::from_iter(symbols);
    symbols.sort_unstable();
    symbols.dedup();
    symbols
}
