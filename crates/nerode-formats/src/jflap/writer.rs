//! Writing automata, Mealy machines and Moore machines for JFLAP.
//!
//! Classes are spelled out, since JFLAP's own algorithms disagree on what a range means. JFLAP
//! needs exactly one initial state, so an automaton with more or fewer gets a new one.

use std::io;

use nerode_alphabet::{Letter, Symbol};
use nerode_automata::StateId;

use super::graph::ALPHABET_COMMENT;
use super::layout::lay_out;
use super::xml::{check, escape, put_field, put_structure};
use crate::diagram::Diagram;
use crate::error::Shown;
use crate::escape::is_list_punctuation;
use crate::letters::spell_out;
use crate::sink::Sink;
use crate::{Format, WriteError, label};

pub(super) fn write_diagram(diagram: Diagram<'_>, sink: &mut Sink<'_>) -> Result<(), WriteError> {
    let letters = spell_letters(diagram)?;
    check_texts(diagram)?;
    let (count, initial) = (diagram.states().len(), diagram.initial_states());
    let start = if let [only] = initial[..] {
        only.index()
    } else {
        count
    };
    let mut arrows = Vec::new();
    let places = lay_out(count.max(start + 1), start, |index, targets| {
        if index == count {
            return targets.extend(initial.iter().map(|state| state.index()));
        }
        diagram.arrows_from(StateId::new(index), &mut arrows);
        targets.extend(arrows.iter().map(|arrow| arrow.target.index()));
    });
    let names = diagram.spell_states("q", |name| name.into());
    // A comment must not hold two hyphens in a row.
    let spell = |label| label::spell(label, |_, c| c == '-' || is_list_punctuation(c));
    let alphabet: Vec<String> = diagram.alphabet().labels().iter().map(spell).collect();

    let kind = match diagram {
        Diagram::Automaton(_) => "fa",
        Diagram::Mealy(_) => "mealy",
        Diagram::Moore(_) => "moore",
    };
    put_structure(sink, kind, |sink| {
        sink.put([
            "\t<automaton>\n\t\t<!--",
            ALPHABET_COMMENT,
            &alphabet.join(", "),
            " -->\n",
        ])?;
        for (id, &place) in places.iter().enumerate() {
            let state = (id < count).then(|| StateId::new(id));
            let mut fields = Vec::from_iter((id == start).then_some(("initial", "")));
            fields.extend(
                state
                    .filter(|&s| diagram.is_final(s))
                    .map(|_| ("final", "")),
            );
            fields.extend(state.and_then(|s| Some(("output", diagram.output(s)?))));
            put_state(
                sink,
                id,
                state.map_or("start", |s| names.get(s)),
                place,
                &fields,
            )?;
        }
        for state in initial.iter().filter(|_| start == count) {
            put_transition(sink, start, state.index(), &[("read", "")])?;
        }
        let empty = [String::new()];
        for state in diagram.states() {
            diagram.arrows_from(state, &mut arrows);
            for arrow in &arrows {
                // JFLAP repeats the output of a Moore machine's state on each move into it.
                let output = arrow.output.or(diagram.output(arrow.target));
                for letter in arrow.symbol.map_or(&empty[..], |s| &letters[s.index()]) {
                    let fields = [
                        ("read", &**letter),
                        ("transout", output.unwrap_or_default()),
                    ];
                    let fields = &fields[..1 + usize::from(output.is_some())];
                    put_transition(sink, state.index(), arrow.target.index(), fields)?;
                }
            }
        }
        sink.put(["\t</automaton>\n"])
    })
}

/// The labels that spell out each symbol that some move reads.
fn spell_letters(diagram: Diagram<'_>) -> Result<Vec<Vec<String>>, WriteError> {
    let (alphabet, usage) = (diagram.alphabet(), diagram.usage());
    let is_automaton = matches!(diagram, Diagram::Automaton(_));
    let spell = |letter: &Letter| match letter {
        Letter::Char('[') if is_automaton => Ok("[[-[]".to_owned()),
        Letter::Token(token) if is_automaton || token.as_str().is_empty() => {
            let name = Shown(token.as_str());
            Err(Format::Jflap.cannot_hold(format!(
                "the token {name}, which JFLAP would take for a string"
            )))
        }
        _ => check(&letter.to_string()).map(|()| letter.to_string()),
    };
    let letters = |symbol: Symbol| match usage.reads(symbol) {
        true => spell_out(alphabet.label(symbol), Format::Jflap)?
            .iter()
            .map(spell)
            .collect(),
        false => Ok(Vec::new()),
    };
    alphabet.symbols().map(letters).collect()
}

/// Fails if XML cannot hold a name or an output.
fn check_texts(diagram: Diagram<'_>) -> Result<(), WriteError> {
    if diagram.has_state_names() {
        (diagram.states()).try_for_each(|state| check(&diagram.state_name(state)))?;
    }
    match diagram {
        Diagram::Automaton(_) => Ok(()),
        Diagram::Mealy(machine) => machine
            .transitions()
            .try_for_each(|(.., output)| check(output)),
        Diagram::Moore(machine) => machine.states().try_for_each(|s| check(machine.output(s))),
    }
}

pub(super) fn put_state(
    sink: &mut Sink<'_>,
    id: usize,
    name: &str,
    (x, y): (usize, usize),
    fields: &[(&str, &str)],
) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    sink.put([
        "\t\t<state id=\"",
        digits.format(id),
        "\" name=\"",
        &escape(name),
        "\">\n",
    ])?;
    sink.put(["\t\t\t<x>", digits.format(x), ".0</x>\n"])?;
    sink.put(["\t\t\t<y>", digits.format(y), ".0</y>\n"])?;
    (fields.iter()).try_for_each(|(tag, text)| put_field(sink, 3, tag, text))?;
    sink.put(["\t\t</state>\n"])
}

pub(super) fn put_transition(
    sink: &mut Sink<'_>,
    from: usize,
    to: usize,
    fields: &[(&str, &str)],
) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    sink.put([
        "\t\t<transition>\n\t\t\t<from>",
        digits.format(from),
        "</from>\n",
    ])?;
    sink.put(["\t\t\t<to>", digits.format(to), "</to>\n"])?;
    (fields.iter()).try_for_each(|(tag, text)| put_field(sink, 3, tag, text))?;
    sink.put(["\t\t</transition>\n"])
}
