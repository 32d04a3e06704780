//! A run as a table of aligned text.

use nerode_fifo::{Configuration, Run};

use crate::document::terminal::{column_widths, padded};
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
    let widths = column_widths(&rows);
    let line = |row: &Vec<String>| format!("{}\n", padded(row, &widths).join("  ").trim_end());
    rows.iter().map(line).collect()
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
