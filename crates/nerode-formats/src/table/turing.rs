//! The rules of a Turing machine as a table: `state`, `reads`, `writes`, `moves` and `next`.

use std::borrow::Cow;

use hashbrown::HashMap;
use nerode_alphabet::Letter;
use nerode_automata::StateId;
use nerode_turing::{Rule, TuringMachine};

use super::grid::Cell;
use super::notation::{Key, Marks, is_corner, is_nothing, is_one_of, members, strip_marks};
use super::sheet::Sheet;
use super::style::{Escapes, Style};
use crate::error::Shown;
use crate::escape::unescape;
use crate::sink::{Sink, StateSpellings};
use crate::source::Source;
use crate::tape::{BLANKS, TapeDraft, parse_move};
use crate::{ReadError, WarningKind, WriteError};

/// The titles of the four columns after the first. They may come in any order, among notes.
const TITLES: [&[&str]; 4] = [
    &["reads", "read", "scanned"],
    &["writes", "write", "print"],
    &["moves", "move", "direction"],
    &["next", "next state", "new state"],
];

/// Whether `text` is the title that an automaton's symbol must not be taken for.
pub(super) fn is_rule_title(text: &str) -> bool {
    is_one_of(text, TITLES[2])
}

pub(super) fn is_rules_header(row: &[Cell<'_>]) -> bool {
    is_corner(&row[0].text) && columns(&row[1..]).is_some()
}

fn columns(titles: &[Cell<'_>]) -> Option<[usize; 4]> {
    let [read, write, movement, next] = TITLES.map(|words| {
        titles
            .iter()
            .position(|title| is_one_of(&title.text, words))
    });
    Some([read?, write?, movement?, next?])
}

pub(super) fn read_rules(
    source: &mut Source<'_>,
    sheet: &Sheet<'_>,
) -> Result<TuringMachine, ReadError> {
    let columns = columns(&sheet.titles);
    let columns = columns.ok_or_else(|| source.error(sheet.at, "a column of rules is missing"))?;
    let mut draft = TapeDraft::new(blank(source, sheet, columns[0])?);
    let (mut states, mut initial) = (HashMap::<String, _>::new(), None);
    let mut state = |draft: &mut TapeDraft, name: &str, marks: Marks, at: usize| {
        let (own, name) = strip_marks(name);
        let state =
            *(states.entry_ref(name)).or_insert_with(|| draft.builder.add_state(unescape(name)));
        if marks.accepting || own.accepting {
            draft.builder.set_accepting(state);
        }
        if (marks.initial || own.initial) && *initial.get_or_insert(state) != state {
            return Err(source.error(at, "a Turing machine has only one initial state"));
        }
        Ok(state)
    };

    let (mut first, mut in_rules) = (None, 0);
    for line in &sheet.lines {
        let cells = columns.map(|column| &line.cells[column]);
        if let Some(cell) = cells.iter().find(|cell| cell.text.is_empty()) {
            return Err(source.error(cell.at, "a rule needs all five cells"));
        }
        let [read, write, movement, next] = cells;
        let rule = Rule {
            state: state(&mut draft, &line.name.text, line.marks, line.name.at)?,
            read: letter(read),
            write: letter(write),
            movement: parse_move(source, &movement.text, movement.at)?,
            next: state(&mut draft, &next.text, Marks::default(), next.at)?,
        };
        first.get_or_insert(rule.state);
        in_rules = in_rules.max(rule.state.max(rule.next).index() + 1);
        draft.add_rule(rule, line.name.at);
    }
    let mut named = Vec::new();
    for key in [Key::Start, Key::Final] {
        let marks = Marks {
            initial: key == Key::Start,
            accepting: key == Key::Final,
        };
        for value in sheet.settings(key).filter(|value| !is_nothing(&value.text)) {
            for name in members(&value.text) {
                named.push((state(&mut draft, name, marks, value.at)?, name, value.at));
            }
        }
    }
    source.check(states.len(), 0)?;
    for (_, name, at) in named
        .into_iter()
        .filter(|(state, ..)| state.index() >= in_rules)
    {
        let message = format!("no rule mentions the state {}", Shown(name));
        source.warn(WarningKind::Assumed, at, message);
    }
    if let Some(state) = initial.or(first) {
        draft.builder.set_initial(state);
    }
    draft.finish(source, sheet.at)
}

fn letter(cell: &Cell<'_>) -> Letter {
    Letter::new(&unescape(&cell.text))
}

/// The blank that a line states, or else the usual sign for it that some rule reads.
fn blank(source: &Source<'_>, sheet: &Sheet<'_>, reads: usize) -> Result<Letter, ReadError> {
    let read = sheet.lines.iter().map(|line| &line.cells[reads]);
    let mut usual = read.filter(|cell| BLANKS.contains(&&*cell.text));
    let stated = sheet
        .settings(Key::Blank)
        .filter(|cell| !cell.text.is_empty())
        .last();
    let cause = "say which symbol is the blank, in a line such as `blank: 0` above the table";
    let found = stated.or_else(|| usual.next());
    found
        .map(letter)
        .ok_or_else(|| source.error(sheet.at, cause))
}

pub(crate) fn write_rules(
    machine: &TuringMachine,
    style: Style,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let escapes = Escapes {
        style,
        in_lists: true,
        alone: true,
    };
    let names = machine.states().map(|s| Cow::from(machine.state_name(s)));
    let names = StateSpellings::named(names, |name| escapes.name(name));
    let name = |state: nerode_turing::StateId| names.get(StateId::new(state.index()));
    let letter = |letter: &Letter| escapes.name(&letter.to_string()).into_owned();

    let mut settings = vec![
        format!("blank: {}", letter(machine.blank())),
        format!("start: {}", name(machine.initial_state())),
    ];
    let accepting = machine
        .states()
        .filter(|&state| machine.is_accepting(state));
    settings.extend(accepting.map(|state| format!("final: {}", name(state))));

    let rules = machine.rules();
    Ok(style.write(sink, &settings, rules.len() + 1, |index, row| {
        let Some(rule) = index.checked_sub(1).map(|index| &rules[index]) else {
            row.push("state").end_cell();
            return TITLES
                .iter()
                .for_each(|words| _ = row.push(words[0]).end_cell());
        };
        let (read, write) = (letter(&rule.read), letter(&rule.write));
        let movement = rule.movement.to_string();
        for cell in [name(rule.state), &read, &write, &movement, name(rule.next)] {
            row.push(cell).end_cell();
        }
    })?)
}
