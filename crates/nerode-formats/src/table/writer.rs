//! Writing the table of an automaton, a Mealy machine or a Moore machine.

use nerode_automata::StateId;

use super::style::{Escapes, RowBuffer, Style};
use crate::WriteError;
use crate::diagram::Diagram;
use crate::sink::Sink;

pub(crate) fn write_table(
    diagram: Diagram<'_>,
    style: Style,
    sink: &mut Sink<'_>,
) -> Result<(), WriteError> {
    let (alphabet, usage, initial) = (
        diagram.alphabet(),
        diagram.usage(),
        diagram.initial_states(),
    );
    let columns: Vec<_> = (usage.has_empty_moves.then_some(None).into_iter())
        .chain(alphabet.symbols().map(Some))
        .collect();
    let escapes = Escapes {
        style,
        in_lists: usage.has_choices,
        alone: columns.is_empty(),
    };
    let names = diagram.spell_states("", |name| escapes.name(name));

    let mut settings = Vec::new();
    if initial.is_empty() && diagram.states().len() > 0 {
        settings.push("start: -".to_owned());
    }
    if matches!(diagram, Diagram::Mealy(_)) && usage.reads_nothing() {
        settings.push("machine: Mealy".to_owned());
    }

    let header = |row: &mut RowBuffer| {
        row.push("state").end_cell();
        for column in &columns {
            let title = column.map_or("ε".into(), |symbol| escapes.label(alphabet.label(symbol)));
            row.push(&title).end_cell();
        }
        if matches!(diagram, Diagram::Moore(_)) {
            row.push("output").end_cell();
        }
    };
    let mut arrows = Vec::new();
    let mut state_row = |state: StateId, row: &mut RowBuffer| {
        if initial.binary_search(&state).is_ok() {
            row.push(style.arrow());
        }
        if diagram.is_final(state) {
            row.push("*");
        }
        row.push(names.get(state)).end_cell();
        diagram.arrows_from(state, &mut arrows);
        let mut groups = arrows.chunk_by(|a, b| a.symbol == b.symbol).peekable();
        for &column in &columns {
            match groups.next_if(|group| group[0].symbol == column) {
                None => _ = row.push(style.nothing()),
                Some([arrow]) => {
                    row.push(names.get(arrow.target));
                    if let Some(output) = arrow.output {
                        row.push("/").push(&escapes.name(output));
                    }
                }
                Some(group) => {
                    for (index, arrow) in group.iter().enumerate() {
                        row.push(if index == 0 { "{" } else { "," });
                        row.push(names.get(arrow.target));
                    }
                    row.push("}");
                }
            }
            row.end_cell();
        }
        if let Some(output) = diagram.output(state) {
            row.push(&escapes.name(output)).end_cell();
        }
    };
    let count = diagram.states().len() + 1;
    Ok(
        style.write(sink, &settings, count, |index, row| match index {
            0 => header(row),
            _ => state_row(StateId::new(index - 1), row),
        })?,
    )
}
