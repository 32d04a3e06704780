//! Regular grammars: right- and left-linear, their text form, and the way to and from automata.
//!
//! ```
//! use nerode_automata::Limits;
//! use nerode_convert::grammar::Grammar;
//!
//! let grammar: Grammar = "S -> aabS | bT \n T -> aS | bb".parse()?;
//! assert!(grammar.to_nfa(&Limits::default())?.accepts("aabbbb"));
//!
//! let error = "S -> aSb | ε".parse::<Grammar>().unwrap_err();
//! assert_eq!(
//!     error.to_string(),
//!     "line 1, column 6: the rule `S -> aSb` is not regular: it has terminals on both sides of a nonterminal",
//! );
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # The text form
//!
//! The first head is the start. The nonterminals are the names that stand before an arrow, and a
//! body is read by taking the longest such name at each place. Spaces only separate.
//!
//! | text | meaning |
//! |---|---|
//! | `->` `→` `::=` `=>` | the arrow |
//! | `S`, `q0`, `Rest`, `A'`, `<any name>` | a nonterminal |
//! | `a`, `0`, `+`, `*` | that character; a capital must be quoted |
//! | `"if"`, `'A'` | those characters, one after another |
//! | `` `50c` ``, `\T{50c}` | one token |
//! | `[a-z]`, `\d`, `\n`, `\x{1F600}`, `\#` | a class or an escape, as in a pattern |
//! | `ε`, `λ`, `eps`, `""` | the empty word |
//! | `T -> ∅` | a nonterminal with no rule |
//! | <code>&#124;</code> | another body, on this line or the next |
//! | a new line, `;` | the end of a rule |
//! | `#`, `//` | a comment, at the start of a line or after a space |
//!
//! Like a pattern, a grammar has no alphabet beyond the letters that it uses.

mod automata;
mod builder;
mod error;
mod lex;
mod names;
mod normalize;
mod parse;
mod print;

use nerode_alphabet::{Alphabet, Label};

pub use builder::{GrammarBuilder, Item};
pub use error::{BuildError, ParseError, ParseErrorKind};
pub use normalize::{NormalizationSteps, Split, UnitRemoval};

/// A right-linear or left-linear grammar. Parse one from text, or use [`Grammar::builder`].
///
/// `==` compares names and rules. To compare languages, use [`Grammar::to_nfa`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grammar {
    linearity: Linearity,
    /// Distinct. The first is the start.
    names: Vec<String>,
    /// Distinct, and sorted by head. No label is empty.
    rules: Vec<Rule>,
}

/// The end of a rule's body at which its nonterminal stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Linearity {
    /// After the terminals: `S -> abT`.
    #[default]
    Right,
    /// Before the terminals: `S -> Tab`.
    Left,
}

/// A dense index into a grammar's nonterminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nonterminal(usize);

impl Nonterminal {
    /// Returns the position of this nonterminal in its grammar.
    pub const fn index(self) -> usize {
        self.0
    }
}

/// One way to rewrite a nonterminal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rule {
    /// The nonterminal that is rewritten.
    pub head: Nonterminal,
    /// The terminals of the body, in the order in which they are written.
    pub terminals: Vec<Label>,
    /// The nonterminal of the body, on the side that the grammar's [`Linearity`] names.
    pub nonterminal: Option<Nonterminal>,
}

impl Rule {
    /// Returns whether the body is a nonterminal alone.
    pub fn is_unit(&self) -> bool {
        self.terminals.is_empty() && self.nonterminal.is_some()
    }

    /// What the rule costs, with its copy while duplicates are dropped.
    fn bytes(&self) -> usize {
        let ranges: usize = self.terminals.iter().map(range_count).sum();
        let terminals = size_of_val(&self.terminals[..]) + ranges * size_of::<(char, char)>();
        2 * size_of::<Rule>() + size_of::<Label>() + terminals
    }
}

fn range_count(label: &Label) -> usize {
    match label {
        Label::Chars(set) => set.ranges().len(),
        Label::Token(_) => 0,
    }
}

impl Grammar {
    /// Starts a grammar whose start is called `start`, with no rule yet.
    pub fn builder(start: impl Into<String>) -> GrammarBuilder {
        GrammarBuilder::new(start.into())
    }

    /// Sorts the rules by head, and drops those that are repeated or can derive nothing.
    fn new(linearity: Linearity, names: Vec<String>, mut rules: Vec<Rule>) -> Grammar {
        rules.retain(|rule| !rule.terminals.iter().any(Label::is_empty));
        rules.sort_by_key(|rule| rule.head);
        let rules = Vec::from_iter(indexmap::IndexSet::<Rule>::from_iter(rules));
        let shows_side = |rule: &Rule| rule.nonterminal.is_some() && !rule.terminals.is_empty();
        Grammar {
            linearity: if rules.iter().any(shows_side) {
                linearity
            } else {
                Linearity::Right
            },
            names,
            rules,
        }
    }

    /// Returns the side on which nonterminals stand. A grammar that fits both is right-linear.
    pub fn linearity(&self) -> Linearity {
        self.linearity
    }

    /// Returns the start, which is the first nonterminal.
    pub fn start(&self) -> Nonterminal {
        Nonterminal(0)
    }

    /// Returns the nonterminals, in order.
    pub fn nonterminals(
        &self,
    ) -> impl DoubleEndedIterator<Item = Nonterminal> + ExactSizeIterator + Clone + use<> {
        (0..self.names.len()).map(Nonterminal)
    }

    /// Returns the name of `nonterminal`.
    ///
    /// # Panics
    ///
    /// If `nonterminal` is not of this grammar.
    pub fn name(&self, nonterminal: Nonterminal) -> &str {
        &self.names[nonterminal.0]
    }

    /// Returns all rules, by head.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Returns the rules that rewrite `head`.
    pub fn rules_of(&self, head: Nonterminal) -> &[Rule] {
        let from = &self.rules[self.rules.partition_point(|rule| rule.head < head)..];
        &from[..from.partition_point(|rule| rule.head == head)]
    }

    /// Returns the alphabet of the terminals that the rules use.
    pub fn alphabet(&self) -> Alphabet {
        Alphabet::covering(self.rules.iter().flat_map(|rule| &rule.terminals))
    }
}
