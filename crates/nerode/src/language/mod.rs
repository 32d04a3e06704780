//! A language as it was given, and the automata that are computed from it on demand.

mod budget;
#[cfg(feature = "formats")]
mod content;
mod create;
mod operations;
mod questions;
#[cfg(feature = "proptest")]
mod testing;
mod to_regex;
mod words;

use std::fmt;
use std::sync::{Arc, OnceLock};

use nerode_convert::Matcher;
use nerode_convert::grammar::{Grammar, Linearity};
use nerode_minimize::{minimize, minimize_nfa};

use crate::{Alphabet, Dfa, Limits, Nfa, Regex, Result};

/// A regular language: a set of whole words over an alphabet.
///
/// A language keeps what it was made from, and builds an automaton only when a method needs one.
/// Clones are cheap and share those automata. No answer depends on which have been built so far.
///
/// Every method works within the language's [`Limits`]. One that takes two languages uses those
/// of the receiver, and passes them on to its result.
///
/// ```
/// use nerode::{Language, Side, Word};
///
/// let wrong: Language = "(b*ab*ab*)*".parse()?;
/// let even_a: Language = "b*(ab*ab*)*".parse()?;
/// let difference = wrong.equivalence(&even_a)?.into_witness().unwrap();
/// assert_eq!((difference.word, difference.accepted_by), (Word::from("b"), Side::Right));
/// assert_eq!(even_a.minimal_dfa()?.state_count(), 2);
/// # Ok::<(), nerode::Error>(())
/// ```
///
/// Comparing two languages can reach a limit, so there is no `==`: use
/// [`is_equivalent`](Language::is_equivalent). As a key for a map, use the
/// [`minimal_dfa`](Language::minimal_dfa).
#[derive(Clone)]
pub struct Language {
    forms: Arc<Forms>,
    limits: Limits,
}

/// Failures are not stored, so work that reached a limit can be tried again under a higher one.
struct Forms {
    source: Source,
    nfa: OnceLock<Nfa>,
    dfa: OnceLock<Dfa>,
    minimal: OnceLock<Arc<Dfa>>,
    matcher: OnceLock<Matcher>,
}

enum Source {
    Regex {
        regex: Regex,
        alphabet: Alphabet,
        /// Whether the expression means the same wherever it stands: it has no lookaround, and no
        /// letter that the alphabet takes away.
        is_plain: bool,
    },
    Grammar(Grammar, Alphabet),
    Nfa(Nfa),
    Dfa(Arc<Dfa>),
}

impl Language {
    fn new(source: Source, limits: Limits) -> Language {
        let forms = Arc::new(Forms {
            source,
            nfa: OnceLock::new(),
            dfa: OnceLock::new(),
            minimal: OnceLock::new(),
            matcher: OnceLock::new(),
        });
        Language { forms, limits }
    }

