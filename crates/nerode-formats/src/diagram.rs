//! One view of automata, Mealy machines and Moore machines, for the formats that hold all three.

use std::borrow::Cow;

use nerode_alphabet::{Alphabet, Symbol};
use nerode_automata::machine::{Mealy, Moore};
use nerode_automata::{Automaton, StateId};

use crate::sink::StateSpellings;

#[derive(Clone, Copy)]
pub(crate) enum Diagram<'a> {
    Automaton(&'a dyn Automaton),
    Mealy(&'a Mealy<String>),
    Moore(&'a Moore<String>),
}

/// A move, as seen from its source.
#[derive(Clone, Copy)]
pub(crate) struct Arrow<'a> {
    /// `None` for an empty move.
    pub(crate) symbol: Option<Symbol>,
    pub(crate) target: StateId,
    /// `Some` in a Mealy machine.
    pub(crate) output: Option<&'a str>,
}

/// Evaluates `$body` on whichever of the three `$diagram` is.
macro_rules! on_each {
    ($diagram:expr, $inner:ident => $body:expr) => {
        match $diagram {
            Diagram::Automaton($inner) => $body,
            Diagram::Mealy($inner) => $body,
            Diagram::Moore($inner) => $body,
        }
    };
}

impl<'a> Diagram<'a> {
    pub(crate) fn alphabet(self) -> &'a Alphabet {
        on_each!(self, inner => inner.alphabet())
    }

    pub(crate) fn states(self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..on_each!(self, inner => inner.state_count())).map(StateId::new)
    }

    pub(crate) fn has_state_names(self) -> bool {
        on_each!(self, inner => inner.has_state_names())
    }

    pub(crate) fn state_name(self, state: StateId) -> Cow<'a, str> {
        on_each!(self, inner => inner.state_name(state))
    }

    /// The states' names, or if they have none, `prefix` and their indices.
    pub(crate) fn spell_states(
        self,
        prefix: &str,
        spell: impl Fn(&str) -> Cow<'_, str>,
    ) -> StateSpellings {
        if self.has_state_names() {
            StateSpellings::named(self.states().map(|state| self.state_name(state)), spell)
        } else {
            StateSpellings::numbered(prefix, self.states().len())
        }
    }

    /// In order.
    pub(crate) fn initial_states(self) -> Vec<StateId> {
        match self {
            Diagram::Automaton(automaton) => automaton.initial_states().to_vec(),
            Diagram::Mealy(machine) => vec![machine.initial_state()],
            Diagram::Moore(machine) => vec![machine.initial_state()],
        }
    }

    pub(crate) fn is_final(self, state: StateId) -> bool {
        matches!(self, Diagram::Automaton(automaton) if automaton.is_final(state))
    }

    /// `Some` in a Moore machine.
    pub(crate) fn output(self, state: StateId) -> Option<&'a str> {
        match self {
            Diagram::Moore(machine) => Some(machine.output(state)),
            _ => None,
        }
    }

    /// Replaces `arrows` with the moves from `state`: empty moves first, then by symbol and target.
    pub(crate) fn arrows_from(self, state: StateId, arrows: &mut Vec<Arrow<'a>>) {
        let arrow = |symbol, target, output| Arrow {
            symbol,
            target,
            output,
        };
        arrows.clear();
        match self {
            Diagram::Automaton(automaton) => {
                let moves = automaton.transitions_from(state);
                arrows.extend(moves.map(|t| arrow(t.symbol, t.target, None)));
            }
            Diagram::Mealy(machine) => {
                arrows.extend(machine.alphabet().symbols().filter_map(|s| {
                    let (target, output) = machine.step(state, s)?;
                    Some(arrow(Some(s), target, Some(output)))
                }))
            }
            Diagram::Moore(machine) => {
                let step = |s| Some(arrow(Some(s), machine.next(state, s)?, None));
                arrows.extend(machine.alphabet().symbols().filter_map(step));
            }
        }
    }

    /// Finds out what the moves read, in one pass over them.
    pub(crate) fn usage(self) -> Usage {
        let mut usage = Usage {
            symbols: vec![false; self.alphabet().len()],
            has_empty_moves: false,
            has_choices: false,
        };
        let mut arrows = Vec::new();
        for state in self.states() {
            self.arrows_from(state, &mut arrows);
            for arrow in &arrows {
                match arrow.symbol {
                    Some(symbol) => usage.symbols[symbol.index()] = true,
                    None => usage.has_empty_moves = true,
                }
            }
            usage.has_choices |= arrows.windows(2).any(|two| two[0].symbol == two[1].symbol);
        }
        usage
    }
}

/// What the moves of a [`Diagram`] read.
pub(crate) struct Usage {
    symbols: Vec<bool>,
    pub(crate) has_empty_moves: bool,
    /// Whether some state has two moves that read the same.
    pub(crate) has_choices: bool,
}

impl Usage {
    pub(crate) fn reads(&self, symbol: Symbol) -> bool {
        self.symbols[symbol.index()]
    }

    pub(crate) fn reads_nothing(&self) -> bool {
        !self.symbols.contains(&true)
    }
}
