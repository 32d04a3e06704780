//! `--to` and `--via`: the form that a language is given, and the algorithm that gets it there.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use nerode::convert::{self, ConvertError, derivatives, to_regex};
use nerode::minimize::{minimize, textbook};
use nerode::{Dfa, Language, Regex};

use crate::failure::Failure;

/// A way to describe a language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Form {
    Nfa,
    Dfa,
    Regex,
    Grammar,
}

/// From a regex to an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Construction {
    Thompson,
    Glushkov,
    Derivatives,
}

/// From an automaton to a regex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Solver {
    Elimination,
    McnaughtonYamada,
    Arden,
}

/// From an automaton to the minimal DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Minimizer {
    Hopcroft,
    Moore,
    TableFilling,
    Brzozowski,
}

/// An algorithm of either of the two families that a command takes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Via<T> {
    Construction(Construction),
    Other(T),
}

impl<T: ValueEnum + Send + Sync + 'static> Via<T> {
    pub(crate) fn parser() -> impl TypedValueParser<Value = Via<T>> {
        let others = T::value_variants().iter().map(T::to_possible_value);
        let constructions = Construction::value_variants().iter();
        let names = others.chain(constructions.map(Construction::to_possible_value));
        PossibleValuesParser::new(names.flatten()).try_map(|name| {
            let construction = Construction::from_str(&name, false).map(Via::Construction);
            construction.or_else(|_| T::from_str(&name, false).map(Via::Other))
        })
    }
}

impl Construction {
    /// Returns `language`, made from the automaton that this construction gives. Derivatives are
    /// Brzozowski's for a DFA, and Antimirov's for any other form.
    pub(crate) fn apply(self, language: &Language, form: Form) -> Result<Language, Failure> {
        let Some(regex) = language.regex() else {
            return Err(Failure::input(
                "--via thompson, glushkov and derivatives start from a regex, which this is not",
            ));
        };
        let (alphabet, limits) = (language.alphabet(), language.limits());
        let built = match (self, form) {
            (Construction::Thompson, _) => {
                convert::thompson(regex, alphabet, limits).map(Language::from)
            }
            (Construction::Glushkov, _) => {
                convert::glushkov(regex, alphabet, limits).map(Language::from)
            }
            (Construction::Derivatives, Form::Dfa) => {
                derivatives::brzozowski(regex, alphabet, limits).map(Language::from)
            }
            (Construction::Derivatives, _) => {
                derivatives::antimirov(regex, alphabet, limits).map(Language::from)
            }
        };
        let built = built.map_err(|error| match error {
            ConvertError::Limit(limit) => limit.into(),
            error => Failure::input(format!("{error}; leave out --via")),
        })?;
        Ok(built.with_limits(limits.clone()))
    }
}

impl Solver {
    pub(crate) fn apply(self, language: &Language) -> Result<Regex, Failure> {
        let (nfa, limits) = (language.nfa()?, language.limits());
        Ok(match self {
            Solver::Elimination => to_regex::elimination(nfa, limits)?,
            Solver::McnaughtonYamada => to_regex::mcnaughton_yamada(nfa, limits)?,
            Solver::Arden => to_regex::arden(nfa, limits)?,
        })
    }
}

impl Minimizer {
    /// Returns the same value as [`Language::minimal_dfa`].
    pub(crate) fn apply(self, language: &Language) -> Result<Dfa, Failure> {
        let limits = language.limits();
        let minimal = match self {
            Minimizer::Hopcroft => minimize(language.dfa()?, limits)?,
            Minimizer::Moore => textbook::moore(language.dfa()?, limits)?,
            Minimizer::TableFilling => textbook::table_filling(language.dfa()?, limits)?,
            Minimizer::Brzozowski => textbook::brzozowski(language.nfa()?, limits)?,
        };
        Ok(minimal.merge_classes())
    }
}
