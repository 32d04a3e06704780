//! A run as a table of aligned text.

use nerode_fifo::{Configuration, Run};
use unicode_width::UnicodeWidthStr;

use crate::escape::visible;

/// Returns a table with a row for the start of `run` and one for each step. A row says who does
/// what, and then gives the state of each machine and the contents of each channel, front first.
pub fn run_table(run: &Run) -> String {
    let system = run.system();
    let header = ["step", "machine", "action"]
        .into_iter()
        .chain(system.machine_names());
    let channels = system.channel_names().map(|name| format!("channel {name}"));
    let mut rows = vec![
        header
            .map(str::to_owned)
            .chain(channels)
            .map(|cell| visible(&cell))
            .collect(),
    ];
    rows.push(row(["0", "", "start"], &run.start()));
    for (step, number) in run.steps().zip(1usize..) {
        rows.push(row(
            [&number.to_string(), step.machine, &step.event.to_string()],
            &step.after,
        ));
    }
    align(&rows)
}

fn row(event: [&str; 3], configuration: &Configuration<'_>) -> Vec<String> {
    let names = event
        .iter()
        .chain(&configuration.states)
        .map(|name| visible(name));
    let contents = configuration
        .channels
        .iter()
        .map(|messages| format!("[{}]", visible(&messages.join(" "))));
    names.chain(contents).collect()
}

fn align(rows: &[Vec<String>]) -> String {
    let width_of = |column: usize| rows.iter().map(|row| row[column].width()).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(width_of).collect();
    let mut out = String::new();
    for row in rows {
        let mut padding = 0;
        for (cell, width) in row.iter().zip(&widths) {
            out.extend(std::iter::repeat_n(' ', padding));
            out.push_str(cell);
            padding = width - cell.width() + 2;
        }
        out.push('\n');
    }
    out
}
