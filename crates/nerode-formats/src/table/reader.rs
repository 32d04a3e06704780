//! What a sheet means: an automaton, a Mealy machine or a Moore machine.
//!
//! Every target must have a row. That catches typing errors, and it is what makes a wrong guess at
//! the separator fail rather than give another automaton.

use hashbrown::{HashMap, HashSet};
use nerode_alphabet::{Alphabet, Label};
use nerode_automata::{Nfa, StateId, Transition};

use super::grid::{Cell, Separator};
use super::notation::{Key, is_nothing, is_output_title, members, strip_marks};
use super::sheet::Sheet;
use super::turing::read_rules;
use crate::error::Shown;
use crate::escape::{split_once, unescape};
use crate::machines::{MachineDraft, MachineMove};
use crate::source::Source;
use crate::{Content, ReadError, WarningKind, label};

pub(crate) fn read_table(source: &mut Source<'_>) -> Result<Content, ReadError> {
    let mut likeliest = None;
    for separator in Separator::candidates(source.text) {
        let mut attempt = source.clone();
        let sheet = Sheet::read(&mut attempt, separator).transpose();
        match sheet.map(|sheet| interpret(&mut attempt, sheet?)) {
            Some(Ok(content)) => {
                *source = attempt;
                return Ok(content);
            }
            Some(Err(error @ ReadError::Limit(_))) => return Err(error),
            // Single spaces are tried next, and explain the same rows better.
            Some(Err(_)) if separator == Separator::Gap => {}
            Some(Err(error)) => _ = likeliest.get_or_insert(error),
            None => {}
        }
    }
    let cause = "expected a table: a header such as `state a b`, then a row for each state";
    Err(likeliest.unwrap_or_else(|| source.error_in(source.text.trim_start(), cause)))
}

fn interpret(source: &mut Source<'_>, mut sheet: Sheet<'_>) -> Result<Content, ReadError> {
    if sheet.holds_rules {
        return read_rules(source, &sheet).map(Content::Turing);
    }
    let outputs = take_outputs(&mut sheet);
    let table = Table::new(source, &sheet)?;
    let has_output = |cell: &Cell<'_>| {
        cell.text.contains('/')
            && table.find(&cell.text).is_none()
            && split_once(&cell.text, '/').is_some_and(|(target, _)| table.find(target).is_some())
    };
    let is_mealy = sheet
        .settings(Key::Kind)
        .any(|kind| kind.text.eq_ignore_ascii_case("mealy"))
        || sheet
            .lines
            .iter()
            .flat_map(|line| &line.cells)
            .any(has_output);
    match outputs {
        Some(outputs) => table.machine(source, false)?.into_moore(source, outputs),
        None if is_mealy => table.machine(source, true)?.into_mealy(source),
        None => table.automaton(source).map(Content::Automaton),
    }
}

/// Removes and returns the outputs of a Moore machine: a column `output`, or names like `q0/x`.
/// A table with a final state has none.
fn take_outputs(sheet: &mut Sheet<'_>) -> Option<Vec<String>> {
    let has_final = sheet.lines.iter().any(|line| line.marks.accepting);
    if has_final || sheet.lines.is_empty() || sheet.settings(Key::Final).next().is_some() {
        return None;
    }
    if let Some(column) = sheet
        .titles
        .iter()
        .rposition(|title| is_output_title(&title.text))
    {
        sheet.titles.remove(column);
        let cells = sheet.lines.iter_mut().map(|line| line.cells.remove(column));
        return Some(
            cells
                .map(|cell| unescape(&cell.text).into_owned())
                .collect(),
        );
    }
    let parts = sheet.lines.iter().map(|line| {
        let (name, output) = split_once(&line.name.text, '/')?;
        Some((name.to_owned(), unescape(output).into_owned()))
    });
    let (names, outputs): (Vec<_>, _) = parts.collect::<Option<_>>()?;
    for (line, name) in sheet.lines.iter_mut().zip(names) {
        line.name.text = name.into();
    }
    Some(outputs)
}

