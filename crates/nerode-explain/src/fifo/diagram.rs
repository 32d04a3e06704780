//! A run as a Mermaid sequence diagram.
//!
//! A message may wait long between its send and its receive, and an arrow has only one height. So
//! each channel in use has a lifeline of its own, and each step is one arrow or one note.

use std::collections::{HashMap, HashSet};

use nerode_fifo::{Event, Run};

use crate::escape::mermaid;

/// Returns the source of a Mermaid sequence diagram of `run`. Its steps are numbered as in
/// [`run_table`](super::run_table), and notes at the foot give the state of each machine.
pub fn sequence_diagram(run: &Run) -> String {
    let system = run.system();
    // Lifelines get made-up ids, since a name could be one of Mermaid's keywords.
    let machines: HashMap<&str, usize> = system.machine_names().zip(0..).collect();
    let channels: HashMap<&str, usize> = system.channel_names().zip(0..).collect();

    let (mut lines, mut used, mut end) = (Vec::new(), HashSet::new(), run.start());
    for (step, number) in run.steps().zip(1usize..) {
        let machine = format!("m{}", machines[step.machine]);
        let mut lifeline = |channel| {
            used.insert(channel);
            format!("c{}", channels[channel])
        };
        let (head, text) = match step.event {
            Event::Send { channel, message } => (
                format!("{machine}-){}", lifeline(channel)),
                mermaid(message),
            ),
            Event::Receive { channel, message } => (
                format!("{}->>{machine}", lifeline(channel)),
                mermaid(message),
            ),
            Event::Lose { channel, message } => (
                format!("{machine}--x{}", lifeline(channel)),
                mermaid(message) + " (lost)",
            ),
            Event::Internal => (
                format!("Note over {machine}"),
                format!("{} → {}", mermaid(step.source), mermaid(step.target)),
            ),
        };
        lines.push(format!("{head}: {number}. {text}"));
        end = step.after;
    }
    let states = end.states.iter().enumerate();
    lines.extend(
        states.map(|(index, state)| format!("Note over m{index}: ends in {}", mermaid(state))),
    );

    let mut lifelines: Vec<String> = Vec::new();
    for (index, name) in system.machine_names().enumerate() {
        lifelines.push(format!("participant m{index} as {}", mermaid(name)));
    }
    let in_use = system
        .channel_names()
        .enumerate()
        .filter(|(_, name)| used.contains(name));
    let in_use =
        in_use.map(|(index, name)| format!("participant c{index} as channel {}", mermaid(name)));
    // Between the machines, the channels are near both ends of most arrows.
    let middle = lifelines.len().div_ceil(2);
    lifelines.splice(middle..middle, in_use);

    let body = lifelines
        .iter()
        .chain(&lines)
        .flat_map(|line| ["    ", line, "\n"]);
    ["sequenceDiagram\n"].into_iter().chain(body).collect()
}
