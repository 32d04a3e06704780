//! Serde support. What is loaded goes through the builders, so it is checked as they check it.
//!
//! All four machines are stored as an alphabet, a number of states, optional names, and a list of
//! transitions. A transition gives its symbol as a position in the stored alphabet, which need not
//! be sorted. An NFA and a DFA have the same form, so either loads as the other if it can be one.

use serde::de::Error;
use serde::ser::SerializeSeq;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::machine::{Mealy, Moore};
use crate::{
    Alphabet, Automaton, BuildError, Dfa, Label, Limits, Nfa, StateId, Symbol, Transition,
};

impl Serialize for StateId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(self.index() as u32)
    }
}

impl<'de> Deserialize<'de> for StateId {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<StateId, D::Error> {
        match u32::deserialize(deserializer)? as usize {
            index @ ..StateId::LIMIT => Ok(StateId::new(index)),
            index => Err(D::Error::custom(format_args!("there is no state {index}"))),
        }
    }
}

/// The stored form of each machine. It is written from borrowed parts and loaded into owned ones.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Automaton")]
struct StoredAutomaton<A, N, S, T> {
    alphabet: A,
    states: u64,
    names: Option<N>,
    initial: Vec<StateId>,
    #[serde(rename = "final")]
    finals: S,
    transitions: T,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Mealy")]
struct StoredMealy<A, N, T> {
    alphabet: A,
    states: u64,
    names: Option<N>,
    initial: StateId,
    transitions: T,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Moore")]
struct StoredMoore<A, N, O, T> {
    alphabet: A,
    states: u64,
    names: Option<N>,
    initial: StateId,
    outputs: O,
    transitions: T,
}

/// Writes an iterator as a sequence of known length, without collecting it.
struct Sequence<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Sequence<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut sequence = serializer.serialize_seq(Some(self.0.clone().count()))?;
        (self.0.clone()).try_for_each(|item| sequence.serialize_element(&item))?;
        sequence.end()
    }
}

/// The names of any of the four machines, if it has names.
macro_rules! names {
    ($machine:expr) => {
        ($machine.has_state_names())
            .then(|| Sequence($machine.states().map(|state| $machine.state_name(state))))
    };
}

macro_rules! serialize_automaton {
    ($type:ident) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let stored = StoredAutomaton {
                    alphabet: self.alphabet(),
                    states: self.state_count() as u64,
                    names: names!(self),
                    initial: Automaton::initial_states(self).to_vec(),
                    finals: Sequence(self.states().filter(|&state| self.is_final(state))),
                    transitions: Sequence(
                        self.transitions().map(|t| (t.source, t.symbol, t.target)),
                    ),
                };
                stored.serialize(serializer)
            }
        }
    };
}

serialize_automaton!(Nfa);
serialize_automaton!(Dfa);

impl<O: Serialize> Serialize for Mealy<O> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = StoredMealy {
            alphabet: self.alphabet(),
            states: self.state_count() as u64,
            names: names!(self),
            initial: self.initial_state(),
            transitions: Sequence(self.transitions()),
        };
        stored.serialize(serializer)
    }
}

impl<O: Serialize> Serialize for Moore<O> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = StoredMoore {
            alphabet: self.alphabet(),
            states: self.state_count() as u64,
            names: names!(self),
            initial: self.initial_state(),
            outputs: Sequence(self.states().map(|state| self.output(state))),
            transitions: Sequence(self.transitions()),
        };
        stored.serialize(serializer)
    }
}