struct Table<'s> {
    sheet: &'s Sheet<'s>,
    /// What each column reads.
    labels: Vec<Option<Label>>,
    /// The states by their names as written.
    by_name: HashMap<&'s str, StateId>,
    /// The states that are named like sets, by their sorted members.
    by_members: HashMap<Vec<&'s str>, StateId>,
}

impl<'s> Table<'s> {
    fn new(source: &mut Source<'_>, sheet: &'s Sheet<'s>) -> Result<Table<'s>, ReadError> {
        source.hold(sheet.lines.len() * 96)?;
        source.check(sheet.lines.len(), 0)?;
        let mut labels = Vec::new();
        for title in &sheet.titles {
            labels.push(label::parse(&title.text));
            source.hold(label::bytes(&labels[labels.len() - 1]))?;
        }
        let mut seen = HashSet::new();
        if let Some((_, title)) = labels
            .iter()
            .zip(&sheet.titles)
            .find(|(l, _)| !seen.insert(*l))
        {
            let cause = format!("there is a column for {} already", Shown(&title.text));
            return Err(source.error(title.at, cause));
        }
        drop(seen);
        let mut by_name = HashMap::with_capacity(sheet.lines.len());
        let mut by_members = HashMap::new();
        for (index, line) in sheet.lines.iter().enumerate() {
            let (name, state) = (&*line.name.text, StateId::new(index));
            if by_name.insert(name, state).is_some() {
                let cause = format!("there is a row for {} already", Shown(name));
                return Err(source.error(line.name.at, cause));
            }
            if name.contains([',', '{']) && members(name) != [name] {
                by_members.insert(sorted(members(name)), state);
            }
        }
        Ok(Table {
            sheet,
            labels,
            by_name,
            by_members,
        })
    }

    fn find(&self, name: &str) -> Option<StateId> {
        let found = self.by_name.get(name);
        found
            .or_else(|| self.by_name.get(strip_marks(name).1))
            .copied()
    }

    /// Replaces `states` with those that `text` names. A row called `{p,q}` is preferred to the
    /// two rows `p` and `q`.
    fn resolve(
        &self,
        source: &Source<'_>,
        text: &str,
        at: usize,
        states: &mut Vec<StateId>,
    ) -> Result<(), ReadError> {
        states.clear();
        states.extend(self.find(text));
        if !states.is_empty() || is_nothing(text) {
            return Ok(());
        }
        let names = sorted(members(text));
        if let Some(&state) = self.by_members.get(&names) {
            states.push(state);
            return Ok(());
        }
        for name in names {
            match self.find(name) {
                Some(state) => states.push(state),
                None if is_nothing(name) => {}
                None => {
                    return Err(source.error(at, format!("the state {} has no row", Shown(name))));
                }
            }
        }
        Ok(())
    }

    /// The states that a line such as `start: q0` names, or that are marked so.
    fn marked(&self, source: &Source<'_>, key: Key) -> Result<Vec<StateId>, ReadError> {
        let (mut all, mut named) = (Vec::new(), Vec::new());
        for value in self.sheet.settings(key) {
            self.resolve(source, &value.text, value.at, &mut named)?;
            all.append(&mut named);
        }
        for (index, line) in self.sheet.lines.iter().enumerate() {
            let is_marked = if key == Key::Start {
                line.marks.initial
            } else {
                line.marks.accepting
            };
            all.extend(is_marked.then(|| StateId::new(index)));
        }
        all.sort_unstable();
        all.dedup();
        Ok(all)
    }

    fn names(&self) -> impl Iterator<Item = String> {
        (self.sheet.lines.iter()).map(|line| unescape(&line.name.text).into_owned())
    }

    fn automaton(&self, source: &mut Source<'_>) -> Result<Nfa, ReadError> {
        let Sheet { lines, at, .. } = self.sheet;
        let alphabet = Alphabet::covering(self.labels.iter().flatten());
        let mut symbols: Vec<Vec<_>> = Vec::new();
        for label in &self.labels {
            let reads = |label| alphabet.symbols_in(label).into_iter().map(Some).collect();
            symbols.push(label.as_ref().map_or(vec![None], reads));
            source.hold(size_of_val(&symbols[symbols.len() - 1][..]))?;
        }
        let mut builder = Nfa::builder(alphabet);
        builder.add_states(lines.len());
        let mut targets = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            for (cell, symbols) in line.cells.iter().zip(&symbols) {
                self.resolve(source, &cell.text, cell.at, &mut targets)?;
                for &target in &targets {
                    builder.extend(symbols.iter().map(|&symbol| Transition {
                        source: StateId::new(index),
                        symbol,
                        target,
                    }));
                    source.check(lines.len(), builder.memory_usage())?;
                }
            }
        }

        let (initial, finals) = (
            self.marked(source, Key::Start)?,
            self.marked(source, Key::Final)?,
        );
        if lines.is_empty() {
            let message = "the table has no rows, so it accepts nothing";
            source.warn(WarningKind::Assumed, *at, message);
        } else if initial.is_empty() && self.sheet.settings(Key::Start).next().is_none() {
            return Err(source.error(lines[0].name.at, "no state is initial; mark one with `->`"));
        } else if finals.is_empty() {
            let message = "no state is marked final with `*`, so the table accepts nothing";
            source.warn(WarningKind::Assumed, *at, message);
        }
        for state in initial {
            builder.set_initial(state);
        }
        for state in finals {
            builder.set_final(state);
        }
        Ok(builder.build()?.with_state_names(self.names())?)
    }

