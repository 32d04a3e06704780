//! Writing DOT: one node for each state, under its name, and one edge for each pair of states.

use nerode_alphabet::{Alphabet, Symbol};

use super::START;
use super::text::{encode_label, encode_output, encode_state, quote};
use crate::WriteError;
use crate::diagram::{Arrow, Diagram};
use crate::sink::Sink;

/// An edge with more symbols shows their characters as one class.
const MAX_LISTED: usize = 8;

pub(crate) fn write_graph(diagram: Diagram<'_>, sink: &mut Sink<'_>) -> Result<(), WriteError> {
    let alphabet = diagram.alphabet();
    let labels: Vec<String> = alphabet.labels().iter().map(encode_label).collect();
    let names = diagram.spell_states("", |name| quote(&encode_state(name)).into());

    sink.put([
        "digraph {\n  rankdir=LR;\n  alphabet=",
        &quote(&labels.join(", ")),
        ";\n",
    ])?;
    if let Diagram::Mealy(_) = diagram {
        sink.put(["  machine=Mealy;\n"])?;
    }
    sink.put(["  node [shape=circle];\n"])?;
    for state in diagram.states() {
        sink.put(["  ", names.get(state)])?;
        if diagram.is_final(state) {
            sink.put([" [shape=doublecircle]"])?;
        }
        if let Some(output) = diagram.output(state) {
            let label = encode_state(&diagram.state_name(state)) + " / " + &encode_output(output);
            sink.put([" [label=", &quote(&label), "]"])?;
        }
        sink.put([";\n"])?;
    }
    for (index, state) in diagram.initial_states().into_iter().enumerate() {
        let marker = format!("{START}{index}");
        sink.put([
            "  ",
            &marker,
            " [label=\"\", shape=none, width=0, height=0];\n",
        ])?;
        sink.put(["  ", &marker, " -> ", names.get(state), ";\n"])?;
    }

    let (mut arrows, mut label) = (Vec::new(), String::new());
    for state in diagram.states() {
        diagram.arrows_from(state, &mut arrows);
        arrows.sort_by_key(|arrow| arrow.target);
        // Other tools read one input from each edge of a machine with output.
        let merges = matches!(diagram, Diagram::Automaton(_));
        for parallel in arrows.chunk_by(|a, b| merges && a.target == b.target) {
            label.clear();
            push_label(&mut label, parallel, alphabet, &labels);
            let target = names.get(parallel[0].target);
            sink.put([
                "  ",
                names.get(state),
                " -> ",
                target,
                " [label=",
                &quote(&label),
                "];\n",
            ])?;
        }
    }
    Ok(sink.put(["}\n"])?)
}

fn push_label(text: &mut String, parallel: &[Arrow<'_>], alphabet: &Alphabet, labels: &[String]) {
    let mut push = |part: &str| text.extend([if text.is_empty() { "" } else { ", " }, part]);
    if parallel[0].symbol.is_none() {
        push("ε");
    }
    let symbols = parallel.iter().filter_map(|arrow| arrow.symbol);
    if parallel.len() > MAX_LISTED {
        (alphabet.merge_labels(symbols).iter()).for_each(|label| push(&encode_label(label)));
    } else {
        symbols.for_each(|symbol: Symbol| push(&labels[symbol.index()]));
    }
    if let Some(output) = parallel[0].output {
        text.extend([" / ", &encode_output(output)]);
    }
}
