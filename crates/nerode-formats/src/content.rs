//! What a file can hold.

use nerode_alphabet::Word;
use nerode_automata::machine::{Mealy, Moore};
use nerode_automata::{Dfa, Nfa};
use nerode_convert::grammar::Grammar;
use nerode_regex::Regex;
use nerode_turing::TuringMachine;

use crate::{Format, ReadError, Warning};

/// A file that has been read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Document {
    /// What it holds.
    pub content: Content,
    /// The format that it was read as.
    pub format: Format,
    /// What may not mean what its author thought, in the order of the file. At most 50.
    pub warnings: Vec<Warning>,
}

/// What a file holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// A finite automaton. [`Nfa::to_dfa`] keeps the states of a deterministic one.
    Automaton(Nfa),
    /// Two or more automata.
    Automata(Vec<Nfa>),
    /// A regular expression.
    Regex(Regex),
    /// A regular grammar.
    Grammar(Grammar),
    /// A Mealy machine.
    Mealy(Mealy<String>),
    /// A Moore machine.
    Moore(Moore<String>),
    /// A Turing machine.
    Turing(TuringMachine),
    /// A list of words.
    Words(Vec<Word>),
    /// Words, each with whether it is accepted.
    Samples(Vec<(Word, bool)>),
}

impl Content {
    /// Returns a phrase for messages, such as "a Mealy machine".
    pub fn description(&self) -> &'static str {
        ContentRef::from(self).description()
    }

    /// Returns the automaton.
    ///
    /// # Errors
    ///
    /// If this is anything but one automaton.
    pub fn into_automaton(self) -> Result<Nfa, ReadError> {
        match self {
            Content::Automaton(nfa) => Ok(nfa),
            other => Err(other.is_not("an automaton")),
        }
    }

    pub(crate) fn is_not(&self, expected: &'static str) -> ReadError {
        let found = self.description();
        ReadError::WrongContent { expected, found }
    }

    pub(crate) fn from_automata(automata: Vec<Nfa>) -> Content {
        match <[Nfa; 1]>::try_from(automata) {
            Ok([nfa]) => Content::Automaton(nfa),
            Err(automata) => Content::Automata(automata),
        }
    }
}

macro_rules! content_ref {
    ($($variant:ident($type:ty): $description:literal,)*) => {
        /// Something that [`write`](crate::write()) takes. A reference to any of these, or to a
        /// [`Content`], converts into it.
        #[derive(Clone, Copy, Debug)]
        #[non_exhaustive]
        pub enum ContentRef<'a> {
            $(#[doc = concat!("Stands for ", $description, ".")] $variant(&'a $type),)*
        }

        impl ContentRef<'_> {
            pub(crate) fn description(self) -> &'static str {
                match self {
                    $(ContentRef::$variant(_) => $description,)*
                }
            }
        }

        $(impl<'a> From<&'a $type> for ContentRef<'a> {
            fn from(value: &'a $type) -> ContentRef<'a> {
                ContentRef::$variant(value)
            }
        })*
    };
}

content_ref! {
    Nfa(Nfa): "an automaton",
    Dfa(Dfa): "an automaton",
    Automata([Nfa]): "several automata",
    Regex(Regex): "a regular expression",
    Grammar(Grammar): "a grammar",
    Mealy(Mealy<String>): "a Mealy machine",
    Moore(Moore<String>): "a Moore machine",
    Turing(TuringMachine): "a Turing machine",
    Words([Word]): "a list of words",
    Samples([(Word, bool)]): "labelled samples",
}

impl<'a> From<&'a Content> for ContentRef<'a> {
    fn from(content: &'a Content) -> ContentRef<'a> {
        match content {
            Content::Automaton(nfa) => nfa.into(),
            Content::Automata(automata) => automata[..].into(),
            Content::Regex(regex) => regex.into(),
            Content::Grammar(grammar) => grammar.into(),
            Content::Mealy(machine) => machine.into(),
            Content::Moore(machine) => machine.into(),
            Content::Turing(machine) => machine.into(),
            Content::Words(words) => words[..].into(),
            Content::Samples(samples) => samples[..].into(),
        }
    }
}
