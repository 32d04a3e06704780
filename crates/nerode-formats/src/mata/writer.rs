//! Writing `.mata`: as `@NFA-bits` if the letters are all the valuations of some variables, and
//! otherwise as `@NFA-explicit`.

use nerode_automata::Automaton;

use super::cubes::Variables;
use super::tokens::quote;
use crate::diagram::Diagram;
use crate::error::Shown;
use crate::letters::letter_names;
use crate::sink::Sink;
use crate::{Format, WriteError};

pub(crate) fn write_section(
    automaton: &dyn Automaton,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let diagram = Diagram::Automaton(automaton);
    let (alphabet, usage) = (diagram.alphabet(), diagram.usage());
    let mut letters = letter_names(alphabet, &usage, Format::Mata)?;
    letters
        .iter()
        .flatten()
        .try_for_each(|name| check_name(name))?;
    if automaton.has_state_names() {
        diagram
            .states()
            .try_for_each(|state| check_name(&automaton.state_name(state)))?;
    }
    let names = diagram.spell_states("q", quote);
    let mut epsilon = String::from("epsilon");
    while alphabet.symbol(&epsilon).is_some() {
        epsilon.push('_');
    }

    // Only a move can show the variables, and a cube of none cannot be written.
    let as_bits = Variables::of(alphabet).and_then(|v| v.valuations()) == Some(alphabet.len())
        && alphabet.len() > 1
        && !usage.reads_nothing()
        && !usage.has_empty_moves;
    if as_bits {
        sink.put(["@NFA-bits\n"])?;
        (letters.iter_mut().flatten()).for_each(|cube| *cube = cube.replace('&', " & "));
    } else {
        sink.put(["@NFA-explicit\n"])?;
        (letters.iter_mut().flatten()).for_each(|name| *name = quote(name).into_owned());
        let listed = letters
            .iter()
            .flatten()
            .chain(usage.has_empty_moves.then_some(&epsilon));
        write_key(sink, "%Alphabet-enum", listed.map(String::as_str))?;
    }
    if usage.has_empty_moves {
        write_key(sink, "%Epsilon", [epsilon.as_str()])?;
    }
    if automaton.has_state_names() {
        write_key(sink, "%States-enum", diagram.states().map(|s| names.get(s)))?;
    }
    let initial = automaton.initial_states().iter();
    write_key(sink, "%Initial", initial.map(|&s| names.get(s)))?;
    let finals = diagram.states().filter(|&s| diagram.is_final(s));
    write_key(sink, "%Final", finals.map(|s| names.get(s)))?;

    let epsilon = vec![epsilon];
    for transition in diagram
        .states()
        .flat_map(|state| automaton.transitions_from(state))
    {
        let (source, target) = (names.get(transition.source), names.get(transition.target));
        for letter in transition.symbol.map_or(&epsilon, |s| &letters[s.index()]) {
            sink.put([source, " ", letter, " ", target, "\n"])?;
        }
    }
    Ok(())
}

/// Quotes hold any character but those that end a line or mark a file as binary.
fn check_name(name: &str) -> Result<(), WriteError> {
    if name.contains(['\n', '\r', '\0']) {
        let what = format!("the name {}, which has a line break or NUL", Shown(name));
        return Err(Format::Mata.cannot_hold(what));
    }
    Ok(())
}

fn write_key<'a>(
    sink: &mut Sink<'_>,
    key: &str,
    values: impl IntoIterator<Item = &'a str>,
) -> std::io::Result<()> {
    sink.put([key])?;
    values
        .into_iter()
        .try_for_each(|value| sink.put([" ", value]))?;
    sink.put(["\n"])
}