    fn machine(&self, source: &mut Source<'_>, is_mealy: bool) -> Result<MachineDraft, ReadError> {
        let Sheet { lines, at, .. } = self.sheet;
        if let Some(state) = self.marked(source, Key::Final)?.first() {
            let cause = "this state is final, but cells such as `q/x` make this a Mealy machine";
            return Err(source.error(lines[state.index()].name.at, cause));
        }
        let initial = match (&self.marked(source, Key::Start)?[..], lines.first()) {
            (&[state], _) => state,
            ([], Some(first)) => {
                let message = "no state is marked initial with `->`, so the first one is";
                source.warn(WarningKind::Assumed, first.name.at, message);
                StateId::new(0)
            }
            _ => return Err(source.error(*at, "a machine with output needs one initial state")),
        };
        let (mut moves, mut targets) = (Vec::new(), Vec::new());
        for (index, line) in lines.iter().enumerate() {
            for (cell, input) in line.cells.iter().zip(&self.labels) {
                let (target, output) = match split_once(&cell.text, '/') {
                    Some(parts) if is_mealy => parts,
                    None if is_mealy && !is_nothing(&cell.text) => {
                        let cause = format!("expected `state/output`, found {}", Shown(&cell.text));
                        return Err(source.error(cell.at, cause));
                    }
                    _ => (&*cell.text, ""),
                };
                self.resolve(source, target, cell.at, &mut targets)?;
                source.hold(
                    targets.len() * (size_of::<MachineMove>() + label::bytes(input) + output.len()),
                )?;
                moves.extend(targets.iter().map(|&target| MachineMove {
                    source: StateId::new(index),
                    input: input.clone(),
                    target,
                    output: unescape(output).into_owned(),
                    at: cell.at,
                }));
            }
        }
        Ok(MachineDraft {
            names: self.names().collect(),
            initial,
            declared: self.labels.iter().flatten().cloned().collect(),
            moves,
        })
    }
}

fn sorted(mut names: Vec<&str>) -> Vec<&str> {
    names.sort_unstable();
    names
}
