//! States, words and automata, as scripts read them. A state is always its name.

use nerode_alphabet::{Alphabet, AlphabetKind, Label, Symbol, Word};
use nerode_automata::{Automaton, StateId, Transition};
use serde_json::{Value, json};

/// The state's name, or `null` for the sink that a partial automaton leaves out.
pub(super) fn state(automaton: &impl Automaton, state: impl Into<Option<StateId>>) -> Value {
    json!(state.into().map(|state| automaton.state_name(state)))
}

pub(super) fn states<S: Copy + Into<Option<StateId>>>(
    automaton: &impl Automaton,
    ids: &[S],
) -> Value {
    ids.iter().map(|&id| state(automaton, id)).collect()
}

/// A single letter as it is, and a class in brackets.
pub(super) fn label(label: &Label) -> Value {
    let letter = label.as_letter();
    json!(letter.map_or_else(|| label.to_string(), |letter| letter.to_string()))
}

/// The symbol's label, or `null` for an empty move.
pub(super) fn symbol(alphabet: &Alphabet, symbol: impl Into<Option<Symbol>>) -> Value {
    json!(symbol.into().map(|symbol| label(alphabet.label(symbol))))
}

/// A string over characters, and an array over tokens.
pub(super) fn word(word: &Word) -> Value {
    match word.kind() {
        AlphabetKind::Chars => word.to_string().into(),
        AlphabetKind::Tokens => word.letters().iter().map(ToString::to_string).collect(),
    }
}

pub(super) fn transitions(
    automaton: &impl Automaton,
    transitions: impl IntoIterator<Item = Transition>,
) -> Value {
    let object = |step: Transition| {
        json!({
            "source": state(automaton, step.source),
            "symbol": symbol(automaton.alphabet(), step.symbol),
            "target": state(automaton, step.target),
        })
    };
    transitions.into_iter().map(object).collect()
}

pub(super) fn automaton(automaton: &impl Automaton) -> Value {
    let all: Vec<StateId> = automaton.states().collect();
    let finals = Vec::from_iter(automaton.final_states().ones().map(StateId::new));
    let moves = all.iter().flat_map(|&id| automaton.transitions_from(id));
    json!({
        "alphabet": Value::from_iter(automaton.alphabet().labels().iter().map(label)),
        "states": states(automaton, &all),
        "initial": states(automaton, automaton.initial_states()),
        "final": states(automaton, &finals),
        "transitions": transitions(automaton, moves),
    })
}
