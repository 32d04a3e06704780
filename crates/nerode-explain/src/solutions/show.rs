//! States, sets, letters and words, as people read them.

use nerode_alphabet::{Alphabet, AlphabetKind, Label, Letter, Symbol, Word};
use nerode_automata::{Automaton, StateId, Transition};

use crate::document::{Role, Text, text};
use crate::letters;

pub(super) fn state(automaton: &impl Automaton, state: StateId) -> Text {
    Text::name(&automaton.state_name(state))
}

/// `∅` stands for the sink that a partial automaton leaves out.
pub(super) fn state_or_none(automaton: &impl Automaton, id: Option<StateId>) -> Text {
    id.map_or(text!("$∅$"), |id| state(automaton, id))
}

pub(super) fn states(automaton: &impl Automaton, ids: &[StateId]) -> Text {
    set(ids.iter().map(|&id| state(automaton, id)))
}

pub(super) fn set(members: impl IntoIterator<Item = Text>) -> Text {
    let mut members = members.into_iter().peekable();
    match members.peek() {
        Some(_) => text!("${{}}$", Text::join(members, "$,$")),
        None => text!("$∅$"),
    }
}

/// `a`, `a and b`, or `a, b and c`.
pub(super) fn list(items: impl IntoIterator<Item = Text>) -> Text {
    let mut items = Vec::from_iter(items);
    match items.pop() {
        Some(last) if !items.is_empty() => text!("{} and {}", Text::join(items, ", "), last),
        only => only.unwrap_or_else(|| "none".into()),
    }
}

/// `1 state`, or `2 states`.
pub(super) fn count(number: usize, noun: &str) -> Text {
    let ending = match number {
        1 => "",
        _ if noun.ends_with('s') => "es",
        _ => "s",
    };
    text!("{} {}{}", number, noun, ending)
}

pub(super) fn letter(letter: &Letter) -> Text {
    Text::new(Role::Literal, letters::letter(letter))
}

/// One letter as it is, and a class as one item that could head a column.
pub(super) fn label(label: &Label) -> Text {
    let (items, brackets) = (letters::items(label), label.to_string());
    let spelling = match &items[..] {
        [only] if label.len() == 1 || brackets.len() > only.len() + 2 => only.clone(),
        [.., last] if last.starts_with("… ") => format!("[{}]", items.join(",")),
        _ => brackets,
    };
    Text::new(Role::Literal, spelling)
}

pub(super) fn symbol(alphabet: &Alphabet, symbol: impl Into<Option<Symbol>>) -> Text {
    (symbol.into()).map_or(text!("$ε$"), |symbol| label(alphabet.label(symbol)))
}

pub(super) fn word(word: &Word) -> Text {
    let spelling = match word.kind() {
        _ if word.is_empty() => return text!("$ε$"),
        AlphabetKind::Tokens => {
            Vec::from_iter(word.letters().iter().map(letters::letter)).join(" ")
        }
        AlphabetKind::Chars => letters::quoted(word.to_string()),
    };
    Text::new(Role::Literal, spelling)
}

/// `(p, a, q)` for each transition.
pub(super) fn transitions<'a>(
    automaton: &impl Automaton,
    transitions: impl IntoIterator<Item = &'a Transition>,
) -> Text {
    let triple = |step: &Transition| {
        let (source, target) = (state(automaton, step.source), state(automaton, step.target));
        let read = symbol(automaton.alphabet(), step.symbol);
        text!("$({}, {}, {})$", source, read, target)
    };
    Text::join(transitions.into_iter().map(triple), ", ")
}

/// `wanted`, with as many primes as make it differ from the name of every state.
pub(super) fn fresh_name(automaton: &impl Automaton, wanted: &str) -> String {
    let mut name = wanted.to_owned();
    while automaton.states().any(|s| automaton.state_name(s) == name) {
        name.push('\'');
    }
    name
}
