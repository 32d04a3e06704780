//! Pictures of machines with outputs.

use std::collections::BTreeMap;
use std::fmt::Display;

use nerode_automata::machine::{Mealy, Moore};

use super::diagram::label_lines;
use super::{Diagram, Node, Picture, PictureError};

impl Picture {
    /// Draws a Mealy machine. An arrow has a line `inputs / output` for each of its outputs.
    ///
    /// # Errors
    ///
    /// If it is too large to read.
    pub fn mealy<O: Display>(machine: &Mealy<O>) -> Result<Picture, PictureError> {
        let mut diagram = Diagram::with_nodes(machine.state_count(), |state| Node {
            name: machine.state_name(state).into_owned(),
            initial: state == machine.initial_state(),
            accepting: false,
        })?;
        let mut arrows = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
        for (source, symbol, target, output) in machine.transitions() {
            let outputs = arrows.entry((source, target)).or_default();
            let inputs = outputs.entry(output.to_string()).or_default();
            inputs.push(Some(symbol));
        }
        for ((source, target), outputs) in arrows {
            let mut outputs = Vec::from_iter(outputs);
            outputs.sort_by_key(|(_, inputs)| inputs[0]);
            let mut lines = Vec::new();
            for (output, inputs) in outputs {
                lines.extend(label_lines(machine.alphabet(), &inputs));
                let last = lines.len() - 1;
                lines[last].extend([" / ", or_epsilon(&output)]);
            }
            diagram.add_arrow(source.index(), target.index(), lines);
        }
        Picture::of(diagram.checked()?)
    }

    /// Draws a Moore machine. A state reads `name / output`.
    ///
    /// # Errors
    ///
    /// If it is too large to read.
    pub fn moore<O: Display>(machine: &Moore<O>) -> Result<Picture, PictureError> {
        let mut diagram = Diagram::with_nodes(machine.state_count(), |state| {
            let (name, output) = (machine.state_name(state), machine.output(state).to_string());
            Node {
                name: format!("{name} / {}", or_epsilon(&output)),
                initial: state == machine.initial_state(),
                accepting: false,
            }
        })?;
        let moves = machine.transitions();
        let moves = moves.map(|(source, symbol, target)| (source, Some(symbol), target));
        diagram.add_moves(machine.alphabet(), moves);
        Picture::of(diagram.checked()?)
    }
}

fn or_epsilon(output: &str) -> &str {
    if output.is_empty() { "ε" } else { output }
}