#[derive(Debug, thiserror::Error)]
enum LoadError {
    #[error(transparent)]
    Alphabet(#[from] nerode_alphabet::AlphabetError),
    #[error(transparent)]
    Build(#[from] BuildError),
    #[error("{0} states are far more than the transitions can mention")]
    UnbackedStates(u64),
    #[error("a DFA has at most one initial state, no empty move, and one move on each symbol")]
    Nondeterministic,
}

/// What every machine is loaded with.
struct Frame {
    alphabet: Alphabet,
    /// The symbol at each position of the stored alphabet.
    symbols: Vec<Option<Symbol>>,
    states: usize,
    /// The default limits, raised by what the input itself has spelled out.
    limits: Limits,
}

impl Frame {
    /// A few bytes can claim any number of states. So only this many may go unmentioned.
    const SPARE_STATES: u64 = 1 << 22;

    /// `entries` counts the transitions and whatever else can mention a state.
    fn new(labels: Vec<Label>, states: u64, entries: usize) -> Result<Frame, LoadError> {
        if states > Frame::SPARE_STATES + 2 * entries as u64 {
            return Err(LoadError::UnbackedStates(states));
        }
        let firsts: Vec<_> = labels.iter().map(Label::first).collect();
        let alphabet = Alphabet::from_labels(labels)?;
        let symbol = |first: Option<_>| alphabet.symbol_of_letter(&first?);
        let memory = Limits::default()
            .max_memory()
            .saturating_add(entries.saturating_mul(64));
        Ok(Frame {
            symbols: firsts.into_iter().map(symbol).collect(),
            alphabet,
            states: states as usize,
            limits: Limits::none().with_max_memory(memory),
        })
    }

    fn symbol(&self, stored: Symbol) -> Result<Symbol, BuildError> {
        let symbol = self.symbols.get(stored.index()).copied().flatten();
        symbol.ok_or(BuildError::UnknownSymbol(stored))
    }
}

type Labels = Vec<Label>;
type Names = Vec<String>;
type LoadedAutomaton =
    StoredAutomaton<Labels, Names, Vec<StateId>, Vec<(StateId, Option<Symbol>, StateId)>>;

impl LoadedAutomaton {
    fn into_nfa(self) -> Result<(Nfa, Limits), LoadError> {
        let named = self.names.as_ref().map_or(0, Vec::len);
        let entries = self.transitions.len() + self.initial.len() + self.finals.len() + named;
        let frame = Frame::new(self.alphabet, self.states, entries)?;
        let mut builder = Nfa::builder(frame.alphabet.clone());
        builder.add_states(frame.states);
        builder
            .set_all_initial(self.initial)
            .set_all_final(self.finals);
        for (source, symbol, target) in self.transitions {
            let symbol = symbol.map(|stored| frame.symbol(stored)).transpose()?;
            builder.extend([Transition {
                source,
                symbol,
                target,
            }]);
        }
        let nfa = match self.names {
            Some(names) => builder.build()?.with_state_names(names)?,
            None => builder.build()?,
        };
        Ok((nfa, frame.limits))
    }

    fn into_dfa(self) -> Result<Dfa, LoadError> {
        let (nfa, limits) = self.into_nfa()?;
        let dfa = nfa.to_dfa(&limits).map_err(BuildError::from)?;
        dfa.ok_or(LoadError::Nondeterministic)
    }
}

impl<O: PartialEq> StoredMealy<Labels, Names, Vec<(StateId, Symbol, StateId, O)>> {
    fn into_mealy(self) -> Result<Mealy<O>, LoadError> {
        let entries = self.transitions.len() + self.names.as_ref().map_or(0, Vec::len);
        let frame = Frame::new(self.alphabet, self.states, entries)?;
        let mut builder = Mealy::builder(frame.alphabet.clone());
        for _ in 0..frame.states {
            builder.add_state();
        }
        builder.set_initial(self.initial);
        for (source, symbol, target, output) in self.transitions {
            builder.add_transition(source, frame.symbol(symbol)?, target, output);
        }
        let machine = builder.build_within(&frame.limits)?;
        Ok(match self.names {
            Some(names) => machine.with_state_names(names)?,
            None => machine,
        })
    }
}

impl<O> StoredMoore<Labels, Names, Vec<O>, Vec<(StateId, Symbol, StateId)>> {
    fn into_moore(self) -> Result<Moore<O>, LoadError> {
        let entries = self.transitions.len() + self.outputs.len();
        let frame = Frame::new(self.alphabet, self.states, entries)?;
        BuildError::check_count("outputs", frame.states, self.outputs.len())?;
        let mut builder = Moore::builder(frame.alphabet.clone());
        for output in self.outputs {
            builder.add_state(output);
        }
        builder.set_initial(self.initial);
        for (source, symbol, target) in self.transitions {
            builder.add_transition(source, frame.symbol(symbol)?, target);
        }
        let machine = builder.build_within(&frame.limits)?;
        Ok(match self.names {
            Some(names) => machine.with_state_names(names)?,
            None => machine,
        })
    }
}

impl<'de> Deserialize<'de> for Nfa {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Nfa, D::Error> {
        let loaded = LoadedAutomaton::deserialize(deserializer)?.into_nfa();
        loaded.map(|(nfa, _)| nfa).map_err(D::Error::custom)
    }
}

impl<'de> Deserialize<'de> for Dfa {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Dfa, D::Error> {
        (LoadedAutomaton::deserialize(deserializer)?.into_dfa()).map_err(D::Error::custom)
    }
}

impl<'de, O: Deserialize<'de> + PartialEq> Deserialize<'de> for Mealy<O> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Mealy<O>, D::Error> {
        StoredMealy::into_mealy(Deserialize::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

impl<'de, O: Deserialize<'de>> Deserialize<'de> for Moore<O> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Moore<O>, D::Error> {
        StoredMoore::into_moore(Deserialize::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}