    /// Returns the same language under other limits. What has been computed is kept.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Language {
        self.limits = limits;
        self
    }

    /// Returns the limits that every method works within.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Returns the letters that the complement is taken over. The language's automata have the
    /// same letters, perhaps in other classes.
    pub fn alphabet(&self) -> &Alphabet {
        match &self.forms.source {
            Source::Regex { alphabet, .. } | Source::Grammar(_, alphabet) => alphabet,
            Source::Nfa(nfa) => nfa.alphabet(),
            Source::Dfa(dfa) => dfa.alphabet(),
        }
    }

    /// Returns the expression that the language was made from, if there is one.
    /// [`to_regex`](Language::to_regex) finds an expression for any language.
    pub fn regex(&self) -> Option<&Regex> {
        match &self.forms.source {
            Source::Regex { regex, .. } => Some(regex),
            _ => None,
        }
    }

    /// Returns the grammar that the language was made from, if there is one.
    /// [`to_grammar`](Language::to_grammar) finds a grammar for any language.
    pub fn grammar(&self) -> Option<&Grammar> {
        match &self.forms.source {
            Source::Grammar(grammar, _) => Some(grammar),
            _ => None,
        }
    }

    /// Returns an NFA. For a language made from an automaton, it has that one's states and names.
    pub fn nfa(&self) -> Result<&Nfa> {
        self.nfa_within(&self.limits)
    }

    /// Returns a DFA, not minimised. For a language made from a deterministic automaton, it has
    /// that one's states and names.
    pub fn dfa(&self) -> Result<&Dfa> {
        self.dfa_within(&self.limits)
    }

    /// Returns the minimal DFA. It has no sink, and no state at all for the empty language.
    ///
    /// It is canonical: `[ab]` and `a|b` give equal values, as do any two descriptions of one
    /// language over the same alphabet.
    pub fn minimal_dfa(&self) -> Result<&Dfa> {
        Ok(self.minimal_within(&self.limits)?)
    }

    /// Returns the same language, made from its minimal DFA. Questions about two such languages
    /// cannot blow up, so this pays when each is asked about many times.
    pub fn minimize(&self) -> Result<Language> {
        let minimal = self.minimal_within(&self.limits)?;
        let language = self.derive(Source::Dfa(Arc::clone(minimal)));
        language.forms.minimal.get_or_init(|| Arc::clone(minimal));
        Ok(language)
    }

    /// Returns a right-linear grammar, with a nonterminal for each state of the
    /// [`nfa`](Language::nfa).
    pub fn to_grammar(&self) -> Result<Grammar> {
        let nfa = self.nfa()?;
        Ok(Grammar::from_automaton(
            nfa,
            Linearity::Right,
            &self.limits,
        )?)
    }

    /// A language that comes of this one, and so has its limits.
    fn derive(&self, source: impl Into<Source>) -> Language {
        Language::new(source.into(), self.limits.clone())
    }

    fn given_dfa(&self) -> Option<&Dfa> {
        match &self.forms.source {
            Source::Dfa(dfa) => Some(dfa),
            _ => None,
        }
    }

    fn plain_regex(&self) -> Option<&Regex> {
        match &self.forms.source {
            Source::Regex {
                regex, is_plain, ..
            } => is_plain.then_some(regex),
            _ => None,
        }
    }

    fn nfa_within(&self, limits: &Limits) -> Result<&Nfa> {
        let cell = &self.forms.nfa;
        match &self.forms.source {
            Source::Regex {
                regex, alphabet, ..
            } => cached(cell, || {
                Ok(nerode_convert::to_nfa(regex, alphabet, limits)?)
            }),
            Source::Grammar(grammar, _) => cached(cell, || Ok(grammar.to_nfa(limits)?)),
            Source::Nfa(nfa) => Ok(nfa),
            Source::Dfa(dfa) => cached(cell, || Ok(dfa.to_nfa(limits)?)),
        }
    }

    fn dfa_within(&self, limits: &Limits) -> Result<&Dfa> {
        if let Some(dfa) = self.given_dfa() {
            return Ok(dfa);
        }
        cached(&self.forms.dfa, || {
            let nfa = self.nfa_within(limits)?;
            match nfa.to_dfa(limits)? {
                Some(dfa) => Ok(dfa),
                None => Ok(nfa.determinize(limits)?),
            }
        })
    }

    fn minimal_within(&self, limits: &Limits) -> Result<&Arc<Dfa>> {
        cached(&self.forms.minimal, || {
            let minimal = match self.given_dfa().or(self.forms.dfa.get()) {
                Some(dfa) => minimize(dfa, limits)?,
                None => minimize_nfa(self.nfa_within(limits)?, limits)?,
            };
            Ok(Arc::new(minimal.merge_classes()))
        })
    }

    /// Both operands as automata of one kind, built within this language's limits.
    fn pair<'a>(&'a self, other: &'a Language) -> Result<Pair<'a>> {
        let limits = &self.limits;
        Ok(if self.has_free_dfa() && other.has_free_dfa() {
            Pair::Dfas(self.dfa()?, other.dfa_within(limits)?)
        } else {
            Pair::Nfas(self.nfa()?, other.nfa_within(limits)?)
        })
    }

    /// Whether the source is a DFA, or is one but for its type (as a file's is) and fills enough
    /// of a table that the table is no larger than its lists of moves.
    fn has_free_dfa(&self) -> bool {
        match &self.forms.source {
            Source::Dfa(_) => true,
            Source::Nfa(nfa) => {
                let cells = nfa.state_count().saturating_mul(nfa.alphabet().len());
                cells <= 2 * nfa.transition_count() && nfa.is_deterministic()
            }
            Source::Regex { .. } | Source::Grammar(..) => false,
        }
    }
}

enum Pair<'a> {
    Dfas(&'a Dfa, &'a Dfa),
    Nfas(&'a Nfa, &'a Nfa),
}

/// Threads that race each compute the value, so that none waits past its own deadline.
fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}

/// Shows the expression, or the size of the grammar or automaton.
impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.forms.source {
            Source::Regex { regex, .. } => write!(f, "Language({regex:?})"),
            Source::Grammar(grammar, _) => write!(f, "Language({} rules)", grammar.rules().len()),
            Source::Nfa(nfa) => write!(f, "Language(NFA of {} states)", nfa.state_count()),
            Source::Dfa(dfa) => write!(f, "Language(DFA of {} states)", dfa.state_count()),
        }
    }
}
