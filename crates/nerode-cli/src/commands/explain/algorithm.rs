//! The algorithms that `nerode explain` knows, by name.

use std::ops::RangeInclusive;

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Algorithm {
    /// A run on --word, by an automaton or a Turing machine
    #[value(aliases = ["accepts", "turing", "trace"])]
    Run,
    /// The ε-closure of each state
    #[value(alias = "closure")]
    EpsilonClosure,
    /// Removing empty moves
    #[value(aliases = ["remove-epsilon", "epsilon"])]
    EpsilonRemoval,
    /// The subset construction, from an NFA to a DFA
    #[value(aliases = ["subsets", "subset-construction", "determinize", "determinise", "powerset"])]
    Subset,
    /// Adding a sink for the missing moves
    #[value(alias = "complete")]
    Completion,
    /// Removing the useless states
    #[value(alias = "trimming")]
    Trim,
    /// One initial state, which no move enters
    #[value(aliases = ["standardize", "standardise", "standardisation"])]
    Standardization,
    /// The product of two automata, for their intersection
    #[value(aliases = ["intersect", "intersection"])]
    Product,
    /// The product, for their union
    Union,
    /// The product, for the words of the first that the second lacks
    Difference,
    /// The complement
    Complement,
    /// Whether two automata are equivalent, by Hopcroft and Karp's method
    #[value(aliases = ["equiv", "hopcroft-karp"])]
    Equivalence,
    /// From an expression to an NFA with empty moves
    Thompson,
    /// From an expression to an NFA of its positions
    #[value(alias = "berry-sethi")]
    Glushkov,
    /// From an expression to a DFA, by Brzozowski's derivatives
    Derivatives,
    /// From an expression to an NFA, by partial derivatives
    #[value(alias = "partial-derivatives")]
    Antimirov,
    /// From an automaton to an expression, by removing states; takes --order
    #[value(aliases = ["state-elimination", "brzozowski-mccluskey"])]
    Elimination,
    /// From an automaton to an expression, by matrices of paths
    McnaughtonYamada,
    /// From an automaton to an expression, by solving equations
    Arden,
    /// Whether the language is local
    #[value(alias = "locality")]
    Local,
    /// Normalising a grammar
    #[value(aliases = ["normalize", "normalise", "normalisation"])]
    Normalization,
    /// From a grammar to an automaton, or from anything else to a grammar; takes --left-linear
    Grammar,
    /// Minimising by rounds of splitting
    #[value(aliases = ["min", "minimize", "minimise"])]
    Moore,
    /// The same rounds, which end in the classes that Hopcroft's method finds
    Hopcroft,
    /// Minimising one automaton, or comparing two, by marking pairs of states
    TableFilling,
    /// Minimising by double reversal
    Brzozowski,
    /// The Myhill-Nerode classes; takes --word
    MyhillNerode,
    /// The pumping lemma; takes --word
    Pumping,
    /// Learning the language by Angluin's L*
    Lstar,
}

impl Algorithm {
    pub(super) fn name(self) -> String {
        let value = self.to_possible_value();
        value.map_or_else(String::new, |value| value.get_name().to_owned())
    }

    pub(super) fn operands(self) -> RangeInclusive<usize> {
        match self {
            Self::Product | Self::Union | Self::Difference | Self::Equivalence => 2..=2,
            Self::TableFilling => 1..=2,
            _ => 1..=1,
        }
    }

    /// Whether the answer changes with letters that the language does not use.
    pub(super) fn depends_on_alphabet(self) -> bool {
        matches!(
            self,
            Self::Completion | Self::Complement | Self::MyhillNerode
        )
    }
}
